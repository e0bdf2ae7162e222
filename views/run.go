package views

import (
	"cmp"
	"fmt"
	"hash/fnv"
	"slices"
	"strings"
	"time"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
	"github.com/chanplan/chanplan/views/ui"
)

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

// runBaseline names the run that is waited for, until its plan exists.
func runBaseline(r app.Run) ui.Link {
	if r.BaselineID == 0 && r.AfterRunID != 0 {
		return ui.Link{Label: "The plan of run " + formatID(r.AfterRunID), URL: RunURL(r.AfterRunID)}
	}
	if r.BaselineID == 0 {
		return ui.Link{Label: "None"}
	}
	return planLink(r.BaselineID)
}

func runResult(r app.Run) ui.Link {
	if r.TradeoffOf != 0 {
		return ui.Link{Label: "Tradeoff of plan " + formatID(r.TradeoffOf), URL: TradeoffURL(r.TradeoffOf, r.Against)}
	}
	return planLink(r.PlanID)
}

func anyActive(runs []app.Run) bool {
	return slices.ContainsFunc(runs, func(r app.Run) bool { return r.State.Active() })
}

// queueTable is a table of runs that keeps itself up to date, with any further
// columns after the first.
func queueTable(table ui.Table[app.Run], further ...ui.Column[app.Run]) ui.Table[app.Run] {
	table.Live, table.Columns = followQueue(table.Rows), slices.Insert(table.Columns, 1, further...)
	return table
}

func runTable(n app.Network, runs []app.Run) ui.Table[app.Run] {
	return runList(runs,
		emptyWith("No runs", "A run searches for a plan. It goes on when you leave its page.", "Make a plan", NetworkURL(n.ID)+"/runs/new"))
}

func runList(runs []app.Run, empty templ.Component) ui.Table[app.Run] {
	columns := []ui.Column[app.Run]{
		ui.LinkColumn("Run", func(r app.Run) ui.Link { return ui.Link{Label: "Run " + formatID(r.ID), URL: RunURL(r.ID)} }),
		{
			Title:   "State",
			Cell:    runState,
			Compare: func(a, b app.Run) int { return cmp.Compare(a.State, b.State) },
		},
		ui.LinkColumn("Snapshot", func(r app.Run) ui.Link { return snapshotLink(r.Snapshot) }),
		ui.LinkColumn("Profile", func(r app.Run) ui.Link { return profileLink(r.Profile) }),
		ui.LinkColumn("Baseline", runBaseline),
		ui.LinkColumn("Result", runResult),
		timeColumn("Queued", func(r app.Run) time.Time { return r.CreatedAt }),
	}
	return ui.Table[app.Run]{
		ID: "runs", Title: "Runs", Rows: runs, Empty: empty, Columns: columns,
		Search: func(r app.Run) string {
			return strings.Join([]string{"Run " + formatID(r.ID), r.Network.Name, r.Snapshot.Name, r.Profile.Name, r.Note}, " ")
		},
		Filters: []ui.Filter[app.Run]{
			{Label: "In the queue", Keep: func(r app.Run) bool { return r.State.Active() }},
			{Label: "Done", Keep: func(r app.Run) bool { return r.State == app.RunDone }},
			{Label: "Failed or cancelled", Keep: func(r app.Run) bool { return r.State == app.RunFailed || r.State == app.RunCancelled }},
		},
	}
}

var runNetworkColumn = ui.LinkColumn("Network", func(r app.Run) ui.Link {
	return ui.Link{Label: r.Network.Name, URL: NetworkURL(r.Network.ID)}
})

// QueueStamp changes whenever a run is added or moves on, so that a list that
// is being read is redrawn only then.
func QueueStamp(runs []app.Run) string {
	hash := fnv.New32a()
	for _, r := range runs {
		fmt.Fprint(hash, r.ID, r.State, r.Stopping)
	}
	return fmt.Sprint(hash.Sum32())
}

// RunPage shows a run and how far it has come.
type RunPage struct {
	Run      app.Run
	Progress []solver.Progress // oldest first
	Ahead    int               // how many runs a queued one waits behind
	HoldUp   string            // why the database can take no change just now

	// Measured is set when the network has interference data, which then takes the span's place as an objective.
	Measured bool

	// Release is set once there is progress.
	Release plan.Release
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
	took := p.Run.FinishedAt.Sub(p.Run.StartedAt)
	if len(p.Progress) > 0 { // the demo's runs are stored after they are solved
		took = max(took, p.Progress[len(p.Progress)-1].Elapsed)
	}
	return took
}

func (p RunPage) figures() []ui.Figure {
	best := p.Progress[len(p.Progress)-1]
	figures := []ui.Figure{{Label: "Unmet", Value: words.Grouped(best.Unmet), Note: "channels"}}
	span := ui.Figure{Label: "Span", Value: words.Grouped(best.Span)}
	if p.Run.BaselineID != 0 {
		note := cmp.Or(boundNote(best.Retunes, &best.RetunesBound, best.Unmet), "lower bound "+words.Grouped(best.RetunesBound))
		figures = append(figures, ui.Figure{Label: "Retunes", Value: words.Grouped(best.Retunes), Note: note})
		figures = withReleased(figures, len(figures), p.Release)
	} else if !p.Measured {
		span.Note = boundNote(best.Span, &best.SpanBound, best.Unmet)
	}
	if p.Measured {
		figures = append(figures, ui.Figure{
			Label: "Interference", Value: plan.InterferenceText(best.Interference), Note: "co-channel and adjacent",
		})
	}
	return append(figures, span,
		ui.Figure{Label: "Last improved", Value: seconds(best.Elapsed.Seconds()), Note: "after the start"})
}

func (p RunPage) facts() []ui.Fact {
	return append(recipeFacts(p.Run.Recipe, runBaseline(p.Run)), searchFacts(p.Run.Options)...)
}

func queuePlace(ahead int) string {
	if ahead == 0 {
		return "It is next in the queue."
	}
	return "It waits behind " + words.GroupedCount(ahead, "run") + "."
}
