package db

import (
	"context"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/plan"
)

func (t *Tx) insertReasons(ctx context.Context, planID int64, outcome *plan.Outcome) error {
	rows := t.bulk(ctx, "plan_retunes", "plan_id", "ordinal", "cell", "channel", "new_channel", "kind",
		"other", "other_channel", "rule", "required", "root", "root_channel", "message")
	for i, r := range outcome.Retunes {
		row := sqlgen.PlanRetune{NewChannel: resize[int64](r.NewChannel)}
		if o := r.Obstructor; o != nil {
			row.Other, row.OtherChannel = &o.Cell, new(int64(o.Channel))
			row.Rule, row.Required = new(string(o.Rule)), new(int64(o.Required))
		}
		if r.Root != nil {
			row.Root, row.RootChannel = &r.Root.Cell, new(int64(r.Root.Channel))
		}
		rows.add(planID, i, r.Cell, r.Channel, row.NewChannel, string(r.Kind),
			row.Other, row.OtherChannel, row.Rule, row.Required, row.Root, row.RootChannel, r.Message)
	}
	if err := rows.close(); err != nil {
		return err
	}
	if err := t.insertCellNames(ctx, "obstacle_cells", planID, outcome.Obstacle); err != nil {
		return err
	}
	return t.insertViolations(ctx, "baseline_faults", planID, outcome.BaselineFaults)
}

// Retunes gives the reason for each of a plan's retunes from its baseline.
func (r Reader) Retunes(ctx context.Context, planID int64) ([]plan.Retune, error) {
	rows, err := r.q.ListPlanRetunes(ctx, planID)
	return lists.Map(rows, retuneRecord), err
}

func retuneRecord(row sqlgen.PlanRetune) plan.Retune {
	retune := plan.Retune{
		CellChannel: plan.CellChannel{Cell: row.Cell, Channel: int(row.Channel)},
		NewChannel:  resize[int](row.NewChannel), Kind: plan.RetuneKind(row.Kind), Message: row.Message,
	}
	if row.Other != nil {
		retune.Obstructor = &plan.Obstructor{
			CellChannel: plan.CellChannel{Cell: *row.Other, Channel: int(optional.Value(row.OtherChannel))},
			Rule:        constraint.Rule(optional.Value(row.Rule)), Required: int(optional.Value(row.Required)),
		}
	}
	if row.Root != nil {
		retune.Root = &plan.CellChannel{Cell: *row.Root, Channel: int(optional.Value(row.RootChannel))}
	}
	return retune
}

// BaselineFaults lists where a plan's baseline broke the plan's rules.
func (r Reader) BaselineFaults(ctx context.Context, planID int64) ([]constraint.Violation, error) {
	rows, err := r.q.ListBaselineFaults(ctx, planID)
	return lists.Map(rows, func(row sqlgen.BaselineFault) constraint.Violation {
		return violationRecord(sqlgen.PlanViolation(row))
	}), err
}

// Obstacle names the cells that were proven impossible to serve together.
func (r Reader) Obstacle(ctx context.Context, planID int64) ([]string, error) {
	return r.q.ListObstacleCells(ctx, planID)
}
