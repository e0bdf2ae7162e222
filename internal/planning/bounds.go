package planning

import (
	"context"

	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
)

// Bounds gives each method's best lower bound on the span, highest first.
// Cancelling gives those found so far.
func (c *Compiled) Bounds(ctx context.Context, o options.Solve) ([]plan.Bound, error) {
	found, err := solver.Bounds(ctx, c.Problem, solver.Options{Time: o.Time, Steps: o.Steps})
	if err != nil {
		return nil, solverFault(err)
	}
	return c.namedBounds(found), nil
}

func (c *Compiled) namedBounds(found []solver.Bound) []plan.Bound {
	bounds := make([]plan.Bound, len(found))
	for i, b := range found {
		bounds[i] = plan.Bound{
			Method: b.Method, Value: b.Value, Cells: append([]string{}, lists.Map(b.Cells, c.CellName)...), Explanation: b.Explanation,
		}
	}
	return bounds
}
