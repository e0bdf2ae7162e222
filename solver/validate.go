package solver

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// The engines hold channels and counts in 32 bits and keep tables as wide as
// the band, so a problem has to stay well inside that.
const (
	maxChannel    = 1_000_000
	maxSeparation = 100_000
	maxDemand     = 100_000
	maxInAll      = 20_000_000

	// maxRoom is the most channels that others may keep a cell from, in a band with no top.
	maxRoom = 8_000_000
)

// validate refuses a problem that is malformed, as opposed to infeasible.
func (p *Problem) validate() error {
	if p == nil {
		return errors.New("there is no problem to solve")
	}
	if err := channelsInRange("the band", p.Channels); err != nil {
		return err
	}
	if err := p.validateLayers(); err != nil {
		return err
	}
	inAll := 0
	for i, cell := range p.Cells {
		if inAll += min(cell.Demand, maxDemand); inAll > maxInAll {
			return fmt.Errorf("the cells need more than %d channels in all", maxInAll)
		}
		if cell.Demand < 0 || cell.Demand > maxDemand {
			return fmt.Errorf("cell %s: demand %d is not between 0 and %d", p.cellName(i), cell.Demand, maxDemand)
		}
		if cell.Spacing > maxSeparation {
			return fmt.Errorf("cell %s: spacing %d is over %d", p.cellName(i), cell.Spacing, maxSeparation)
		}
		if err := errors.Join(channelsInRange("its locks", cell.Locked), channelsInRange("its blocked channels", cell.Blocked)); err != nil {
			return fmt.Errorf("cell %s: %w", p.cellName(i), err)
		}
	}
	for i, s := range p.Separations {
		if err := p.validatePair(s.Cell, s.Other, s.Min); err != nil {
			return fmt.Errorf("separation %d: %w", i, err)
		}
	}
	return cmp.Or(p.validateControl(), p.validateInterference(), p.validateIntermodulation())
}

// validatePair checks two cells that a rule joins.
func (p *Problem) validatePair(cell, other int, separations ...int) error {
	if err := p.validateCells(cell, other); err != nil {
		return err
	}
	if p.bandOf(cell) != p.bandOf(other) {
		return fmt.Errorf("cells %s and %s are in different bands", p.cellName(cell), p.cellName(other))
	}
	for _, separation := range separations {
		if separation < 0 || separation > maxSeparation {
			return fmt.Errorf("%d is not between 0 and %d", separation, maxSeparation)
		}
	}
	return nil
}

func (p *Problem) validateCells(cell, other int) error {
	if min(cell, other) < 0 || max(cell, other) >= len(p.Cells) {
		return fmt.Errorf("cells %d and %d are not both among the %d cells", cell, other, len(p.Cells))
	}
	if cell == other {
		return fmt.Errorf("cell %s is paired with itself", p.cellName(cell))
	}
	return nil
}

// validateRoom refuses a problem whose first plan might run off the numbers.
func (p *Problem) validateRoom() error {
	if p.bandChannels() != nil {
		return nil
	}
	room := make([]int64, len(p.Cells))
	keep := func(cell, other, separation int) {
		room[cell] += int64(p.Cells[other].Demand) * int64(2*max(separation, 1)-1)
	}
	for _, s := range p.Separations {
		keep(s.Cell, s.Other, s.Min)
		keep(s.Other, s.Cell, s.Min)
	}
	for i := 0; p.Control != nil && i < len(p.Control.Handovers); i++ {
		h := p.Control.Handovers[i]
		keep(h.Cell, h.Other, slices.Max(h.Min[:]))
		keep(h.Other, h.Cell, slices.Max(h.Min[:]))
	}
	for i, cell := range p.Cells {
		if keep(i, i, cell.Spacing); cell.Demand > 0 && room[i] > maxRoom {
			return fmt.Errorf("cell %s and those around it may spread over more than %d channels; limit the band", p.cellName(i), maxRoom)
		}
	}
	return nil
}

// validatePlan accepts nil, or channels for each cell.
func (p *Problem) validatePlan(name string, plan Plan) error {
	if plan != nil && len(plan) != len(p.Cells) {
		return fmt.Errorf("%s has %d cells and the problem has %d", name, len(plan), len(p.Cells))
	}
	for i, channels := range plan {
		if err := channelsInRange(name, channels); err != nil {
			return fmt.Errorf("cell %s: %w", p.cellName(i), err)
		}
	}
	return nil
}

func channelsInRange(where string, channels []int) error {
	for _, channel := range channels {
		if channel < -maxChannel || channel > maxChannel {
			return fmt.Errorf("channel %d in %s is further than %d from zero", channel, where, maxChannel)
		}
	}
	return nil
}

func (p *Problem) cellName(cell int) string {
	if name := p.Cells[cell].Name; name != "" {
		return name
	}
	return fmt.Sprintf("#%d", cell)
}
