package rowreader

import (
	"regexp"
	"slices"

	"github.com/chanplan/chanplan/internal/formats/cellnames"
	"github.com/chanplan/chanplan/internal/formats/table"
)

var matrixEntry = regexp.MustCompile(`^[-\d.,]*$`)

// headsMatrix says whether a row of names stands over a row that starts with
// one of them and goes on with numbers. An empty corner makes up for the
// numbers, so that a mistake in the first row is reported as what it is.
func headsMatrix(names, next []string) bool {
	if len(names) < 2 || len(next) == 0 || next[0] == "" {
		return false
	}
	named := slices.ContainsFunc(names[1:], func(name string) bool { return cellnames.Loose(name) == cellnames.Loose(next[0]) })
	return named && (names[0] == "" || !slices.ContainsFunc(next[1:], func(value string) bool { return !matrixEntry.MatchString(value) }))
}

func (t *Reader) placeMatrix() {
	for place := 1; place < len(t.Header.Headings); place++ {
		t.Spread = append(t.Spread, place)
	}
	t.Mapping = table.Mapping{}
	for _, f := range t.Layout.allFields() {
		t.Mapping.Fields[f].Reason = table.ByHeading
	}
	t.Mapping.Fields[table.Cell].Places = []int{0}
	t.Mapping.Fields[table.Other].Places, t.Mapping.Fields[table.Separation].Places = []int{1}, t.Spread
}
