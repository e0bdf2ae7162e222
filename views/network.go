package views

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/views/cellmap"
	"github.com/chanplan/chanplan/views/ui"
)

func networkHeader(n app.Network) ui.Header {
	url := NetworkURL(n.ID)
	return ui.Header{
		Crumbs:   []ui.Link{{Label: "Networks", URL: "/"}},
		Title:    n.Name,
		Subtitle: fmt.Sprintf("%s · version %d", ui.Count(n.Newest.Cells, "cell"), n.Newest.Number),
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

// networkFormSpec lays out the upload of a network, after the given fields.
func networkFormSpec(action, submit, cancel string, first ...ui.Field) ui.FormSpec {
	spec := ui.FormSpec{Action: action, Submit: submit, Cancel: cancel, Fallback: "files"}
	if len(first) > 0 {
		spec.Rows = append(spec.Rows, first)
	}
	spec.Rows = append(spec.Rows,
		[]ui.Field{{Name: "files", Label: "Files", Kind: ui.Files, Required: true, Hint: "Choose all of the network's files at once, or one table of cells, or one .col file."}},
		snapshotFields,
		[]ui.Field{noteField})
	return spec
}

var networkNameField = ui.Field{Name: "network", Label: "Name", Required: true}

var networkFileFacts = []ui.Fact{
	{Label: "cells.csv", Value: "cell, and optionally site, x and y (or lat and lon, or q and r), azimuth, blocked and demand"},
	{Label: "neighbors.csv", Value: "cell, neighbor. Without it, neighbors come from the positions"},
	{Label: "demand.csv", Value: "cell, demand"},
	{Label: "separations.csv", Value: "cell, other, separation, for pairs that differ from the rules"},
	{Label: "profile.toml", Value: "the separation rules and the band"},
}

func networkVersionTable(versions []app.NetworkVersion) ui.Table[app.NetworkVersion] {
	return versionTable(versions,
		func(v app.NetworkVersion) app.Version { return v.Version },
		func(v app.NetworkVersion) string { return cellsURL(v.NetworkID, v.Number) },
		ui.IntColumn("Cells", func(v app.NetworkVersion) int { return v.Cells }),
		ui.IntColumn("Sites", func(v app.NetworkVersion) int { return v.Sites }),
		ui.IntColumn("Neighbor rows", func(v app.NetworkVersion) int { return v.Neighbors }),
		ui.IntColumn("Pair separations", func(v app.NetworkVersion) int { return v.Separations }))
}

// CellsPage shows one version of a network.
type CellsPage struct {
	Network app.Network
	Version app.NetworkVersion
	Content *planning.Network
}

func (p CellsPage) figures() []ui.Figure {
	origin := "as uploaded"
	if p.Version.NeighborsDerived {
		origin = "derived from positions"
	}
	return []ui.Figure{
		{Label: "Version", Value: ui.Int(p.Version.Number), Note: "of " + ui.Int(p.Network.Newest.Number)},
		{Label: "Cells", Value: ui.Int(p.Version.Cells)},
		{Label: "Sites", Value: ui.Int(p.Version.Sites)},
		{Label: "Neighbor rows", Value: ui.Int(p.Version.Neighbors), Note: origin},
		{Label: "Pair separations", Value: ui.Int(p.Version.Separations)},
	}
}

func (p CellsPage) cellMap() cellmap.Map {
	return cellmap.Map{
		ID: "map", Title: "Map", Network: p.Content,
		Classes: []cellmap.Class{
			{Label: "Nothing blocked", Tone: ui.Heat[1]},
			{Label: "Has blocked channels", Tone: ui.Warn, Glyph: "×"},
		},
		Class: func(cell int) int { return min(len(p.Content.Cells[cell].Blocked), 1) },
		Detail: func(ctx context.Context, cell int) cellmap.Detail {
			return cellmap.Detail{URL: ui.SearchURL(ctx, "cells", p.Content.Cells[cell].Name)}
		},
	}
}

type cellRow struct {
	*planning.Cell
	neighbors int
}

func (p CellsPage) table() ui.Table[cellRow] {
	rows := make([]cellRow, len(p.Content.Cells))
	for i := range rows {
		rows[i].Cell = &p.Content.Cells[i]
	}
	// A pair counts once, whichever of its directions are listed.
	seen := make(map[[2]int]bool, len(p.Content.Neighbors))
	for _, n := range p.Content.Neighbors {
		if pair := [2]int{min(n.Cell, n.Neighbor), max(n.Cell, n.Neighbor)}; !seen[pair] {
			seen[pair] = true
			rows[n.Cell].neighbors++
			rows[n.Neighbor].neighbors++
		}
	}
	return ui.Table[cellRow]{
		ID: "cells", Title: "Cells", Rows: rows, PageSize: besideMap,
		Search:  func(r cellRow) string { return r.Name + " " + r.Site },
		Filters: []ui.Filter[cellRow]{{Label: "Blocked channels", Keep: func(r cellRow) bool { return len(r.Blocked) > 0 }}},
		Columns: []ui.Column[cellRow]{
			ui.TextColumn("Cell", func(r cellRow) string { return r.Name }),
			ui.TextColumn("Site", func(r cellRow) string { return r.Site }),
			ui.TextColumn("Position", func(r cellRow) string { return position(p.Content.Coordinates, r.Position) }),
			ui.TextColumn("Azimuth", func(r cellRow) string {
				if r.Azimuth == nil {
					return ""
				}
				return decimal(*r.Azimuth) + "°"
			}),
			ui.IntColumn("Neighbors", func(r cellRow) int { return r.neighbors }),
			ui.TextColumn("Blocked", func(r cellRow) string { return r.Blocked.String() }),
		},
	}
}

// position writes a place in the order of its file's columns.
func position(coordinates planning.Coordinates, p *planning.Position) string {
	if p == nil {
		return ""
	}
	parts := []string{strconv.FormatFloat(p.X, 'f', -1, 64), strconv.FormatFloat(p.Y, 'f', -1, 64)}
	if coordinates == planning.Degrees {
		parts[0], parts[1] = parts[1], parts[0]
	}
	return strings.Join(parts, ", ")
}
