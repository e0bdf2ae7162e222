package views

import (
	"context"
	"fmt"
	"math"
	"net/url"
	"slices"
	"strconv"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/cellmap"
	"github.com/chanplan/chanplan/views/ui"
)

// What a plan's map can show.
const (
	byChannels     = "channels"
	byInterference = "interference"
	byBlocking     = "blocking"
	byScope        = "scope"
)

func (p PlanPage) interferes() bool {
	return p.Quality.Interference != nil && len(p.Quality.Interference.Pairs) > 0
}

func (p PlanPage) colors() []string {
	colors := []string{byChannels}
	if p.Scope != nil {
		colors = append(colors, byScope)
	}
	if p.interferes() {
		colors = append(colors, byInterference)
	}
	if p.Quality.Blocking != nil {
		colors = append(colors, byBlocking)
	}
	return colors
}

// color prefers the scope, and then interference, unless unmet demand or a bound is to be seen.
func (p PlanPage) color() string {
	switch {
	case len(p.pickedBound().Cells) > 0:
		return byChannels
	case slices.Contains(p.colors(), p.PickedColor):
		return p.PickedColor
	case p.Scope != nil:
		return byScope
	case p.interferes() && p.Plan.Summary.Unmet == 0:
		return byInterference
	}
	return byChannels
}

func (p PlanPage) cellMap(rows []planRow) cellmap.Map {
	switch p.color() {
	case byInterference:
		return p.interferenceMap()
	case byScope:
		return p.scopeMap(rows)
	case byBlocking:
		return p.blockingMap()
	}
	return p.channelMap(rows)
}

func (p PlanPage) cellURL(name string) string { return PlanCellURL(p.Plan.ID, name) }

// share writes a fraction as a percentage, and never a small one as none.
func share(fraction float64) string {
	if fraction > 0 && fraction < 0.0001 {
		return "<0.01%"
	}
	return strconv.FormatFloat(100*fraction, 'f', 2, 64) + "%"
}

func (p PlanPage) blockingFigures() []ui.Figure {
	b := p.Quality.Blocking
	if b == nil {
		return nil
	}
	target := share(b.Target)
	if b.TargetsDiffer {
		target = "the layer's target"
	}
	figure := ui.Figure{Label: "Blocking", Value: share(b.Overall), Note: "every cell is within " + target}
	if b.OverTarget > 0 {
		figure.Note, figure.Tone, figure.Glyph = words.GroupedCount(b.OverTarget, "cell")+" over "+target, ui.Bad, "!"
	}
	return []ui.Figure{figure}
}

func (p PlanPage) addBlocking(table *ui.Table[planRow]) {
	b := p.Quality.Blocking
	if b == nil {
		return
	}
	table.Columns = slices.Insert(table.Columns, len(table.Columns)-1,
		ui.NumberColumn("Erlangs", func(r planRow) float64 { return b.Cells[r.place].Erlangs }, words.Rounded),
		ui.NumberColumn("Blocking", func(r planRow) float64 { return b.Cells[r.place].Blocking }, share))
	table.Filters = append(table.Filters, ui.Filter[planRow]{Label: "Over the blocking target", Keep: func(r planRow) bool {
		return b.Cells[r.place].Blocking > b.Cells[r.place].Target
	}})
}

func (p PlanPage) blockingMap() cellmap.Map {
	const idle, ample, near, over = 0, 1, 2, 3
	b := p.Quality.Blocking
	half, whole := share(b.Target/2), "the target of "+share(b.Target)
	if b.TargetsDiffer {
		half, whole = "half the layer's target", "the layer's target"
	}
	return cellmap.Map{
		ID: "map", Title: "Blocking per cell", Network: p.Network, Link: p.cellURL,
		Classes: []cellmap.Class{
			idle:  {Label: "No traffic", Tone: ui.Neutral},
			ample: {Label: "Up to " + half, Tone: ui.Good},
			near:  {Label: "Up to " + whole, Tone: ui.Warn, Glyph: "~"},
			over:  {Label: "Over the target", Tone: ui.Bad, Glyph: "!"},
		},
		Class: func(cell int) int {
			switch c := b.Cells[cell]; {
			case c.Erlangs == 0:
				return idle
			case c.Blocking > c.Target:
				return over
			case c.Blocking > c.Target/2:
				return near
			}
			return ample
		},
		Detail: func(_ context.Context, cell int) cellmap.Detail {
			return cellmap.Detail{Label: share(b.Cells[cell].Blocking) + " of " + loadText(b.Cells[cell])}
		},
	}
}

func loadText(c plan.CellBlocking) string {
	return words.Rounded(c.Erlangs) + " erlangs on " + words.GroupedCount(c.Circuits, "circuit")
}

