package solver

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/bounds"
	"github.com/chanplan/chanplan/solver/internal/exact"
	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
	"github.com/chanplan/chanplan/solver/internal/search"
)

// temperatures are those of the ejection searches, in retunes.
var temperatures = [...]float64{0.6, 0.85, 0.45}

// prices are those at which unmet demand is weighed against retunes, for a bound on either.
var prices = [...]struct{ retune, channel int64 }{{3, 1}, {2, 1}, {1, 1}}

// newSpendings gives one for each thread. Dense networks repay boldness, and tightly separated ones caution.
func newSpendings(threads int) []search.Spending {
	spendings := make([]search.Spending, threads)
	for i := range spendings {
		spendings[i] = search.Spending{WholeUntil: 0.7, Boldness: [...]float64{1, 0.35, 0.7, 0}[i%4]}
	}
	return spendings
}

type methodList []portfolio.Method

func (l *methodList) add(wanted bool, method portfolio.Method) {
	if wanted {
		*l = append(*l, method)
	}
}

// methods is the bounds and the searches. It fails if neither a search nor first fit can make a plan.
func (s *solve) methods(threads int, start model.Score) ([]portfolio.Method, error) {
	searches := s.searches(threads, start)
	handles := func(method portfolio.Method) bool { return method.Handles.Has(s.model.Kinds) }
	if !search.FirstFitHandles.Has(s.model.Kinds) && !slices.ContainsFunc(searches, handles) {
		return nil, internalError(fmt.Errorf("no method handles a problem with %v", s.model.Kinds))
	}
	return append([]portfolio.Method{bounds.Method(&s.spanBounds)}, searches...), nil
}

// searches picks the methods that suit the goal, with one for every thread. The
// portfolio leaves out those that do not handle the model's kinds of constraint.
func (s *solve) searches(threads int, start model.Score) (l methodList) {
	// The first of a series of solves has done the repairs.
	if s.spendings == nil {
		s.addRepairs(&l, threads, start)
	}
	if s.goal.Span {
		s.addNarrowing(&l, threads)
		return l
	}
	l.add(s.goal.Budgeted() || s.goal.Interference, exact.WholeModel())
	spendings := s.spendings
	if spendings == nil {
		spendings = newSpendings(threads)
	}
	for i := range threads {
		l.add(s.goal.Interference && !s.goal.Budgeted(), search.Anneal(1+i%2*7))
		l.add(s.goal.Interference && s.goal.Budgeted(), search.AnnealInBudget(&spendings[i]))
	}
	// When nothing else meets demand, a search that ignores the baseline may.
	lastResort := 1.0
	if s.goal.Retunes {
		lastResort = 0.1
	}
	l.add(!s.goal.Budgeted(), search.WeightedConflicts(0).WithShare(lastResort))
	l.add(!s.goal.Budgeted() && s.model.HeavyDemand(), search.Sweep().WithShare(lastResort))
	return l
}

// addRepairs adds the methods that serve demand and save retunes.
func (s *solve) addRepairs(l *methodList, threads int, start model.Score) {
	short := start.Unmet > 0
	l.add(start.Retunes > s.goal.Budget, exact.MinimumRepair())
	l.add(s.goal.Retunes, exact.Replan())
	l.add(!s.goal.Retunes && short, exact.Replan().WithShare(0.3))
	l.add(s.model.Limited() && (s.goal.Retunes || short), exact.LargeNeighborhood())
	for i := range threads {
		l.add(s.goal.Retunes || short && i%2 == 0, search.Repair(temperatures[i%len(temperatures)]))
	}
	for _, price := range prices {
		l.add(s.goal.Retunes && s.model.Limited() && short, exact.PricedDemand(price.retune, price.channel))
	}
}

func (s *solve) addNarrowing(l *methodList, threads int) {
	m := s.model
	l.add(!s.goal.Retunes, exact.MinimumSpan())
	l.add(true, exact.WholeModel())
	l.add(!s.goal.Retunes && m.HeavyDemand(), search.Sweep())
	searches := search.WeightedConflictsThatFit(m, max(threads, 2))
	for i := range max(threads, 2) {
		l.add(i < searches, search.WeightedConflicts(i))
		eject := i >= searches || s.goal.Retunes || m.Kinds.Has(kind.Intermodulation) || m.Kinds.Has(kind.KeptViolations)
		l.add(i < threads && eject, search.NarrowByEjection(temperatures[i%len(temperatures)]))
	}
}
