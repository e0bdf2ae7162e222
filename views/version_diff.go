package views

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/compare"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/views/cellmap"
	"github.com/chanplan/chanplan/views/ui"
)

// A VersionDiff compares two versions of one kind.
type VersionDiff struct {
	From, To    Revision
	Differences []compare.Difference

	// Choices are the versions on offer, and Cells the network to draw, if any.
	Choices []Revision
	Cells   *network.Network
}

func (d VersionDiff) header(title string) ui.Header {
	crumbs := []ui.Link{{Label: "Networks", URL: "/"}}
	switch d.To.Noun {
	case "profile":
		crumbs = []ui.Link{{Label: "Profiles", URL: "/profiles"}}
	case "snapshot":
		crumbs = append(crumbs, ui.Link{Label: "Demand", URL: NetworkURL(d.To.NetworkID) + "/demand"})
	}
	return ui.Header{Crumbs: append(crumbs, ui.Link{Label: d.To.Name, URL: d.To.HistoryURL()}), Title: title}
}

func (d VersionDiff) picker(name, label string) formfield.Field {
	field := formfield.Field{Name: name, Label: label, Kind: formfield.Select}
	for _, r := range d.Choices {
		field.Options = append(field.Options, formfield.Option{Value: formatID(r.ID), Label: r.label()})
	}
	return field
}

var differenceClasses = []cellmap.Class{
	{Label: "Same", Tone: ui.Neutral},
	{Label: "Removed", Tone: ui.Released, Glyph: "−"},
	{Label: "Changed", Tone: ui.Retuned, Glyph: "~"},
	{Label: "Added", Tone: ui.Added, Glyph: "+"},
}

func differenceClass(kind compare.Kind) int {
	switch kind {
	case compare.OnlyInOld:
		return 1
	case compare.InBoth:
		return 2
	}
	return 3
}

// side names one of the two by what tells it from the other.
func (d VersionDiff) side(r Revision) string {
	if d.From.OwnerID == d.To.OwnerID {
		return fmt.Sprint("Version ", r.Number)
	}
	return r.Name
}

func (d VersionDiff) figures() []ui.Figure {
	var counts [4]int
	for _, difference := range d.Differences {
		counts[differenceClass(difference.Kind)]++
	}
	figures := []ui.Figure{
		{Label: "From", Value: d.side(d.From), Note: d.From.Note},
		{Label: "To", Value: d.side(d.To), Note: d.To.Note},
	}
	for _, i := range []int{3, 2, 1} {
		class := differenceClasses[i]
		figures = append(figures, ui.Figure{Label: class.Label, Value: ui.Int(counts[i]), Tone: class.Tone, Glyph: class.Glyph})
	}
	return figures
}

func (d VersionDiff) cellMap() cellmap.Map {
	classes := []cellmap.Class{differenceClasses[0], {Label: "In a changed pair", Tone: ui.Heat[1], Glyph: "·"}, differenceClasses[2], differenceClasses[3]}
	if d.To.Noun == "snapshot" {
		classes = []cellmap.Class{differenceClasses[0], {Label: "Needs less", Tone: ui.Released, Glyph: "−"}, {Label: "Needs more", Tone: ui.Added, Glyph: "+"}}
	}
	marks := make(map[string]int)
	for _, difference := range d.Differences {
		class := 2
		switch {
		case difference.Other != "":
			class = 1
			marks[difference.Other] = max(marks[difference.Other], class)
		case difference.Property == "cell":
			class = 3
		case difference.Property == "demand" && demandValue(difference.New) < demandValue(difference.Old):
			class = 1
		}
		marks[difference.Cell] = max(marks[difference.Cell], class)
	}
	return cellmap.Map{
		ID: "map", Title: "Where", Network: d.Cells, Classes: classes,
		Class: func(cell int) int { return marks[d.Cells.Cells[cell].Name] },
		Detail: func(ctx context.Context, cell int) cellmap.Detail {
			return cellmap.Detail{URL: ui.SearchURL(ctx, "differences", d.Cells.Cells[cell].Name)}
		},
	}
}

// demandValue reads a demand in a diff, where none is empty.
func demandValue(text string) float64 {
	value, _ := strconv.ParseFloat(text, 64)
	return value
}

func differenceCells(d compare.Difference) string {
	if d.Cells > 0 {
		return ui.Count(d.Cells, "cell")
	}
	if d.Other == "" {
		return d.Cell
	}
	return d.Cell + " and " + d.Other
}

func (d VersionDiff) table() ui.Table[compare.Difference] {
	type row = compare.Difference
	kind := ui.TextColumn("Change", func(r row) string { return string(r.Kind) })
	kind.Cell = func(r row) templ.Component {
		class := differenceClasses[differenceClass(r.Kind)]
		return ui.Badges(ui.Badge{Label: class.Label, Tone: class.Tone})
	}
	table := ui.Table[row]{
		ID: "differences", Title: "Differences", Rows: d.Differences, PageSize: besideMap,
		Search:  func(r row) string { return r.Cell + " " + r.Other + " " + r.Property },
		Empty:   ui.Empty("No differences", "These two versions say the same. Pick another to compare."),
		Columns: []ui.Column[row]{kind, ui.TextColumn("What", func(r row) string { return r.Property })},
	}
	if d.To.Noun != "profile" {
		table.Columns = append(table.Columns, ui.TextColumn("Cells", differenceCells))
	}
	table.Columns = append(table.Columns,
		ui.TextColumn("Before", func(r row) string { return cmp.Or(r.Old, ui.None) }),
		ui.TextColumn("After", func(r row) string { return cmp.Or(r.New, ui.None) }))
	for _, class := range differenceClasses[1:] {
		table.Filters = append(table.Filters, ui.Filter[row]{Label: class.Label, Keep: func(r row) bool { return strings.EqualFold(string(r.Kind), class.Label) }})
	}
	return table
}

// summary puts the first few differences into words.
func (d VersionDiff) summary() []string {
	const shown = 8
	var lines []string
	for _, r := range d.Differences[:min(shown, len(d.Differences))] {
		what := strings.TrimSpace(differenceCells(r) + " " + r.Property)
		lines = append(lines, fmt.Sprintf("%s: %s → %s", what, cmp.Or(r.Old, "none"), cmp.Or(r.New, "none")))
	}
	if more := len(d.Differences) - shown; more > 0 {
		lines = append(lines, "and "+ui.Int(more)+" more")
	}
	return lines
}
