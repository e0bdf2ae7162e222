package solver

import (
	"github.com/chanplan/chanplan/solver/internal/bounds"
	"github.com/chanplan/chanplan/solver/internal/exact"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
	"github.com/chanplan/chanplan/solver/internal/search"
)

// temperatures are those of the ejection searches, in retunes.
var temperatures = [...]float64{0.6, 0.85, 0.45}

// methods picks the portfolio for the goal, with a search for every thread.
func (s *solve) methods(threads int, start model.Score) []portfolio.Method {
	goal, limited := s.goal, s.model.Limited()
	var methods []portfolio.Method
	add := func(wanted bool, method portfolio.Method) {
		if wanted {
			methods = append(methods, method)
		}
	}
	add(true, bounds.Method(&s.ledger))
	add(start.Retunes > goal.Budget, exact.DropFaults())
	add(goal.Retunes || start.Unmet > 0, exact.Replan())
	add(limited && (goal.Retunes || start.Unmet > 0), exact.Mend())
	add(goal.Span || goal.Budgeted(), exact.Settle())
	for i := range threads {
		temperature := temperatures[i%len(temperatures)]
		add(goal.Retunes || i == 0, search.Repair(temperature))
		add(goal.Retunes && goal.Span, search.Squeeze(temperature))
	}
	for i := range max(threads, 2) {
		add(goal.Span, search.Narrow(i%2 == 0))
	}
	// When nothing else meets demand, a search that ignores the baseline may.
	lastResort := search.Narrow(true)
	lastResort.Share = 0.1
	add(!goal.Span && !goal.Budgeted(), lastResort)
	return methods
}
