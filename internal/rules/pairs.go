package rules

import (
	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/network"
)

// pairs holds cells to the network's own separations.
type pairs struct{}

// constrain clears what the profile requires of each pair with a replacing row,
// and then lets the largest of the pair's rows hold.
func (pairs) constrain(set *constraint.Set, _ Profile) error {
	cause := set.AddCause(constraint.Cause{Rule: "pair", Cells: "cells with a pair separation", Brief: "pair separations"})
	byEarlier := make([][]network.PairSeparation, len(set.Network.Cells))
	for _, pair := range set.Network.Separations {
		pair.Cell, pair.Other = min(pair.Cell, pair.Other), max(pair.Cell, pair.Other)
		byEarlier[pair.Cell] = append(byEarlier[pair.Cell], pair)
	}
	set.Separate(constraint.Overriding, func(row *constraint.Row) {
		for _, pair := range byEarlier[row.Cell] {
			if !pair.AtLeast {
				row.Clear(pair.Other)
			}
		}
		for _, pair := range byEarlier[row.Cell] {
			row.Require(pair.Other, pair.Separation, cause)
		}
	})
	return nil
}
