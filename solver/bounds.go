package solver

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/solver/internal/bounds"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

// A Bound is a proof that no plan that meets demand has a span under Value.
type Bound struct {
	// Method is cell, clique, independent-set, gamst, tour, spanning-tree,
	// edge-cover, held-karp, nested-clique or tile-cover. With several bands
	// it may be bands, the sum of the best in each.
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
	options = Options{Time: options.Time, Steps: options.Steps, Threads: options.Threads}
	if problem.hasSeveralBands() {
		b, err := newBandedSolve(problem, options)
		if err == nil {
			err = proveBounds(ctx, b.solves...)
		}
		if err != nil {
			return nil, err
		}
		return b.bounds(), nil
	}
	s, err := newSolve(problem, options)
	if err == nil {
		err = proveBounds(ctx, s)
	}
	if err != nil {
		return nil, err
	}
	return s.bounds(), nil
}

// proveBounds fills the spanBounds of solves that have the same options.
func proveBounds(ctx context.Context, solves ...*solve) error {
	inTime, cancel := withDeadline(ctx, solves[0].began, solves[0].options.limit(), 0)
	defer cancel()
	var configs []portfolio.Config
	for _, s := range solves {
		configs = append(configs, s.boundsConfig(s.options.Steps, func(portfolio.Board) bool { return true }))
	}
	// With no plan to meet them, the bounds go on until their last round.
	noPlan := &portfolio.Candidate{Score: model.Score{Shortfall: model.Shortfall{Unmet: math.MaxInt32}, Span: math.MaxInt}}
	_, err := portfolio.SolveEach(inTime, configs, slices.Repeat([]portfolio.Board{{Best: noPlan}}, len(solves)))
	return internalError(err)
}

// boundsConfig runs the bounds with no search beside them.
func (s *solve) boundsConfig(steps int64, improved func(portfolio.Board) bool) portfolio.Config {
	return portfolio.Config{
		Model: s.model, Goal: s.goal, Methods: []portfolio.Method{bounds.Method(&s.spanBounds)},
		Threads: 1, Steps: steps, Improved: improved,
	}
}

func (s *solve) bounds() (found []Bound) {
	for _, b := range s.spanBounds.Bounds() {
		found = append(found, Bound{Method: b.Technique.String(), Value: b.Value, Cells: s.cellsOf(b.Cells), Explanation: b.Explanation})
	}
	return found
}

// bounds adds up what each method proves in each band, and the best of each band whatever its method.
func (b *bandedSolve) bounds() (found []Bound) {
	best := Bound{Method: "bands"}
	for i, part := range b.parts {
		for rank, own := range b.solves[i].bounds() {
			own.Cells = pick(part.original, own.Cells)
			at := slices.IndexFunc(found, func(sum Bound) bool { return sum.Method == own.Method })
			if at < 0 {
				at, found = len(found), append(found, Bound{Method: own.Method})
			}
			found[at].add(own, part.inBand(own.Explanation))
			if rank == 0 {
				best.add(own, part.inBand(fmt.Sprintf("the %s bound of %d.", own.Method, own.Value)))
			}
		}
	}
	slices.SortStableFunc(found, func(a, b Bound) int { return b.Value - a.Value })
	if len(found) > 0 && best.Value > found[0].Value {
		found = slices.Insert(found, 0, best)
	}
	return found
}

// add takes in the bound of another band.
func (b *Bound) add(other Bound, explanation string) {
	b.Value, b.Cells = b.Value+other.Value, distinct(append(b.Cells, other.Cells...))
	b.Explanation = strings.TrimSpace(b.Explanation + " " + explanation)
}
