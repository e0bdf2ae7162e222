package catalog

import (
	"context"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/cache"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
)

// QuickBoundSteps is small enough to be spent while a planner waits for a page.
const QuickBoundSteps = 100_000

// QuickBounds gives the bounds of a case that is not being solved. They are
// shared: never change them.
func (c *Catalog) QuickBounds(ctx context.Context, recipe db.Recipe, compiled *planning.Compiled) ([]plan.Bound, error) {
	return cache.Load(ctx, c.cache, "bounds of "+CaseKey(recipe), boundsBytes, func(ctx context.Context) ([]plan.Bound, error) {
		return compiled.Bounds(ctx, options.Solve{Steps: QuickBoundSteps})
	})
}

func boundsBytes(bounds []plan.Bound) (size int) {
	for _, bound := range bounds {
		size += 256 + 16*len(bound.Cells)
	}
	return size
}
