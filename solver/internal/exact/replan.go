package exact

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
	"github.com/chanplan/chanplan/solver/internal/search"
)

const (
	// maxWindow is the widest band that gets a variable for each channel.
	maxWindow = 2048

	// maxUnsolved caps the memory that areas take at one time.
	maxUnsolved = 64
)

const replanHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands | kind.KeptViolations

// Replan is the method that proves the least shortfall and the fewest
// retunes. It starts an area at each cell that is short or has lost an old
// channel, and solves the areas side by side. Areas that meet are joined. Their
// bounds add up, and their answers go into the plan.
func Replan() portfolio.Method {
	return portfolio.Method{Name: "exact", Share: 3, Handles: replanHandles, Work: func(run *portfolio.Run) {
		m := run.Model
		r := replanner{
			run: run, window: m.Band(), owner: make([]*worker, len(m.Cells)),
			plan: slices.Clone(run.Best.Plan), score: run.Best.Score,
		}
		if !m.Limited() {
			r.window = m.OldChannels()
		}
		r.fitter = search.NewFitter(m, r.plan)
		defer func() {
			for _, w := range r.workers {
				w.stop()
			}
		}()
		for r.window.Len() <= maxWindow && r.round() {
			r.publish()
		}
	}}
}

type replanner struct {
	run    *portfolio.Run
	window model.Range

	// plan is the best known when any budget is left aside.
	plan    model.Plan
	score   model.Score
	fitter  *search.Fitter
	changed bool

	uncovered []int32 // cells that no area has taken up yet
	workers   []*worker
	owner     []*worker // by open cell
}

// round gives a turn to each area that may have more to show, and reports
// whether there is anything left to do.
func (r *replanner) round() bool {
	if best := r.run.Best; r.run.Model.Goal().Compare(best.Score, r.score) < 0 {
		copy(r.plan, best.Plan)
		r.score = best.Score
	}
	active := r.chooseWorkers()
	if len(active) == 0 {
		return r.findUncoveredLosses()
	}
	jobs := make([]func() int, len(active))
	for i, w := range active {
		jobs[i] = w.advance
	}
	if !r.run.Fork(jobs) {
		return false
	}
	for _, w := range active {
		if w.stuck {
			return false
		}
		r.claim(w)
	}
	for _, w := range active {
		if w.solved && slices.Contains(r.workers, w) {
			r.adopt(w)
		}
	}
	return true
}

func (r *replanner) chooseWorkers() (active []*worker) {
	for _, w := range r.workers {
		if !w.solved && (len(w.toOpen) > 0 || r.hasGap(w, true)) {
			active = append(active, w)
		}
	}
	for ; len(r.uncovered) > 0 && len(active) < maxUnsolved; r.uncovered = r.uncovered[1:] {
		if r.owner[r.uncovered[0]] == nil {
			active = append(active, r.startWorker(r.uncovered[0]))
		}
	}
	return active
}

// hasGap reports whether the plan loses more in the area than the area has
// proven. One that has no gap can rest: finding a model at the bound often costs
// more than the proof did, and the plan already is one.
func (r *replanner) hasGap(w *worker, withBoundary bool) bool {
	var short model.Shortfall
	var retuned int
	for index, c := range w.cells {
		if c.isOpen || withBoundary && r.owner[index] == nil {
			cellShort, cellRetuned := r.plan.Loss(c.Cell)
			short, retuned = short.Plus(cellShort), retuned+cellRetuned
		}
	}
	return short.Exceeds(w.short) || retuned > w.retunes.bound
}

// findUncoveredLosses looks for losses that no area accounts for, and reports whether
// there were any.
func (r *replanner) findUncoveredLosses() (found bool) {
	for _, w := range slices.Clone(r.workers) {
		if w.solved && slices.Contains(r.workers, w) && r.hasGap(w, false) {
			r.adopt(w)
			found = true
		}
	}
	cells := r.run.Model.Cells
	for i := range cells {
		if r.plan.Troubled(&cells[i]) && r.owner[i] == nil {
			r.uncovered, found = append(r.uncovered, int32(i)), true
		}
	}
	return r.run.Spend(10_000+10*len(r.plan)) && found
}

func (r *replanner) publish() {
	run := r.run
	if r.changed {
		run.Offer(r.plan)
		r.score, r.changed = run.Model.Score(r.plan), false
	}
	bound, involved := portfolio.LowerBound{}, []int32{}
	retunes := run.Model.Forced
	for _, w := range r.workers {
		bound.Shortfall = bound.Plus(w.short)
		retunes += w.retunes.bound
		if w.short != (model.Shortfall{}) {
			run.Prove(portfolio.LowerBound{Shortfall: w.short, Obstacle: &portfolio.Obstacle{Cells: w.obstacle}})
		}
		for _, c := range w.open {
			involved = append(involved, c.index)
		}
	}
	// A plan over the budget gives way to one that serves less, so its unmet demand limits nothing.
	if best := run.Best.Score; best.Retunes <= run.Goal.Budget {
		bound.Retunes = retunes - r.mostSaved(best.Minus(bound.Shortfall))
	}
	if retunes > run.Goal.Budget && run.Model.Limited() {
		bound.Unmet++
		if run.LowerBound.Obstacle == nil {
			bound.Obstacle = &portfolio.Obstacle{Cells: involved}
		}
	}
	run.Prove(bound)
}

// mostSaved is how many of the areas' proven retunes a plan can avoid by leaving
// more channels unmet than they must. Each such channel voids one area's bound at most.
// Any more harm than they must do may void them all.
func (r *replanner) mostSaved(gap model.Shortfall) (saved int) {
	moreUnmet := gap.Unmet
	if gap.Sign() <= 0 {
		return 0
	} else if gap.Harm().Sign() > 0 {
		moreUnmet = len(r.workers)
	}
	bounds := make([]int, len(r.workers))
	for i, w := range r.workers {
		bounds[i] = w.retunes.bound
	}
	slices.Sort(bounds)
	for _, bound := range bounds[max(0, len(bounds)-moreUnmet):] {
		saved += bound
	}
	return saved
}
