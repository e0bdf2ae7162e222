package portfolio

import (
	"math/rand/v2"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// A Run is one method's place in the portfolio. The method is plain sequential
// code that calls Spend as it works, and is suspended there while others have
// their turn.
type Run struct {
	Model *model.Model
	Goal  model.Goal
	Rand  *rand.Rand

	// Board is the shared board as of the start of this turn, with the
	// method's own findings since.
	Board

	// Share is the method's claim on the threads, relative to the others'. A
	// method lowers it while it has little to give.
	Share float64

	// Spent is the part of the solve's time or steps that is gone, from 0 to 1.
	Spent float64

	name    string
	left    int64
	idle    bool
	stopped bool
	yield   func(struct{}) bool
	jobs    []func() int
}

// Spend accounts for work, in units of about a nanosecond, and reports whether
// to go on. The board may have changed when it returns.
func (r *Run) Spend(work int) bool {
	r.left -= int64(work)
	return r.left > 0 && !r.stopped || r.suspend()
}

// Idle waits for the board to change, and reports whether to go on.
func (r *Run) Idle() bool {
	r.idle = true
	return r.suspend()
}

func (r *Run) suspend() bool {
	r.stopped = r.stopped || !r.yield(struct{}{})
	return !r.stopped
}

// Fork has the threads run jobs side by side, and reports whether all were
// run. Each job gives the work that it did. Jobs must not use the Run.
func (r *Run) Fork(jobs []func() int) bool {
	r.jobs = jobs
	return r.suspend()
}

// Stopped reports whether the solve is over.
func (r *Run) Stopped() bool { return r.stopped }

// Offer copies a plan that breaks no rule to the board if it is the best so
// far, and reports whether it is.
func (r *Run) Offer(plan model.Plan) bool {
	r.left -= 8*int64(len(plan)) + 4*int64(r.Model.InterfererCount)
	if r.Model.HasRoles {
		plan = r.Model.Clean(plan)
	}
	score := r.Model.Score(plan)
	if r.Goal.Compare(score, r.Best.Score) >= 0 {
		return false
	}
	return r.merge(Board{Best: &Candidate{slices.Clone(plan), score, r.name}}, r.Goal)
}

// Prove raises the board's bounds.
func (r *Run) Prove(bound LowerBound) { r.merge(Board{LowerBound: bound}, r.Goal) }

// ProveSpan says that the cells cannot be served in less than the span.
func (r *Run) ProveSpan(span int, cells []int32) {
	bound := LowerBound{Span: span}
	if r.Model.Limited() && span >= int(r.Model.Width) && len(cells) > 0 {
		bound.Unmet, bound.Obstacle = 1, &Obstacle{slices.Clone(cells)}
	}
	r.Prove(bound)
}
