package rules

import (
	"fmt"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
)

// Demand is broken by a cell that has more channels than it needs.
const Demand constraint.Rule = "demand"

// demand has its numbers from the snapshot, once a case is compiled.
type demand struct{}

func (demand) constrain(set *constraint.Set, _ Profile) error {
	set.Word(solver.RuleDemand, func(b constraint.Breach) string {
		return fmt.Sprintf("cell %s has %s and needs %d", b.Cell, words.Count(len(b.Plan[b.Found.Cell]), "channel"), b.Required)
	})
	return nil
}
