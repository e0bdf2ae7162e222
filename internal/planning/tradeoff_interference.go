package planning

import (
	"cmp"
	"context"
	"fmt"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
)

// TradeoffInterference finds the least interference for ever more retunes. It needs a
// baseline, and the options' time or steps are for all the points together.
func (c *Compiled) TradeoffInterference(ctx context.Context, o options.Solve, hooks Hooks) (*plan.InterferenceTradeoff, error) {
	if err := cmp.Or(c.CheckTradeoff(plan.AgainstInterference), c.checkLocks(), c.CheckMemory(o, 1)); err != nil {
		return nil, err
	}
	results, err := solver.TradeoffInterference(ctx, c.Problem, c.solverOptions(o, hooks))
	if err != nil {
		return nil, solverFault(err)
	}
	t := &plan.InterferenceTradeoff{}
	for _, result := range results {
		point := plan.InterferencePoint{
			Retunes: result.Retunes, Interference: *c.interference(result.Plan), Unmet: result.Unmet, Status: result.Status,
			RetunesBound: result.RetunesBound, Algorithm: result.Algorithm, Plan: c.namedPlan(result.Plan),
		}
		if err := point.Plan.CheckChannelNumbers(); err != nil {
			return nil, err
		}
		// Two costs may differ by less than is shown.
		if len(t.Points) == 0 || point.Interference < t.Points[len(t.Points)-1].Interference {
			t.Points = append(t.Points, point)
		}
	}
	t.Warnings, err = c.tradeoffWarnings()
	return t, err
}

// PickedOutcome says what is known of a point's plan, which the checker audits once more.
func (c *Compiled) PickedOutcome(point plan.InterferencePoint) (*plan.Outcome, error) {
	audit, faults, err := c.audit(point.Plan, false)
	if err != nil {
		return nil, err
	}
	if len(faults) > 0 {
		return nil, fmt.Errorf("%w: the plan for %d retunes breaks a rule: %s", solver.ErrInternal, point.Retunes, faults[0].Message)
	}
	outcome := &plan.Outcome{
		Plan: point.Plan, Violations: audit.Violations,
		Summary: auditSummary(audit, false, append([]string{}, c.Warnings...)),
	}
	s := &outcome.Summary
	s.Status, s.Algorithm, s.Budgeted = point.Status, point.Algorithm, true
	if s.Retunes, s.RetunesBound = &point.Retunes, &point.RetunesBound; s.Unmet > 0 {
		s.Reason = new("The plan is from a tradeoff, which found none that meets demand. A run of its own says why.")
	}
	return outcome, c.compareWithBaseline(outcome)
}

// CheckTradeoff refuses a case that lacks what the retunes are weighed against: measurements, or one band whose top can vary.
func (c *Compiled) CheckTradeoff(against plan.Against) error {
	if against == plan.AgainstSpectrum {
		return c.checkOneBand()
	}
	if len(c.Problem.Interference) == 0 {
		return fault.Invalid("the network has no measured interference to weigh the retunes against")
	}
	return nil
}
