package rules

import (
	"fmt"

	"github.com/chanplan/chanplan/internal/constraint"
)

// blocked keeps each cell off the channels that the network blocks for it.
type blocked struct{}

func (blocked) constrain(set *constraint.Set, _ Profile) error {
	steps := make([][]int, len(set.Network.Cells))
	for i, cell := range set.Network.Cells {
		steps[i] = set.Layer(i).Steps(cell.Blocked)
	}
	set.Ban(constraint.Ban{
		Cause: constraint.Cause{Rule: "blocked", Label: "On this cell's list of blocked channels", Clause: "is blocked for that cell"},
		Steps: steps,
		Wording: func(b constraint.Breach) string {
			return fmt.Sprintf("cell %s has channel %d, which is blocked for it", b.Cell, b.Channel)
		},
	})
	return nil
}
