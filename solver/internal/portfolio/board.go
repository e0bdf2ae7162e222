package portfolio

import "github.com/chanplan/chanplan/solver/internal/model"

// A Candidate is a plan that breaks no rule. Nobody changes it once it is offered.
type Candidate struct {
	Plan   model.Plan
	Score  model.Score
	Method string
}

// A Floor holds proven lower bounds.
type Floor struct {
	// Unmet holds for every plan.
	Unmet int

	// Retunes holds for every plan with no more unmet demand than the best.
	Retunes int

	// Span holds for every plan that meets demand.
	Span int
}

func (f Floor) join(other Floor) Floor {
	return Floor{
		Unmet:   max(f.Unmet, other.Unmet),
		Retunes: max(f.Retunes, other.Retunes),
		Span:    max(f.Span, other.Span),
	}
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
	spanSettled := !goal.Span || best.Span == 0 || best.Unmet == 0 && best.Span <= b.Floor.Span
	return best.Unmet <= b.Floor.Unmet && best.Retunes <= b.Floor.Retunes && spanSettled
}
