package views

import (
	"context"
	"net/url"
	"slices"
	"strings"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/views/ui"
)

// EditCellURL is the address of the form that changes a cell.
func EditCellURL(networkID int64, cell string) string {
	return NetworkURL(networkID) + "/edit?cell=" + url.QueryEscape(cell)
}

// EditPage changes one cell of a network, or adds one.
type EditPage struct {
	Network app.Network
	Content *network.Network
	Cell    string // empty for a new cell
}

func (p EditPage) title() string {
	if p.Cell == "" {
		return "Add a cell"
	}
	return "Cell " + p.Cell
}

func (p EditPage) removeURL() string {
	return NetworkURL(p.Network.ID) + "/edit/several?" + url.Values{"cells": {p.Cell}, "change": {"remove"}}.Encode()
}

var positionFields = map[network.Coordinates]formfield.Field{
	network.Metres:   {Label: "Position (x, y)", Hint: "In metres, as in 1200, -350."},
	network.Degrees:  {Label: "Position (lat, lon)", Hint: "In degrees, as in 48.21, 16.37."},
	network.Hexagons: {Label: "Position (q, r)", Hint: "On the lattice, as in 2, -1."},
}

func (p EditPage) formSpec() ui.FormSpec {
	spec := ui.FormSpec{Action: EditCellURL(p.Network.ID, p.Cell), Submit: "Save as a new version", Cancel: NetworkURL(p.Network.ID)}
	first := []formfield.Field{{Name: "site", Label: "Site", Hint: "The mast that carries the cell."}}
	neighbors := formfield.Field{
		Name: "neighbors", Label: "Neighbors", Kind: formfield.TextArea, Hint: "One cell a line. Adding or removing one acts in both directions.",
	}
	if p.Cell == "" {
		spec.Action = NetworkURL(p.Network.ID) + "/edit"
		first = append([]formfield.Field{{Name: "cell", Label: "Name", Required: true, Hint: "Snapshots and plans know a cell by it."}}, first...)
	}
	if position, ok := positionFields[p.Content.Coordinates]; ok {
		position.Name, position.Hint = "position", position.Hint+" Empty: not known."
		first = append(first, position)
		if p.Content.NeighborsDerived {
			neighbors.Hint += " Left as they are, they follow the positions."
		}
	}
	spec.Rows = [][]formfield.Field{
		first,
		{
			p.layerField(),
			{Name: "azimuth", Label: "Azimuth", Kind: formfield.Number, Hint: "Degrees clockwise from north. Empty: all around."},
			{Name: "blocked", Label: "Blocked channels", Hint: "What this cell may not use, as in 1-4, 20."},
		},
		{neighbors, {
			Name: "separations", Label: "Pair separations", Kind: formfield.TextArea,
			Hint: "One a line, as in North-2, 3. It replaces every rule for that pair. Name this cell to set its own spacing.",
		}},
		{noteField},
	}
	return spec
}

func (p EditPage) layerField() formfield.Field {
	const mostNamed = 6
	names := p.Content.LayerNames()
	field := formfield.Field{
		Name: "layer", Label: "Layer", Required: !slices.Contains(names, ""), Hint: "Only for a network in several bands.",
	}
	if names = slices.DeleteFunc(names, func(name string) bool { return name == "" }); len(names) > 0 {
		field.Hint = "Such as " + strings.Join(names[:min(len(names), mostNamed)], " or ") + "."
	}
	return field
}

// editedCell is a cell with nothing set when one is being added.
func (p EditPage) editedCell() *network.Cell {
	if at := slices.IndexFunc(p.Content.Cells, func(c network.Cell) bool { return c.Name == p.Cell }); at >= 0 {
		return &p.Content.Cells[at]
	}
	return &network.Cell{}
}

