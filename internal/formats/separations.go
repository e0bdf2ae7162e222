package formats

import (
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/limits"
	"github.com/chanplan/chanplan/internal/network"
)

func readSeparations(t *tableReader, names *cellNames) []network.PairSeparation {
	var separations separationList
	if t.header.matrix {
		readMatrix(t, names, &separations)
		return separations.pairs
	}
	for t.next() {
		cell, cellOK := t.cell(table.Cell, names)
		other, otherOK := t.cell(table.Other, names)
		separation := t.count(table.Separation, limits.MaxSeparation)
		if atLeast := t.flag(table.AtLeast); cellOK && otherOK {
			separations.addRow(network.PairSeparation{Cell: cell, Other: other, Separation: separation, AtLeast: atLeast})
		}
	}
	return separations.pairs
}

// A separationList keeps one entry of each kind for a pair, with the largest value given.
type separationList struct {
	pairs []network.PairSeparation
	index map[uint64]int
}

func (s *separationList) add(cell, other, separation int) {
	s.addRow(network.PairSeparation{Cell: cell, Other: other, Separation: separation})
}

func (s *separationList) addRow(row network.PairSeparation) {
	key := pairKey(min(row.Cell, row.Other), max(row.Cell, row.Other)) << 1
	if row.AtLeast {
		key++
	}
	if i, ok := s.index[key]; ok {
		s.pairs[i].Separation = max(s.pairs[i].Separation, row.Separation)
		return
	}
	if s.index == nil {
		s.index = map[uint64]int{}
	}
	s.index[key] = len(s.pairs)
	s.pairs = append(s.pairs, row)
}

func pairKey(cell, other int) uint64 { return uint64(cell)<<32 | uint64(other) }
