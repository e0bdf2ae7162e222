package formats

import (
	"errors"
	"io"
	"slices"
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
	var best header
	for range headerSearchRows {
		fields, row, err := s.read()
		if errors.Is(err, io.EOF) {
			break
		}
		h := header{row: row, headings: slices.Clone(trimRow(fields))}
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

// mapColumns ties the layout's columns to the header's places.
func (t *table) mapColumns(l layout) {
	for c := range t.places {
		t.places[c] = absent
	}
	var ignored []string
	for place, heading := range t.header.headings {
		c, ok := l.columnOf(heading)
		switch {
		case ok && t.has(c):
			t.rowProblemf("columns %d and %d both mean %s; remove or rename one", t.places[c]+1, place+1, c)
		case ok:
			t.places[c] = place
		case heading != "":
			ignored = append(ignored, heading)
		}
	}
	for _, c := range l.required {
		t.require(c)
	}
	if len(ignored) > 0 && !l.quiet {
		t.warnf("ignored columns: %s", someOf(ignored))
	}
}

// require reports a column that the header lacks.
func (t *table) require(c column) {
	if !t.has(c) {
		t.rowProblemf("the column %q is missing; the header has %s", c, someOf(t.header.headings))
	}
}
