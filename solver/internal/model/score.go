package model

import (
	"cmp"
	"math"
)

// A Score holds what a plan is judged by.
type Score struct {
	Shortfall
	Retunes        int
	ControlChanges int
	Interference   int64
	Span           int
}

// Score measures a plan that breaks no rule.
func (m *Model) Score(plan Plan) Score {
	score := Score{Retunes: m.Keepable, Span: int(plan.Used().Len() - 1)}
	for i := range m.Cells {
		cell := &m.Cells[i]
		short, kept := plan.Tally(cell)
		score.Shortfall, score.Retunes = score.Plus(short), score.Retunes-kept
		if plan.ControlChanged(cell) {
			score.ControlChanges++
		}
	}
	if m.InterfererCount > 0 {
		score.Interference = m.interference(plan)
	}
	return score
}

// NoBudget is the Budget of a goal that allows any number of retunes.
const NoBudget = math.MaxInt32

// A Goal says which objectives count, after the shortfall. Interference and
// span never both do.
type Goal struct {
	Retunes      bool
	Interference bool
	Span         bool

	// Budget is the most retunes that a plan may have. Under a budget,
	// retunes are the last objective and not the first.
	Budget int
}

// Goal gives the objectives of the model, with no budget.
func (m *Model) Goal() Goal {
	return Goal{
		Retunes: m.HasBaseline, Interference: m.HasInterference,
		Span: !m.HasInterference && (!m.HasBaseline || m.BandUnlimited), Budget: NoBudget,
	}
}

// Budgeted reports whether retunes are limited.
func (g Goal) Budgeted() bool { return g.Budget != NoBudget }

// RetunesFirst reports whether retunes are the first objective after the shortfall.
func (g Goal) RetunesFirst() bool { return g.Retunes && (!g.Budgeted() || !g.Span && !g.Interference) }

// Compare is negative when a is the better score, and zero when they tie. A
// plan over the budget is worse than any that is closer to it.
func (g Goal) Compare(a, b Score) int {
	excess, short := cmp.Compare(max(a.Retunes, g.Budget), max(b.Retunes, g.Budget)), a.Minus(b.Shortfall).Sign()
	retunes := cmp.Or(cmp.Compare(a.Retunes, b.Retunes), cmp.Compare(a.ControlChanges, b.ControlChanges))
	quality := cmp.Compare(a.Interference, b.Interference)
	if g.Span {
		quality = cmp.Compare(a.Span, b.Span)
	}
	if g.Budgeted() {
		return cmp.Or(excess, short, quality, retunes)
	}
	return cmp.Or(short, retunes, quality)
}
