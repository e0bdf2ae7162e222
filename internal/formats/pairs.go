package formats

import "github.com/chanplan/chanplan/internal/planning"

var (
	areaColumns       = []column{areaColumn, otherAreaColumn}
	neighborsLayout   = layout{part: Neighbors, series: neighborSeries, required: []column{cellColumn, neighborColumn}, optional: areaColumns}
	separationsLayout = layout{
		part: Separations, required: []column{cellColumn, otherColumn, separationColumn},
		optional: append([]column{atLeastColumn}, areaColumns...),
	}
)

// readNeighbors keeps each directed row once, in the file's order.
func readNeighbors(file File, names *cellNames) ([]planning.Neighbor, []string, error) {
	t, err := openTable(file, neighborsLayout)
	if err != nil {
		return nil, nil, err
	}
	var neighbors []planning.Neighbor
	var ownNeighbors []string
	seen := map[uint64]bool{}
	for t.next() {
		cell, cellOK := t.cell(cellColumn, names)
		for range t.eachNeighbor(names) {
			neighbor, neighborOK := t.cell(neighborColumn, names)
			switch key := pairKey(cell, neighbor); {
			case !cellOK || !neighborOK || seen[key]:
			case cell == neighbor:
				ownNeighbors = append(ownNeighbors, names.cells[cell].Name)
			default:
				seen[key] = true
				neighbors = append(neighbors, planning.Neighbor{Cell: cell, Neighbor: neighbor})
			}
		}
	}
	if len(ownNeighbors) > 0 {
		t.warnf("ignored rows that make a cell its own neighbor: %s", someOf(ownNeighbors))
	}
	if len(neighbors) == 0 {
		t.warnf("no neighbors are listed, so no cell has any")
	}
	return neighbors, t.warnings, t.err()
}

func readSeparations(file File, names *cellNames) ([]planning.PairSeparation, []string, error) {
	t, err := openTable(file, separationsLayout)
	if err != nil {
		return nil, nil, err
	}
	var separations separationList
	if t.header.matrix {
		t.readMatrix(names, &separations)
		return separations.pairs, t.warnings, t.err()
	}
	for t.next() {
		cell, _ := t.cell(cellColumn, names)
		other, _ := t.cell(otherColumn, names)
		separation := t.count(separationColumn, planning.MaxSeparation)
		separations.addRow(planning.PairSeparation{Cell: cell, Other: other, Separation: separation, AtLeast: t.flag(atLeastColumn)})
	}
	return separations.pairs, t.warnings, t.err()
}

// A separationList keeps one entry of each kind for a pair, with the largest value given.
type separationList struct {
	pairs []planning.PairSeparation
	index map[uint64]int
}

func (s *separationList) add(cell, other, separation int) {
	s.addRow(planning.PairSeparation{Cell: cell, Other: other, Separation: separation})
}

func (s *separationList) addRow(row planning.PairSeparation) {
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
