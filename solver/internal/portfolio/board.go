package portfolio

import "github.com/chanplan/chanplan/solver/internal/model"

// A Candidate is a plan that breaks no rule. Nobody changes it once it is offered.
type Candidate struct {
	Plan   model.Plan
	Score  model.Score
	Method string
}

// A Floor holds proven lower bounds. Each objective's holds for the plans that
// are as good as the best one in the objectives before it.
type Floor struct {
	Unmet, Retunes int

	Interference int64

	// Span says nothing about plans that leave demand unmet.
	Span int

	// Repair bounds the retunes of any plan, whatever demand it leaves unmet.
	Repair int

	// Obstacle is set when Unmet is not zero.
	Obstacle *Obstacle

	// Settled is set when a search of all plans has found none better.
	Settled bool

	// Polished is set when nothing more will be tried to keep control channels.
	Polished bool
}

// FloorOf gives the bounds that take no search.
func FloorOf(m *model.Model) Floor { return Floor{Retunes: m.Forced, Repair: m.Forced} }

// An Obstacle is cells that cannot all be served, given the locks around them
// and the budget.
type Obstacle struct{ Cells []int32 }

func (f Floor) join(other Floor) Floor {
	if f.Obstacle == nil || other.Obstacle != nil && len(other.Obstacle.Cells) < len(f.Obstacle.Cells) {
		f.Obstacle = other.Obstacle
	}
	f.Unmet, f.Span = max(f.Unmet, other.Unmet), max(f.Span, other.Span)
	f.Repair = max(f.Repair, other.Repair)
	f.Retunes = max(f.Retunes, other.Retunes, f.Repair)
	f.Interference = max(f.Interference, other.Interference)
	f.Settled, f.Polished = f.Settled || other.Settled, f.Polished || other.Polished
	return f
}

// A Board is what the methods share: the best plan and the best bounds.
type Board struct {
	Best  *Candidate
	Floor Floor
}

// absorb takes whatever is better on the other board.
func (b *Board) absorb(other Board, goal model.Goal) (changed bool) {
	before := *b
	if other.Best != nil && goal.Compare(other.Best.Score, b.Best.Score) < 0 {
		b.Best = other.Best
	}
	b.Floor = b.Floor.join(other.Floor)
	return *b != before
}

// Proven reports whether no plan can be better than the best.
func (b Board) Proven(goal model.Goal) bool {
	best := b.Best.Score
	if best.Retunes > goal.Budget {
		return best.Retunes <= b.Floor.Repair
	}
	spanSettled := !goal.Span || best.Span == 0 || best.Unmet == 0 && best.Span <= b.Floor.Span
	return b.Floor.Settled || best.Unmet <= b.Floor.Unmet && best.Retunes <= b.Floor.Retunes &&
		best.Interference <= b.Floor.Interference && spanSettled
}

// finished is Proven, with the ties between plans seen to as well.
func (b Board) finished(goal model.Goal) bool {
	best := b.Best.Score
	return b.Proven(goal) && (best.ControlChanges == 0 || best.Retunes > goal.Budget || b.Floor.Settled || b.Floor.Polished)
}
