package rules

import "fmt"

// Brief names a rule briefly, to stand before its separation.
func (c Cause) Brief() string {
	switch c.Rule {
	case RuleSpacing:
		return "within a cell"
	case RuleNeighbor:
		return "neighbors"
	case RuleHops:
		return fmt.Sprintf("%d hops apart", c.Hops)
	case RuleDistance:
		return fmt.Sprintf("distance (within %g)", c.Within)
	case RulePair:
		return "pair separations"
	default:
		return string(c.Rule)
	}
}

// A Name is a reason why a channel may not be used.
type Name string

// The rules that a plan can break.
const (
	RuleSpacing  Name = "spacing"   // between a cell's own channels
	RuleNeighbor Name = "neighbor"  // between cells one hop apart
	RuleHops     Name = "hops"      // between cells two or more hops apart
	RuleSameSite Name = "same_site" // between cells of one site
	RuleDistance Name = "distance"  // between cells closer than a distance
	RulePair     Name = "pair"      // a row of the network's separations
	RuleBand     Name = "band"      // a channel outside the band
	RuleBlocked  Name = "blocked"   // a channel blocked for its cell
	RuleLock     Name = "lock"      // a locked channel is missing
	RuleDemand   Name = "demand"    // more channels than the cell needs

	RuleControl         Name = "control"         // a control channel outside its pool
	RuleTraffic         Name = "traffic"         // a traffic channel outside its pool
	RuleHandover        Name = "handover"        // between a neighbor row's channels, by their roles
	RuleIntermodulation Name = "intermodulation" // two pairs of channels equally far apart
)

// A Cause is the rule that sets a separation.
type Cause struct {
	Rule   Name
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
