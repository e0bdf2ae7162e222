package exact

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
	"github.com/chanplan/chanplan/solver/internal/sat"
)

// maxClauses is the largest formula worth making of a whole model.
const maxClauses = 1_500_000

const wholeModelHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands | kind.KeptViolations

// WholeModel is the method that takes a small model whole, and minimizes one
// objective after the other.
func WholeModel() portfolio.Method {
	return portfolio.Method{Name: "exact", Share: 0.3, Handles: wholeModelHandles, Work: func(run *portfolio.Run) {
		if run.Goal.Span && !run.Goal.Retunes && !waitForMinimumSpan(run) {
			return
		}
		m, window, budget := run.Model, run.Model.Band(), run.Goal.Budget
		if !m.Limited() {
			// The best span gives the band a top, once the objectives before it are proven.
			for !readyForSpan(run) {
				if !run.Idle() {
					return
				}
			}
			window.High = m.LastNamed() + 1 + int32(run.Best.Score.Span)
			if !run.Goal.Budgeted() {
				budget = run.Best.Score.Retunes
			}
		}
		if window.Len() > maxWindow || countClauses(m, window) > maxClauses || countInterferenceTerms(m, window) > maxInterferenceTerms {
			return
		}
		s := optimizer{run: run, plan: slices.Clone(run.Best.Plan)}
		if s.encode(window, budget); s.optimize() {
			run.Prove(portfolio.LowerBound{SearchComplete: true})
		}
	}}
}

// waitForMinimumSpan leaves a model to MinimumSpan, whose formula is the better one, while
// all channels are alike and demand may still be met.
func waitForMinimumSpan(run *portfolio.Run) bool {
	for alike := orderEncodingStates(run.Model); alike && run.LowerBound.Unmet == 0; {
		if run.Best.Score.Unmet == 0 || !run.Idle() {
			return false
		}
	}
	return true
}

func readyForSpan(run *portfolio.Run) bool {
	best := run.Best.Score
	if run.Goal.Budgeted() {
		return best.Unmet == 0 && best.Retunes <= run.Goal.Budget
	}
	return best.Unmet == 0 && best.Retunes <= run.LowerBound.Retunes
}

func countClauses(m *model.Model, window model.Range) int64 {
	var perChannel int64
	for i := range m.Cells {
		perChannel += 4 + int64(m.Cells[i].Spacing)
		for _, arc := range m.Cells[i].Arcs {
			perChannel += int64(arc.Separation)
		}
	}
	return perChannel * int64(window.Len())
}

func cellsWithDemand(m *model.Model) (cells []int32) {
	for i := range m.Cells {
		if m.Cells[i].Demand > 0 {
			cells = append(cells, int32(i))
		}
	}
	return cells
}

type optimizer struct {
	*subproblem
	run  *portfolio.Run
	plan model.Plan
}

func (s *optimizer) encode(window model.Range, budget int) {
	m := s.run.Model
	// Any demand may be given up, so that a core names every cell that it rests on.
	mayLack := len(s.plan)
	if best := s.run.Best.Score; best.Unmet == 0 && best.Retunes <= budget {
		mayLack = 0
	}
	s.subproblem = newSubproblem(newEncoding(m, window, s.run.Spend), s.plan, cellsWithDemand(m), mayLack)
	s.limitLoss(budget - m.Forced)
}

// optimize reports whether it got to the end.
func (s *optimizer) optimize() bool {
	if s.run.Goal.Budgeted() {
		return s.minimizeShortfall() && s.minimizeQuality(proveAndHold) && s.minimizeRetunes() && s.keepControls(s.controlChanges())
	}
	if !s.minimizeShortfall() || !s.minimizeRetunes() || !s.minimizeQuality(proveOnly) {
		return false
	}
	// Keeping control channels is no objective, so no bound may rest on it.
	controls := s.controlChanges()
	return len(controls.soft) == 0 || s.keepControls(controls) && s.minimizeQuality(holdOnly)
}

// A purpose says what comes of a minimum: a bound on the board, and a limit on all later models.
type purpose struct{ prove, hold bool }

var proveOnly, holdOnly, proveAndHold = purpose{prove: true}, purpose{hold: true}, purpose{prove: true, hold: true}

