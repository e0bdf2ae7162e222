package app

import (
	"context"
	"fmt"
	"strings"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/solver"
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
	const mostShown = 10
	var messages []string
	for _, conflict := range r.Conflicts[:min(len(r.Conflicts), mostShown)] {
		messages = append(messages, conflict.Message)
	}
	if more := len(r.Conflicts) - mostShown; more > 0 {
		messages = append(messages, fmt.Sprintf("and %d more", more))
	}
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

// judgeEdit says what an edited plan is made from, and what is known of it. It
// keeps its parent's baseline, unless it retunes a parent that is on air.
func (a *App) judgeEdit(ctx context.Context, parent Plan, edited planning.EditedPlan) (Recipe, *plan.Outcome, error) {
	recipe, audit := parent.Recipe, edited.Audit
	recipe.Options = parent.Options.Only(options.OfCase)
	if parent.OnAir && edited.Moved {
		recipe.BaselineID = parent.ID
	}
	compiled, err := a.Compile(ctx, recipe)
	if err != nil {
		return recipe, nil, err
	}
	outcome := &plan.Outcome{Plan: edited.Plan, Summary: plan.Summary{
		Status: planning.AuditStatus(audit), Unmet: audit.Unmet, Span: audit.Span, Interference: audit.Interference, Warnings: compiled.Warnings,
	}}
	if compiled.Baseline != nil {
		if outcome.Retunes, err = explain.Retunes(compiled.Set, compiled.Baseline, edited.Plan); err != nil {
			return recipe, nil, err
		}
		outcome.Summary.Retunes = new(len(outcome.Retunes))
		outcome.Summary.CountReleased(compiled.Baseline, edited.Plan)
	}
	// What was proven of the parent was proven under its baseline's locks.
	sameCase := recipe.BaselineID == parent.BaselineID && compiled.KeepsLocks(edited.Plan)
	if sameCase && !edited.Moved {
		recipe.Options.MaxRetunes, recipe.Options.Algorithm = parent.Options.MaxRetunes, parent.Options.Algorithm
		err = a.inheritProofs(ctx, parent, outcome)
	} else {
		err = a.proveAgain(ctx, parent, sameCase, compiled, outcome)
	}
	outcome.Summary.Algorithm, outcome.Summary.Seconds = "by hand", 0
	return recipe, outcome, err
}

// inheritProofs serves a plan with its parent's channels and case.
func (a *App) inheritProofs(ctx context.Context, parent Plan, outcome *plan.Outcome) (err error) {
	outcome.Summary = parent.Summary
	if outcome.Bounds, err = a.Bounds(ctx, parent.ID); err != nil {
		return err
	}
	if outcome.BaselineFaults, err = a.BaselineFaults(ctx, parent.ID); err != nil {
		return err
	}
	outcome.Obstacle, err = a.Obstacle(ctx, parent.ID)
	return err
}

// proveAgain holds a plan against those bounds alone that do not depend on the
// parent's channels.
func (a *App) proveAgain(ctx context.Context, parent Plan, sameCase bool, compiled *planning.Compiled, outcome *plan.Outcome) error {
	spanBound, err := a.boundAnySpan(ctx, parent, outcome)
	if err != nil {
		return err
	}
	s := &outcome.Summary
	if s.Unmet > 0 {
		s.Reason = new("The plan was changed by hand, and no run has tried to serve the rest since.")
	}
	if s.Status != solver.Feasible {
		return nil
	}
	retunesBound := 0
	if known := parent.Summary.RetunesBound; known != nil && sameCase && parent.Summary.Unmet == 0 && parent.Options.MaxRetunes == nil {
		retunesBound = *known
	}
	if spanBound > s.Span || s.Retunes != nil && retunesBound > *s.Retunes {
		return fmt.Errorf("%w: a valid plan made from plan %d beats its bounds", solver.ErrInternal, parent.ID)
	}
	proven := s.Interference == nil || *s.Interference == 0
	if s.Retunes != nil {
		s.RetunesBound, proven = &retunesBound, proven && retunesBound == *s.Retunes
	}
	if compiled.SpanIsObjective() {
		s.SpanBound, proven = &spanBound, proven && spanBound == s.Span
	}
	if proven {
		s.Status = solver.Optimal
	}
	return nil
}

// boundAnySpan gives the outcome the bounds that hold whatever the baseline and
// the locks, and returns the best that is known.
func (a *App) boundAnySpan(ctx context.Context, parent Plan, outcome *plan.Outcome) (bound int, err error) {
	if parent.BaselineID == 0 {
		if known := parent.Summary.SpanBound; known != nil {
			bound = *known
		}
		outcome.Bounds, err = a.Bounds(ctx, parent.ID)
		return max(bound, plan.HighestBound(outcome.Bounds)), err
	}
	recipe := withoutBaseline(parent.Recipe)
	compiled, err := a.Compile(ctx, recipe)
	if err != nil {
		return 0, err
	}
	outcome.Bounds, err = a.QuickBounds(ctx, recipe, compiled)
	return plan.HighestBound(outcome.Bounds), err
}
