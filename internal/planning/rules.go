package planning

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/solver"
)

// Separation says how far apart the channels of two cells must be, and which
// rule asks it. Cells that are free of each other give 0 and no rule; a cell
// with itself gives its spacing.
func (c *Compiled) Separation(cell, other int) (int, rules.Cause) {
	if cell == other {
		return c.Problem.Cells[cell].Spacing, rules.Cause{Rule: rules.RuleSpacing}
	}
	pair := solver.Separation{Cell: min(cell, other), Other: max(cell, other)}
	at, found := slices.BinarySearchFunc(c.Problem.Separations, pair, func(a, b solver.Separation) int {
		return cmp.Or(cmp.Compare(a.Cell, b.Cell), cmp.Compare(a.Other, b.Other))
	})
	if !found {
		return 0, rules.Cause{}
	}
	return c.Problem.Separations[at].Min, c.causes[c.causeOf[at]]
}
