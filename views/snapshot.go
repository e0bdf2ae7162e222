package views

import (
	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/ui"
)

var snapshotFields = []formfield.Field{
	{Name: "snapshot", Label: "Snapshot name", Hint: "Names the demand. Left empty: its date."},
	{Name: "date", Label: "Snapshot date", Kind: formfield.Date, Hint: "When the demand applies. Left empty: today."},
}

func snapshotFormSpec(n app.Network) ui.FormSpec {
	url := NetworkURL(n.ID) + "/snapshots"
	return ui.FormSpec{Action: url, Submit: "Preview", Cancel: NetworkURL(n.ID) + "/demand", Fallback: "file", Rows: [][]formfield.Field{
		{{Name: "file", Label: "Demand file", Kind: formfield.Files, Required: true, Hint: severalFilesHint}},
		snapshotFields,
		{noteField},
	}}
}

func totalColumn() ui.Column[app.SnapshotVersion] {
	return ui.NumberColumn("Demand", func(s app.SnapshotVersion) float64 { return s.Total }, words.Rounded)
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
		Empty: emptyWith("No snapshots", "A snapshot says how many channels each cell needs at one time.",
			"Add a snapshot", NetworkURL(n.ID)+"/snapshots/new"),
		Columns: []ui.Column[app.SnapshotVersion]{
			ui.LinkColumn("Snapshot", func(s app.SnapshotVersion) ui.Link {
				return ui.Link{Label: s.Name, URL: SnapshotURL(s.SnapshotID, s.Number)}
			}),
			date,
			ui.IntColumn("Versions", func(s app.SnapshotVersion) int { return s.Number }),
			totalColumn(),
			changeColumn(snapshots),
			ui.TextColumn("Note", func(s app.SnapshotVersion) string { return s.Note }),
		},
	}
}

// SnapshotPage shows one version of a snapshot.
type SnapshotPage struct {
	CellDemand
	Versions []app.SnapshotVersion // newest first
	Content  *network.Snapshot
}

func (p SnapshotPage) versionHeader() ui.Header {
	header := p.header(p.Version.Name)
	header.Badges = []ui.Badge{versionBadge(p.Version.Number, p.Versions[0].Number)}
	header.Subtitle = p.Version.Date + " · " + words.Rounded(p.Version.Total) + " " + string(p.Version.Unit) +
		" in " + words.GroupedCount(p.Version.Cells, "cell")
	return header
}

func (p SnapshotPage) table() ui.Table[network.Demand] {
	amount := "Demand"
	if p.Content.Unit == network.InErlangs {
		amount = "Erlangs"
	}
	table := ui.Table[network.Demand]{
		ID: "cells", Title: "Cells", Rows: p.Content.Demands, PageSize: besideMap,
		Search: func(d network.Demand) string { return d.Cell },
		Empty:  ui.Empty("No demand", "No cell needs anything in this snapshot."),
		Columns: []ui.Column[network.Demand]{
			ui.TextColumn("Cell", func(d network.Demand) string { return d.Cell }),
			ui.NumberColumn(amount, p.Content.Amount, words.Rounded),
		},
	}
	return searchingTags(table, p.Cells, cellByName(p.Cells, func(d network.Demand) string { return d.Cell }))
}

func (p SnapshotPage) history() ui.Table[app.SnapshotVersion] {
	return historyTable(p.Versions, SnapshotRevision, totalColumn(), unitColumn())
}
