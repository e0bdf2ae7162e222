package views

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/compare"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/cellmap"
	"github.com/chanplan/chanplan/views/chart"
	"github.com/chanplan/chanplan/views/ui"
)

// CellDemand is one version of a snapshot, laid over the newest cells.
type CellDemand struct {
	Network app.Network
	Cells   *network.Network
	Version app.SnapshotVersion
	Amounts []float64 // by cell
}

func (d CellDemand) heatMap() cellmap.Map {
	classes, classOf := heatScale(int(math.Ceil(slices.Max(d.Amounts))), strings.TrimSuffix(string(d.Version.Unit), "s"))
	return cellmap.Map{
		ID: "map", Title: "Demand in " + d.Version.Name, Network: d.Cells, Classes: classes,
		Class: func(cell int) int { return classOf(int(math.Ceil(d.Amounts[cell]))) },
		Detail: func(_ context.Context, cell int) cellmap.Detail {
			return cellmap.Detail{
				Label: "needs " + words.Rounded(d.Amounts[cell]) + d.unitSuffix(), Glyph: words.Rounded(math.Ceil(d.Amounts[cell])),
			}
		},
	}
}

func (d CellDemand) below(path string) string { return SnapshotRevision(d.Version).below(path) }

func (d CellDemand) header(title string) ui.Header {
	crumbs := append(networkCrumbs(d.Network.ID, d.Network.Name), ui.Link{Label: "Demand", URL: NetworkURL(d.Network.ID) + "/demand"})
	return ui.Header{Crumbs: crumbs, Title: title}
}

// DemandPage shows a network's demand over its snapshots.
type DemandPage struct {
	CellDemand // of the snapshot on the map
	Snapshots  []app.SnapshotVersion

	// Charted holds the chart's figure for each snapshot: the demand of the
	// cells named in Form, or else the total.
	Charted []float64
	Form    ui.Form
}

func (p DemandPage) chart() chart.Chart {
	c := chart.Chart{
		Title: "Demand over the snapshots", X: chart.Axis{Label: "Snapshot"}, Y: chart.Axis{Label: "Demand", Whole: true, FromZero: true},
	}
	for _, s := range p.Snapshots {
		c.X.Names = append(c.X.Names, s.Name)
	}
	for _, unit := range []network.DemandUnit{network.InChannels, network.InErlangs} {
		series := chart.Series{Label: "Needed, in " + string(unit)}
		for i, s := range p.Snapshots {
			if s.Unit == unit {
				series.Points = append(series.Points, chart.Point{
					X: float64(i), Y: p.Charted[i], URL: fmt.Sprintf("%s/demand?snapshot=%d", NetworkURL(s.NetworkID), s.SnapshotID),
				})
			}
		}
		if len(series.Points) > 0 {
			c.Series = append(c.Series, series)
		}
	}
	return c
}

func (p DemandPage) snapshotField() formfield.Field {
	field := formfield.Field{Name: "snapshot", Label: "On the map", Kind: formfield.Select}
	for _, s := range p.Snapshots {
		field.Options = append(field.Options, formfield.Option{Value: formatID(s.SnapshotID), Label: s.Name})
	}
	return field
}

// changeColumn leads to the diff of each snapshot against the one before it.
func changeColumn(snapshots []app.SnapshotVersion) ui.Column[app.SnapshotVersion] {
	links := map[int64]ui.Link{}
	for i := 1; i < len(snapshots); i++ {
		before, after := snapshots[i-1], snapshots[i]
		label := "Compare"
		if before.Total > 0 && before.Unit == after.Unit {
			label = percentChange(before.Total, after.Total)
		}
		links[after.ID] = ui.Link{Label: label, URL: compareURL(SnapshotRevision(before), SnapshotRevision(after))}
	}
	column := ui.LinkColumn("Change", func(s app.SnapshotVersion) ui.Link { return links[s.ID] })
	column.Numeric, column.Compare = true, nil
	return column
}

func percentChange(before, after float64) string {
	return strings.Replace(fmt.Sprintf("%+.1f%%", 100*(after-before)/before), "-", "−", 1)
}

// GrowthPreview is what a growth would do to the snapshot.
type GrowthPreview struct {
	network.GrowthEffect
	Differences []compare.Difference
}

