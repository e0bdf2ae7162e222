package views

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"net/url"
	"slices"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/cellmap"
	"github.com/chanplan/chanplan/views/ui"
)

func networkHeader(n app.Network) ui.Header {
	url := NetworkURL(n.ID)
	var badges []ui.Badge
	if n.Archived {
		badges = []ui.Badge{{Label: "Archived", Tone: ui.Neutral}}
	}
	return ui.Header{
		Badges:   badges,
		Crumbs:   []ui.Link{{Label: "Networks", URL: "/"}},
		Title:    n.Name,
		Subtitle: fmt.Sprintf("%s · version %d", words.GroupedCount(n.Newest.Cells, "cell"), n.Newest.Number),
		Tabs: []ui.Link{
			{Label: "Map", URL: url},
			{Label: "Plans", URL: url + "/plans"},
			{Label: "Timeline", URL: url + "/timeline"},
			{Label: "Demand", URL: url + "/demand"},
			{Label: "Runs", URL: url + "/runs"},
			{Label: "History", URL: url + "/history"},
			{Label: "Edit", URL: url + "/edit"},
		},
	}
}

// networkFormHeader opens a form that adds something to a network.
func networkFormHeader(n app.Network, title string) ui.Header {
	return ui.Header{Crumbs: networkCrumbs(n.ID, n.Name), Title: title}
}

// networkFormSpec lays out the upload of a network's files, before the given fields.
func networkFormSpec(action, cancel string, more ...formfield.Field) ui.FormSpec {
	return ui.FormSpec{Action: action, Submit: "Preview", Cancel: cancel, Fallback: "files", Rows: [][]formfield.Field{
		{networkFilesField}, slices.Concat(more, snapshotFields), {noteField},
	}}
}

var (
	networkFilesField = formfield.Field{
		Name: "files", Label: "Files", Kind: formfield.Files, Required: true,
		Hint: "Text, CSV, Excel or a zip, under any names. Nothing is stored until you have seen how they are read.",
	}
	networkNameField = formfield.Field{Name: "network", Label: "Name", Hint: "Left empty: the preview proposes one."}
)

var networkFileFacts = []ui.Fact{
	{
		Label: "Cells",
		Value: "a row for each, with any of site, position, azimuth, layer, TRX count and channels on air. Other columns become tags",
	},
	{Label: "Neighbors", Value: "a cell and its neighbor in each row. Without them, neighbors come from the positions"},
	{Label: "Demand", Value: "a cell, and its demand in channels or erlangs"},
	{Label: "Separations", Value: "cell, other, separation, for pairs that differ from the rules"},
	{Label: "Interference", Value: "cell, other, co, and optionally adjacent: the measured cost of sharing a channel, or of being one apart"},
	{Label: "Profile", Value: "the separation rules and the band, in TOML. Without it, they can be learned from the channels on air"},
	{Label: "Scenario", Value: "a COST 259 .scen file or a .col graph, which holds all of the above"},
}

func networkVersionTable(versions []app.NetworkVersion) ui.Table[app.NetworkVersion] {
	return historyTable(versions, NetworkRevision,
		ui.IntColumn("Cells", func(v app.NetworkVersion) int { return v.Cells }),
		ui.IntColumn("Sites", func(v app.NetworkVersion) int { return v.Sites }),
		ui.IntColumn("Neighbors", func(v app.NetworkVersion) int { return v.Neighbors }),
		ui.IntColumn("Separations", func(v app.NetworkVersion) int { return v.Separations }))
}

// CellsPage shows one version of a network.
type CellsPage struct {
	Network app.Network
	Version app.NetworkVersion
	Content *network.Network

	// Neighbors is how many each cell has.
	Neighbors []int
}

func (p CellsPage) figures() []ui.Figure {
	origin := "as uploaded"
	if p.Version.NeighborsDerived {
		origin = "derived from positions"
	}
	return []ui.Figure{
		{Label: "Version", Value: words.Grouped(p.Version.Number), Note: "of " + words.Grouped(p.Network.Newest.Number)},
		{Label: "Cells", Value: words.Grouped(p.Version.Cells)},
		{Label: "Sites", Value: words.Grouped(p.Version.Sites)},
		{Label: "Neighbor rows", Value: words.Grouped(p.Version.Neighbors), Note: origin},
		{Label: "Pair separations", Value: words.Grouped(p.Version.Separations)},
	}
}

// A layerCount is how many cells a layer has, under a link that lists them.
type layerCount struct {
	ui.Link
	cells int
}

