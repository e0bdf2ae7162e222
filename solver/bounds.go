package solver

import (
	"context"
	"fmt"
	"math"

	"github.com/chanplan/chanplan/solver/internal/bounds"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

// A Bound is a proof that no plan that meets demand has a span under Value.
type Bound struct {
	// Method is cell, clique, independent-set, gamst, tour, spanning-tree,
	// edge-cover, held-karp, nested-clique or tile-cover.
	Method string
	Value  int

	// Cells need that span even with no other cell present. They ascend.
	Cells []int

	// Explanation says why, in a sentence or two.
	Explanation string
}

// Bounds gives the best lower bound on the span from each method that applies,
// highest first. A method that proves no more than 0 is left out.
//
// It stops when it has no more to try, when the time or the steps run out, or
// when the context ends, and in each case returns what it has. It works on one
// thread, and no other option applies.
func Bounds(ctx context.Context, problem *Problem, options Options) ([]Bound, error) {
	s, err := newSolve(problem, Options{Time: options.Time, Steps: options.Steps, Threads: options.Threads})
	if err != nil {
		return nil, err
	}
	inTime, cancel := withDeadline(ctx, s.began, options.limit(), 0)
	defer cancel()
	// With no plan to meet them, the bounds go on until each has had its say.
	noPlan := &portfolio.Candidate{Score: model.Score{Unmet: math.MaxInt, Span: math.MaxInt}}
	_, err = portfolio.Solve(inTime, portfolio.Config{
		Model: s.model, Goal: s.goal, Methods: []portfolio.Method{bounds.Method(&s.ledger)},
		Threads: 1, Steps: options.Steps, Improved: func(portfolio.Board) bool { return true },
	}, portfolio.Board{Best: noPlan})
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrInternal, err)
	}
	return s.bounds(), nil
}

func (s *solve) bounds() (found []Bound) {
	for _, b := range s.ledger.Bounds() {
		found = append(found, Bound{Method: b.Kind.String(), Value: b.Value, Cells: s.cellsOf(b.Cells), Explanation: b.Explanation})
	}
	return found
}
