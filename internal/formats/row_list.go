package formats

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/chanplan/chanplan/internal/words"
)

// A RowList gathers the rows that have one kind of fault, so that they cost one warning.
type RowList struct {
	rows  []string
	Count int
	first string // what is wrong with the first, if that differs from row to row
}

const shownRows = 5

// Add notes a row and, if it has one, its cell.
func (l *RowList) Add(row int, cell, problem string) {
	if l.Count++; l.Count == 1 {
		l.first = problem
	}
	if label := strconv.Itoa(row); len(l.rows) < shownRows {
		if cell != "" {
			label += " (" + words.Quote(cell) + ")"
		}
		l.rows = append(l.rows, label)
	}
}

// String is as in `rows 4 ("C"), 9 ("F") and 2 more`.
func (l RowList) String() string {
	text := "rows " + strings.Join(l.rows, ", ")
	if l.Count == 1 {
		text = "row " + l.rows[0]
	} else if more := l.Count - len(l.rows); more > 0 {
		text += fmt.Sprintf(" and %d more", more)
	}
	if l.first != "" {
		text += "; in " + l.first
	}
	return text
}

// WarnOf adds a warning that ends with the rows, if there are any.
func (r *Report) WarnOf(rows RowList, what string) {
	if rows.Count > 0 {
		r.Warnf("%s: %s", what, rows)
	}
}
