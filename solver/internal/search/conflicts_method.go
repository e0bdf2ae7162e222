package search

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

const weightedConflictsHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands

// WeightedConflicts is the method that runs the weighted-conflict search: in the whole
// band until demand is met, and then in ever narrower windows, where the old
// channels that the best plan keeps stay as they are. Variants differ in how
// they price a conflict.
func WeightedConflicts(variant int) portfolio.Method {
	return portfolio.Method{Name: "weighted-conflicts", Share: 1, Handles: weightedConflictsHandles, Work: func(run *portfolio.Run) {
		n := narrower{run: run}
		if !unfinished(run) || WeightedConflictsThatFit(run.Model, 1) == 0 {
			return
		}
		n.search = newConflicts(run.Model, run.Rand.Uint64(), flatCost(run.Model, variant), run.Spend)
		n.sequencer = sequencer{rng: rng(run.Rand.Uint64())}
		for !run.Stopped() && unfinished(run) {
			n.attempt()
		}
	}}
}

// flatCost is what a conflict costs beyond its depth. Where cells have chains
// of channels, depth shows the way to shift them; where not, it misleads.
func flatCost(m *model.Model, variant int) int32 {
	costs := [...]int32{4, 7, 2, 12}
	if 2*len(m.SlotCell) > 3*len(m.Cells) {
		costs = [...]int32{1, 2, 0, 4}
	}
	return costs[variant%len(costs)]
}

type narrower struct {
	run       *portfolio.Run
	search    *conflicts
	sequencer sequencer
	failures  int
	leap      int // how far under the best span to aim, beyond one
}

// unfinished reports whether there is a full plan or a narrower one to look for.
func unfinished(run *portfolio.Run) bool {
	if run.Best.Score.Unmet > 0 {
		return run.LowerBound.Unmet == 0
	}
	return run.Goal.Span
}

// attempt tries one window, until it or another method beats the best plan, or
// it is time to try another window.
func (n *narrower) attempt() {
	run, from := n.run, n.run.Best
	start, choices := slices.Clone(from.Plan), []model.Range{run.Model.Band()}
	held := n.pin(start, from.Score.Unmet == 0)
	n.leap = min(n.leap, max(0, from.Score.Span-run.LowerBound.Span)/4)
	if from.Score.Unmet == 0 || !run.Model.Limited() {
		choices = windows(run.Model, int32(from.Score.Span-1-n.leap), held)
	}
	if len(choices) == 0 || choices[0].Len() == 0 {
		if n.leap == 0 {
			run.Idle()
		}
		n.leap = 0
		return
	}
	// Every other try goes to the roomiest window.
	window := choices[n.failures%2*(n.failures/2+1)%len(choices)]
	if held == nil && !run.Goal.Retunes {
		slideInto(start, window)
	}
	patience := (1 + n.failures) * (20_000_000 + 5000*len(start))
	if n.leap > 0 {
		patience = 1000 * len(start)
	} else if len(choices) == 1 {
		patience = 1 << 62
	}
	run.Spend(10_000 + 20*len(start))
	work, solved := 0, n.search.load(start, window, run.Spend)
	if solved {
		work, solved = n.resolve(from, patience)
	}
	switch {
	case solved && !run.Offer(n.search.plan) && run.Best == from:
		run.Idle() // the plan is over the budget
	case solved && work < 500*len(start):
		n.failures, n.leap = 0, 2*n.leap+1
	case solved || n.leap > 0 || run.Best != from:
		n.failures, n.leap = 0, n.leap/4
	default:
		n.failures++
	}
}

// firstInterval is the work after which the search first counts as stuck.
const firstInterval = 4_000_000

// resolve searches until no pair is too close, and resequences a cluster
// whenever it has been stuck for a while.
func (n *narrower) resolve(from *portfolio.Candidate, patience int) (work int, solved bool) {
	interval := firstInterval
	for due := interval; n.run.Best == from && work < patience; {
		step := n.search.step()
		if step == 0 {
			return work, true
		}
		if work += step; !n.run.Spend(step) {
			break
		}
		if work > due {
			n.search.resequence(&n.sequencer, 2*interval, n.run.Spend)
			interval += interval / 32
			due = work + interval
		}
	}
	return work, false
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