// editColumn leads to a cell's form, and keeps the tables as they are.
func editColumn[R any](ctx context.Context, title string, name func(R) string) ui.Column[R] {
	column := ui.TextColumn(title, name)
	column.Cell = func(r R) templ.Component { return ui.Text(name(r), ui.URLWith(ctx, url.Values{"cell": {name(r)}})) }
	return column
}

func (p EditPage) cellTable(ctx context.Context) ui.Table[network.Cell] {
	type row = network.Cell
	table := ui.Table[row]{
		ID: "cells", Title: "Choose a cell", Rows: p.Content.Cells, PageSize: besideMap,
		Search:  func(r row) string { return r.Name + " " + r.Site },
		Filters: []ui.Filter[row]{{Label: "Blocked channels", Keep: func(r row) bool { return len(r.Blocked) > 0 }}},
		Columns: []ui.Column[row]{
			editColumn(ctx, "Cell", func(r row) string { return r.Name }),
			ui.TextColumn("Site", func(r row) string { return r.Site }),
			ui.TextColumn("Blocked", func(r row) string { return r.Blocked.String() }),
		},
	}
	return searchingTags(table, p.Content, cellByName(p.Content, func(r row) string { return r.Name }))
}

func (p EditPage) separationTable(ctx context.Context) ui.Table[network.PairSeparation] {
	type row = network.PairSeparation
	cells := p.Content.Cells
	return ui.Table[row]{
		ID: "pairs", Title: "Pair separations", Rows: p.Content.Separations,
		Search: func(r row) string { return cells[r.Cell].Name + " " + cells[r.Other].Name },
		Empty:  ui.Empty("Every pair follows the profile", "To make an exception, choose one of its cells above."),
		Columns: []ui.Column[row]{
			editColumn(ctx, "Cell", func(r row) string { return cells[r.Cell].Name }),
			editColumn(ctx, "Other", func(r row) string { return cells[r.Other].Name }),
			ui.IntColumn("Separation", func(r row) int { return r.Separation }),
		},
	}
}

const cellChoiceHint = "Cells or whole sites, one a line or split by commas. North* means every cell whose name starts with North."

func severalCellsSpec(n app.Network) ui.FormSpec {
	edit := NetworkURL(n.ID) + "/edit"
	return ui.FormSpec{Action: edit + "/several", Submit: "Save as a new version", Cancel: edit, Rows: [][]formfield.Field{
		{
			{Name: "change", Label: "Change", Kind: formfield.Select, Options: []formfield.Option{
				{Value: "block", Label: "Block channels"},
				{Value: "unblock", Label: "Unblock channels"},
				{Value: "remove", Label: "Remove the cells"},
				{Value: "derive", Label: "Derive all neighbors from positions"},
			}},
			{Name: "blocked", Label: "Channels", Hint: "To block or unblock, as in 1-4, 20."},
		},
		{{Name: "cells", Label: "Cells", Kind: formfield.TextArea, Hint: cellChoiceHint}},
		{noteField},
	}}
}

var severalCellsFacts = []ui.Fact{
	{Label: "Block", Value: "Adds to what each cell has blocked already."},
	{
		Label: "Remove", Value: "Takes the cells' neighbor rows and pair separations with them. Earlier versions and their plans keep the cells.",
	},
	{Label: "Derive", Value: "Replaces the whole network's neighbor list, which follows the positions from then on. It needs no cells."},
}

// settingSpec lays out one of the forms that take a name.
func settingSpec(n app.Network, action, label, submit string) ui.FormSpec {
	return ui.FormSpec{
		Action: NetworkURL(n.ID) + "/" + action, Submit: submit,
		Rows: [][]formfield.Field{{{Name: action, Label: label, Required: true}}},
	}
}

// settingForm gives a form what was typed into it, or else its default.
func settingForm(form ui.Form, name, fallback string) ui.Form {
	if form.Values.Has(name) {
		form.ErrorField = name
		return form
	}
	return ui.Form{Values: url.Values{name: {fallback}}}
}
