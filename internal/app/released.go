package app

import (
	"context"

	"github.com/chanplan/chanplan/internal/cache"
	"github.com/chanplan/chanplan/internal/catalog"
	"github.com/chanplan/chanplan/internal/plan"
)

// RunRelease gives what a run's plan takes off air, which is known before the run ends.
func (a *App) RunRelease(ctx context.Context, run Run) (plan.Release, error) {
	if run.BaselineID == 0 {
		return plan.Release{}, nil
	}
	if run.PlanID != 0 {
		plan, err := a.Plan(ctx, run.PlanID)
		return plan.Summary.Release(), err
	}
	size := func(plan.Release) int { return 128 }
	return cache.Load(ctx, a.cache, "release "+catalog.CaseKey(run.Recipe), size, func(ctx context.Context) (plan.Release, error) {
		compiled, err := a.Compile(ctx, run.Recipe)
		if err != nil {
			return plan.Release{}, err
		}
		return compiled.Release(), nil
	})
}
