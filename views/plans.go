package views

import (
	"slices"
	"time"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
	"github.com/chanplan/chanplan/views/ui"
)

var statusBadges = map[solver.Status]ui.Badge{
	solver.Optimal:    {Label: "Optimal", Tone: ui.Good},
	solver.Feasible:   {Label: "Feasible", Tone: ui.Neutral},
	solver.Infeasible: {Label: "Infeasible", Tone: ui.Bad},
	solver.Partial:    {Label: "Partial", Tone: ui.Warn},
}

func planBadges(p app.Plan) []ui.Badge {
	var badges []ui.Badge
	if added := p.Violations - p.Summary.Inherited; added > 0 {
		badges = append(badges, ui.Badge{Label: words.GroupedCount(added, "violation"), Tone: ui.Bad})
	} else if badge, known := statusBadges[p.Summary.Status]; known {
		badges = append(badges, badge)
	}
	if p.Summary.Inherited > 0 {
		badges = append(badges, ui.Badge{Label: words.Grouped(p.Summary.Inherited) + " inherited", Tone: ui.Warn})
	}
	if p.Options.Scope != nil {
		badges = append(badges, ui.Badge{Label: "In a scope", Tone: ui.Neutral})
	}
	if release := p.Summary.Release(); release.Large() {
		badges = append(badges, ui.Badge{Label: words.Grouped(release.Channels) + " off air", Tone: ui.Bad})
	}
	if p.Summary.Interrupted {
		badges = append(badges, ui.Badge{Label: "Interrupted", Tone: ui.Warn})
	}
	if p.Imported {
		badges = append(badges, ui.Badge{Label: "Imported", Tone: ui.Neutral})
	}
	if p.ParentID != 0 {
		badges = append(badges, ui.Badge{Label: "By hand", Tone: ui.Neutral})
	}
	if p.OnAir {
		badges = append(badges, ui.Badge{Label: "On air", Tone: ui.Accent})
	}
	return badges
}

// planOptions offers plans in a select, naming networks only if they differ.
func planOptions(plans []app.Plan) []formfield.Option {
	mixed := slices.ContainsFunc(plans, func(p app.Plan) bool { return p.Network.ID != plans[0].Network.ID })
	options := make([]formfield.Option, len(plans))
	for i, p := range plans {
		label := planLink(p.ID).Label
		if mixed {
			label += " · " + p.Network.Name
		}
		label += " · " + refLabel(p.Snapshot)
		if p.OnAir {
			label += " · on air"
		}
		options[i] = formfield.Option{Value: formatID(p.ID), Label: label}
	}
	return options
}

func optionalColumn[R any](title string, value func(R) *int) ui.Column[R] {
	column := ui.IntColumn(title, func(r R) int {
		if n := value(r); n != nil {
			return *n
		}
		return -1
	})
	column.Cell = func(r R) templ.Component { return ui.Text(ui.OptionalInt(value(r)), "") }
	return column
}

// planTable lists plans.
func planTable(plans []app.Plan) ui.Table[app.Plan] {
	columns := []ui.Column[app.Plan]{
		ui.LinkColumn("Plan", func(p app.Plan) ui.Link { return planLink(p.ID) }),
		ui.LinkColumn("Snapshot", func(p app.Plan) ui.Link { return snapshotLink(p.Snapshot) }),
		{Title: "Status", Cell: func(p app.Plan) templ.Component { return ui.Badges(planBadges(p)...) }},
		ui.IntColumn("Unmet", func(p app.Plan) int { return p.Summary.Unmet }),
		ui.IntColumn("Span", func(p app.Plan) int { return p.Summary.Span }),
		optionalColumn("Retunes", func(p app.Plan) *int { return p.Summary.Retunes }),
		optionalColumn("Released", func(p app.Plan) *int { return p.Summary.Released }),
		{Title: "Diff", Cell: func(p app.Plan) templ.Component {
			if p.BaselineID == 0 {
				return ui.Text(ui.None, "")
			}
			return ui.Text("vs plan "+formatID(p.BaselineID), DiffURL(p.BaselineID, p.ID))
		}},
		timeColumn("Made", func(p app.Plan) time.Time { return p.CreatedAt }),
	}
	return ui.Table[app.Plan]{
		ID: "plans", Title: "Plans", Rows: plans, Columns: columns,
		Search: func(p app.Plan) string {
			return planLink(p.ID).Label + " " + p.Network.Name + " " + p.Snapshot.Name + " " + p.Note
		},
	}
}

func networkPlanTable(n app.Network, plans []app.Plan) ui.Table[app.Plan] {
	table := planTable(plans)
	table.Columns = slices.Insert(table.Columns, 3, ui.IntColumn("Channels", func(p app.Plan) int { return p.Channels }))
	table.Empty = emptyWith("No plans",
		"Make the first plan. If one is already on air, import it first, so that new plans disturb it as little as they can.",
		"Make a plan", NetworkURL(n.ID)+"/runs/new")
	return table
}

func (c Choices) importFormSpec() ui.FormSpec {
	url := NetworkURL(c.Network.ID)
	return ui.FormSpec{Action: url + "/plans", Submit: "Preview", Cancel: url + "/plans", Fallback: "file", Rows: [][]formfield.Field{
		{{Name: "file", Label: "Plan file", Kind: formfield.Files, Required: true, Hint: severalFilesHint}},
		c.caseFields(),
		{noteField},
	}}
}