func (s *optimizer) minimizeShortfall() bool {
	if best := s.run.Best.Score; s.served.isEmpty() && best.Retunes <= s.run.Goal.Budget && best.Unmet == 0 {
		return true
	}
	if cells := s.served.findObstacle(); cells != nil {
		s.run.Prove(portfolio.LowerBound{Shortfall: model.Shortfall{Unmet: 1}, Obstacle: &portfolio.Obstacle{Cells: cells}})
	}
	raised := func() { s.run.Prove(portfolio.LowerBound{Shortfall: s.served.bound()}) }
	return s.served.minimize(raised, s.offer) == sat.Satisfiable
}

func (s *optimizer) minimizeRetunes() bool {
	return s.minimize(s.kept, proveAndHold, func([]sat.Lit) portfolio.LowerBound {
		return portfolio.LowerBound{Retunes: s.m.Forced + s.kept.bound}
	})
}

func (s *optimizer) keepControls(controls *minimizer) bool {
	return s.minimize(controls, holdOnly, nil)
}

// minimizeQuality lowers the interference or the span, whichever counts.
func (s *optimizer) minimizeQuality(to purpose) bool {
	if !s.run.Goal.Interference {
		return !s.run.Goal.Span || s.minimizeSpan(to)
	}
	interference := s.interference()
	return s.minimize(interference, to, func([]sat.Lit) portfolio.LowerBound { return portfolio.LowerBound{Interference: interference.cost} })
}

func (s *optimizer) minimize(z *minimizer, to purpose, proven func(core []sat.Lit) portfolio.LowerBound) bool {
	if len(z.soft) == 0 {
		return true
	}
	outcome := z.minimize(func(core []sat.Lit) bool {
		if to.prove {
			s.run.Prove(proven(core))
		}
		return true
	})
	if outcome != sat.Satisfiable {
		return false
	}
	if s.offer(); to.hold {
		z.harden()
	}
	return true
}

func (s *optimizer) offer() {
	s.apply(s.plan)
	s.run.Offer(s.plan)
}

// minimizeSpan tries ever smaller spans until there is none. The board turns
// down a narrower plan that changes more control channels, so it keeps its own count.
func (s *optimizer) minimizeSpan(to purpose) bool {
	run, extent := s.run, newExtent(s.encoding)
	for span := run.Best.Score.Span; ; {
		outcome := sat.Unsatisfiable
		if span = min(span, run.Best.Score.Span); span > 0 {
			outcome = s.Solve([]sat.Lit{extent.atMost(span - 1)}, 5000)
		}
		switch {
		case run.Stopped():
			return false
		case outcome == sat.Satisfiable:
			s.offer()
			span = int(s.plan.Used().Len() - 1)
		case outcome == sat.Unsatisfiable:
			if to.prove && run.Best.Score.Unmet == 0 {
				run.Prove(portfolio.LowerBound{Span: span})
			}
			if to.hold {
				s.Add(extent.atMost(span))
			}
			return true
		}
	}
}

// An extent knows how far down and up the channels of an encoding reach.
type extent struct {
	*sat.Solver
	down, up []sat.Lit // by channel: it or a lower one is used; it or a higher one
	limits   map[int]sat.Lit
}

func newExtent(e *encoding) *extent {
	x := &extent{Solver: e.Solver, limits: map[int]sat.Lit{}}
	for at := range int(e.window.Len()) {
		x.down, x.up = append(x.down, e.NewLit()), append(x.up, e.NewLit())
		if at > 0 {
			e.Add(x.down[at-1].Not(), x.down[at])
			e.Add(x.up[at].Not(), x.up[at-1])
		}
	}
	mark := func(at int, used sat.Lit) {
		e.Add(used.Not(), x.down[at])
		e.Add(used.Not(), x.up[at])
	}
	for _, c := range e.open {
		for at, used := range c.uses {
			mark(at, used)
		}
		for _, lock := range c.Locked {
			mark(int(lock-e.window.Low), sat.True)
		}
	}
	if e.m.LastNamed() < 0 {
		// All places in the band are alike, so the plan may as well start at its bottom.
		e.Add(x.down[0])
	}
	return x
}

// atMost gives a literal that limits the span.
func (x *extent) atMost(span int) sat.Lit {
	limit, known := x.limits[span]
	if !known {
		limit = x.NewLit()
		for low := 0; low+span+1 < len(x.up); low++ {
			x.Add(limit.Not(), x.down[low].Not(), x.up[low+span+1].Not())
		}
		x.limits[span] = limit
	}
	return limit
}
