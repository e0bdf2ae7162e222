package pairtable

import (
	"slices"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/cellnames"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/words"
)

// readMatrix takes each entry that is not blank for a row of the long form.
func readMatrix(t *rowreader.Reader, names *cellnames.Index, separations *formats.SeparationList) {
	if _, ok := names.ByName[t.Header.Headings[0]]; ok {
		t.RowProblemf("a matrix's corner cannot be the cell %s; leave it empty, or for a list add the header cell, other, separation",
			words.Quote(t.Header.Headings[0]))
	}
	t.Fields = t.Header.Headings
	others, places := make([]int, len(t.Fields)), map[int]int{}
	for _, place := range t.Spread {
		t.Places[table.Other], others[place] = place, rowreader.Absent
		other, ok := t.Cell(table.Other, names)
		if first, twice := places[other]; ok && twice {
			t.RowProblemf("columns %d and %d are both the cell %s", first+1, place+1, words.Quote(t.Fields[place]))
		} else if ok {
			others[place], places[other] = other, place
		}
	}
	rows := rowreader.FirstRows{}
	for t.Next() {
		if names.LeftOut[formats.CleanName(t.Text(table.Cell))] {
			continue
		}
		cell, ok := t.Cell(table.Cell, names)
		if _, square := places[cell]; ok && !square {
			t.RowProblemf("cell %s has a row and no column; a matrix is square", words.Quote(names.Cells[cell].Name))
		} else if ok {
			rows.Add(t, names.Cells[cell].Name)
		}
		for _, place := range t.Spread {
			if t.ValueAt(table.Separation, place) != "" && others[place] != rowreader.Absent {
				separations.Add(min(cell, others[place]), max(cell, others[place]), t.Count(table.Separation, network.SeparationRange))
			}
		}
	}
	warnOfZeros(t, names, separations.Pairs)
	if t.Total == 0 && len(rows) < len(places) {
		t.Problemf("", "the matrix has %d columns of cells and %d rows; it may be cut short", len(places), len(rows))
	}
}

// warnOfZeros is for matrices, which other tools fill with 0 where they have
// nothing to say.
func warnOfZeros(t *rowreader.Reader, names *cellnames.Index, pairs []network.PairSeparation) {
	if slices.ContainsFunc(pairs, func(p network.PairSeparation) bool { return p.Cell == p.Other && p.Separation == 0 }) {
		t.Warnf("a 0 on the diagonal lets a cell's own channels be adjacent; leave it blank to keep the profile's spacing")
	}
	var lifted []string
	for _, p := range pairs {
		if p.Cell != p.Other && p.Separation == 0 {
			lifted = append(lifted, names.Cells[p.Cell].Name+" and "+names.Cells[p.Other].Name)
		}
	}
	if len(lifted) > 0 {
		t.Warnf("a 0 lifts the profile's rules, so these pairs may share a channel even as neighbors or on one site: %s; "+
			"leave an entry blank to keep the rules", formats.QuoteFew(lifted))
	}
}