// interferenceMap shades the cells by their share of the worst one's cost, and
// highlights one pair: the one that was picked, or else the worst.
func (p PlanPage) interferenceMap() cellmap.Map {
	report := p.Quality.Interference
	worst, steps := report.Cells[0].Total, len(ui.Heat)
	classes := []cellmap.Class{{Label: "None", Tone: ui.Neutral}}
	for i, tone := range ui.Heat {
		classes = append(classes, cellmap.Class{Label: "Up to " + strconv.FormatFloat(worst*float64(i+1)/float64(steps), 'g', 3, 64), Tone: tone})
	}
	pair, label := report.Pairs[0], "The worst pair"
	if rank := p.PickedPair; rank > 1 && rank <= len(report.Pairs) {
		pair, label = report.Pairs[rank-1], fmt.Sprint("Pair ", rank)
	}
	classes = append(classes, cellmap.Class{Label: label + ": " + pair.Cell + " and " + pair.Other, Tone: ui.Bad, Glyph: "×"})
	costs := make(map[string]float64, len(report.Cells))
	for _, cell := range report.Cells {
		costs[cell.Cell] = cell.Total
	}
	return cellmap.Map{
		ID: "map", Title: "Interference per cell", Network: p.Network, Classes: classes, Link: p.cellURL,
		Class: func(cell int) int {
			name := p.Network.Cells[cell].Name
			if name == pair.Cell || name == pair.Other {
				return len(classes) - 1
			}
			return min(steps, int(math.Ceil(float64(steps)*costs[name]/worst)))
		},
		Detail: func(_ context.Context, cell int) cellmap.Detail {
			return cellmap.Detail{Label: "interference " + plan.InterferenceText(costs[p.Network.Cells[cell].Name])}
		},
	}
}

// worstPageSize keeps the lists of the worst short.
const worstPageSize = 10

func onMapURL(planID int64, cell string) string {
	return PlanURL(planID) + "?color=" + byInterference + "&cell=" + url.QueryEscape(cell)
}

func (p PlanPage) worstCells() ui.Table[explain.CellInterference] {
	type row = explain.CellInterference
	report := p.Quality.Interference
	return ui.Table[row]{
		ID: "worst", Title: "Worst cells", Rows: report.Cells, PageSize: worstPageSize,
		Search: func(r row) string { return r.Cell },
		Columns: []ui.Column[row]{
			planCellColumn(p.Plan.ID, func(r row) string { return r.Cell }),
			ui.NumberColumn("Caused and suffered", func(r row) float64 { return r.Total }, plan.InterferenceText),
			ui.NumberColumn("Of the total", func(r row) float64 { return r.Total / report.Total }, share),
			{Title: "Map", Cell: func(r row) templ.Component { return ui.Text("Show", onMapURL(p.Plan.ID, r.Cell)+"#map") }},
		},
	}
}

// pairTable lists the pairs at the given places of the report.
func pairTable(planID int64, title string, report *explain.InterferenceReport, rows []int) ui.Table[int] {
	pairs := report.Pairs
	other := planCellColumn(planID, func(i int) string { return pairs[i].Other })
	other.Title = "Other"
	return ui.Table[int]{
		ID: "pairs", Title: title, Rows: rows, PageSize: worstPageSize,
		Search: func(i int) string { return pairs[i].Cell + " " + pairs[i].Other },
		Columns: []ui.Column[int]{
			planCellColumn(planID, func(i int) string { return pairs[i].Cell }),
			other,
			ui.NumberColumn("Co-channel", func(i int) float64 { return pairs[i].Co }, plan.InterferenceText),
			ui.NumberColumn("Adjacent", func(i int) float64 { return pairs[i].Adjacent }, plan.InterferenceText),
			ui.NumberColumn("Total", func(i int) float64 { return pairs[i].Total }, plan.InterferenceText),
			{Title: "Map", Cell: func(i int) templ.Component {
				return ui.Text("Show", fmt.Sprintf("%s&pair=%d#map", onMapURL(planID, pairs[i].Cell), i+1))
			}},
		},
	}
}

// pairs gives the places in the report of the pairs that the cell is in.
func (p PlanCellPage) pairs() (rows []int) {
	if report, name := p.Quality.Interference, p.Row().Cell; report != nil {
		for i, pair := range report.Pairs {
			if pair.Cell == name || pair.Other == name {
				rows = append(rows, i)
			}
		}
	}
	return rows
}

func (p PlanCellPage) qualityFigures() (figures []ui.Figure) {
	if b := p.Quality.Blocking; b != nil {
		cell := b.Cells[p.Availability.Cell]
		figure := ui.Figure{Label: "Blocking", Value: share(cell.Blocking), Note: loadText(cell)}
		if cell.Blocking > cell.Target {
			figure.Tone, figure.Glyph = ui.Bad, "!"
		}
		figures = append(figures, figure)
	}
	if report := p.Quality.Interference; report != nil {
		pairs, total := p.pairs(), 0.0
		for _, i := range pairs {
			total += report.Pairs[i].Total
		}
		figures = append(figures, ui.Figure{
			Label: "Interference", Value: plan.InterferenceText(total), Note: "with " + words.GroupedCount(len(pairs), "cell"),
		})
	}
	return figures
}
