package views

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/compare"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/words"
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
	case compare.Profile:
		crumbs = []ui.Link{{Label: "Profiles", URL: "/profiles"}}
	case compare.Snapshot:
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

var (
	unchangedClass    = cellmap.Class{Label: "Same", Tone: ui.Neutral}
	differenceClasses = map[compare.Kind]cellmap.Class{
		compare.OnlyInOld: {Label: "Removed", Tone: ui.Released, Glyph: "−"},
		compare.InBoth:    {Label: "Changed", Tone: ui.Retuned, Glyph: "~"},
		compare.OnlyInNew: {Label: "Added", Tone: ui.Added, Glyph: "+"},
	}
)

// side names one of the two by what tells it from the other.
func (d VersionDiff) side(r Revision) string {
	if d.From.OwnerID == d.To.OwnerID {
		return fmt.Sprint("Version ", r.Number)
	}
	return r.Name
}

func (d VersionDiff) figures() []ui.Figure {
	counts := map[compare.Kind]int{}
	for _, difference := range d.Differences {
		counts[difference.Kind]++
	}
	figures := []ui.Figure{
		{Label: "From", Value: d.side(d.From), Note: d.From.Note},
		{Label: "To", Value: d.side(d.To), Note: d.To.Note},
	}
	for _, kind := range []compare.Kind{compare.OnlyInNew, compare.InBoth, compare.OnlyInOld} {
		class := differenceClasses[kind]
		figures = append(figures, ui.Figure{Label: class.Label, Value: words.Grouped(counts[kind]), Tone: class.Tone, Glyph: class.Glyph})
	}
	return figures
}

// networkClasses gives a map's classes and each cell's, which is the last that applies to it.
func (d VersionDiff) networkClasses() ([]cellmap.Class, map[string]int) {
	const inPair, changed, added = 1, 2, 3
	marks := map[string]int{}
	mark := func(cell string, class int) { marks[cell] = max(marks[cell], class) }
	for _, difference := range d.Differences {
		switch {
		case difference.Other != "":
			mark(difference.Cell, inPair)
			mark(difference.Other, inPair)
		case difference.WholeCell:
			mark(difference.Cell, added)
		default:
			mark(difference.Cell, changed)
		}
	}
	return []cellmap.Class{
		unchangedClass,
		inPair:  {Label: "In a changed pair", Tone: ui.Heat[1], Glyph: "·"},
		changed: differenceClasses[compare.InBoth],
		added:   differenceClasses[compare.OnlyInNew],
	}, marks
}

func (d VersionDiff) demandClasses() ([]cellmap.Class, map[string]int) {
	const less, more = 1, 2
	marks := map[string]int{}
	for _, difference := range d.Differences {
		if marks[difference.Cell] = more; difference.Growth < 0 {
			marks[difference.Cell] = less
		}
	}
	return []cellmap.Class{
		unchangedClass,
		less: {Label: "Needs less", Tone: ui.Released, Glyph: "−"},
		more: {Label: "Needs more", Tone: ui.Added, Glyph: "+"},
	}, marks
}

func (d VersionDiff) cellMap() cellmap.Map {
	classify := d.networkClasses
	if d.To.Noun == compare.Snapshot {
		classify = d.demandClasses
	}
	classes, marks := classify()
	return cellmap.Map{
		ID: "map", Title: "Where", Network: d.Cells, Classes: classes,
		Class: func(cell int) int { return marks[d.Cells.Cells[cell].Name] },
		Detail: func(ctx context.Context, cell int) cellmap.Detail {
			return cellmap.Detail{URL: ui.SearchURL(ctx, "differences", d.Cells.Cells[cell].Name)}
		},
	}
}

func differenceCells(d compare.Difference) string {
	if d.Cells > 0 {
		return words.GroupedCount(d.Cells, "cell")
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
		class := differenceClasses[r.Kind]
		return ui.Badges(ui.Badge{Label: class.Label, Tone: class.Tone})
	}
	table := ui.Table[row]{
		ID: "differences", Title: "Differences", Rows: d.Differences, PageSize: besideMap,
		Search:  func(r row) string { return r.Cell + " " + r.Other + " " + r.Property },
		Empty:   ui.Empty("No differences", "These two versions say the same. Pick another to compare."),
		Columns: []ui.Column[row]{kind, ui.TextColumn("What", func(r row) string { return r.Property })},
	}
	if d.To.Noun != compare.Profile {
		table.Columns = append(table.Columns, ui.TextColumn("Cells", differenceCells))
	}
	table.Columns = append(table.Columns,
		ui.TextColumn("Before", func(r row) string { return cmp.Or(r.Old, ui.None) }),
		ui.TextColumn("After", func(r row) string { return cmp.Or(r.New, ui.None) }))
	for _, kind := range []compare.Kind{compare.OnlyInOld, compare.InBoth, compare.OnlyInNew} {
		keep := func(r row) bool { return r.Kind == kind }
		table.Filters = append(table.Filters, ui.Filter[row]{Label: differenceClasses[kind].Label, Keep: keep})
	}
	return table
}

// summary puts the first few differences into words.
func (d VersionDiff) summary() []string {
	return words.Abridge(d.Differences, 8, func(r compare.Difference) string {
		what := strings.TrimSpace(differenceCells(r) + " " + r.Property)
		return fmt.Sprintf("%s: %s → %s", what, cmp.Or(r.Old, "none"), cmp.Or(r.New, "none"))
	})
}
