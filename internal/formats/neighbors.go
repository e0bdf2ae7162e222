package formats

import (
	"cmp"

	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/words"
)

// outsiders counts the rows of a neighbor list that name no cell of the network.
type outsiders struct {
	rows  rowList
	names []string
	seen  map[string]bool
}

// readNeighbors keeps each directed row once, in the file's order.
func readNeighbors(t *tableReader, names *cellNames) []network.Neighbor {
	var neighbors []network.Neighbor
	var ownNeighbors []string
	seen, outside, inside := map[uint64]bool{}, outsiders{seen: map[string]bool{}}, 0
	for t.next() {
		for range eachNeighbor(t, names) {
			cell, cellAt := neighborCell(t, table.Cell, names, &outside)
			neighbor, neighborAt := neighborCell(t, table.Neighbor, names, &outside)
			switch key := pairKey(cell, neighbor); {
			case cellAt == filteredOut || neighborAt == filteredOut:
				inside++
			case cellAt == outsideNetwork || neighborAt == outsideNetwork:
				outside.rows.add(t.row, "", "")
			case cell == neighbor:
				ownNeighbors = append(ownNeighbors, names.cells[cell].Name)
			case !seen[key]:
				seen[key], inside = true, inside+1
				neighbors = append(neighbors, network.Neighbor{Cell: cell, Neighbor: neighbor})
			}
		}
	}
	switch {
	case outside.rows.count == 0:
	case inside == 0 && len(outside.names) > 0 && len(names.cells) > 1:
		t.problemf("", "no row names two cells of the network, whose cells are named like %s; unknown are %s%s",
			quote(names.cells[0].Name), someOf(outside.names), t.flagAdvice(". If other columns name the cells, give --column cell=NAME"))
	case len(outside.names) > 0:
		t.warnf("dropped %s with a cell that is blank or not in this network: %s; unknown are %s",
			words.Count(outside.rows.count, "row"), outside.rows, someOf(outside.names))
	default:
		t.warnf("dropped %s with a blank cell: %s", words.Count(outside.rows.count, "row"), outside.rows)
	}
	if len(ownNeighbors) > 0 {
		t.warnf("ignored rows that make a cell its own neighbor: %s", someOf(ownNeighbors))
	}
	if len(neighbors) == 0 {
		t.warnf("no neighbors are listed, so no cell has any")
	}
	return neighbors
}

// A whereabouts says where the cell that a name stands for is.
type whereabouts int

const (
	inNetwork whereabouts = iota
	filteredOut
	outsideNetwork
)

// neighborCell lets a name be unknown, since lists reach into other networks.
// One that may well be meant for a cell of this network is an error.
func neighborCell(t *tableReader, c table.Field, names *cellNames, outside *outsiders) (int, whereabouts) {
	text := t.text(c)
	if text == "" || table.IsSpreadsheetError(text) {
		return 0, outsideNetwork
	}
	name, _ := t.plainName(c)
	cell, name, ok := t.find(c, name, names)
	if !ok {
		cell, ok = names.index[cmp.Or(names.byNumber[t.qualified(c, name)], names.byNumber[name])]
	}
	if ok && t.inOtherArea(names.identities, c, names.cells[cell].Name) {
		name, ok = t.qualified(c, name), false
	}
	switch {
	case ok:
		return cell, inNetwork
	case names.leftOut[name]:
		return 0, filteredOut
	case outside.seen[name], table.IsPlaceholder(name):
	case names.isMisspelt(name), names.isAmbiguous(name) && t.qualified(c, name) == name:
		t.valueProblemf(c, "unknown cell %s%s", quote(name), names.hint(name))
		return 0, filteredOut
	default:
		outside.seen[name], outside.names = true, append(outside.names, name)
	}
	return 0, outsideNetwork
}
