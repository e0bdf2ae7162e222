package rules

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/solver"
)

// Lock is broken by a plan that lacks a locked channel, or has it in another role.
const Lock constraint.Rule = "lock"

// locks has its channels from the baseline, once a case is compiled. A scope holds whole cells in the same way.
type locks struct{}

func (locks) constrain(set *constraint.Set, _ Profile) error {
	set.Word(solver.RuleLock, func(b constraint.Breach) string {
		if slices.Contains(b.Plan[b.Found.Cell], b.Found.Channel) {
			return fmt.Sprintf("cell %s has channel %d for traffic, but it is locked as the control channel", b.Cell, b.Channel)
		}
		return fmt.Sprintf("cell %s lacks its locked channel %d", b.Cell, b.Channel)
	})
	set.Word(solver.RuleScope, func(b constraint.Breach) string {
		return fmt.Sprintf("cell %s is outside the scope, but differs from the baseline in channel %d", b.Cell, b.Channel)
	})
	return nil
}
