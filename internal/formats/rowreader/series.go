package rowreader

import (
	"regexp"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats/table"
)

// A series is the columns over which a wide table spreads one field, as in
// neighbor1, neighbor2, ...
type series struct {
	field table.Field
	has   func(heading string) bool
}

// HeadingPattern matches headings as table.Fold leaves them.
func HeadingPattern(pattern string) func(string) bool {
	compiled := regexp.MustCompile("^(?:" + pattern + ")$")
	return func(heading string) bool { return compiled.MatchString(table.Fold(heading)) }
}

// findSeries puts the places of a wide table's series in t.Spread, and takes
// them out of the search for other columns. The long form holds wherever its
// column is chosen or has a heading; choosing no column for it leaves the series.
func (t *Reader) findSeries() {
	if t.Header.Matrix {
		t.placeMatrix()
		return
	}
	f, match := t.Layout.series.field, &t.Mapping.Fields[t.Layout.series.field]
	if f == table.Neighbor && len(t.Layout.chosen[f]) > 1 {
		t.Spread = match.Places
	}
	if t.Layout.series.has == nil || match.Places != nil {
		return
	}
	var spread, plain []int
	for place, heading := range t.Header.Headings {
		switch {
		case t.Mapping.FieldsAt(place) != nil:
		case t.Layout.series.has(heading):
			spread = append(spread, place)
		case match.Reason == table.Undecided && f.IsNamed(heading):
			plain = append(plain, place)
		}
	}
	if f == table.Neighbor && t.repeatsHeading(plain, spread) {
		spread, plain = append(plain, spread...), nil
	}
	if len(plain) > 0 || len(spread) == 0 {
		return
	}
	t.Spread, *match = spread, table.Match{Places: spread, Reason: table.ByHeading}
	last := len(t.Header.Headings) - 1
	t.lastHeadingRepeats = f == table.Neighbor && spread[len(spread)-1] == last && isNeighborList(t.Header.Headings[last])
}

// ValueAt points a column at a place and gives the value there, so that the
// usual accessors read it and their messages name its heading.
func (t *Reader) ValueAt(c table.Field, place int) string {
	t.Places[c] = place
	if text := t.Text(c); text != "-" {
		return text
	}
	return ""
}

// ReadAs makes one item of a list the column's value.
func (t *Reader) ReadAs(c table.Field, item string) { t.Fields[t.Places[c]] = item }

// joinTrailingValues puts the values past the last heading under it, one a line.
func (t *Reader) joinTrailingValues(fields []string) []string {
	last := len(t.Header.Headings) - 1
	if !t.lastHeadingRepeats || len(fields) <= last+1 {
		return fields
	}
	return append(fields[:last], strings.Join(fields[last:], "\n"))
}

var (
	isNeighborList   = HeadingPattern(`(((intra|inter|external)[a-z]*)?neighbou?r|adjacentcell|neighbou?rcell|ncell|target)(s|list)`)
	isNeighborNumber = HeadingPattern(`(neighbou?r(cell)?|adj(acent)?(cell)?|ncell|target(cell)?|nbr?|n)\d+`)

	neighborSeries = series{table.Neighbor, func(heading string) bool { return isNeighborList(heading) || isNeighborNumber(heading) }}
)

// repeatsHeading says whether plain headings are the start of a series, as in
// "neighbor, neighbor, neighbor" or "neighbor, neighbor 2".
func (t *Reader) repeatsHeading(plain, spread []int) bool {
	places := slices.Concat(plain, spread)
	stem := func(place int) string { return stemOf(table.Fold(t.Header.Headings[place])) }
	return len(places) > 1 && !slices.ContainsFunc(places, func(place int) bool { return stem(place) != stem(places[0]) })
}
