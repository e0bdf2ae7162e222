package views

import (
	"fmt"
	"net/url"
	"slices"

	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/network"
)

// FilterPrefix starts the names of the fields that pick rows of the table of cells.
const FilterPrefix = "where-"

// mostFilters is more than a table has columns worth filtering by.
const mostFilters = 20

// A FilterRow is one condition in the preview's form, counted from 0.
type FilterRow int

func (r FilterRow) name(field string) string { return fmt.Sprintf("%s%d-%s", FilterPrefix, r, field) }

// Set fills in the row.
func (r FilterRow) Set(settings url.Values, filter network.Filter) {
	settings.Set(r.name("column"), filter.Column)
	if filter.Values != "" {
		settings.Set(r.name("values"), filter.Values)
	}
	if filter.Negated {
		settings.Set(r.name("not"), "on")
	}
}

func (r FilterRow) filter(settings url.Values) network.Filter {
	return network.Filter{
		Column: settings.Get(r.name("column")), Values: settings.Get(r.name("values")), Negated: settings.Has(r.name("not")),
	}
}

// Filters gives the conditions that have a column.
func Filters(settings url.Values) (filters []network.Filter) {
	for row := range FilterRow(mostFilters) {
		if filter := row.filter(settings); filter.Column != "" {
			filters = append(filters, filter)
		}
	}
	return filters
}

// filterRows lays out the conditions in use, and a blank one.
func filterRows(t rowreader.Inspection, settings url.Values) (rows [][]formfield.Field) {
	var blank []formfield.Field
	for row := range FilterRow(mostFilters) {
		if chosen := row.filter(settings).Column; chosen != "" {
			rows = append(rows, row.fields(t, chosen))
		} else if blank == nil {
			blank = row.fields(t, "")
		}
	}
	return append(rows, blank)
}

func (r FilterRow) fields(t rowreader.Inspection, chosen string) []formfield.Field {
	column := formfield.Field{
		Name: r.name("column"), Label: "Only rows where", Kind: formfield.Select, Options: []formfield.Option{{Label: "No condition"}},
	}
	column.Options = append(column.Options, headingOptions(t)...)
	if !slices.ContainsFunc(column.Options, func(o formfield.Option) bool { return o.Value == chosen }) {
		column.Options = append(column.Options, formfield.Option{Value: chosen, Label: chosen})
	}
	return []formfield.Field{
		column,
		{
			Name: r.name("not"), Label: "Test", Kind: formfield.Select,
			Options: []formfield.Option{{Label: "is one of"}, {Value: "on", Label: "is none of"}},
		},
		{Name: r.name("values"), Label: "Values", Placeholder: "split by commas"},
	}
}
