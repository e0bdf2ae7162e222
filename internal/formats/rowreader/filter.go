package rowreader

import (
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/sheettext"
	"github.com/chanplan/chanplan/internal/words"
)

// A rowFilter is a filter whose column has been found.
type rowFilter struct {
	network.Filter
	places []int
	values []string
}

func (f rowFilter) valueIn(row []string) string {
	if len(f.places) > 1 {
		return table.Joined(f.places...)(row)
	} else if f.places[0] < len(row) {
		return formats.CleanName(row[f.places[0]])
	}
	return ""
}

// matches ignores case. The whole text counts too, for a value that has a comma in it.
func (f rowFilter) matches(value string) bool {
	return strings.EqualFold(value, f.Values) || slices.ContainsFunc(f.values, func(v string) bool { return strings.EqualFold(value, v) })
}

func passes(filters []rowFilter, row []string) bool {
	return !slices.ContainsFunc(filters, func(f rowFilter) bool { return f.matches(f.valueIn(row)) == f.Negated })
}

// filterByHeading applies the filters that name a column, so that the rows that
// they leave out are no evidence. It gives back the others.
func (t *Reader) filterByHeading(where []network.Filter) (rest []network.Filter) {
	for _, f := range where {
		places := placesNamed(t.Header.Headings, f.Column)
		if places == nil {
			places = placesNamed(t.Header.Headings, table.TagPrefix+f.Column)
		}
		switch len(places) {
		case 0:
			rest = append(rest, f)
		case 1:
			t.addFilter(f, places)
		default:
			t.RowProblemf("columns %d and %d are both %s; say which to filter by%s", places[0]+1, places[1]+1, words.Quote(f.Column),
				t.FlagAdvice(", as in --where '#%d=...'", places[0]+1))
		}
	}
	return rest
}

func (t *Reader) filterByField(where []network.Filter) {
	for _, f := range where {
		fields := t.Layout.fields()
		if at := slices.IndexFunc(fields, func(field table.Field) bool { return field.IsNamed(f.Column) && t.Has(field) }); at >= 0 {
			t.addFilter(f, t.Mapping.Fields[fields[at]].Places)
			continue
		}
		lower := make([]string, len(t.Header.Headings))
		for i, heading := range t.Header.Headings {
			lower[i] = strings.ToLower(heading)
		}
		t.RowProblemf("there is no column %s to filter by; did you mean %s?",
			words.Quote(f.Column), words.Quote(t.Header.Headings[slices.Index(lower, words.Nearest(f.Column, lower))]))
	}
}

// addFilter also points out values that no row has, which are most likely misspelt.
func (t *Reader) addFilter(f network.Filter, places []int) {
	if len(places) == 0 {
		return
	}
	filter := rowFilter{Filter: f, places: places}
	for value := range strings.SplitSeq(f.Values, ",") {
		filter.values = append(filter.values, formats.CleanName(sheettext.Trim(value)))
	}
	t.filters = append(t.filters, filter)
	var present []string
	seen := map[string]bool{}
	for _, row := range rowsOf(t.records) {
		if value := filter.valueIn(row); !seen[strings.ToLower(value)] {
			seen[strings.ToLower(value)], present = true, append(present, value)
		}
	}
	missing := slices.DeleteFunc(slices.Clone(filter.values), func(value string) bool { return seen[strings.ToLower(value)] })
	if len(missing) > 0 && t.complete && !seen[strings.ToLower(f.Values)] {
		t.Warnf("no row has %s in the column %s, which has %s", formats.QuoteFew(missing), words.Quote(f.Column), formats.QuoteFew(present))
	}
}
