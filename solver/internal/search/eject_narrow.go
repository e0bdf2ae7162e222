package search

import (
	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

const narrowByEjectionHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Baseline | kind.KeptViolations

// NarrowByEjection is the method that narrows a plan by ejection: it cuts off an edge of
// the band and repairs what that breaks, with as few retunes as it can.
func NarrowByEjection(temperature float64) portfolio.Method {
	return portfolio.Method{Name: "ejection", Share: 1, Handles: narrowByEjectionHandles, Work: func(run *portfolio.Run) {
		r, locks := newRepairer(run, temperature), lockedRange(run.Model)
		for failures := 0; !run.Stopped(); {
			from := run.Best
			var choices []model.Range
			switch {
			case from.Score.Unmet > 0:
			case failures%3 == 2 && run.Goal.Retunes:
				// The same span may be had with fewer retunes.
				choices = []model.Range{from.Plan.Used()}
			case from.Score.Span > 0:
				choices = windows(run.Model, int32(from.Score.Span-1), locks)
			}
			if len(choices) == 0 {
				if failures++; from.Score.Unmet > 0 || failures%3 == 0 {
					run.Idle()
				}
				continue
			}
			r.start(from.Plan, choices[failures%2*(failures/2+1)%len(choices)])
			for failures++; run.Best == from && r.stalled < 100*failures && !run.Stopped(); {
				if r.walk() && run.Offer(r.best.plan) {
					failures = 0
				}
			}
		}
	}}
}

// lockedRange covers all the locks, and is nil when there are none.
func lockedRange(m *model.Model) *model.Range {
	locks := m.EmptyPlan()
	if m.Score(locks).Unmet == len(locks) {
		return nil
	}
	return new(locks.Used())
}
