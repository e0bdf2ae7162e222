package views

import (
	"time"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/solver"
	"github.com/chanplan/chanplan/views/ui"
)

// NoBaseline is the value of the baseline field that asks for a fresh plan.
const NoBaseline = "none"

// Choices is what a network can be planned with.
type Choices struct {
	Network   app.Network
	Snapshots []app.SnapshotVersion
	Profiles  []app.ProfileVersion
	Plans     []app.Plan
}

// caseFields choose the snapshot and the profile.
func (c Choices) caseFields() []ui.Field {
	snapshot := ui.Field{Name: "snapshot", Label: "Snapshot", Kind: ui.Select, Hint: "The demand to meet."}
	for _, s := range c.Snapshots {
		snapshot.Options = append(snapshot.Options, ui.Option{Value: s.Name, Label: s.Name + " · " + decimal(s.Total) + " " + string(s.Unit)})
	}
	profile := ui.Field{Name: "profile", Label: "Profile", Kind: ui.Select, Hint: "The separation rules and the band."}
	for _, p := range c.Profiles {
		profile.Options = append(profile.Options, ui.Option{Value: p.Name, Label: p.Name})
	}
	return []ui.Field{snapshot, profile}
}

func (c Choices) runFormSpec() ui.FormSpec {
	url := NetworkURL(c.Network.ID)
	return ui.FormSpec{ID: runFormID, Action: url + "/runs", Submit: "Start planning", Cancel: url, Rows: [][]ui.Field{
		c.caseFields(),
		{methodField},
		{{
			Name: "baseline", Label: "Baseline", Kind: ui.Select, Hint: "The new plan keeps as many of its channels as it can.",
			Options: append(planOptions(c.Plans), ui.Option{Value: NoBaseline, Label: "None: plan afresh"}),
		}, {
			Name: "max_retunes", Label: "Most retunes", Kind: ui.Number, Placeholder: "as few as it takes",
			Hint: "A budget. Demand that needs more stays unmet.",
		}},
		{
			{Name: "time", Label: "Time limit in seconds", Kind: ui.Number, Required: true},
			{Name: "channels", Label: "Channels", Placeholder: "as in the profile", Hint: "Such as 1-12, 20, 30-40."},
			{Name: "seed", Label: "Seed", Kind: ui.Number, Placeholder: "0", Hint: "Another seed gives another search."},
		},
		{noteField},
	}}
}

func runBadge(r app.Run) ui.Badge {
	switch {
	case r.State.Active() && r.Stopping:
		return ui.Badge{Label: "Stopping", Tone: ui.Accent}
	case r.State == app.RunQueued:
		return ui.Badge{Label: "Queued", Tone: ui.Neutral}
	case r.State == app.RunRunning:
		return ui.Badge{Label: "Running", Tone: ui.Accent}
	case r.State == app.RunDone:
		return ui.Badge{Label: "Done", Tone: ui.Good}
	case r.State == app.RunFailed:
		return ui.Badge{Label: "Failed", Tone: ui.Bad}
	}
	return ui.Badge{Label: "Cancelled", Tone: ui.Neutral}
}

func runTable(n app.Network, runs []app.Run) ui.Table[app.Run] {
	return ui.Table[app.Run]{
		ID: "runs", Title: "Runs", Rows: runs,
		Empty: emptyWith("No runs", "A run searches for a plan. It goes on when you leave its page.", "Make a plan", NetworkURL(n.ID)+"/runs/new"),
		Columns: []ui.Column[app.Run]{
			ui.LinkColumn("Run", func(r app.Run) ui.Link { return ui.Link{Label: "Run " + formatID(r.ID), URL: RunURL(r.ID)} }),
			{Title: "State", Cell: func(r app.Run) templ.Component { return ui.Badges(runBadge(r)) }},
			ui.LinkColumn("Snapshot", func(r app.Run) ui.Link { return snapshotLink(r.Snapshot) }),
			ui.LinkColumn("Profile", func(r app.Run) ui.Link { return profileLink(r.Profile) }),
			ui.LinkColumn("Baseline", func(r app.Run) ui.Link { return planLink(r.BaselineID) }),
			ui.LinkColumn("Result", func(r app.Run) ui.Link { return planLink(r.PlanID) }),
			timeColumn("Queued", func(r app.Run) time.Time { return r.CreatedAt }),
		},
	}
}

// RunPage shows a run and how far it has come.
type RunPage struct {
	Run      app.Run
	Progress []solver.Progress // oldest first
}

func (p RunPage) header() ui.Header {
	network := p.Run.Network
	return ui.Header{
		Crumbs: append(networkCrumbs(network.ID, network.Name), ui.Link{Label: "Runs", URL: NetworkURL(network.ID) + "/runs"}),
		Title:  "Run " + formatID(p.Run.ID),
	}
}

func (p RunPage) elapsed() time.Duration {
	switch {
	case p.Run.StartedAt.IsZero():
		return 0
	case p.Run.FinishedAt.IsZero():
		return time.Since(p.Run.StartedAt)
	}
	return p.Run.FinishedAt.Sub(p.Run.StartedAt)
}

func (p RunPage) figures() []ui.Figure {
	best := p.Progress[len(p.Progress)-1]
	figures := []ui.Figure{{Label: "Unmet", Value: ui.Int(best.Unmet), Note: "channels"}}
	span := ui.Figure{Label: "Span", Value: ui.Int(best.Span)}
	if p.Run.BaselineID != 0 {
		figures = append(figures, ui.Figure{Label: "Retunes", Value: ui.Int(best.Retunes), Note: "lower bound " + ui.Int(best.RetunesBound)})
	} else {
		span.Note = boundNote(best.Span, &best.SpanBound, best.Unmet)
	}
	return append(figures, span,
		ui.Figure{Label: "Last improved", Value: seconds(best.Elapsed.Seconds()), Note: "after the start"})
}
