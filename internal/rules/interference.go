package rules

import (
	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/solver"
)

// interference makes the network's measurements the cost of a plan.
type interference struct{}

func (interference) constrain(set *constraint.Set, _ Profile) error {
	for _, row := range set.Network.Interference {
		if row.Cell != row.Other && set.SameBand(row.Cell, row.Other) {
			set.Problem.Interference = append(set.Problem.Interference, solver.Interference(row))
		}
	}
	return nil
}
