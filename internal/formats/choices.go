package formats

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats/table"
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

	// Unused marks a file that is not to be read.
	Unused Part = "unused"
)

// A Field is what a column can mean, such as "cell" or "lat".
type Field string

// A ColumnChoice says which column of a table holds a field.
type ColumnChoice struct {
	Part  Part // empty for every table that has the heading
	Field Field

	// Heading is the column's heading, or "#3" for the third column. Empty
	// means that no column holds the field. A name may be joined from two, as in
	// "Site+Sector", and channels may be in all that start alike, as in "TRX*".
	Heading string

	remembered bool
}

// Columns are the planner's choices, which overrule what headings suggest.
type Columns []ColumnChoice

// ParseColumnChoice reads FIELD=HEADING or PART.FIELD=HEADING.
func ParseColumnChoice(text string) (ColumnChoice, error) {
	key, heading, ok := strings.Cut(text, "=")
	if !ok {
		return ColumnChoice{}, fault.Invalid("%s is not FIELD=NAME, such as cell=CellName", quote(text))
	}
	part, field, hasPart := strings.Cut(strings.ToLower(table.Trim(key)), ".")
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
		for _, c := range l.allFields() {
			if c.IsNamed(field) {
				return ColumnChoice{Part: Part(part), Field: Field(c.String()), Heading: table.Trim(heading)}, nil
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

// choicesFor picks the choices that bear on a table. Those that name its part hold over
// those that do not. Otherwise the later holds, but channels and neighbors add up.
func choicesFor(cs Columns, l layout) map[table.Field][]ColumnChoice {
	chosen := map[table.Field][]ColumnChoice{}
	for _, part := range []Part{"", l.part} {
		for _, f := range l.allFields() {
			own := slices.DeleteFunc(slices.Clone(cs), func(c ColumnChoice) bool { return c.Part != part || string(c.Field) != f.String() })
			if len(own) > 0 && f != table.TCH && f != table.Channel && f != table.Neighbor {
				own = own[len(own)-1:]
			}
			if len(own) > 0 {
				chosen[f] = own
			}
		}
	}
	return chosen
}

// forOwnPlan turns the choices for a plan's channels into those for the table
// of cells, which is that plan.
func forOwnPlan(cs Columns) Columns {
	own := slices.Clone(cs)
	for i, c := range own {
		if c.Part == Plan && slices.ContainsFunc(channelFields, func(f table.Field) bool { return f.String() == string(c.Field) }) {
			own[i].Part = Cells
		}
	}
	return own
}

// applyChoices puts the chosen columns into the mapping.
func (t *tableReader) applyChoices() {
	for _, f := range t.layout.allFields() {
		if f == table.TCH || f == table.Channel {
			continue
		}
		t.applyChoicesFor(f)
	}
	// These come last, so that a heading with * leaves out the control channel's column.
	t.applyChoicesFor(table.TCH)
	t.applyChoicesFor(table.Channel)
}

func (t *tableReader) applyChoicesFor(f table.Field) {
	match := &t.mapping.Fields[f]
	for _, choice := range t.layout.chosen[f] {
		places := t.placesChosen(f, choice.Heading)
		if choice.Heading != "" && places == nil {
			t.reportMissingChoice(f, choice)
			continue
		}
		if match.Reason = table.Chosen; choice.remembered {
			match.Reason = table.Remembered
		}
		if same := placesNamed(t.header.headings, choice.Heading); choice.Heading != "" && len(same) > 1 && !f.HoldsChannels() {
			match.Candidates = same
			continue
		}
		for _, place := range places {
			others := t.mapping.FieldsAt(place)
			switch {
			case slices.Contains(others, f), len(others) > 0 && strings.HasSuffix(choice.Heading, "*"):
			case len(others) > 0 && len(places) == 1 && f != table.Site && len(t.mapping.Fields[others[0]].Places) == 1:
				// A site may share its column with the cell that it carries.
				t.rowProblemf("column %d is chosen for both %s and %s", place+1, others[0], f)
			default:
				match.Places = append(match.Places, place)
			}
		}
	}
}

func (t *tableReader) reportMissingChoice(f table.Field, choice ColumnChoice) {
	switch meantForPlan := slices.Contains(channelFields, f) && t.layout.part == Cells && !t.evidence.IsPlan && !t.readsOwnPlan; {
	case choice.Part != "":
		t.rowProblemf("there is no column %s, which was chosen for %s; the header has %s", quote(choice.Heading), f, someOf(t.header.headings))
	case !meantForPlan && !slices.Contains(t.layout.supporting, f):
		t.warnf("there is no column %s, so the choice for %s does not apply to this table", quote(choice.Heading), f)
	}
}

// placesChosen finds the columns that a choice names, or nil.
func (t *tableReader) placesChosen(f table.Field, name string) (places []int) {
	headings := t.header.headings
	start, isPrefix := strings.CutSuffix(name, "*")
	switch {
	case name == "":
		return nil
	case slices.Contains(headings, name):
	case isPrefix && (f == table.TCH || f == table.Channel):
		for place, heading := range headings {
			if heading != "" && strings.HasPrefix(table.Fold(heading), table.Fold(start)) {
				places = append(places, place)
			}
		}
		return places
	case isName(f) && strings.Contains(name, "+"):
		for part := range strings.SplitSeq(name, "+") {
			found := placesNamed(headings, table.Trim(part))
			if len(found) != 1 {
				return nil
			}
			places = append(places, found[0])
		}
		return places
	}
	return placesNamed(headings, name)
}

// placesNamed finds a choice's heading: by number, as written, or else folded.
func placesNamed(headings []string, name string) []int {
	if digits, ok := strings.CutPrefix(name, "#"); ok {
		if n, err := strconv.Atoi(digits); err == nil && n >= 1 && n <= len(headings) {
			return []int{n - 1}
		}
	}
	var exact, folded []int
	key := table.Fold(name)
	for place, heading := range headings {
		if heading == name {
			exact = append(exact, place)
		} else if key != "" && table.Fold(heading) == key {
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
