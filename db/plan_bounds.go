package db

import (
	"context"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/plan"
)

func (t *Tx) insertBounds(ctx context.Context, planID int64, bounds []plan.Bound) error {
	rows := t.bulk(ctx, "plan_bounds", "plan_id", "ordinal", "method", "value", "explanation")
	for i, bound := range bounds {
		rows.add(planID, i, bound.Method, bound.Value, bound.Explanation)
	}
	if err := rows.close(); err != nil {
		return err
	}
	rows = t.bulk(ctx, "bound_cells", "plan_id", "bound", "ordinal", "cell")
	for i, bound := range bounds {
		for ordinal, cell := range bound.Cells {
			rows.add(planID, i, ordinal, cell)
		}
	}
	return rows.close()
}

// Bounds lists the lower bounds on a plan's span, highest first.
func (r Reader) Bounds(ctx context.Context, planID int64) ([]plan.Bound, error) {
	rows, err := r.q.ListPlanBounds(ctx, planID)
	if err != nil || len(rows) == 0 {
		return nil, err
	}
	bounds := lists.Map(rows, func(row sqlgen.ListPlanBoundsRow) plan.Bound {
		return plan.Bound{Method: row.Method, Value: int(row.Value), Explanation: row.Explanation}
	})
	cells, err := r.q.ListBoundCells(ctx, planID)
	for _, row := range cells {
		bounds[row.Bound].Cells = append(bounds[row.Bound].Cells, row.Cell)
	}
	return bounds, err
}
