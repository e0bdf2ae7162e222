package model

import (
	"cmp"
	"math"
)

// A Score holds what a plan is judged by.
type Score struct {
	Unmet   int
	Retunes int
	Span    int
}

// Score measures a plan that breaks no rule.
func (m *Model) Score(plan Plan) Score {
	score := Score{Retunes: m.Keepable, Span: int(plan.Used().Len() - 1)}
	for slot, channel := range plan {
		switch {
		case channel == Unmet:
			score.Unmet++
		case m.HasBaseline && m.Cells[m.SlotCell[slot]].IsOld(channel):
			score.Retunes--
		}
	}
	return score
}

// NoBudget is the Budget of a goal that allows any number of retunes.
const NoBudget = math.MaxInt32

// A Goal says which objectives count, after unmet demand.
type Goal struct {
	Retunes bool
	Span    bool

	// Budget is the most retunes that a plan may have. Under a budget,
	// retunes are the last objective and not the first.
	Budget int
}

// Goal gives the objectives of the model, with no budget.
func (m *Model) Goal() Goal {
	return Goal{Retunes: m.HasBaseline, Span: !m.HasBaseline || !m.Limited(), Budget: NoBudget}
}

// Budgeted reports whether retunes are limited.
func (g Goal) Budgeted() bool { return g.Budget != NoBudget }

// Compare is negative when a is the better score, and zero when they tie. A
// plan over the budget is worse than any that is closer to it.
func (g Goal) Compare(a, b Score) int {
	excess := cmp.Compare(max(a.Retunes, g.Budget), max(b.Retunes, g.Budget))
	unmet, retunes, span := cmp.Compare(a.Unmet, b.Unmet), cmp.Compare(a.Retunes, b.Retunes), 0
	if g.Span {
		span = cmp.Compare(a.Span, b.Span)
	}
	if g.Budgeted() {
		return cmp.Or(excess, unmet, span, retunes)
	}
	return cmp.Or(unmet, retunes, span)
}
