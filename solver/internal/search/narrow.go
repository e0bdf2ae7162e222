package search

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

// Narrow is the method that runs the weighted-conflict search: in the whole
// band until demand is met, and then in ever narrower windows, where the old
// channels that the best plan keeps stay as they are.
func Narrow(byDepth bool) portfolio.Method {
	return portfolio.Method{Name: "weighted-conflicts", Share: 1, Work: func(run *portfolio.Run) {
		if countLinks(run.Model) > maxLinks {
			return
		}
		n := narrower{run: run, search: newConflicts(run.Model, run.Rand.Uint64(), byDepth)}
		for !run.Stopped() && n.wanted() {
			n.attempt()
		}
	}}
}

type narrower struct {
	run      *portfolio.Run
	search   *conflicts
	failures int
}

func (n *narrower) wanted() bool {
	if n.run.Best.Score.Unmet > 0 {
		return n.run.Floor.Unmet == 0
	}
	return n.run.Goal.Span
}

// attempt tries one window, until it or another method beats the best plan, or
// it is time to try another window.
func (n *narrower) attempt() {
	run, from := n.run, n.run.Best
	start, choices := slices.Clone(from.Plan), []model.Range{run.Model.Band()}
	held := n.pin(start, from.Score.Unmet == 0)
	if from.Score.Unmet == 0 || !run.Model.Limited() {
		choices = windows(run.Model, int32(from.Score.Span-1), held)
	}
	if len(choices) == 0 || choices[0].Len() == 0 {
		run.Idle()
		return
	}
	// Every other try goes to the roomiest window.
	window := choices[n.failures%2*(n.failures/2+1)%len(choices)]
	if held == nil && !run.Goal.Retunes {
		slideInto(start, window)
	}
	patience := 10_000_000 * (1 + n.failures)
	n.failures++
	if !n.search.load(start, window) {
		run.Spend(100_000 + 20*len(start))
		return
	}
	for run.Best == from && (patience > 0 || len(choices) == 1) {
		work := n.search.step()
		if work == 0 {
			if !run.Offer(n.search.plan) {
				run.Idle() // the plan is over the budget
			}
			n.failures = 0
			break
		}
		patience -= work
		if !run.Spend(work) {
			return
		}
	}
	run.Spend(20 * len(start))
}

// pin fixes the locked slots, and the kept ones if asked, and gives the range
// that they cover.
func (n *narrower) pin(plan model.Plan, keep bool) *model.Range {
	var held *model.Range
	for slot, channel := range plan {
		cell := &n.run.Model.Cells[n.run.Model.SlotCell[slot]]
		n.search.pinned[slot] = int32(slot) < cell.FirstFree() || keep && cell.IsOld(channel)
		if !n.search.pinned[slot] {
			continue
		}
		if held == nil {
			held = &model.Range{Low: channel, High: channel}
		}
		*held = model.Range{Low: min(held.Low, channel), High: max(held.High, channel)}
	}
	return held
}

// slideInto shifts a plan by the least that makes it cover the window.
func slideInto(plan model.Plan, window model.Range) {
	used := plan.Used()
	if used.Len() <= window.Len() {
		return
	}
	shift := min(0, window.Low-used.Low) + max(0, window.High-used.High)
	for slot, channel := range plan {
		if channel != model.Unmet {
			plan[slot] = max(channel+shift, model.Unmet)
		}
	}
}
