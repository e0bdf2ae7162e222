package planning

import (
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
)

// checkLocks refuses locks that break a rule by themselves, one a line.
func (c *Compiled) checkLocks() error {
	const mostShown = 10
	// Locks alone do not make a plan with roles, nor show what is inherited, so the solver judges those.
	if c.HasRoles() || c.mayInherit() ||
		!slices.ContainsFunc(c.Problem.Cells, func(cell solver.Cell) bool { return len(cell.Locked) > 0 }) {
		return nil
	}
	locks := make(solver.Plan, len(c.Problem.Cells))
	for i, cell := range c.Problem.Cells {
		locks[i] = cell.Locked
	}
	clashes, err := c.violations(locks)
	if err != nil || len(clashes) == 0 {
		return err
	}
	lines := []string{"the locked channels alone break the rules in " + words.Count(len(clashes), "place") + ":"}
	for _, clash := range clashes[:min(len(clashes), mostShown)] {
		lines = append(lines, clash.Message)
	}
	if more := len(clashes) - mostShown; more > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", more))
	}
	return fault.Invalid("%s", strings.Join(lines, "\n"))
}

// baselineFaults lists where the baseline breaks today's rules. Holding more
// channels than are now needed is no fault.
func (c *Compiled) baselineFaults() ([]constraint.Violation, error) {
	faults, err := c.violations(c.baseline)
	return slices.DeleteFunc(faults, func(v constraint.Violation) bool { return v.Rule == rules.Demand }), err
}

// markKept marks the baseline's faults that are among a plan's violations.
func markKept(faults, violations []constraint.Violation) {
	// A change of roles can put the same two channels under another rule.
	type clash struct{ one, other plan.CellChannel }
	clashOf := func(v constraint.Violation) clash {
		return clash{plan.CellChannel{Cell: v.Cell, Channel: v.Channel}, plan.CellChannel{Cell: v.Other, Channel: v.OtherChannel}}
	}
	kept := make(map[clash]bool, len(violations))
	for _, v := range violations {
		kept[clashOf(v)] = true
	}
	for i := range faults {
		faults[i].Inherited = kept[clashOf(faults[i])]
	}
}

func (c *Compiled) violations(plan solver.Plan) (violations []constraint.Violation, _ error) {
	audit, err := solver.Check(c.Problem, plan)
	if err != nil {
		return nil, fault.Invalid("%w", err)
	}
	for _, found := range audit.Violations {
		violations = append(violations, c.Violation(found, plan))
	}
	return violations, nil
}

func faultWarnings(faults []constraint.Violation) []string {
	const mostShown = 3
	if len(faults) == 0 {
		return nil
	}
	warnings := []string{"the baseline breaks today's rules in " + words.Count(len(faults), "place")}
	if len(faults) > mostShown {
		warnings[0] += fmt.Sprintf(", of which the first %d follow", mostShown)
	}
	for _, v := range faults[:min(len(faults), mostShown)] {
		warnings = append(warnings, "in the baseline, "+v.Message)
	}
	return warnings
}

// Release gives what every plan of the case takes off air, since demand alone decides it.
func (c *Compiled) Release() plan.Release {
	if c.Baseline == nil {
		return plan.Release{}
	}
	return plan.CountChanges(c.Baseline, c.namedPlan(make(solver.Plan, len(c.Problem.Cells)))).Release()
}

// holdsAnotherBand says whether a cell has a channel of another band than its layer's, where no rule keeps others away from it.
func (c *Compiled) holdsAnotherBand(cell int, steps []int) bool {
	return c.BandCount > 1 &&
		slices.ContainsFunc(steps, func(step int) bool { return c.Layer(cell).Numbering.IsOfAnotherBand(c.Number(cell, step)) })
}
