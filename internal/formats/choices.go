package formats

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
)

// A Part is a kind of file.
type Part string

// The parts of an input, and a plan.
const (
	Cells        Part = "cells"
	Neighbors    Part = "neighbors"
	Separations  Part = "separations"
	Interference Part = "interference"
	Demand       Part = "demand"
	Profile      Part = "profile"
	Plan         Part = "plan"
)

// tableLayouts lists every kind of table, an input's first.
func tableLayouts() []layout {
	return []layout{cellsLayout, neighborsLayout, separationsLayout, interferenceLayout, demandLayout, planLayout}
}

// A Field is what a column can mean, such as "cell" or "lat".
type Field string

// A ColumnChoice says which column of a table holds a field.
type ColumnChoice struct {
	Part  Part // empty for every table that has the heading
	Field Field

	// Heading is the column's heading, or "#3" for the third column. Empty
	// means that no column holds the field.
	Heading string
}

// Columns are the planner's choices, which overrule what headings suggest.
type Columns []ColumnChoice

// ParseColumnChoice reads FIELD=HEADING or PART.FIELD=HEADING.
func ParseColumnChoice(text string) (ColumnChoice, error) {
	key, heading, ok := strings.Cut(text, "=")
	if !ok {
		return ColumnChoice{}, fault.Invalid("%s is not FIELD=NAME, such as cell=CellName", quote(text))
	}
	part, field, hasPart := strings.Cut(strings.ToLower(trim(key)), ".")
	if !hasPart {
		part, field = "", part
	}
	part = strings.Replace(part, "neighbour", "neighbor", 1)
	var parts, fields []string
	for _, l := range tableLayouts() {
		parts = append(parts, string(l.part))
		if hasPart && l.part != Part(part) {
			continue
		}
		for _, c := range l.columns() {
			if c.isSpelt(foldHeading(field), headings[c]) {
				return ColumnChoice{Part: Part(part), Field: Field(c.String()), Heading: trim(heading)}, nil
			}
			if !slices.Contains(fields, c.String()) {
				fields = append(fields, c.String())
			}
		}
	}
	if fields == nil {
		return ColumnChoice{}, fault.Invalid("unknown table %s; the tables are %s", quote(part), strings.Join(parts, ", "))
	}
	return ColumnChoice{}, fault.Invalid("unknown field %s; the fields are %s", quote(field), strings.Join(fields, ", "))
}

// String gives the form that ParseColumnChoice reads.
func (c ColumnChoice) String() string {
	if c.Part == "" {
		return fmt.Sprintf("%s=%s", c.Field, c.Heading)
	}
	return fmt.Sprintf("%s.%s=%s", c.Part, c.Field, c.Heading)
}

// of picks the choices that bear on a table. One that names its part holds
// over one that does not, and otherwise the later holds.
func (cs Columns) of(l layout) map[column]ColumnChoice {
	chosen := map[column]ColumnChoice{}
	for _, part := range []Part{"", l.part} {
		for _, choice := range cs {
			for _, c := range l.columns() {
				if choice.Part == part && string(choice.Field) == c.String() {
					chosen[c] = choice
				}
			}
		}
	}
	return chosen
}

// applyChoices places the chosen columns, and says which need no search.
func (t *table) applyChoices(l layout) (settled [columnCount]bool) {
	for _, c := range l.columns() {
		choice, ok := l.chosen[c]
		if !ok {
			continue
		}
		places := placesNamed(t.header.headings, choice.Heading)
		settled[c] = choice.Heading == "" || len(places) > 0
		switch {
		case choice.Heading == "":
		case len(places) == 0 && choice.Part == "":
			t.warnf("there is no column %s, so the choice for %s does not apply to this table", quote(choice.Heading), c)
		case len(places) == 0:
			t.rowProblemf("there is no column %s, which was chosen for %s; the header has %s",
				quote(choice.Heading), c, someOf(t.header.headings))
		default:
			// Only a site may share its column, with the cell that it carries.
			if other := slices.Index(t.places[:], places[0]); other >= 0 && (c != siteColumn || column(other) != cellColumn) {
				t.rowProblemf("column %d is chosen for both %s and %s", places[0]+1, column(other), c)
			}
			t.places[c] = places[0]
			if len(places) > 1 {
				t.ask(c, places)
			}
		}
	}
	return settled
}

// placesNamed finds a choice's heading: by number, as written, or else folded.
func placesNamed(headings []string, name string) []int {
	if digits, ok := strings.CutPrefix(name, "#"); ok {
		if n, err := strconv.Atoi(digits); err == nil && n >= 1 && n <= len(headings) {
			return []int{n - 1}
		}
	}
	var exact, folded []int
	key := foldHeading(name)
	for place, heading := range headings {
		if heading == name {
			exact = append(exact, place)
		} else if key != "" && foldHeading(heading) == key {
			folded = append(folded, place)
		}
	}
	if exact != nil {
		return exact
	}
	return folded
}

// headingChoice names a place by its heading or, where that is not enough, by number.
func headingChoice(headings []string, place int) string {
	heading := headings[place]
	sameButForCase := func(other string) bool { return strings.EqualFold(other, heading) }
	if heading == "" || heading[0] == '#' ||
		slices.ContainsFunc(headings[:place], sameButForCase) || slices.ContainsFunc(headings[place+1:], sameButForCase) {
		return fmt.Sprintf("#%d", place+1)
	}
	return heading
}
