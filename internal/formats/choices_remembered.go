package formats

import (
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats/table"
)

// recall adds the choices that were made for an earlier file, if this is of the
// same kind: it has every heading that they name, but for a site's or a layer's, and is not one of our own.
func (t *tableReader) recall(earlier Columns) {
	chosen := choicesFor(earlier, t.layout)
	for f, choices := range chosen {
		for _, c := range choices {
			places := t.placesChosen(f, c.Heading)
			if c.Heading != "" && places == nil && (f == table.Site || f == table.Layer) {
				delete(chosen, f)
				continue
			}
			// A number holds only where the column still has no heading of its own.
			if c.Heading != "" && places == nil || isColumnNumber(c.Heading) && headingChoice(t.header.headings, places[0]) != c.Heading {
				return
			}
		}
	}
	if len(chosen) == 0 || t.hasOwnHeadings() &&
		!slices.ContainsFunc(earlier, func(c ColumnChoice) bool { return c.Part == t.layout.part && c.Heading != "" }) {
		return
	}
	var taken []int
	for f, choices := range t.layout.chosen {
		for _, c := range choices {
			taken = append(taken, t.placesChosen(f, c.Heading)...)
		}
	}
	for f, choices := range chosen {
		overruled := slices.ContainsFunc(choices, func(c ColumnChoice) bool {
			return slices.ContainsFunc(t.placesChosen(f, c.Heading), func(place int) bool { return slices.Contains(taken, place) })
		})
		if t.layout.chosen[f] == nil && !overruled {
			for i := range choices {
				choices[i].remembered = true
			}
			t.layout.chosen[f] = choices
		}
	}
}

func isColumnNumber(heading string) bool {
	digits, ok := strings.CutPrefix(heading, "#")
	return ok && isDigits(digits)
}

// hasOwnHeadings is true of a table as chanplan writes it.
func (t *tableReader) hasOwnHeadings() bool { return t.header.headings[0] == table.Cell.String() }

// choicesMade gives the choices that took effect in this table, in a form for the next file of its kind.
func (t *tableReader) choicesMade() (made Columns) {
	for _, f := range t.layout.fields() {
		// The next file may have too few rows to show what this one's values did.
		if match := t.mapping.Fields[f]; t.layout.part == Cells && isName(f) && match.Reason.RestsOnValues() && len(match.Places) == 1 {
			made = append(made, ColumnChoice{Part: Cells, Field: Field(f.String()), Heading: headingChoice(t.header.headings, match.Places[0])})
			continue
		}
		for _, c := range t.layout.chosen[f] {
			places := t.placesChosen(f, c.Heading)
			// A date is chosen for one import alone.
			if c.Heading != "" && places == nil || t.layout.part == Demand && f == table.Demand && dateSeries.has(c.Heading) {
				continue
			}
			if isColumnNumber(c.Heading) {
				c.Heading = headingChoice(t.header.headings, places[0])
			}
			made = append(made, ColumnChoice{Part: t.layout.part, Field: c.Field, Heading: c.Heading})
		}
	}
	return made
}
