package solver

import (
	"errors"
	"fmt"
)

// Control gives each cell's first channel a role of its own. The others are
// its traffic channels, and a cell has none of those without a control channel.
type Control struct {
	// Channels and TrafficChannels are what each role may use, within the
	// band. Nil allows all of it.
	Channels, TrafficChannels []int

	Handovers []Handover
}

// A Handover keeps the channels of Cell from those of Other by their roles.
type Handover struct {
	Cell, Other int

	// Min is the separation from control to control, control to traffic,
	// traffic to control, and traffic to traffic.
	Min [4]int
}

// between is the separation for the channels at two places in the cells' lists.
func (h Handover) between(place, otherPlace int) int {
	return h.Min[2*min(place, 1)+min(otherPlace, 1)]
}

func (p *Problem) validateControl() error {
	c := p.Control
	if c == nil {
		return nil
	}
	err := errors.Join(channelsInRange("the control channels", c.Channels), channelsInRange("the traffic channels", c.TrafficChannels))
	if err != nil {
		return err
	}
	for i, h := range c.Handovers {
		if err := p.validatePair(h.Cell, h.Other, h.Min[:]...); err != nil {
			return fmt.Errorf("handover %d: %w", i, err)
		}
	}
	return nil
}
