package rules

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/solver"
)

// blocked keeps each cell off the channels that the network blocks for it.
type blocked struct{}

func (blocked) constrain(set *constraint.Set, _ Profile) error {
	cells := set.Problem.Cells
	for i, cell := range set.Network.Cells {
		cells[i].Blocked = set.Layer(i).Steps(cell.Blocked)
	}
	set.Ban(constraint.Ban{
		Cause: constraint.Cause{Rule: "blocked", Label: "On this cell's list of blocked channels", Clause: "is blocked for that cell"},
		Forbids: func(c constraint.Carrier) bool {
			_, found := slices.BinarySearch(cells[c.Cell].Blocked, c.Step)
			return found
		},
		Reach: func(cell int) int { return 1 + slices.Max(append([]int{-1}, cells[cell].Blocked...)) },
	})
	set.Word(solver.RuleBlocked, func(b constraint.Breach) string {
		return fmt.Sprintf("cell %s has channel %d, which is blocked for it", b.Cell, b.Channel)
	})
	return nil
}
