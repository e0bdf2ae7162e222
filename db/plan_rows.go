package db

import (
	"context"
	"errors"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/plan"
)

func (t *Tx) insertPlanRows(ctx context.Context, planID int64, outcome *plan.Outcome) error {
	rows := t.bulk(ctx, "plan_cells", "plan_id", "ordinal", "name", "unmet")
	for i, cell := range outcome.Plan.Cells {
		rows.add(planID, i, cell.Cell, cell.Unmet)
	}
	if err := rows.close(); err != nil {
		return err
	}
	rows = t.bulk(ctx, "plan_channels", "plan_id", "cell", "ordinal", "channel", "locked")
	for i, cell := range outcome.Plan.Cells {
		for j, assignment := range cell.Channels {
			rows.add(planID, int64(i), int64(j), int64(assignment.Channel), flag(assignment.Locked))
		}
	}
	if err := rows.close(); err != nil {
		return err
	}
	rows = t.bulk(ctx, "plan_warnings", "plan_id", "ordinal", "message")
	for i, warning := range outcome.Summary.Warnings {
		rows.add(planID, i, warning)
	}
	return rows.close()
}

func (t *Tx) insertViolations(ctx context.Context, table string, planID int64, violations []constraint.Violation) error {
	rows := t.bulk(ctx, table,
		"plan_id", "ordinal", "rule", "cell", "other", "channel", "other_channel", "required", "message")
	for i, v := range violations {
		rows.add(planID, i, string(v.Rule), v.Cell, v.Other, v.Channel, v.OtherChannel, v.Required, v.Message)
	}
	return rows.close()
}

// LoadPlan reads the channels of a plan.
func (r Reader) LoadPlan(ctx context.Context, id int64) (*plan.Plan, error) {
	head, err := r.q.GetPlan(ctx, id)
	if err != nil {
		return nil, missing(err, "plan", id)
	}
	cells, cellsErr := r.q.ListPlanCells(ctx, id)
	channels, channelsErr := r.q.ListPlanChannels(ctx, id)
	if err := errors.Join(cellsErr, channelsErr); err != nil {
		return nil, err
	}
	p := &plan.Plan{
		HasRoles: head.Plan.HasRoles == 1,
		Cells: lists.Map(cells, func(row sqlgen.ListPlanCellsRow) plan.CellPlan {
			return plan.CellPlan{Cell: row.Name, Unmet: int(row.Unmet)}
		}),
	}
	for _, row := range channels {
		cell := &p.Cells[row.Cell]
		cell.Channels = append(cell.Channels, plan.Assignment{Channel: int(row.Channel), Locked: row.Locked == 1})
	}
	return p, nil
}

// Audit gives the checker's verdict on a plan, as it was when the plan was
// stored. A solved plan has no violations, or it would not have been stored.
func (r Reader) Audit(ctx context.Context, planID int64) (plan.Audit, error) {
	p, err := r.Plan(ctx, planID)
	if err != nil {
		return plan.Audit{}, err
	}
	rows, err := r.q.ListPlanViolations(ctx, planID)
	audit := plan.Audit{
		Valid:        p.Violations == 0,
		Score:        p.Summary.Score,
		Interference: p.Summary.Interference,
		Violations:   make([]constraint.Violation, len(rows)),
	}
	for i, row := range rows {
		audit.Violations[i] = violationRecord(row)
	}
	return audit, err
}

func violationRecord(row sqlgen.PlanViolation) constraint.Violation {
	return constraint.Violation{
		Cell: row.Cell, Other: row.Other, Rule: constraint.Rule(row.Rule), Message: row.Message,
		Channel: int(row.Channel), OtherChannel: int(row.OtherChannel), Required: int(row.Required),
	}
}