// layers is empty for a network without layers.
func (p CellsPage) layers(ctx context.Context) (layers []layerCount) {
	counts := map[string]int{}
	for i := range p.Content.Cells {
		counts[p.Content.Cells[i].Layer]++
	}
	if counts[""] == len(p.Content.Cells) {
		return nil
	}
	for _, name := range p.Content.LayerNames() {
		layers = append(layers, layerCount{
			ui.Link{Label: cmp.Or(name, "No layer"), URL: ui.SearchURL(ctx, "cells", "layer="+name)}, counts[name],
		})
	}
	return layers
}

func (p CellsPage) cellMap() cellmap.Map {
	m := cellmap.Map{
		ID: "map", Title: "Map", Network: p.Content,
		Classes: []cellmap.Class{
			{Label: "Nothing blocked", Tone: ui.Heat[1]},
			{Label: "Has blocked channels", Tone: ui.Warn, Glyph: "×"},
		},
		Class: func(cell int) int { return min(len(p.Content.Cells[cell].Blocked), 1) },
		Detail: func(ctx context.Context, cell int) cellmap.Detail {
			return cellmap.Detail{URL: cellSearchURL(ctx, "cells", &p.Content.Cells[cell])}
		},
	}
	// The editor has only the newest version's cells.
	if p.Version.Number == p.Network.Newest.Number {
		m.Edit = func(name string) string { return EditCellURL(p.Network.ID, name) }
	}
	return m
}

type cellRow struct {
	*network.Cell
	place, neighbors int
}

func (p CellsPage) table(ctx context.Context) ui.Table[cellRow] {
	rows := make([]cellRow, len(p.Content.Cells))
	for i := range rows {
		rows[i] = cellRow{&p.Content.Cells[i], i, p.Neighbors[i]}
	}
	name := ui.TextColumn("Cell", func(r cellRow) string { return r.Name })
	name.Cell = func(r cellRow) templ.Component {
		return ui.Text(r.Name, ui.URLWith(ctx, url.Values{"cell": {r.Name}, "map.view": nil})+"#map")
	}
	position := ui.TextColumn("Position", func(r cellRow) string { return cellmap.PositionText(p.Content.Coordinates, r.Position) })
	position.Compare = nil
	azimuth := ui.TextColumn("Azimuth", func(r cellRow) string { return cellmap.AzimuthText(r.Azimuth) })
	azimuth.Numeric, azimuth.Compare = true, func(a, b cellRow) int { return cmp.Compare(a.bearing(), b.bearing()) }

	// A column that no cell fills is left out.
	columns := []ui.Column[cellRow]{name}
	add := func(column ui.Column[cellRow], filled func(cellRow) bool) {
		if slices.ContainsFunc(rows, filled) {
			columns = append(columns, column)
		}
	}
	blocked := func(r cellRow) bool { return len(r.Blocked) > 0 }
	add(ui.TextColumn("Site", func(r cellRow) string { return r.Site }), func(r cellRow) bool { return r.Site != "" })
	add(ui.TextColumn("Layer", func(r cellRow) string { return r.Layer }), func(r cellRow) bool { return r.Layer != "" })
	add(position, func(r cellRow) bool { return r.Position != nil })
	add(azimuth, func(r cellRow) bool { return r.Azimuth != nil })
	tied := "Neighbors"
	if len(p.Content.Neighbors) == 0 {
		tied = "Separated from"
	}
	add(ui.IntColumn(tied, func(r cellRow) int { return r.neighbors }), func(r cellRow) bool { return r.neighbors > 0 })
	add(ui.TextColumn("Blocked", func(r cellRow) string { return r.Blocked.String() }), blocked)
	table := ui.Table[cellRow]{
		ID: "cells", Title: "Cells", Rows: rows, PageSize: besideMap, Columns: columns,
		Search: func(r cellRow) string { return r.Name + " " + r.Site },
		Filters: []ui.Filter[cellRow]{
			{Label: "Blocked channels", Keep: blocked},
			{Label: "No neighbors", Keep: func(r cellRow) bool { return r.neighbors == 0 }},
		},
	}
	if len(p.Content.Unplaced()) > 0 {
		table.Filters = append(table.Filters, ui.Filter[cellRow]{Label: "No position", Keep: func(r cellRow) bool { return r.Position == nil }})
	}
	return searchingTags(table, p.Content, func(r cellRow) int { return r.place })
}

// bearing sorts the cells without an azimuth first.
func (r cellRow) bearing() float64 {
	if r.Azimuth == nil {
		return math.Inf(-1)
	}
	return *r.Azimuth
}
