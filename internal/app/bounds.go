package app

import (
	"context"

	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
)

// quickBoundSteps is small enough to be spent while a planner waits for a page.
const quickBoundSteps = 100_000

// quickBounds gives the bounds of a case that is not being solved. They are
// shared: never change them.
func (a *App) quickBounds(ctx context.Context, recipe Recipe, compiled *planning.Compiled) ([]plan.Bound, error) {
	return cached(ctx, a.cache, "bounds of "+caseKey(recipe), boundsBytes, func(ctx context.Context) ([]plan.Bound, error) {
		return compiled.Bounds(ctx, planning.SolveOptions{Steps: quickBoundSteps})
	})
}

func boundsBytes(bounds []plan.Bound) (size int) {
	for _, bound := range bounds {
		size += 256 + 16*len(bound.Cells)
	}
	return size
}
