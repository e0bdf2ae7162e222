package planning

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
)

// Hooks let a caller follow a search, as the fields of solver.Options do. All are optional.
type Hooks struct {
	Progress func(solver.Progress)

	// Start and Improved let a later solve of the same case go on from this one.
	Start    solver.Plan
	Improved func(plan func() (solver.Plan, error))
}

// Solve plans the case, which has taken in the options.OfCase already. Cancelling
// gives the best plan so far. The summary's warnings begin with a large release,
// and then those of the compilation.
func (c *Compiled) Solve(ctx context.Context, o options.Solve, hooks Hooks) (*plan.Outcome, error) {
	if err := cmp.Or(c.checkLocks(), c.CheckMemory(o, 1)); err != nil {
		return nil, err
	}
	result, err := solver.Solve(ctx, c.Problem, c.solverOptions(o, hooks))
	if err != nil {
		return nil, solverFault(err)
	}
	outcome := &plan.Outcome{
		Plan: c.namedPlan(result.Plan), Summary: c.summarize(result),
		Obstacle: lists.Map(result.Obstacle, c.CellName), Bounds: c.namedBounds(result.Bounds),
	}
	if err := outcome.Plan.CheckChannelNumbers(); err != nil {
		return nil, err
	}
	if result.Inherited > 0 {
		audit, err := c.Audit(outcome.Plan)
		if err != nil {
			return nil, err
		}
		outcome.Violations = audit.Violations
	}
	if err := c.compareWithBaseline(outcome); err != nil {
		return nil, err
	}
	outcome.Summary.Budgeted = o.MaxRetunes != nil
	return outcome, nil
}

// compareWithBaseline adds to an outcome, which has its violations, what it keeps of the baseline, if there is one, and why not the rest.
func (c *Compiled) compareWithBaseline(outcome *plan.Outcome) (err error) {
	if c.Baseline == nil {
		return nil
	}
	if outcome.BaselineFaults, err = c.baselineFaults(); err != nil {
		return err
	}
	markKept(outcome.BaselineFaults, outcome.Violations)
	outcome.Summary.BaselineInterference = c.interference(c.baseline)
	outcome.Summary.Warnings = append(outcome.Summary.Warnings, faultWarnings(outcome.BaselineFaults)...)
	outcome.Summary.CountReleased(c.Baseline, outcome.Plan)
	outcome.Retunes, err = explain.Retunes(c.Set, c.Baseline, outcome.Plan)
	return err
}

func (c *Compiled) solverOptions(o options.Solve, hooks Hooks) solver.Options {
	return solver.Options{
		Baseline: c.baseline, Scope: c.Scope, KeepViolations: c.KeepsViolations, MaxRetunes: o.MaxRetunes, Algorithm: o.Algorithm,
		Time: o.Time, Steps: o.Steps, StopAt: o.StopAt, Seed: o.Seed, Threads: o.Threads,
		Progress: hooks.Progress, Start: hooks.Start, Improved: hooks.Improved,
	}
}

// solverFault blames the input for any error that is not the solver's own.
func solverFault(err error) error {
	if errors.Is(err, solver.ErrInternal) {
		return err
	}
	return fault.Invalid("%w", err)
}

func (c *Compiled) namedPlan(channels solver.Plan) *plan.Plan {
	p := &plan.Plan{Cells: make([]plan.CellPlan, len(channels)), HasRoles: c.HasRoles()}
	for i, cell := range c.Problem.Cells {
		row := plan.CellPlan{Cell: cell.Name, Unmet: cell.Demand - len(channels[i])}
		for _, channel := range c.InOrder(slices.Clone(channels[i])) {
			row.Channels = append(row.Channels, plan.Assignment{
				Channel: c.Number(i, channel),
				Locked:  slices.Contains(cell.Locked, channel),
			})
		}
		p.Cells[i] = row
	}
	return p
}
