package network

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
)

// WithCells gives a copy in which another network's cells are changed or added.
// What those leave blank stays, but for their tags and, if withBlocked is set,
// their blocked channels. The pairs are shared.
func (n *Network) WithCells(update *Network, withBlocked bool) (*Network, error) {
	merged, index := *n, n.Index()
	merged.Cells = slices.Clone(n.Cells)
	if update.HasPositions() && n.HasPositions() && update.Coordinates != n.Coordinates {
		return nil, fault.Invalid("its positions are %s, and those of the network are %s", update.Coordinates, n.Coordinates)
	} else if update.HasPositions() {
		merged.Coordinates = update.Coordinates
	}
	for _, cell := range update.Cells {
		at, known := index[cell.Name]
		if !known {
			merged.Cells = append(merged.Cells, cell)
			continue
		}
		old := &merged.Cells[at]
		old.Site, old.Layer = cmp.Or(cell.Site, old.Site), cmp.Or(cell.Layer, old.Layer)
		old.Position, old.Azimuth = cmp.Or(cell.Position, old.Position), cmp.Or(cell.Azimuth, old.Azimuth)
		if old.Tags = old.Tags.With(cell.Tags); withBlocked {
			old.Blocked = cell.Blocked
		}
	}
	return &merged, nil
}

// PairTables are new rows about a network's pairs. A table that is not given is nil.
type PairTables struct {
	Neighbors    *[]Neighbor
	Separations  *[]PairSeparation
	Interference *[]Interference
}

// WithPairs gives a copy with the tables in place of its own. If partial is set, the
// old rows stay, but for the lists of the cells and the pairs that the tables name.
func (n *Network) WithPairs(tables PairTables, partial bool) *Network {
	merged := *n
	merged.Cells = slices.Clone(n.Cells)
	merged.NeighborsDerived = n.NeighborsDerived && tables.Neighbors == nil
	merged.Neighbors = replaceRows(n.Neighbors, tables.Neighbors, partial, func(row Neighbor) [2]int { return [2]int{row.Cell} })
	merged.Separations = replaceRows(n.Separations, tables.Separations, partial,
		func(row PairSeparation) [2]int { return Unordered(row.Cell, row.Other) })
	merged.Interference = replaceRows(n.Interference, tables.Interference, partial,
		func(row Interference) [2]int { return [2]int{row.Cell, row.Other} })
	return &merged
}

// ListsPairs says whether the network has any of the tables that are not given.
func (n *Network) ListsPairs(but PairTables) bool {
	return but.Neighbors == nil && !n.NeighborsDerived && len(n.Neighbors) > 0 ||
		but.Separations == nil && len(n.Separations) > 0 || but.Interference == nil && len(n.Interference) > 0
}

// PairsFrom fills in the tables that are not given with an earlier version's rows about the cells that remain.
func (n *Network) PairsFrom(earlier *Network, tables PairTables) PairTables {
	index := n.Index()
	move := func(cell, other *int) bool {
		first, stays := index[earlier.Cells[*cell].Name]
		second, otherStays := index[earlier.Cells[*other].Name]
		*cell, *other = first, second
		return stays && otherStays
	}
	if tables.Neighbors == nil && !earlier.NeighborsDerived {
		tables.Neighbors = movedRows(earlier.Neighbors, func(row *Neighbor) bool { return move(&row.Cell, &row.Neighbor) })
	}
	tables.Separations = cmp.Or(tables.Separations, movedRows(earlier.Separations, func(row *PairSeparation) bool {
		stays := move(&row.Cell, &row.Other)
		row.Cell, row.Other = min(row.Cell, row.Other), max(row.Cell, row.Other)
		return stays
	}))
	tables.Interference = cmp.Or(tables.Interference,
		movedRows(earlier.Interference, func(row *Interference) bool { return move(&row.Cell, &row.Other) }))
	return tables
}

func movedRows[Row any](old []Row, move func(*Row) bool) *[]Row {
	var rows []Row
	for _, row := range old {
		if move(&row) {
			rows = append(rows, row)
		}
	}
	return &rows
}

func replaceRows[Row any](old []Row, update *[]Row, partial bool, key func(Row) [2]int) []Row {
	if update == nil {
		return old
	} else if !partial {
		return *update
	}
	named := make(map[[2]int]bool, len(*update))
	for _, row := range *update {
		named[key(row)] = true
	}
	return append(slices.DeleteFunc(slices.Clone(old), func(row Row) bool { return named[key(row)] }), *update...)
}
