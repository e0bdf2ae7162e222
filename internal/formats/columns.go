package formats

import (
	"slices"
	"strings"
	"unicode"
)

// A column is a meaning that a table's heading can have.
type column int

const (
	cellColumn column = iota
	siteColumn
	xColumn
	yColumn
	latColumn
	lonColumn
	qColumn
	rColumn
	azimuthColumn
	blockedColumn
	demandColumn
	erlangsColumn
	neighborColumn
	otherColumn
	separationColumn
	channelColumn
	roleColumn
	lockedColumn
	columnCount
)

// headings lists each column's spellings as foldHeading leaves them, its own
// name first.
var headings = [columnCount][]string{
	cellColumn:       {"cell"},
	siteColumn:       {"site"},
	xColumn:          {"x"},
	yColumn:          {"y"},
	latColumn:        {"lat", "latitude"},
	lonColumn:        {"lon", "long", "lng", "longitude"},
	qColumn:          {"q"},
	rColumn:          {"r"},
	azimuthColumn:    {"azimuth"},
	blockedColumn:    {"blocked"},
	demandColumn:     {"demand"},
	erlangsColumn:    {"erlangs", "erlang"},
	neighborColumn:   {"neighbor", "neighbour"},
	otherColumn:      {"other"},
	separationColumn: {"separation"},
	channelColumn:    {"channel"},
	roleColumn:       {"role"},
	lockedColumn:     {"locked"},
}

func (c column) String() string { return headings[c][0] }

// A layout is the columns of one kind of table.
type layout struct {
	required, optional []column

	// quiet leaves out the warning about columns that mean nothing here.
	quiet bool
}

// columnOf says which of the layout's columns a heading names.
func (l layout) columnOf(heading string) (column, bool) {
	folded := foldHeading(heading)
	for _, c := range slices.Concat(l.required, l.optional) {
		if slices.Contains(headings[c], folded) {
			return c, true
		}
	}
	return 0, false
}

// foldHeading drops what people vary freely: case, spaces and underscores.
func foldHeading(heading string) string {
	return strings.Map(func(r rune) rune {
		if isPadding(r) || r == '_' {
			return -1
		}
		return unicode.ToLower(r)
	}, heading)
}

// isPadding covers the invisible characters that pasting leaves around a value.
func isPadding(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff'
}

func trim(text string) string { return strings.TrimFunc(text, isPadding) }
