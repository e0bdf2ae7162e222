package app

import (
	"context"
	"strings"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/options"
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
	edited, _, err := a.applyEdit(ctx, parent, edit.HandEdit)
	return edited, err
}

// applyEdit also gives the recipe that the edited plan is judged by. That is its parent's, but the
// parent may become its baseline, and an edit that leaves the scope ends it.
func (a *App) applyEdit(ctx context.Context, parent Plan, edit planning.HandEdit) (edited planning.EditedPlan, recipe Recipe, _ error) {
	content, err := a.LoadPlan(ctx, parent.ID)
	if err != nil {
		return edited, recipe, err
	}
	apply := func(recipe Recipe) (planning.EditedPlan, error) {
		compiled, err := a.Compile(ctx, recipe)
		if err != nil {
			return planning.EditedPlan{}, err
		}
		return compiled.Edit(planning.OverNetwork(content, compiled), edit)
	}
	recipe = parent.Recipe
	if edited, err = apply(recipe); err != nil {
		return edited, recipe, err
	}
	if edited.ReplacesBaseline(parent.OnAir) {
		recipe.BaselineID = parent.ID
		edited, err = apply(recipe)
	}
	if err == nil && edited.LeavesScope {
		// What the scope let stay is no more of a fault than it was.
		recipe.Options.Scope, recipe.Options.Rings = nil, 0
		recipe.Options.KeepViolations = recipe.Options.KeepViolations || parent.Summary.Inherited > 0
		edited, err = apply(recipe)
	}
	return edited, recipe, err
}

func withoutBaseline(r Recipe) Recipe {
	r.BaselineID, r.Options = 0, r.Options.Without(options.NeedingBaseline)
	return r
}

// EditPlan stores an edit as a new plan, or fails with a RefusedEdit. Where only
// locks change, the new plan takes the old one's place on air, so that the next
// run heeds them.
func (a *App) EditPlan(ctx context.Context, edit PlanEdit) (stored Plan, _ error) {
	parent, err := a.Plan(ctx, edit.PlanID)
	if err != nil {
		return stored, err
	}
	edited, recipe, err := a.applyEdit(ctx, parent, edit.HandEdit)
	if err != nil {
		return stored, err
	}
	if len(edited.Conflicts) > 0 {
		return stored, fault.Invalid("%w", RefusedEdit{edited.Conflicts})
	}
	outcome, err := a.judgeEdit(ctx, parent, edited, &recipe)
	if err != nil {
		return stored, err
	}
	recipe.Remark = db.Remark{Note: edit.Note}
	err = a.store.Update(ctx, func(tx *db.Tx) error {
		id, err := tx.AddEditedPlan(ctx, parent.ID, recipe, outcome)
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

// judgeEdit gives what is known of an edited plan, and leaves in its recipe the options under which that holds.
func (a *App) judgeEdit(ctx context.Context, record Plan, edited planning.EditedPlan, recipe *Recipe) (outcome *plan.Outcome, _ error) {
	parent, err := a.loadParent(ctx, record)
	if err != nil {
		return nil, err
	}
	compiled, err := a.Compile(ctx, *recipe)
	if err != nil {
		return nil, err
	}
	outcome, recipe.Options, err = compiled.EditedOutcome(edited, parent, func() ([]plan.Bound, error) {
		afresh := withoutBaseline(record.Recipe)
		compiled, err := a.Compile(ctx, afresh)
		if err != nil {
			return nil, err
		}
		return a.QuickBounds(ctx, afresh, compiled)
	})
	return outcome, err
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
