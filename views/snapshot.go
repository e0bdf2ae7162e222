package views

import (
	"context"
	"math"
	"time"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/views/cellmap"
	"github.com/chanplan/chanplan/views/ui"
)

var snapshotFields = []ui.Field{
	{Name: "snapshot", Label: "Snapshot name", Hint: "Names the demand. Left empty: its date."},
	{Name: "date", Label: "Snapshot date", Kind: ui.Date, Hint: "When the demand applies. Left empty: today."},
}

func snapshotFormSpec(n app.Network) ui.FormSpec {
	url := NetworkURL(n.ID) + "/snapshots"
	return ui.FormSpec{Action: url, Submit: "Store snapshot", Cancel: url, Fallback: "file", Rows: [][]ui.Field{
		{{Name: "file", Label: "Demand file", Kind: ui.File, Required: true}},
		snapshotFields,
		{noteField},
	}}
}

func totalColumn() ui.Column[app.SnapshotVersion] {
	return ui.NumberColumn("Demand", func(s app.SnapshotVersion) float64 { return s.Total }, decimal)
}

func unitColumn() ui.Column[app.SnapshotVersion] {
	return ui.TextColumn("Unit", func(s app.SnapshotVersion) string { return string(s.Unit) })
}

func snapshotTable(n app.Network, snapshots []app.SnapshotVersion) ui.Table[app.SnapshotVersion] {
	date := ui.TextColumn("Date", func(s app.SnapshotVersion) string { return s.Date })
	date.Cell = func(s app.SnapshotVersion) templ.Component { return ui.Day(s.Date) }
	return ui.Table[app.SnapshotVersion]{
		ID: "snapshots", Title: "Snapshots", Rows: snapshots,
		Search: func(s app.SnapshotVersion) string { return s.Name + " " + s.Note },
		Empty:  emptyWith("No snapshots", "A snapshot says how many channels each cell needs at one time.", "Add a snapshot", NetworkURL(n.ID)+"/snapshots/new"),
		Columns: []ui.Column[app.SnapshotVersion]{
			ui.LinkColumn("Snapshot", func(s app.SnapshotVersion) ui.Link {
				return ui.Link{Label: s.Name, URL: SnapshotURL(s.SnapshotID, s.Number)}
			}),
			date,
			ui.IntColumn("Versions", func(s app.SnapshotVersion) int { return s.Number }),
			ui.IntColumn("Cells", func(s app.SnapshotVersion) int { return s.Cells }),
			totalColumn(),
			unitColumn(),
			ui.TextColumn("Note", func(s app.SnapshotVersion) string { return s.Note }),
			timeColumn("Stored", func(s app.SnapshotVersion) time.Time { return s.CreatedAt }),
		},
	}
}

// SnapshotPage shows one version of a snapshot.
type SnapshotPage struct {
	Network  app.Network
	Cells    *planning.Network // the network's newest version
	Version  app.SnapshotVersion
	Versions []app.SnapshotVersion // newest first
	Content  *planning.Snapshot
}

func (p SnapshotPage) header() ui.Header {
	return ui.Header{
		Crumbs:   append(networkCrumbs(p.Network.ID, p.Network.Name), ui.Link{Label: "Snapshots", URL: NetworkURL(p.Network.ID) + "/snapshots"}),
		Title:    p.Version.Name,
		Badges:   []ui.Badge{versionBadge(p.Version.Number, p.Versions[0].Number)},
		Subtitle: p.Version.Date + " · " + decimal(p.Version.Total) + " " + string(p.Version.Unit) + " in " + ui.Count(p.Version.Cells, "cell"),
	}
}

func (p SnapshotPage) amount(d planning.Demand) float64 {
	if p.Content.Unit == planning.InErlangs {
		return d.Erlangs
	}
	return float64(d.Channels)
}

func (p SnapshotPage) cellMap() cellmap.Map {
	amounts, most := make(map[string]float64, len(p.Content.Demands)), 0.0
	for _, d := range p.Content.Demands {
		amounts[d.Cell] = p.amount(d)
		most = max(most, p.amount(d))
	}
	unit := "channel"
	if p.Content.Unit == planning.InErlangs {
		unit = "erlang"
	}
	classes, classOf := heatScale(int(math.Ceil(most)), unit)
	return cellmap.Map{
		ID: "map", Title: "Demand", Network: p.Cells, Classes: classes,
		Class: func(cell int) int { return classOf(int(math.Ceil(amounts[p.Cells.Cells[cell].Name]))) },
		Detail: func(ctx context.Context, cell int) cellmap.Detail {
			name := p.Cells.Cells[cell].Name
			return cellmap.Detail{
				Label: "needs " + decimal(amounts[name]),
				Glyph: decimal(math.Ceil(amounts[name])),
				URL:   ui.SearchURL(ctx, "cells", name),
			}
		},
	}
}

func (p SnapshotPage) table() ui.Table[planning.Demand] {
	return ui.Table[planning.Demand]{
		ID: "cells", Title: "Cells", Rows: p.Content.Demands, PageSize: besideMap,
		Search: func(d planning.Demand) string { return d.Cell },
		Empty:  ui.Empty("No demand", "No cell needs anything in this snapshot."),
		Columns: []ui.Column[planning.Demand]{
			ui.TextColumn("Cell", func(d planning.Demand) string { return d.Cell }),
			ui.NumberColumn("Demand", p.amount, decimal),
		},
	}
}

func (p SnapshotPage) history() ui.Table[app.SnapshotVersion] {
	return versionTable(p.Versions,
		func(s app.SnapshotVersion) app.Version { return s.Version },
		func(s app.SnapshotVersion) string { return SnapshotURL(s.SnapshotID, s.Number) },
		totalColumn(), unitColumn())
}
