package planning

import (
	"slices"

	"github.com/chanplan/chanplan/internal/limits"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/solver"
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
		return invalidKey("intermodulation", `is %q, and must be "cell" or "site"`, p.Intermodulation)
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
				return invalidKey("control.handover", "holds %d, which is not between 0 and %d", separation, limits.MaxSeparation)
			}
		}
	}
	return p.Traffic.validate()
}

func (c *Compiled) compileRadioRules() {
	c.compileHandovers()
	c.compileIntermodulation()
	for _, row := range c.Network.Interference {
		if row.Cell != row.Other && c.sameBand(row.Cell, row.Other) {
			c.Problem.Interference = append(c.Problem.Interference, solver.Interference(row))
		}
	}
}

// compileHandovers takes a row's rule from the layer of its cell. It gives none
// to a pair whose row replaces every rule.
func (c *Compiled) compileHandovers() {
	control := c.Problem.Control
	if control == nil {
		return
	}
	replaced := map[[2]int]bool{}
	for _, row := range c.Network.Separations {
		if !row.AtLeast {
			replaced[unordered(row.Cell, row.Other)] = true
		}
	}
	for _, row := range c.Network.Neighbors {
		rule := c.layer(row.Cell).rules.Control
		if rule == nil || rule.Handover == [4]int{} || !c.sameBand(row.Cell, row.Neighbor) {
			continue
		}
		if row.Cell != row.Neighbor && !replaced[unordered(row.Cell, row.Neighbor)] {
			control.Handovers = append(control.Handovers, solver.Handover{Cell: row.Cell, Other: row.Neighbor, Min: rule.Handover})
		}
	}
}

func (c *Compiled) compileIntermodulation() {
	if c.Profile.Intermodulation == "" {
		return
	}
	var groups [][]int
	type siteInBand struct {
		site string
		band int
	}
	bySite := map[siteInBand]int{}
	c.groupOf = make([]int, len(c.Network.Cells))
	for i, cell := range c.Network.Cells {
		key := siteInBand{cell.Site, c.layer(i).Band}
		group, seen := bySite[key]
		if !seen || cell.Site == "" || c.Profile.Intermodulation == PerCell {
			group, groups = len(groups), append(groups, nil)
			bySite[key] = group
		}
		groups[group], c.groupOf[i] = append(groups[group], i), group
	}
	c.Problem.Intermodulation = groups
}

// controlFirst makes a set of channels, but leaves a control channel at its head.
func (c *Compiled) controlFirst(channels []int) []int {
	if c.Problem.Control == nil || len(channels) == 0 {
		return lists.Set(channels)
	}
	control := channels[0]
	return slices.Insert(slices.DeleteFunc(lists.Set(channels), func(channel int) bool { return channel == control }), 0, control)
}
