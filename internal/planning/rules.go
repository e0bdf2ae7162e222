package planning

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/solver"
)

// A Rule is a reason why a channel may not be used.
type Rule string

// The rules that a plan can break.
const (
	RuleSpacing  Rule = "spacing"   // between a cell's own channels
	RuleNeighbor Rule = "neighbor"  // between cells one hop apart
	RuleHops     Rule = "hops"      // between cells two or more hops apart
	RuleSameSite Rule = "same_site" // between cells of one site
	RuleDistance Rule = "distance"  // between cells closer than a distance
	RulePair     Rule = "pair"      // a row of the network's separations
	RuleBand     Rule = "band"      // a channel outside the band
	RuleBlocked  Rule = "blocked"   // a channel blocked for its cell
	RuleLock     Rule = "lock"      // a locked channel is missing
	RuleDemand   Rule = "demand"    // more channels than the cell needs

	RuleControl         Rule = "control"         // a control channel outside its pool
	RuleTraffic         Rule = "traffic"         // a traffic channel outside its pool
	RuleHandover        Rule = "handover"        // between a neighbor row's channels, by their roles
	RuleIntermodulation Rule = "intermodulation" // two pairs of channels equally far apart
)

// A Cause is the rule that sets a separation.
type Cause struct {
	Rule   Rule
	Hops   int     // under RuleNeighbor and RuleHops
	Within float64 // under RuleDistance
}

// String describes the cells that the rule is about, as in "neighbors".
func (c Cause) String() string {
	switch c.Rule {
	case RuleSpacing:
		return "channels of one cell"
	case RuleNeighbor:
		return "neighbors"
	case RuleHops:
		return fmt.Sprintf("cells %d hops apart", c.Hops)
	case RuleSameSite:
		return "cells of one site"
	case RuleDistance:
		return fmt.Sprintf("cells closer than %g", c.Within)
	case RulePair:
		return "cells with a pair separation"
	case RuleHandover:
		return "channels in a handover"
	default:
		return string(c.Rule)
	}
}

// Separation says how far apart the channels of two cells must be, and which
// rule asks it. Cells that are free of each other give 0 and no rule; a cell
// with itself gives its spacing.
func (c *Compiled) Separation(cell, other int) (int, Cause) {
	if cell == other {
		return c.Problem.Cells[cell].Spacing, Cause{Rule: RuleSpacing}
	}
	pair := solver.Separation{Cell: min(cell, other), Other: max(cell, other)}
	at, found := slices.BinarySearchFunc(c.Problem.Separations, pair, func(a, b solver.Separation) int {
		return cmp.Or(cmp.Compare(a.Cell, b.Cell), cmp.Compare(a.Other, b.Other))
	})
	if !found {
		return 0, Cause{}
	}
	return c.Problem.Separations[at].Min, c.causes[c.causeOf[at]]
}
