package planning

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/limits"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
)

// compileDemand gives the problem's cells what the snapshot asks for them.
func (c *Compiled) compileDemand() error {
	if c.Snapshot == nil {
		return fault.Invalid("there is no snapshot to plan for")
	}
	inErlangs, traffic := c.Snapshot.Unit == network.InErlangs, rules.ByLayer[*rules.Traffic](c.Profile, &c.Mapping)
	if at := slices.Index(traffic, nil); inErlangs && at >= 0 {
		owner := "the profile"
		if name := c.Layers[at].Name; name != "" {
			owner = fmt.Sprintf("layer %q", name)
		}
		return fault.Invalid("the snapshot is in erlangs, and %s has no [traffic] rule, "+
			"such as blocking = 0.02, to turn them into channels", owner)
	}
	given := make([]bool, len(c.Network.Cells))
	var removed, leftOut []string
	for at, demand := range c.Snapshot.Demands {
		cell, known := c.Place(demand.Cell, at)
		if known && inErlangs {
			if network.InErlangs.Range().Check(demand.Erlangs) != nil {
				return fault.Invalid("cell %s: %v erlangs is not between 0 and %d", demand.Cell, demand.Erlangs, network.MaxErlangs)
			}
			demand.Channels = traffic[c.LayerOf[cell]].ChannelsFor(demand.Erlangs)
		}
		switch {
		case !known:
			removed = append(removed, demand.Cell)
		case given[cell]:
			return fault.Invalid("the snapshot lists cell %s twice", demand.Cell)
		case demand.Channels < 0 || demand.Channels > network.MaxDemand:
			return fault.Invalid("cell %s: demand %d is not between 0 and %d", demand.Cell, demand.Channels, network.MaxDemand)
		default:
			given[cell] = true
			c.Problem.Cells[cell].Demand = demand.Channels
		}
	}
	for i, cell := range c.Network.Cells {
		if !given[i] {
			leftOut = append(leftOut, cell.Name)
		}
	}
	c.Warn("demand is ignored for %s not in the network: %s", removed)
	c.Warn("no channels are needed by %s left out of the snapshot: %s", leftOut)
	return c.checkDemandSize()
}

// checkDemandSize refuses too many channels in all, and a cell whose own channels
// outgrow the channel numbers. In a limited band that is merely unmet demand.
func (c *Compiled) checkDemandSize() error {
	total := 0
	for _, cell := range c.Problem.Cells {
		total += cell.Demand
	}
	if err := limits.TotalDemand.Check("the snapshot", total); err != nil {
		return err
	}
	for i, cell := range c.Problem.Cells {
		if c.Layer(i).Channels == nil && int64(cell.Demand-1)*int64(cell.Spacing) > limits.MaxChannel {
			return fault.Invalid("cell %s: %d channels that are %d apart go over %v", cell.Name, cell.Demand, cell.Spacing, limits.Channel)
		}
	}
	return nil
}
