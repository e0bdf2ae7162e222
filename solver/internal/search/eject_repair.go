package search

import (
	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

const repairHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands | kind.KeptViolations

// Repair is the method that serves as much demand as it can with as few
// retunes as it can, by ejection.
func Repair(temperature float64) portfolio.Method {
	return portfolio.Method{Name: "ejection", Share: 1, Handles: repairHandles, Work: func(run *portfolio.Run) {
		r := newRepairer(run, temperature)
		r.start(run.Best.Plan, roomFor(run.Model, run.Best.Plan))
		var budgetAllocator *budgetAllocator
		if run.Goal.Budgeted() {
			budgetAllocator = newBudgetAllocator(run)
		}
		for known := run.Best; !run.Stopped() && !repaired(run); known = run.Best {
			r.search.guarding = run.LowerBound.Unmet > 0 || run.Best.Score.Unmet > 0 && r.walks/walksPerPhase%2 == 1
			improved := r.walk()
			if run.Best != known {
				improved = r.crossWith(run.Best.Plan) || improved
			}
			if improved {
				run.Offer(r.best.plan)
			}
			if budgetAllocator != nil {
				budgetAllocator.allocate(r, improved)
			}
		}
	}}
}

func repaired(run *portfolio.Run) bool {
	best := run.Best.Score
	if !run.ServesMost() || best.Retunes > run.Goal.Budget {
		return false
	}
	return best.Retunes <= run.LowerBound.Retunes || !run.Goal.RetunesFirst()
}

// A repairer is an ejector and its incumbent, any budget left aside.
type repairer struct {
	run       *portfolio.Run
	search    *ejector
	best      *incumbent
	differing sparseSet
	stalled   int // walks since the ejector last improved the incumbent
	walks     int
}

// While it is open whether demand can be met, the ejector takes turns at meeting
// it all and at guarding what is on air.
const walksPerPhase = 500

func newRepairer(run *portfolio.Run, temperature float64) *repairer {
	m := run.Model
	r := &repairer{run: run, search: newEjector(m, run.Rand.Uint64()), best: newIncumbent(m), differing: newSparseSet(len(m.Cells))}
	r.search.setTemperature(temperature)
	return r
}

// start leaves unmet what lies outside the window.
func (r *repairer) start(plan model.Plan, window model.Range) {
	for slot, channel := range plan {
		if !window.Has(channel) {
			channel = model.Unmet
		}
		r.best.plan[slot] = channel
	}
	r.search.load(r.best.plan, window)
	r.stalled = 0
	r.run.Spend(20 * len(plan))
}

// walk gives each loose slot a step or two, and reports whether the incumbent got better.
func (r *repairer) walk() (improved bool) {
	for range 50 + 2*len(r.search.loose.items) {
		if !r.run.Spend(max(r.search.step(), 100)) {
			break
		}
	}
	improved, work := r.best.crossover(r.search.plan, &r.search.touched)
	r.walks++
	if r.stalled++; improved {
		r.stalled = 0
	}
	r.run.Spend(work)
	return improved
}

// restartAfter is how many idle walks show that another method has got further.
const restartAfter = 2000

// crossWith takes what is better in another method's plan.
func (r *repairer) crossWith(plan model.Plan) (improved bool) {
	if plan.Used().High > r.search.window.High {
		return false
	}
	r.differing.clear()
	r.best.compare(plan, &r.differing)
	r.best.compare(plan, &r.search.touched)
	improved, work := r.best.crossover(plan, &r.differing)
	if improved && r.stalled > restartAfter {
		r.start(r.best.plan, r.search.window)
	}
	r.run.Spend(work + 3*len(plan))
	return improved
}

// roomFor is the band or, where that has no top, enough of it to hold the
// plan, every old channel, and some slots that make way for those.
func roomFor(m *model.Model, plan model.Plan) model.Range {
	if !m.BandUnlimited {
		return m.Band()
	}
	top := max(plan.Used().High, m.OldChannels().High, m.LastNamed())
	return model.Range{High: min(top+top/2+8, m.Width-1)}
}