// DescribeGrowth says what a growth did, and what rounding made of it.
func DescribeGrowth(e network.GrowthEffect, unit network.DemandUnit) string {
	text := fmt.Sprintf("%s of %s changed, from %s to %s %s in all", words.Grouped(e.Changed),
		words.GroupedCount(e.Cells, "cell"), words.Rounded(e.Before), words.Rounded(e.After), unit)
	if e.Before > 0 {
		text += " (" + percentChange(e.Before, e.After) + ")"
	}
	if unit != network.InErlangs && e.Exact != e.After {
		text += "; without rounding it would be " + words.Rounded(e.Exact)
	}
	return text + "."
}

func (d CellDemand) growSpec() ui.FormSpec {
	spec := ui.FormSpec{ID: editFormID, Action: d.below("/grow"), Submit: "Store snapshot", Cancel: d.below(""), Rows: [][]formfield.Field{
		{
			{Name: "percent", Label: "Growth in percent", Kind: formfield.Number, Required: true, Hint: "A negative number shrinks the demand."},
			{Name: "rounding", Label: "Rounding", Kind: formfield.Select, Options: []formfield.Option{
				{Value: string(network.RoundTotal), Label: "Match the total"},
				{Value: string(network.RoundNearest), Label: "Each cell to the nearest"},
				{Value: string(network.RoundUp), Label: "Each cell up"},
			}},
		},
		{{Name: "cells", Label: "Only these cells", Kind: formfield.TextArea, Hint: "Empty: all cells. " + cellChoiceHint}},
		{
			{Name: "name", Label: "Name of the new snapshot", Required: true},
			{Name: "date", Label: "Date", Kind: formfield.Date, Hint: "When the demand applies. It orders the snapshots."},
		},
		{noteField},
	}}
	if !d.rounded() {
		spec.Rows[0] = spec.Rows[0][:1]
	}
	return spec
}

// rounded says whether the snapshot's demands are whole numbers.
func (d CellDemand) rounded() bool { return d.Version.Unit != network.InErlangs }

var roundingFacts = []ui.Fact{
	{
		Label: "Match the total",
		Value: "The cells with the largest fractions are rounded up and the rest down, with ties spread evenly over the list. " +
			"The ten cells need 22.",
	},
	{Label: "To the nearest", Value: "Small demands may not move at all. The ten cells still need 20."},
	{Label: "Up", Value: "No cell falls short, but the total overshoots. The ten cells need 30."},
}

// The prefixes of a cell's field in the table, and of what was typed there
// before the table moved on to other rows.
const (
	DemandField = "demand."
	KeptField   = "kept."
)

func (d CellDemand) editSpec() ui.FormSpec {
	// With no action the form goes to the page's URL, and so keeps the table's state.
	return ui.FormSpec{Submit: "Save as a new version", Cancel: d.below(""), Rows: [][]formfield.Field{
		{{
			Name: "pasted", Label: "Or paste from a spreadsheet", Kind: formfield.TextArea,
			Hint: "A cell and its demand on each line, as in North-2, 3. Other cells stay as they are.",
		}},
		{{Name: "date", Label: "Date", Kind: formfield.Date}},
		{noteField},
	}}
}

func (d CellDemand) editTable(form EditForm) ui.Table[int] {
	rows, cells := make([]int, len(d.Amounts)), d.Cells.Cells
	for i := range rows {
		rows[i] = i
	}
	table := ui.Table[int]{
		ID: "cells", Title: "Cells", Rows: rows,
		Search:  func(i int) string { return cells[i].Name + " " + cells[i].Site },
		Filters: []ui.Filter[int]{{Label: "No demand", Keep: func(i int) bool { return d.Amounts[i] == 0 }}},
		Columns: []ui.Column[int]{
			ui.TextColumn("Cell", func(i int) string { return cells[i].Name }),
			ui.TextColumn("Site", func(i int) string { return cells[i].Site }),
			ui.NumberColumn("Now"+d.unitSuffix(), func(i int) float64 { return d.Amounts[i] }, words.Rounded),
			{Title: "New demand", Cell: func(i int) templ.Component { return demandInput(cells[i].Name, form.Form) }},
		},
	}
	return searchingTags(table, d.Cells, func(i int) int { return i })
}

// unitSuffix leaves channels, the usual unit, unsaid.
func (d CellDemand) unitSuffix() string {
	if d.rounded() {
		return ""
	}
	return " (erlangs)"
}
