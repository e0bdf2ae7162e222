package rowreader

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/sheettext"
	"github.com/chanplan/chanplan/internal/words"
)

// ParseColumnChoice reads FIELD=HEADING or PART.FIELD=HEADING.
func ParseColumnChoice(text string) (formats.ColumnChoice, error) {
	key, heading, ok := strings.Cut(text, "=")
	if !ok {
		return formats.ColumnChoice{}, fault.Invalid("%s is not FIELD=NAME, such as cell=CellName", words.Quote(text))
	}
	part, field, hasPart := strings.Cut(strings.ToLower(sheettext.Trim(key)), ".")
	if !hasPart {
		part, field = "", part
	}
	part = strings.Replace(part, "neighbour", "neighbor", 1)
	var parts, fields []string
	for _, l := range Layouts() {
		parts = append(parts, string(l.Part))
		if hasPart && l.Part != formats.Part(part) {
			continue
		}
		for _, c := range l.allFields() {
			if c.IsNamed(field) {
				return formats.ColumnChoice{Part: formats.Part(part), Field: formats.Field(c.String()), Heading: sheettext.Trim(heading)}, nil
			}
			if !slices.Contains(fields, c.String()) {
				fields = append(fields, c.String())
			}
		}
	}
	if fields == nil {
		return formats.ColumnChoice{}, fault.Invalid("unknown table %s; the tables are %s", words.Quote(part), strings.Join(parts, ", "))
	}
	return formats.ColumnChoice{}, fault.Invalid("unknown field %s; the fields are %s", words.Quote(field), strings.Join(fields, ", "))
}

// choicesFor picks the choices that bear on a table. Those that name its part hold over
// those that do not. Otherwise the later holds, but channels and neighbors add up.
func choicesFor(cs formats.Columns, l Layout) map[table.Field][]formats.ColumnChoice {
	chosen := map[table.Field][]formats.ColumnChoice{}
	for _, part := range []formats.Part{"", l.Part} {
		for _, f := range l.allFields() {
			own := slices.DeleteFunc(slices.Clone(cs), func(c formats.ColumnChoice) bool { return c.Part != part || string(c.Field) != f.String() })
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

// ForOwnPlan turns the choices for a plan's channels into those for the table
// of cells, which is that plan.
func ForOwnPlan(cs formats.Columns) formats.Columns {
	own := slices.Clone(cs)
	for i, c := range own {
		if c.Part == formats.Plan && slices.ContainsFunc(ChannelFields, func(f table.Field) bool { return f.String() == string(c.Field) }) {
			own[i].Part = formats.Cells
		}
	}
	return own
}

// applyChoices puts the chosen columns into the mapping.
func (t *Reader) applyChoices() {
	for _, f := range t.Layout.allFields() {
		if f == table.TCH || f == table.Channel {
			continue
		}
		t.applyChoicesFor(f)
	}
	// These come last, so that a heading with * leaves out the control channel's column.
	t.applyChoicesFor(table.TCH)
	t.applyChoicesFor(table.Channel)
}

func (t *Reader) applyChoicesFor(f table.Field) {
	match := &t.Mapping.Fields[f]
	for _, choice := range t.Layout.chosen[f] {
		places := t.placesChosen(f, choice.Heading)
		if choice.Heading != "" && places == nil {
			t.reportMissingChoice(f, choice)
			continue
		}
		if match.Reason = table.Chosen; choice.Remembered {
			match.Reason = table.Remembered
		}
		if same := placesNamed(t.Header.Headings, choice.Heading); choice.Heading != "" && len(same) > 1 && !f.HoldsChannels() {
			match.Candidates = same
			continue
		}
		for _, place := range places {
			others := t.Mapping.FieldsAt(place)
			switch {
			case slices.Contains(others, f), len(others) > 0 && strings.HasSuffix(choice.Heading, "*"):
			case len(others) > 0 && len(places) == 1 && f != table.Site && len(t.Mapping.Fields[others[0]].Places) == 1:
				// A site may share its column with the cell that it carries.
				t.RowProblemf("column %d is chosen for both %s and %s", place+1, others[0], f)
			default:
				match.Places = append(match.Places, place)
			}
		}
	}
}

func (t *Reader) reportMissingChoice(f table.Field, choice formats.ColumnChoice) {
	switch meantForPlan := slices.Contains(ChannelFields, f) && t.Layout.Part == formats.Cells && !t.evidence.IsPlan && !t.ReadsOwnPlan; {
	case choice.Part != "":
		t.RowProblemf("there is no column %s, which was chosen for %s; the header has %s",
			words.Quote(choice.Heading), f, formats.QuoteFew(t.Header.Headings))
	case !meantForPlan && !slices.Contains(t.Layout.supporting, f):
		t.Warnf("there is no column %s, so the choice for %s does not apply to this table", words.Quote(choice.Heading), f)
	}
}

// placesChosen finds the columns that a choice names, or nil.
func (t *Reader) placesChosen(f table.Field, name string) (places []int) {
	headings := t.Header.Headings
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
			found := placesNamed(headings, sheettext.Trim(part))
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
