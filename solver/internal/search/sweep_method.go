package search

import (
	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

const (
	// maxBeam is the widest beam, in cells times partial plans. On a network
	// of more cells than beamCells a beam costs much and gains little.
	maxBeam   = 20_000
	beamCells = 400

	passesPerEpisode = 15
)

// sweepHandles lacks intermodulation, of which a partial plan's state says nothing.
const sweepHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Interference | kind.Baseline | kind.SeveralBands

// Sweep is the method that runs the channel sweep. It yields its time to the
// others while its own best plan is well behind theirs.
func Sweep() portfolio.Method {
	return portfolio.Method{Name: "sweep", Share: 3, Handles: sweepHandles, Work: func(run *portfolio.Run) {
		m, share := run.Model, run.Share
		s, plan := newSweeper(m, run.Rand.Uint64()), m.EmptyPlan()
		fitter, locks := NewFitter(m, plan), lockedRange(m)
		beam, own := 0, model.Score{Shortfall: model.Shortfall{Unmet: len(plan) + 1}}
		for from, failures := run.Best, 0; !run.Stopped() && unfinished(run); failures++ {
			if from != run.Best {
				from, failures = run.Best, 0
			}
			window, exists := pickWindow(run, locks, failures)
			if !exists {
				run.Idle()
				continue
			}
			if failures%passesPerEpisode == 0 {
				beam = s.randomizeSettings(failures / passesPerEpisode)
			}
			s.pass(plan, window, beam, run.Spend)
			for i := 0; i < len(m.Cells) && run.Spend(20); i++ {
				fitter.Fill(&m.Cells[i])
			}
			if score := m.Score(plan); score.Unmet < own.Unmet || score.Unmet == own.Unmet && score.Span < own.Span {
				own = score
			}
			if run.Offer(plan); closeBehind(own, run.Best.Score) {
				run.Share = share
			} else {
				run.Share = max(0.99*run.Share, share/60)
			}
		}
	}}
}

func closeBehind(own, best model.Score) bool {
	return own.Unmet <= best.Unmet+1 && own.Span <= best.Span+1+best.Span/100
}

// randomizeSettings draws new settings, since none suits every model, and gives a width for
// the beam. The longer the search has failed, the wider it may be.
func (s *sweeper) randomizeSettings(episodes int) (width int) {
	s.waitShare, s.priceStep = 0.15+0.75*s.rng.unit(), 0.03+0.22*s.rng.unit()
	// Prices drift apart over time, until some cells are never served in time.
	if episodes > 1 && s.rng.below(3) == 0 {
		s.resetPrices()
	}
	if len(s.m.Cells) > beamCells {
		return 0
	}
	return min(1+s.rng.below(1+episodes), maxBeam/len(s.m.Cells))
}

// pickWindow picks a window: at first well under the best plan's, to save steps.
func pickWindow(run *portfolio.Run, locks *model.Range, failures int) (window model.Range, exists bool) {
	best := run.Best.Score
	if best.Unmet > 0 && run.Model.Limited() {
		return run.Model.Band(), true
	}
	leap := max(0, best.Span-1-run.LowerBound.Span) / 2 >> min(failures, 30)
	for _, span := range [...]int{best.Span - 1 - leap, best.Span - 1} {
		if choices := windows(run.Model, int32(max(span, 0)), locks); span >= 0 && len(choices) > 0 {
			return choices[0], true
		}
	}
	return window, false
}
