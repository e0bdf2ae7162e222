package planning

import (
	"fmt"

	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
)

// ImportedOutcome says what is known of a plan that was made elsewhere.
func ImportedOutcome(p *plan.Plan, audit plan.Audit, bounds []plan.Bound, warnings []string) (*plan.Outcome, error) {
	outcome := &plan.Outcome{Plan: p, Bounds: bounds, Violations: audit.Violations, Summary: auditSummary(audit, !audit.Valid, warnings)}
	outcome.Summary.Algorithm = "imported"
	if outcome.Summary.Status == solver.Feasible {
		bound := plan.HighestBound(bounds)
		if bound > audit.Span {
			return nil, fmt.Errorf("%w: the bound %d is above a valid plan's span of %d", solver.ErrInternal, bound, audit.Span)
		}
		outcome.Summary.SpanBound = &bound
	}
	return outcome, nil
}

// auditSummary has no status for a plan that breaks rules, which none describes.
func auditSummary(audit plan.Audit, breaksRules bool, warnings []string) plan.Summary {
	summary := plan.Summary{
		Score: audit.Score, Interference: audit.Interference, Warnings: warnings, ExtraChannels: []plan.ExtraChannels{}, InTheWay: []string{},
	}
	switch {
	case breaksRules:
	case audit.Unmet > 0:
		summary.Status = solver.Partial
	default:
		summary.Status = solver.Feasible
	}
	return summary
}

// OverNetwork gives a plan the shape of a solved one: every cell in the
// network's order, short of what the snapshot asks.
func OverNetwork(p *plan.Plan, c *Compiled) *plan.Plan {
	channels := make(map[string][]plan.Assignment, len(p.Cells))
	for _, cell := range p.Cells {
		channels[cell.Cell] = cell.Channels
	}
	shaped := &plan.Plan{HasRoles: p.HasRoles || c.HasRoles(), Cells: make([]plan.CellPlan, len(c.Problem.Cells))}
	for i, cell := range c.Problem.Cells {
		held := channels[cell.Name]
		shaped.Cells[i] = plan.CellPlan{Cell: cell.Name, Channels: held, Unmet: max(0, cell.Demand-len(held))}
	}
	return shaped
}

// keepsLocks says whether a plan in the network's order still locks all that
// the baseline does.
func (c *Compiled) keepsLocks(plan *plan.Plan) bool {
	for i, cell := range c.Problem.Cells {
		for _, channel := range cell.Locked {
			if !plan.Cells[i].Locks(c.Number(i, channel)) {
				return false
			}
		}
	}
	return true
}

// A Parent is what is known of the plan that a hand edit starts from.
type Parent struct {
	ID                 int64
	OnAir, HasBaseline bool
	Options            options.Solve

	// Outcome needs neither the plan nor its retunes.
	plan.Outcome
}

// ReplacesBaseline says whether an edited plan counts its retunes from its parent,
// as it does if it retunes what is on air. Otherwise it keeps the parent's baseline.
func (e EditedPlan) ReplacesBaseline(parentOnAir bool) bool { return parentOnAir && e.Moved }

// EditedOutcome says what is known of an edited plan, and under which options that
// holds. The case has the baseline that ReplacesBaseline chooses. If need be,
// boundsAfresh is asked for the bounds of the case with no baseline.
func (c *Compiled) EditedOutcome(
	edited EditedPlan, parent Parent, boundsAfresh func() ([]plan.Bound, error),
) (outcome *plan.Outcome, under options.Solve, err error) {
	outcome = &plan.Outcome{
		Plan: edited.Plan, Violations: edited.Audit.Violations, Summary: auditSummary(edited.Audit, edited.breaksRules, c.Warnings),
	}
	under = parent.Options.Only(options.OfCase).With(options.OfLive, c.Live)
	if c.Baseline != nil {
		if outcome.Retunes, err = explain.Retunes(c.Set, c.Baseline, edited.Plan); err != nil {
			return nil, under, err
		}
		outcome.Summary.Retunes = new(len(outcome.Retunes))
		outcome.Summary.CountReleased(c.Baseline, edited.Plan)
	}
	// What was proven of the parent was proven under its baseline's locks, and its scope.
	sameCase := !edited.ReplacesBaseline(parent.OnAir) && (parent.Options.Scope == nil || c.Scope != nil) && c.keepsLocks(edited.Plan)
	if sameCase && !edited.Moved {
		outcome.Summary, outcome.Bounds = parent.Summary, parent.Bounds
		outcome.BaselineFaults, outcome.Obstacle = parent.BaselineFaults, parent.Obstacle
		under = under.With(options.NeedingBaseline, parent.Options)
		under.Algorithm = parent.Options.Algorithm
	} else {
		err = c.proveAgain(outcome, parent, sameCase, boundsAfresh)
	}
	outcome.Summary.Algorithm, outcome.Summary.Seconds = "by hand", 0
	return outcome, under, err
}

// proveAgain holds a plan against those bounds alone that do not depend on the
// parent's channels.
func (c *Compiled) proveAgain(outcome *plan.Outcome, parent Parent, sameCase bool, boundsAfresh func() ([]plan.Bound, error)) error {
	// Those on the span are about plans that meet all demand and break no rule.
	spanBound, err := 0, error(nil)
	if c.Scope == nil && (outcome.Summary.Inherited == 0 || outcome.Summary.Status == "") {
		spanBound, err = boundAnySpan(outcome, parent, boundsAfresh)
	}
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
	if sameCase && parent.Summary.Unmet == 0 && !parent.Summary.Budgeted {
		retunesBound = optional.Value(parent.Summary.RetunesBound)
	}
	if spanBound > s.Span || s.Retunes != nil && retunesBound > *s.Retunes {
		return fmt.Errorf("%w: a valid plan made from plan %d beats its bounds", solver.ErrInternal, parent.ID)
	}
	proven := optional.Value(s.Interference) == 0
	if s.Retunes != nil {
		s.RetunesBound, proven = &retunesBound, proven && retunesBound == *s.Retunes
	}
	if c.spanIsObjective() {
		s.SpanBound, proven = &spanBound, proven && spanBound == s.Span
	}
	if proven {
		s.Status = solver.Optimal
	}
	return nil
}

// boundAnySpan gives the outcome the bounds that hold whatever the baseline and
// the locks, and returns the best that is known.
func boundAnySpan(outcome *plan.Outcome, parent Parent, boundsAfresh func() ([]plan.Bound, error)) (bound int, err error) {
	if parent.HasBaseline {
		outcome.Bounds, err = boundsAfresh()
		return plan.HighestBound(outcome.Bounds), err
	}
	outcome.Bounds = parent.Bounds
	return max(optional.Value(parent.Summary.SpanBound), plan.HighestBound(parent.Bounds)), nil
}
