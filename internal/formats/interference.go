package formats

import "github.com/chanplan/chanplan/internal/planning"

// maxInterference keeps the total over any network finite.
const maxInterference = 1e12

var interferenceLayout = layout{
	part:     Interference,
	required: []column{cellColumn, otherColumn, coColumn},
	optional: append([]column{adjacentColumn}, areaColumns...),
}

// readInterference keeps each directed row once, in the file's order.
func readInterference(file File, names *cellNames) ([]planning.Interference, []string, error) {
	t, err := openTable(file, interferenceLayout)
	if err != nil {
		return nil, nil, err
	}
	type listing struct{ index, row int }
	var rows []planning.Interference
	var own []string
	listed := map[uint64]listing{}
	for t.next() {
		problems := t.total
		cell, _ := t.cell(cellColumn, names)
		other, _ := t.cell(otherColumn, names)
		row := planning.Interference{Cell: cell, Other: other, Co: t.number(coColumn, 0, maxInterference)}
		if t.text(adjacentColumn) != "" {
			row.Adjacent = t.number(adjacentColumn, 0, maxInterference)
		}
		switch first, twice := listed[pairKey(cell, other)]; {
		case t.total > problems:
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
	return rows, t.warnings, t.err()
}
