package rules

import (
	"slices"

	"github.com/chanplan/chanplan/internal/limits"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// Intermodulation says among which channels no two pairs may be the same
// distance apart. Empty means none.
type Intermodulation string

// The reaches of the intermodulation rule.
const (
	PerCell Intermodulation = "cell"
	PerSite Intermodulation = "site" // a cell with no site is its own
)

// Control makes each cell's first channel its control channel.
type Control struct {
	// Channels and TrafficChannels are what each role may use. Nil allows the whole band.
	Channels, TrafficChannels spectrum.ChannelList

	// Handover separates a neighbor row's cell from its neighbor: control to
	// control, control to traffic, traffic to control, and traffic to traffic.
	Handover [4]int
}

func (c *Control) equal(other *Control) bool {
	return c == other || c != nil && other != nil && c.Handover == other.Handover &&
		slices.Equal(c.Channels, other.Channels) && slices.Equal(c.TrafficChannels, other.TrafficChannels)
}

func (p Profile) validateRadioRules() error {
	if err := p.validateBand(); err != nil {
		return err
	}
	if !slices.Contains([]Intermodulation{"", PerCell, PerSite}, p.Intermodulation) {
		return InvalidKey("intermodulation", `is %q, and must be "cell" or "site"`, p.Intermodulation)
	}
	if c := p.Control; c != nil {
		if err := p.validateChannels("control.channels", c.Channels); err != nil {
			return err
		}
		if err := p.validateChannels("control.traffic_channels", c.TrafficChannels); err != nil {
			return err
		}
		for _, separation := range c.Handover {
			if !limits.Separation.Allows(separation) {
				return InvalidKey("control.handover", "holds %d, which is not between 0 and %d", separation, limits.MaxSeparation)
			}
		}
	}
	return p.Traffic.validate()
}
