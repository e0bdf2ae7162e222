package formats

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// headerSearchRows is how far down titles and notes may push the header.
const headerSearchRows = 50

// A header is the row that names a table's columns.
type header struct {
	row      int
	headings []string
	known    int // how many of the layout's columns it names

	// certain is set when it names two columns or more, the required among
	// them. No row of data further down can then be taken for the header.
	certain bool

	matrix bool // its headings are cells
}

func (h header) betterThan(other header) bool {
	if h.certain != other.certain {
		return h.certain
	}
	if h.certain && h.row != other.row {
		return h.row < other.row
	}
	if h.known != other.known {
		return h.known > other.known
	}
	return h.known == 0 && len(h.headings) > len(other.headings)
}

// findHeader returns the first certain header among the top rows, or else the
// row that names the most columns. If none names any, it returns the widest,
// for the error to show.
func findHeader(s sheet, l layout) header {
	var best, above header
	for range headerSearchRows {
		fields, row, err := s.read()
		if errors.Is(err, io.EOF) {
			break
		}
		h := header{row: row, headings: slices.Clone(trimRow(fields))}
		if l.part == Separations && !best.certain && headsMatrix(above.headings, h.headings) {
			return header{row: above.row, headings: above.headings, known: len(above.headings), certain: true, matrix: true}
		} else if len(h.headings) > 0 {
			above = h
		}
		var seen [columnCount]bool
		for _, heading := range h.headings {
			if c, ok := l.columnOf(heading); ok && !seen[c] {
				seen[c] = true
				h.known++
			}
		}
		h.certain = h.known > 1 && !slices.ContainsFunc(l.required, func(c column) bool { return !seen[c] })
		if h.betterThan(best) {
			best = h
		}
	}
	return best
}

// trimRow trims each field in place and drops the empty ones at the end.
func trimRow(fields []string) []string {
	width := 0
	for i, field := range fields {
		if fields[i] = trim(field); fields[i] != "" {
			width = i + 1
		}
	}
	return fields[:width]
}

// mapColumns ties the layout's columns to the header's places. It gives the
// candidates for each column that more than one heading could mean.
func (t *table) mapColumns(l layout) (candidates [columnCount][]int) {
	for c := range t.places {
		t.places[c] = absent
	}
	settled := t.applyChoices(l)
	used := make([]bool, len(t.header.headings))
	for _, place := range t.places {
		if place != absent {
			used[place] = true
		}
	}
	t.findSeries(l, &settled, used)
	for _, c := range l.columns() {
		if settled[c] {
			continue
		}
		places := t.header.placesOf(c, headings[c], used)
		if len(places) == 0 {
			places = t.header.placesOf(c, looseHeadings[c], used)
		}
		if len(places) > 0 {
			t.places[c] = places[0]
		}
		if len(places) > 1 {
			candidates[c] = places
			t.ask(c, places)
		}
		for _, place := range places {
			used[place] = true
		}
	}
	if l.part == Cells && !t.has(cellColumn) && t.has(siteColumn) {
		t.places[cellColumn] = t.places[siteColumn]
		t.warnf("there is no cell column, so each row is one cell, named after its site")
	}
	for _, c := range l.required {
		t.require(c)
	}
	var ignored []string
	for place, heading := range t.header.headings {
		if !used[place] && heading != "" {
			ignored = append(ignored, heading)
		}
	}
	if len(ignored) > 0 && !l.quiet {
		t.warnf("ignored columns: %s", someOf(ignored))
	}
	return candidates
}

// placesOf lists the unused places whose heading is one of a column's spellings.
func (h header) placesOf(c column, spellings []string, used []bool) (places []int) {
	for place, heading := range h.headings {
		if !used[place] && c.isSpelt(foldHeading(heading), spellings) {
			places = append(places, place)
		}
	}
	return places
}

// ask reports a column that several headings could mean, with the answers.
func (t *table) ask(c column, places []int) {
	var names, answers []string
	for _, place := range places[:min(len(places), maxProblems)] {
		names = append(names, fmt.Sprintf("%d (%s)", place+1, quote(t.header.headings[place])))
		answers = append(answers, "--column "+quote(c.String()+"="+headingChoice(t.header.headings, place)))
	}
	t.rowProblemf("columns %s could each mean %s; which is it? Choose with %s",
		strings.Join(names, " and "), c, strings.Join(answers, " or "))
}

// require reports a column that the header lacks.
func (t *table) require(c column) {
	if !t.has(c) {
		t.rowProblemf("the column %q is missing; the header has %s. If it has another name, give --column %s=NAME",
			c, someOf(t.header.headings), c)
	}
}
