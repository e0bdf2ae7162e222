package portfolio

import (
	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
)

// A Candidate is a plan that breaks no rule. Nobody changes it once it is offered.
type Candidate struct {
	Plan   model.Plan
	Score  model.Score
	Method string
}

// NewCandidate scores a plan, and keeps it without a copy.
func NewCandidate(m *model.Model, plan model.Plan, method string) *Candidate {
	return &Candidate{Plan: plan, Score: m.Score(plan), Method: method}
}

// A LowerBound holds proven lower bounds. Each objective's holds for the plans that
// are as good as the best one in the objectives before it, whatever control channels they change.
type LowerBound struct {
	// No plan has a better Shortfall as a whole. One with a worse first field may do better in the next.
	model.Shortfall

	Retunes int

	Interference int64

	// Span says nothing about plans that leave demand unmet.
	Span int

	// Repair bounds the retunes of any plan, whatever demand it leaves unmet.
	Repair int

	// Obstacle is set when Unmet is not zero.
	Obstacle *Obstacle

	// SearchComplete is set when a search of all plans has found none better.
	SearchComplete bool

	// TieBreakDone is set when nothing more will be tried to keep control channels.
	TieBreakDone bool
}

// An Obstacle is cells that cannot all be served, given the locks around them
// and the budget.
type Obstacle struct{ Cells []int32 }

func (f LowerBound) join(other LowerBound) LowerBound {
	if f.Obstacle == nil || other.Obstacle != nil && len(other.Obstacle.Cells) < len(f.Obstacle.Cells) {
		f.Obstacle = other.Obstacle
	}
	if other.Unmet = max(other.Ring, other.Dark, other.Lost, other.Unmet); other.Exceeds(f.Shortfall) {
		f.Shortfall = other.Shortfall
	}
	f.Span, f.Repair = max(f.Span, other.Span), max(f.Repair, other.Repair)
	f.Retunes = max(f.Retunes, other.Retunes, f.Repair)
	f.Interference = max(f.Interference, other.Interference)
	f.SearchComplete, f.TieBreakDone = f.SearchComplete || other.SearchComplete, f.TieBreakDone || other.TieBreakDone
	return f
}

// A Board is what the methods share: the best plan and the best bounds.
type Board struct {
	Best       *Candidate
	LowerBound LowerBound
}

// forcedRetunesHandles is where every plan has the model's Forced retunes.
const forcedRetunesHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands | kind.KeptViolations

// NewBoard starts from a plan and the bounds that take no search.
func NewBoard(m *model.Model, first *Candidate) Board {
	board := Board{Best: first}
	if forcedRetunesHandles.Has(m.Kinds) {
		board.LowerBound = LowerBound{Retunes: m.Forced, Repair: m.Forced}
	}
	return board
}

// merge takes whatever is better on the other board.
func (b *Board) merge(other Board, goal model.Goal) (changed bool) {
	before := *b
	if other.Best != nil && goal.Compare(other.Best.Score, b.Best.Score) < 0 {
		b.Best = other.Best
	}
	b.LowerBound = b.LowerBound.join(other.LowerBound)
	return *b != before
}

// provenHandles is where a plan that meets each LowerBound has no other cost to lower.
const provenHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands | kind.KeptViolations

// Proven reports whether no plan can be better than the best, by Goal.Compare.
func (b Board) Proven(m *model.Model, goal model.Goal) bool {
	best := b.Best.Score
	if best.Retunes > goal.Budget {
		return best.Retunes <= b.LowerBound.Repair
	}
	return b.LowerBound.SearchComplete || b.MeetsBounds(m, goal)
}

// ServesMost reports whether the best plan's shortfall is proven least.
func (b Board) ServesMost() bool { return !b.Best.Score.Exceeds(b.LowerBound.Shortfall) }

// MeetsBounds reports whether the best plan is proven best in every objective. A
// complete search falls short of that where keeping control channels costs interference or span.
func (b Board) MeetsBounds(m *model.Model, goal model.Goal) bool {
	best := b.Best.Score
	spanProven := !goal.Span || best.Span == 0 || best.Unmet == 0 && best.Span <= b.LowerBound.Span
	return provenHandles.Has(m.Kinds) && b.ServesMost() && best.Retunes <= b.LowerBound.Retunes &&
		best.Interference <= b.LowerBound.Interference && spanProven
}

// finished is Proven, with the tie-break on control channels done as well.
func (b Board) finished(m *model.Model, goal model.Goal) bool {
	best := b.Best.Score
	tieBroken := best.ControlChanges == 0 || best.Retunes > goal.Budget || b.LowerBound.SearchComplete || b.LowerBound.TieBreakDone
	return b.Proven(m, goal) && tieBroken
}
