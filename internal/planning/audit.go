package planning

import (
	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
)

// Audit checks any plan against the case. A cell that the plan leaves out has
// no channels; a cell that the network lacks is an error.
func (c *Compiled) Audit(p *plan.Plan) (plan.Audit, error) {
	audit, _, err := c.audit(p, false)
	return audit, err
}

// AuditEdited is Audit for a plan made by hand, whose own locks have replaced its baseline's.
func (c *Compiled) AuditEdited(p *plan.Plan) (plan.Audit, error) {
	audit, _, err := c.audit(p, true)
	return audit, err
}

// audit also gives the violations that the case does not tolerate.
func (c *Compiled) audit(p *plan.Plan, liftLocks bool) (audit plan.Audit, faults []constraint.Violation, _ error) {
	channels, err := p.KnownSteps(&c.Mapping, "the plan")
	if err != nil {
		return audit, nil, err
	}
	found, err := solver.CheckAgainst(c.Problem, channels, c.solverOptions(options.Solve{}, Hooks{}))
	if err != nil {
		return audit, nil, fault.Invalid("%w", err)
	}
	audit = plan.Audit{
		Score:        plan.Score{Unmet: found.Unmet, Span: found.Span, Dark: found.Dark, Lost: found.Lost},
		Interference: c.interference(channels),
		Blocking:     explain.Blocking(c.Network, c.Snapshot, c.Profile, p),
		Violations:   make([]constraint.Violation, 0, len(found.Violations)),
	}
	for _, v := range found.Violations {
		if liftLocks && v.Rule == solver.RuleLock {
			continue
		}
		worded := c.Violation(v, channels)
		if audit.Violations = append(audit.Violations, worded); v.Inherited {
			audit.Inherited++
		}
		if !v.Tolerated {
			faults = append(faults, worded)
		}
	}
	audit.Valid = len(audit.Violations) == 0
	return audit, faults, nil
}

// interference sums the measured cost of a plan, or is nil with no measurements.
func (c *Compiled) interference(p solver.Plan) *float64 {
	if len(c.Network.Interference) == 0 {
		return nil
	}
	total := 0.0
	for _, row := range c.Problem.Interference {
		co, adjacent := network.Interference(row).Costs(p[row.Cell], p[row.Other])
		total += co + adjacent
	}
	return new(plan.TidyCost(total))
}
