package solver

import (
	"errors"
	"fmt"
	"math"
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

// Interference is the cost of each pair of channels of two different cells that
// are equal (Co) or one apart (Adjacent). Rows for the same pair add up.
type Interference struct {
	Cell, Other  int
	Co, Adjacent float64
}

func (p *Problem) validateRadioRules() error {
	if c := p.Control; c != nil {
		err := errors.Join(channelsInRange("the control channels", c.Channels), channelsInRange("the traffic channels", c.TrafficChannels))
		if err != nil {
			return err
		}
		for i, h := range c.Handovers {
			if err := p.validatePair(h.Cell, h.Other, h.Min[:]...); err != nil {
				return fmt.Errorf("handover %d: %w", i, err)
			}
		}
	}
	for i, row := range p.Interference {
		if err := p.validatePair(row.Cell, row.Other); err != nil {
			return fmt.Errorf("interference %d: %w", i, err)
		}
		if sum := row.Co + row.Adjacent; min(row.Co, row.Adjacent) < 0 || math.IsNaN(sum) || sum > maxCost {
			return fmt.Errorf("interference %d: a cost must be from 0 to %g", i, maxCost)
		}
	}
	return p.validateIntermodulation()
}

const (
	maxCost = 1e100

	// maxIntermodulating keeps the products of a group, a cube of this, countable.
	maxIntermodulating = 100
)

func (p *Problem) validateIntermodulation() error {
	grouped := map[int]bool{}
	for i, group := range p.Intermodulation {
		demand := 0
		for _, cell := range group {
			if cell < 0 || cell >= len(p.Cells) || grouped[cell] {
				return fmt.Errorf("intermodulation group %d: cell %d is unknown or is listed twice", i, cell)
			}
			if p.bandOf(cell) != p.bandOf(group[0]) {
				return fmt.Errorf("intermodulation group %d has cells of different bands", i)
			}
			grouped[cell], demand = true, demand+p.Cells[cell].Demand
		}
		if demand > maxIntermodulating {
			return fmt.Errorf("%s: %d channels are more than the %d that can be kept free of intermodulation",
				listFirstFew(group, func(cell int) string { return "cell " + p.cellName(cell) }), demand, maxIntermodulating)
		}
	}
	return nil
}
