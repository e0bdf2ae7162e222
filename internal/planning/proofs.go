package planning

import (
	"fmt"

	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
)

// ImportedOutcome says what is known of a plan that was made elsewhere.
func ImportedOutcome(p *plan.Plan, audit plan.Audit, bounds []plan.Bound, warnings []string) (*plan.Outcome, error) {
	outcome := &plan.Outcome{Plan: p, Bounds: bounds, Summary: plan.Summary{
		Status:       AuditStatus(audit),
		Unmet:        audit.Unmet,
		Span:         audit.Span,
		Interference: audit.Interference,
		Algorithm:    "imported",
		Warnings:     warnings,
	}}
	if outcome.Summary.Status == solver.Feasible {
		bound := plan.HighestBound(bounds)
		if bound > audit.Span {
			return nil, fmt.Errorf("%w: the bound %d is above a valid plan's span of %d", solver.ErrInternal, bound, audit.Span)
		}
		outcome.Summary.SpanBound = &bound
	}
	return outcome, nil
}

// AuditStatus is empty for a plan that breaks rules, which no status describes.
func AuditStatus(audit plan.Audit) solver.Status {
	switch {
	case !audit.Valid:
		return ""
	case audit.Unmet > 0:
		return solver.Partial
	}
	return solver.Feasible
}

// OverNetwork gives a plan the shape of a solved one: every cell in the
// network's order, short of what the snapshot asks.
func OverNetwork(p *plan.Plan, c *Compiled) *plan.Plan {
	channels := make(map[string][]plan.Assignment, len(p.Cells))
	for _, cell := range p.Cells {
		channels[cell.Cell] = cell.Channels
	}
	shaped := &plan.Plan{HasRoles: p.HasRoles || c.Problem.Control != nil, Cells: make([]plan.CellPlan, len(c.Problem.Cells))}
	for i, cell := range c.Problem.Cells {
		held := channels[cell.Name]
		shaped.Cells[i] = plan.CellPlan{Cell: cell.Name, Channels: held, Unmet: max(0, cell.Demand-len(held))}
	}
	return shaped
}

// KeepsLocks says whether a plan in the network's order still locks all that
// the baseline does.
func (c *Compiled) KeepsLocks(plan *plan.Plan) bool {
	for i, cell := range c.Problem.Cells {
		for _, channel := range cell.Locked {
			if !plan.Cells[i].Locks(c.Number(i, channel)) {
				return false
			}
		}
	}
	return true
}
