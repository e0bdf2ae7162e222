package app

import (
	"context"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/cache"
	"github.com/chanplan/chanplan/internal/catalog"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
)

// ownSetAlgorithms give each cell a set of channels of its own.
var ownSetAlgorithms = []string{"coloring", "labeling"}

// A NeverRetuneCost sets a plan that never needs retuning beside the best that
// is known for the same case.
type NeverRetuneCost struct {
	Algorithm planning.Algorithm

	// Bound is a lower bound on the span of any plan.
	Bound int

	// Best is the narrowest stored plan that meets the demand, or nil.
	Best *Plan
}

// CostOfNeverRetuning says what the request would give with NeverRetune set,
// and stores nothing. Where there is no such plan, the error says why.
func (a *App) CostOfNeverRetuning(ctx context.Context, request PlanRequest) (cost NeverRetuneCost, _ error) {
	recipe, compiled, err := a.prepare(ctx, request)
	if err != nil {
		return cost, err
	}
	if cost.Algorithm, err = a.neverRetuning(ctx, recipe, compiled); err != nil {
		return cost, err
	}
	bounds, err := a.QuickBounds(ctx, recipe, compiled)
	if err != nil {
		return cost, err
	}
	cost.Bound = plan.HighestBound(bounds)
	plans, err := a.Plans(ctx, recipe.Network.ID)
	for _, plan := range plans {
		if !sameCase(plan.Recipe, recipe) || plan.Violations > 0 || plan.Summary.Unmet > 0 {
			continue
		}
		if cost.Best == nil || plan.Summary.Span < cost.Best.Summary.Span {
			cost.Best = &plan
		}
		// With a baseline, a bound holds only for plans that retune as little.
		if bound := plan.Summary.SpanBound; bound != nil && plan.BaselineID == 0 {
			cost.Bound = max(cost.Bound, *bound)
		}
	}
	return cost, err
}

// sameCase says whether two recipes ask the same, their baselines aside.
func sameCase(a, b Recipe) bool {
	a.BaselineID = b.BaselineID
	return catalog.CaseKey(a) == catalog.CaseKey(b)
}

// neverRetuning picks the narrower algorithm. A baseline made by one of them
// keeps it, since a change to the other would retune.
func (a *App) neverRetuning(ctx context.Context, recipe Recipe, compiled *planning.Compiled) (none planning.Algorithm, _ error) {
	algorithms, err := cache.Load(ctx, a.cache, "algorithms of "+catalog.CaseKey(recipe),
		func(list []planning.Algorithm) int { return 256 * len(list) },
		func(context.Context) ([]planning.Algorithm, error) { return compiled.Algorithms() })
	if err != nil {
		return none, err
	}
	var baseline Plan
	if recipe.BaselineID != 0 {
		if baseline, err = a.Plan(ctx, recipe.BaselineID); err != nil {
			return none, err
		}
	}
	var usable []planning.Algorithm
	var reasons []string
	for _, algorithm := range algorithms {
		switch {
		case !algorithm.Applies || !algorithm.NeverRetunes:
			if slices.Contains(ownSetAlgorithms, algorithm.Name) {
				reasons = append(reasons, algorithm.Name+": "+strings.TrimSuffix(algorithm.Reason, "."))
			}
		case algorithm.Name == baseline.Options.Algorithm:
			return algorithm, nil
		default:
			usable = append(usable, algorithm)
		}
	}
	if len(usable) == 0 {
		return none, fault.InvalidField("method", "no plan that never needs retuning can be made here (%s)", strings.Join(reasons, "; "))
	}
	return slices.MinFunc(usable, func(a, b planning.Algorithm) int { return *a.Span - *b.Span }), nil
}
