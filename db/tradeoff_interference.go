package db

import (
	"context"
	"database/sql"
	"errors"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
)

// An InterferenceTradeoff is a stored one. Its points are without their channels.
type InterferenceTradeoff struct {
	plan.InterferenceTradeoff

	// Picked has, by its retunes, the plan that a point has been stored as.
	Picked map[int]int64
}

// CompleteInterferenceTradeoff stores a run's points with their channels, and marks the run done.
func (t *Tx) CompleteInterferenceTradeoff(ctx context.Context, run Run, tradeoff *plan.InterferenceTradeoff) error {
	if err := t.q.InsertTradeoff(ctx, sqlgen.InsertTradeoffParams{RunID: run.ID}); err != nil {
		return err
	}
	for _, p := range tradeoff.Points {
		cells, err := t.storePlanCells(ctx, p.Plan, run.Network.ID, run.BaselineID)
		if err != nil {
			return err
		}
		err = t.q.InsertInterferencePoint(ctx, sqlgen.InsertInterferencePointParams{
			RunID: run.ID, Retunes: int64(p.Retunes), RetunesBound: int64(p.RetunesBound), Interference: p.Interference, Unmet: int64(p.Unmet),
			Status: string(p.Status), Algorithm: p.Algorithm, HasRoles: flag(p.Plan.HasRoles), CellList: cells,
		})
		if err != nil {
			return err
		}
	}
	return t.finishTradeoff(ctx, run.ID, tradeoff.Warnings)
}

// InterferenceTradeoff gives what a finished run against interference found.
func (r Reader) InterferenceTradeoff(ctx context.Context, runID int64) (*InterferenceTradeoff, error) {
	rows, rowsErr := r.q.ListInterferencePoints(ctx, runID)
	warnings, warningsErr := r.q.ListTradeoffWarnings(ctx, runID)
	t := &InterferenceTradeoff{plan.InterferenceTradeoff{Warnings: append([]string{}, warnings...)}, map[int]int64{}}
	for _, row := range rows {
		if t.Points = append(t.Points, pointRecord(row)); row.PlanID != nil {
			t.Picked[int(row.Retunes)] = *row.PlanID
		}
	}
	return t, errors.Join(rowsErr, warningsErr)
}

func pointRecord(row sqlgen.InterferencePoint) plan.InterferencePoint {
	return plan.InterferencePoint{
		Retunes: int(row.Retunes), RetunesBound: int(row.RetunesBound), Interference: row.Interference, Unmet: int(row.Unmet),
		Status: solver.Status(row.Status), Algorithm: row.Algorithm,
	}
}

func (r Reader) pointRow(ctx context.Context, runID int64, retunes int) (sqlgen.InterferencePoint, error) {
	row, err := r.q.GetInterferencePoint(ctx, sqlgen.GetInterferencePointParams{RunID: runID, Retunes: int64(retunes)})
	if errors.Is(err, sql.ErrNoRows) {
		err = fault.NotFound("run %d has no point with %s in a tradeoff against interference", runID, words.Count(retunes, "retune"))
	}
	return row, err
}

// LoadPoint gives a point with its channels.
func (r Reader) LoadPoint(ctx context.Context, runID int64, retunes int) (point plan.InterferencePoint, _ error) {
	row, err := r.pointRow(ctx, runID, retunes)
	if err != nil {
		return point, err
	}
	point = pointRecord(row)
	point.Plan, err = r.readPlanCells(ctx, row.CellList, row.HasRoles)
	return point, err
}

// AddPickedPlan stores a point as a plan, unless that was done before, and gives the plan's id.
func (t *Tx) AddPickedPlan(ctx context.Context, runID int64, recipe Recipe, outcome *plan.Outcome) (id int64, isNew bool, _ error) {
	row, err := t.pointRow(ctx, runID, *outcome.Summary.Retunes)
	if err != nil || row.PlanID != nil {
		return optional.Value(row.PlanID), false, err
	}
	if id, err = t.addPlan(ctx, recipe, outcome, origin{}); err != nil {
		return 0, false, err
	}
	return id, true, t.q.SetPickedPlan(ctx, sqlgen.SetPickedPlanParams{PlanID: &id, RunID: runID, Retunes: row.Retunes})
}
