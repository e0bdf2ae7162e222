package solver

import (
	"github.com/chanplan/chanplan/solver/internal/bounds"
	"github.com/chanplan/chanplan/solver/internal/exact"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
	"github.com/chanplan/chanplan/solver/internal/search"
)

// methods picks the portfolio for the goal, with a search for every thread.
func (s *solve) methods(threads int) []portfolio.Method {
	methods := []portfolio.Method{bounds.Method()}
	if s.goal.Retunes {
		methods = append(methods, exact.Replan())
	}
	for i := range max(threads, 2) {
		if s.goal.Span {
			methods = append(methods, search.Narrow(i%2 == 0))
		}
		if s.goal.Retunes || i == 0 {
			methods = append(methods, search.Repair([]float64{0.6, 0.85, 0.45}[i%3]))
		}
	}
	return methods
}
