package rowreader

import (
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/table"
)

// applyRemembered adds the choices that were made for an earlier file, if this is of the
// same kind: it has every heading that they name, but for a site's or a layer's, and is not one of our own.
func (t *Reader) applyRemembered(earlier formats.Columns) {
	chosen := choicesFor(earlier, t.Layout)
	for f, choices := range chosen {
		for _, c := range choices {
			places := t.placesChosen(f, c.Heading)
			if c.Heading != "" && places == nil && (f == table.Site || f == table.Layer) {
				delete(chosen, f)
				continue
			}
			// A number holds only where the column still has no heading of its own.
			if c.Heading != "" && places == nil || isColumnNumber(c.Heading) && headingChoice(t.Header.Headings, places[0]) != c.Heading {
				return
			}
		}
	}
	if len(chosen) == 0 || t.hasOwnHeadings() &&
		!slices.ContainsFunc(earlier, func(c formats.ColumnChoice) bool { return c.Part == t.Layout.Part && c.Heading != "" }) {
		return
	}
	var taken []int
	for f, choices := range t.Layout.chosen {
		for _, c := range choices {
			taken = append(taken, t.placesChosen(f, c.Heading)...)
		}
	}
	for f, choices := range chosen {
		overruled := slices.ContainsFunc(choices, func(c formats.ColumnChoice) bool {
			return slices.ContainsFunc(t.placesChosen(f, c.Heading), func(place int) bool { return slices.Contains(taken, place) })
		})
		if t.Layout.chosen[f] == nil && !overruled {
			for i := range choices {
				choices[i].Remembered = true
			}
			t.Layout.chosen[f] = choices
		}
	}
}

func isColumnNumber(heading string) bool {
	digits, ok := strings.CutPrefix(heading, "#")
	return ok && formats.IsDigits(digits)
}

// hasOwnHeadings is true of a table as chanplan writes it.
func (t *Reader) hasOwnHeadings() bool { return t.Header.Headings[0] == table.Cell.String() }

// ChoicesMade gives the choices that took effect in this table, in a form for the next file of its kind.
func (t *Reader) ChoicesMade() (made formats.Columns) {
	for _, f := range t.Layout.fields() {
		// The next file may have too few rows to show what this one's values did.
		if match := t.Mapping.Fields[f]; t.Layout.Part == formats.Cells && isName(f) && match.Reason.RestsOnValues() && len(match.Places) == 1 {
			made = append(made,
				formats.ColumnChoice{Part: formats.Cells, Field: formats.Field(f.String()), Heading: headingChoice(t.Header.Headings, match.Places[0])})
			continue
		}
		for _, c := range t.Layout.chosen[f] {
			places := t.placesChosen(f, c.Heading)
			// A date is chosen for one import alone.
			if c.Heading != "" && places == nil || t.Layout.Part == formats.Demand && f == table.Demand && dateSeries.has(c.Heading) {
				continue
			}
			if isColumnNumber(c.Heading) {
				c.Heading = headingChoice(t.Header.Headings, places[0])
			}
			made = append(made, formats.ColumnChoice{Part: t.Layout.Part, Field: c.Field, Heading: c.Heading})
		}
	}
	return made
}
