package web_test

import (
	"testing"

	"github.com/chanplan/chanplan/web"
	"github.com/chanplan/chanplan/web/internal/browser"
)

// With a set for each of the three, A's channels are 3 apart, where 2 would do.
var createCorner = createNetwork("Corner", "cell,q,r,demand\nA,0,0,4\nB,1,0,1\nC,0,1,1\n", "separation = [2, 1]")

func startNeverRetuning(snapshot, baseline string) step {
	st := startRun(snapshot, baseline)
	st.fields["method"] = "never-retune"
	return st
}

func TestAPlanThatNeverNeedsRetuning(t *testing.T) {
	unknown := startRun("May", "none")
	unknown.fields["method"] = "luck"
	s := newSite(t, web.Config{})
	s.work(t)
	s.play(t,
		createCorner,
		step{get: "/networks/1/runs/new", lacks: []string{"Lower bound", "Not available"}},
		step{
			get: "/networks/1/runs/new?cost=1", shows: []string{"Span 9, by", "Lower bound 6 Cost at most 3 in span"}, lacks: []string{"Best known"},
		},
		step{get: "/networks/1/runs/new?cost=1&channels=9-1", shows: []string{"Not available", "runs backwards"}},
		unknown.refused(invalid, `no method "luck"`),
		startRun("May", "none"),
		step{afterRun: 1, get: "/networks/1/runs/new?cost=1&baseline=none", shows: []string{"Best known 6, in plan 1", "Cost 3 in span"}},
		startNeverRetuning("May", "none"),
		step{afterRun: 2, get: "/plans/2", shows: []string{"Span 9", "Algorithm"}},
		addSnapshot("June", "cell,demand\nA,2\nB,5\nC,3\n"),
		step{get: "/networks/1/runs/new?cost=1", shows: []string{"For June"}, lacks: []string{"Best known"}},
		startNeverRetuning("June", "2"),
		step{afterRun: 3, get: "/plans/3", shows: []string{"Unmet 0", "Retunes 0"}},
	)
}

func TestTheRunFormSaysWhyNoPlanNeverNeedsRetuning(t *testing.T) {
	newSite(t, web.Config{}).play(t,
		createNetwork("Row", "cell,q,r,demand,blocked\nA,0,0,2,0-3\nB,1,0,1,\n", "separation = [2, 1]"),
		step{get: "/networks/1/runs/new?cost=1", shows: []string{"Not available", "coloring: ", "labeling: ", "blocked"}},
		startNeverRetuning("May", "none").refused(invalid, "no plan that never needs retuning", "blocked"),
		step{get: "/networks/1/runs", shows: []string{"No runs"}},
	)
}

func TestTheCostFollowsTheRunForm(t *testing.T) {
	s := newSite(t, web.Config{})
	tab := browser.Open(t, s.URL)
	s.play(t, createCorner)
	tab.Visit("/networks/1/runs/new")
	tab.Set("method", "never-retune")
	tab.See("#cost", "at most 3 in span")

	tab.Visit("/networks/1/runs/new")
	tab.Set("note", "kept")
	tab.Follow("Show its cost in span")
	tab.See("#cost", "at most 3 in span")
	tab.Await(`document.querySelector("#field-note").value === "kept"`)
}
