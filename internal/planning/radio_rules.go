package planning

import (
	"slices"

	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/solver"
)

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
			replaced[network.Unordered(row.Cell, row.Other)] = true
		}
	}
	for _, row := range c.Network.Neighbors {
		rule := c.layer(row.Cell).rules.Control
		if rule == nil || rule.Handover == [4]int{} || !c.sameBand(row.Cell, row.Neighbor) {
			continue
		}
		if row.Cell != row.Neighbor && !replaced[network.Unordered(row.Cell, row.Neighbor)] {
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
		if !seen || cell.Site == "" || c.Profile.Intermodulation == rules.PerCell {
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
