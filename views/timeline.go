package views

import (
	"net/url"
	"slices"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/views/chart"
	"github.com/chanplan/chanplan/views/ui"
)

// TimelinePage shows a network across all its snapshots.
type TimelinePage struct {
	Network app.Network
	Stages  []app.Stage
	Plans   []app.Plan       // those that the timeline can lead up to
	Cell    []*plan.CellDiff // by stage, if a cell was asked for
	Layers  map[int64]string // that cell's, by plan
	Form    ui.Form
}

func timelineURL(networkID int64) string { return NetworkURL(networkID) + "/timeline" }

func (p TimelinePage) fields() []formfield.Field {
	newest := formfield.Option{Label: "The newest plans"}
	return []formfield.Field{
		{Name: "through", Label: "Leading to", Kind: formfield.Select, Options: append([]formfield.Option{newest}, planOptions(p.Plans)...)},
		{Name: "cell", Label: "Follow a cell", Placeholder: "its name"},
	}
}

// Each of these gives one figure of a planned stage, or nil where it does not apply.

func stageSpan(s app.Stage) *int  { return &s.Plan.Summary.Span }
func stageUnmet(s app.Stage) *int { return &s.Plan.Summary.Unmet }

func stageBound(s app.Stage) *int {
	if s.Plan.Summary.Unmet > 0 {
		return nil
	}
	return s.Plan.Summary.SpanBound
}

func stageCount(count func(*plan.Counts) int) func(app.Stage) *int {
	return func(s app.Stage) *int {
		if s.Change == nil {
			return nil
		}
		return new(count(s.Change))
	}
}

var (
	stageRetunes  = stageCount(func(c *plan.Counts) int { return c.Retuned })
	stageAdded    = stageCount(func(c *plan.Counts) int { return c.Added })
	stageReleased = stageCount(func(c *plan.Counts) int { return c.Released })
)

func (p TimelinePage) charts() []chart.Chart {
	var x chart.Axis
	for _, s := range p.Stages {
		x.Names = append(x.Names, s.Snapshot.Name)
	}
	x.Label = "Snapshot"
	line := func(label string, tone ui.Tone, value func(app.Stage) *int) chart.Series {
		series := chart.Series{Label: label, Tone: tone}
		for i, s := range p.Stages {
			if v := value(s); v != nil && s.Plan.ID != 0 {
				series.Points = append(series.Points, chart.Point{X: float64(i), Y: float64(*v), URL: PlanURL(s.Plan.ID)})
			}
		}
		return series
	}
	spans := []chart.Series{line("Span", ui.Accent, stageSpan)}
	if bound := line("Lower bound", ui.Warn, stageBound); len(bound.Points) > 0 {
		bound.Dashed = true
		spans = append(spans, bound)
	}
	counts := chart.Axis{Label: "Channels", Whole: true, FromZero: true}
	return []chart.Chart{
		{Title: "Span", X: x, Y: chart.Axis{Label: "Highest less lowest channel", Whole: true}, Series: spans},
		{Title: "Retunes", X: x, Y: counts, Series: []chart.Series{
			line("Retuned", ui.Retuned, stageRetunes), line("Added", ui.Added, stageAdded), line("Released", ui.Released, stageReleased),
		}},
		{Title: "Unmet demand", X: x, Y: counts, Series: []chart.Series{line("Unmet", ui.Bad, stageUnmet)}},
	}
}

func stageSnapshot(s app.Stage) ui.Link {
	return ui.Link{Label: s.Snapshot.Name, URL: SnapshotURL(s.Snapshot.SnapshotID, s.Snapshot.Number)}
}

func stageBadges(s app.Stage) []ui.Badge {
	badges := planBadges(s.Plan)
	if s.Plan.Network.Outdated() || s.Plan.Snapshot.Outdated() || s.Plan.Profile.Outdated() {
		badges = append(badges, ui.Badge{Label: "Outdated", Tone: ui.Warn})
	}
	if s.FromID != s.Plan.BaselineID {
		badges = append(badges, ui.Badge{Label: "Not built on plan " + formatID(s.FromID), Tone: ui.Warn})
	}
	return badges
}

func (p TimelinePage) table() ui.Table[app.Stage] {
	planned := func(title string, value func(app.Stage) *int) ui.Column[app.Stage] {
		return optionalColumn(title, func(s app.Stage) *int {
			if s.Plan.ID == 0 {
				return nil
			}
			return value(s)
		})
	}
	date := ui.TextColumn("Date", func(s app.Stage) string { return s.Snapshot.Date })
	date.Cell = func(s app.Stage) templ.Component { return ui.Day(s.Snapshot.Date) }
	return ui.Table[app.Stage]{
		ID: "stages", Title: "Snapshots and their plans", Rows: p.Stages,
		Columns: []ui.Column[app.Stage]{
			ui.LinkColumn("Snapshot", stageSnapshot),
			date,
			ui.LinkColumn("Plan", func(s app.Stage) ui.Link {
				if s.Plan.ID == 0 {
					return ui.Link{Label: "Plan it", URL: NetworkURL(p.Network.ID) + "/runs/new?snapshot=" + url.QueryEscape(s.Snapshot.Name)}
				}
				return planLink(s.Plan.ID)
			}),
			{Title: "Status", Cell: func(s app.Stage) templ.Component { return ui.Badges(stageBadges(s)...) }},
			planned("Span", stageSpan), planned("Retuned", stageRetunes), planned("Added", stageAdded),
			planned("Released", stageReleased), planned("Unmet", stageUnmet),
			{Title: "Diff", Cell: func(s app.Stage) templ.Component {
				if s.FromID == 0 {
					return ui.Text(ui.None, "")
				}
				return ui.Text("vs plan "+formatID(s.FromID), DiffURL(s.FromID, s.Plan.ID))
			}},
		},
	}
}

// A cellStage is the followed cell in one snapshot.
type cellStage struct {
	app.Stage
	cell *plan.CellDiff
}

func (p TimelinePage) cellTable() ui.Table[cellStage] {
	rows := make([]cellStage, len(p.Stages))
	for i, stage := range p.Stages {
		rows[i] = cellStage{stage, p.Cell[i]}
	}
	rows = slices.DeleteFunc(rows, func(r cellStage) bool { return r.cell == nil })
	return ui.Table[cellStage]{
		ID: "followed", Title: "Channels of " + rows[0].cell.Cell, Rows: rows,
		Columns: []ui.Column[cellStage]{
			ui.LinkColumn("Snapshot", func(r cellStage) ui.Link { return stageSnapshot(r.Stage) }),
			ui.LinkColumn("Plan", func(r cellStage) ui.Link {
				return ui.Link{Label: planLink(r.Plan.ID).Label, URL: PlanURL(r.Plan.ID) + "/cell?name=" + url.QueryEscape(r.cell.Cell)}
			}),
			ui.IntColumn("Demand", func(r cellStage) int { return r.cell.NewDemand }),
			{Title: "Channels", Cell: func(r cellStage) templ.Component {
				return DiffSide{Tuning: Tuning{PlanID: r.Plan.ID, Layer: p.Layers[r.Plan.ID]}}.after(r.cell)
			}},
			{Title: "Change", Cell: func(r cellStage) templ.Component {
				if badges := changeBadges(*r.cell); len(badges) > 0 {
					return ui.Badges(badges...)
				}
				return ui.Text(ui.None, "")
			}},
		},
	}
}
