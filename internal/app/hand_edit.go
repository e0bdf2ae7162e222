package app

import (
	"context"
	"strings"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/words"
)

// A PlanEdit asks for a new plan that differs from a stored one by hand.
type PlanEdit struct {
	PlanID int64
	planning.HandEdit
	Note string
}

// A RefusedEdit is the error for an edit that breaks rules.
type RefusedEdit struct{ Conflicts []constraint.Violation }

func (r RefusedEdit) Error() string {
	messages := words.Abridge(r.Conflicts, 10, func(v constraint.Violation) string { return v.Message })
	return "the change breaks the rules: " + strings.Join(messages, "; ")
}

// CheckPlanEdit says what an edit would give, with its conflicts, and stores nothing.
func (a *App) CheckPlanEdit(ctx context.Context, edit PlanEdit) (none planning.EditedPlan, _ error) {
	parent, err := a.Plan(ctx, edit.PlanID)
	if err != nil {
		return none, err
	}
	// The plan's own locks hold, and not its baseline's, which the planner may have lifted.
	compiled, err := a.Compile(ctx, withoutBaseline(parent.Recipe))
	if err != nil {
		return none, err
	}
	plan, err := a.LoadPlan(ctx, parent.ID)
	if err != nil {
		return none, err
	}
	audit, err := a.Audit(ctx, parent.ID)
	if err != nil {
		return none, err
	}
	return compiled.Edit(plan, audit.Violations, edit.HandEdit)
}

func withoutBaseline(r Recipe) Recipe {
	r.BaselineID = 0
	return r
}

// EditPlan stores an edit as a new plan, or fails with a RefusedEdit. Where only
// locks change, the new plan takes the old one's place on air, so that the next
// run heeds them.
func (a *App) EditPlan(ctx context.Context, edit PlanEdit) (stored Plan, _ error) {
	edited, err := a.CheckPlanEdit(ctx, edit)
	if err != nil {
		return stored, err
	}
	if len(edited.Conflicts) > 0 {
		return stored, fault.Invalid("%w", RefusedEdit{edited.Conflicts})
	}
	parent, err := a.Plan(ctx, edit.PlanID)
	if err != nil {
		return stored, err
	}
	recipe, outcome, err := a.judgeEdit(ctx, parent, edited)
	if err != nil {
		return stored, err
	}
	recipe.Remark = db.Remark{Note: edit.Note}
	err = a.store.Update(ctx, func(tx *db.Tx) error {
		id, err := tx.AddEditedPlan(ctx, parent.ID, recipe, outcome, edited.Audit)
		if err != nil {
			return err
		}
		if parent, err = tx.Plan(ctx, parent.ID); err != nil {
			return err
		}
		if err := tx.SetOnAir(ctx, id, parent.OnAir && !edited.Moved); err != nil {
			return err
		}
		stored, err = tx.Plan(ctx, id)
		return err
	})
	return stored, err
}

// judgeEdit gives what an edited plan is made from, and what is known of it.
func (a *App) judgeEdit(ctx context.Context, record Plan, edited planning.EditedPlan) (recipe Recipe, outcome *plan.Outcome, _ error) {
	parent, err := a.loadParent(ctx, record)
	if err != nil {
		return recipe, nil, err
	}
	if recipe = record.Recipe; parent.BecomesBaseline(edited) {
		recipe.BaselineID = record.ID
	}
	compiled, err := a.Compile(ctx, recipe)
	if err != nil {
		return recipe, nil, err
	}
	outcome, recipe.Options, err = compiled.EditedOutcome(edited, parent, func() ([]plan.Bound, error) {
		afresh := withoutBaseline(record.Recipe)
		compiled, err := a.Compile(ctx, afresh)
		if err != nil {
			return nil, err
		}
		return a.QuickBounds(ctx, afresh, compiled)
	})
	return recipe, outcome, err
}

func (a *App) loadParent(ctx context.Context, record Plan) (parent planning.Parent, err error) {
	parent = planning.Parent{ID: record.ID, OnAir: record.OnAir, HasBaseline: record.BaselineID != 0, Options: record.Options}
	parent.Summary = record.Summary
	if parent.Bounds, err = a.Bounds(ctx, record.ID); err != nil {
		return parent, err
	}
	if parent.BaselineFaults, err = a.BaselineFaults(ctx, record.ID); err != nil {
		return parent, err
	}
	parent.Obstacle, err = a.Obstacle(ctx, record.ID)
	return parent, err
}
