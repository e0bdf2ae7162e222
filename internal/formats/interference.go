package formats

import (
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
)

// maxInterference keeps the total over any network finite.
const maxInterference = 1e12

// readInterference keeps each directed row once, in the file's order.
func readInterference(t *tableReader, names *cellNames) []network.Interference {
	type listing struct{ index, row int }
	var rows []network.Interference
	var own []string
	listed := map[uint64]listing{}
	for t.next() {
		problems := t.total
		cell, cellOK := t.cell(table.Cell, names)
		other, otherOK := t.cell(table.Other, names)
		row := network.Interference{Cell: cell, Other: other, Co: t.number(table.Co, 0, maxInterference)}
		if t.text(table.Adjacent) != "" {
			row.Adjacent = t.number(table.Adjacent, 0, maxInterference)
		}
		switch first, twice := listed[pairKey(cell, other)]; {
		case t.total > problems || !cellOK || !otherOK:
		case cell == other:
			own = append(own, names.cells[cell].Name)
		case !twice:
			listed[pairKey(cell, other)] = listing{len(rows), t.row}
			rows = append(rows, row)
		case rows[first.index] != row:
			t.rowProblemf("cell %s and other %s have different values in row %d; keep one",
				quote(names.cells[cell].Name), quote(names.cells[other].Name), first.row)
		}
	}
	if len(own) > 0 {
		t.warnf("ignored rows that pair a cell with itself: %s", someOf(own))
	}
	if len(rows) == 0 {
		t.warnf("no interference is listed, so none is minimized")
	}
	return rows
}
