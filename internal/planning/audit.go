package planning

import (
	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
)

// Audit checks any plan against the case. A cell that the plan leaves out has
// no channels; a cell that the network lacks is an error.
func (c *Compiled) Audit(p *plan.Plan) (plan.Audit, error) {
	channels, err := p.KnownSteps(&c.Mapping, "the plan")
	if err != nil {
		return plan.Audit{}, err
	}
	found, err := solver.Check(c.Problem, channels)
	if err != nil {
		return plan.Audit{}, fault.Invalid("%w", err)
	}
	audit := plan.Audit{
		Valid:        len(found.Violations) == 0,
		Score:        plan.Score{Unmet: found.Unmet, Span: found.Span},
		Interference: c.interference(channels),
		Blocking:     explain.Blocking(c.Network, c.Snapshot, c.Profile, p),
		Violations:   make([]constraint.Violation, len(found.Violations)),
	}
	for i, violation := range found.Violations {
		audit.Violations[i] = c.Violation(violation, channels)
	}
	return audit, nil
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
