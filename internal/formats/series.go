package formats

import (
	"regexp"
	"strings"
)

// A series is the columns over which a wide table spreads one field, as in
// neighbor1, neighbor2, ...
type series struct {
	column column
	has    func(heading string) bool
}

// headingPattern matches headings as foldHeading leaves them.
func headingPattern(pattern string) func(string) bool {
	compiled := regexp.MustCompile("^(?:" + pattern + ")$")
	return func(heading string) bool { return compiled.MatchString(foldHeading(heading)) }
}

// findSeries puts the places of a wide table's series in t.spread, and takes
// them out of the search for other columns. The long form holds wherever its
// column is chosen or has a heading; choosing no column for it leaves the series.
func (t *table) findSeries(l layout, settled *[columnCount]bool, used []bool) {
	if t.header.matrix {
		t.placeMatrix(settled, used)
		return
	}
	c := l.series.column
	if l.series.has == nil || t.has(c) {
		return
	}
	var spread, plain []int
	for place, heading := range t.header.headings {
		switch {
		case used[place]:
		case l.series.has(heading):
			spread = append(spread, place)
		case !settled[c] && c.isSpelt(foldHeading(heading), headings[c]):
			plain = append(plain, place)
		}
	}
	if c == neighborColumn && t.repeatsHeading(plain, spread) {
		spread, plain = append(plain, spread...), nil
	}
	if len(plain) > 0 {
		t.refuseBothPlanForms(l, plain[0], spread)
		return
	}
	if len(spread) == 0 {
		return
	}
	t.spread, t.places[c], settled[c] = spread, spread[0], true
	for _, place := range spread {
		used[place] = true
	}
	last := len(t.header.headings) - 1
	t.runsOn = c == neighborColumn && spread[len(spread)-1] == last && isNeighborList(t.header.headings[last])
}

// valueAt points a column at a place and gives the value there, so that the
// usual accessors read it and their messages name its heading.
func (t *table) valueAt(c column, place int) string {
	t.places[c] = place
	if text := t.text(c); text != "-" {
		return text
	}
	return ""
}

// readAs makes one item of a list the column's value.
func (t *table) readAs(c column, item string) { t.fields[t.places[c]] = item }

// joinRunOn puts the values past the last heading under it, one a line.
func (t *table) joinRunOn(fields []string) []string {
	last := len(t.header.headings) - 1
	if !t.runsOn || len(fields) <= last+1 {
		return fields
	}
	return append(fields[:last], strings.Join(fields[last:], "\n"))
}
