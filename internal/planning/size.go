package planning

import (
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/limits"
)

// uncountedPairs is how many pairs are kept before the rest are counted. Most
// networks have fewer, and are spared the second pass.
const uncountedPairs = 2_000_000

func (c *Compiled) checkTotalDemand() error {
	total := 0
	for _, cell := range c.Problem.Cells {
		total += cell.Demand
	}
	return limits.TotalDemand.Check("the snapshot", total)
}

// checkWidth refuses a cell whose own channels outgrow the channel numbers. In
// a limited band that is merely unmet demand.
func (c *Compiled) checkWidth() error {
	for i, cell := range c.Problem.Cells {
		if c.layer(i).Channels == nil && int64(cell.Demand-1)*int64(cell.Spacing) > limits.MaxChannel {
			return fault.Invalid("cell %s: %d channels that are %d apart go over %v", cell.Name, cell.Demand, cell.Spacing, limits.Channel)
		}
	}
	return nil
}

// countPairs adds to count the pairs of the cells from first on, and keeps none.
func (s *separator) countPairs(first, count int) (int, error) {
	for cell := first; cell < len(s.asked); cell++ {
		s.askRules(cell)
		for _, other := range s.listed {
			if s.asked[other].separation > 0 && int(other) != cell {
				count++
			}
			s.asked[other] = ask{}
		}
		s.listed = s.listed[:0]
		if count > limits.MaxPairs {
			return 0, fault.Invalid("the rules go over %v; check the distances, the hops and the site names", limits.Pairs)
		}
	}
	clear(s.asked)
	clear(s.reachedBy)
	return count, nil
}
