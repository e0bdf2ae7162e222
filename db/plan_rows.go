package db

import (
	"context"
	"errors"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/planning"
)

func (t *Tx) insertPlanRows(ctx context.Context, planID int64, outcome *planning.Outcome) error {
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

func (t *Tx) insertViolations(ctx context.Context, table string, planID int64, violations []planning.Violation) error {
	rows := t.bulk(ctx, table,
		"plan_id", "ordinal", "rule", "cell", "other", "channel", "other_channel", "required", "message")
	for i, v := range violations {
		rows.add(planID, i, string(v.Rule), v.Cell, v.Other, v.Channel, v.OtherChannel, v.Required, v.Message)
	}
	return rows.close()
}

// LoadPlan reads the channels of a plan.
func (r Reader) LoadPlan(ctx context.Context, id int64) (*planning.Plan, error) {
	head, err := r.q.GetPlan(ctx, id)
	if err != nil {
		return nil, missing(err, "plan", id)
	}
	cells, cellsErr := r.q.ListPlanCells(ctx, id)
	channels, channelsErr := r.q.ListPlanChannels(ctx, id)
	if err := errors.Join(cellsErr, channelsErr); err != nil {
		return nil, err
	}
	plan := &planning.Plan{
		HasRoles: head.Plan.HasRoles == 1,
		Cells: lists.Map(cells, func(row sqlgen.ListPlanCellsRow) planning.CellPlan {
			return planning.CellPlan{Cell: row.Name, Unmet: int(row.Unmet)}
		}),
	}
	for _, row := range channels {
		cell := &plan.Cells[row.Cell]
		cell.Channels = append(cell.Channels, planning.Assignment{Channel: int(row.Channel), Locked: row.Locked == 1})
	}
	return plan, nil
}

// Audit gives the checker's verdict on a plan, as it was when the plan was
// stored. A solved plan has no violations, or it would not have been stored.
func (r Reader) Audit(ctx context.Context, planID int64) (planning.Audit, error) {
	plan, err := r.Plan(ctx, planID)
	if err != nil {
		return planning.Audit{}, err
	}
	rows, err := r.q.ListPlanViolations(ctx, planID)
	audit := planning.Audit{
		Valid:        plan.Violations == 0,
		Unmet:        plan.Summary.Unmet,
		Span:         plan.Summary.Span,
		Interference: plan.Summary.Interference,
		Violations:   make([]planning.Violation, len(rows)),
	}
	for i, row := range rows {
		audit.Violations[i] = violationRecord(row)
	}
	return audit, err
}

func violationRecord(row sqlgen.PlanViolation) planning.Violation {
	return planning.Violation{
		Cell: row.Cell, Other: row.Other, Rule: planning.Rule(row.Rule), Message: row.Message,
		Channel: int(row.Channel), OtherChannel: int(row.OtherChannel), Required: int(row.Required),
	}
}
