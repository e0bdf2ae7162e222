package formats

import "github.com/chanplan/chanplan/internal/network"

// A SeparationList keeps one entry of each kind for a pair, with the largest value given.
type SeparationList struct {
	Pairs []network.PairSeparation
	index map[uint64]int
}

// Add adds an exact separation.
func (s *SeparationList) Add(cell, other, separation int) {
	s.AddRow(network.PairSeparation{Cell: cell, Other: other, Separation: separation})
}

// AddRow adds a separation of either kind.
func (s *SeparationList) AddRow(row network.PairSeparation) {
	key := PairKey(min(row.Cell, row.Other), max(row.Cell, row.Other)) << 1
	if row.AtLeast {
		key++
	}
	if i, ok := s.index[key]; ok {
		s.Pairs[i].Separation = max(s.Pairs[i].Separation, row.Separation)
		return
	}
	if s.index == nil {
		s.index = map[uint64]int{}
	}
	s.index[key] = len(s.Pairs)
	s.Pairs = append(s.Pairs, row)
}

// PairKey is a map key for an ordered pair of cells.
func PairKey(cell, other int) uint64 { return uint64(cell)<<32 | uint64(other) }
