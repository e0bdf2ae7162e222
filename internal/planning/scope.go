package planning

import (
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
)

// compileLive settles what the baseline may keep: its violations, and all that is outside a scope.
func (c *Compiled) compileLive() error {
	if option, found := options.OfLive.FirstSet(c.Live); found && c.Baseline == nil {
		return fault.InvalidField(option.Key, "a baseline is needed for %s", option.Noun)
	}
	if c.KeepsViolations = c.Live.KeepViolations; c.Live.Scope == nil {
		if c.Live.Rings > 0 {
			return fault.InvalidField("rings", "rings need a scope to lie around")
		}
		return nil
	}
	cells, err := c.Network.Choose(c.Live.Scope)
	if err != nil {
		return fault.Field("scope", err)
	}
	c.Scope = &solver.Scope{Cells: cells, Ring: c.ringAround(cells)}
	var waiting, strays []string
	for i := range c.Problem.Cells {
		cell, held := &c.Problem.Cells[i], len(lists.Set(slices.Clone(c.baseline[i])))
		_, inScope := slices.BinarySearch(cells, i)
		if !inScope && cell.Demand != held {
			cell.Demand, waiting = held, append(waiting, cell.Name)
		}
		if _, inRing := slices.BinarySearch(c.Scope.Ring, i); !inScope && !inRing && c.holdsAnotherBand(i, c.baseline[i]) {
			strays = append(strays, cell.Name)
		}
	}
	c.Warn("a change in demand is not planned for %s outside the scope: %s", waiting)
	c.Warn("new channels are not kept away from those that are in another band than their layer, in %s outside the scope: %s", strays)
	return nil
}

func (c *Compiled) ringAround(cells []int) (ring []int) {
	if c.Live.Rings == 0 {
		return nil
	}
	for _, atHops := range c.Network.Rings().AroundAll(cells, c.Live.Rings) {
		for _, cell := range atHops {
			ring = append(ring, int(cell))
		}
	}
	if ring == nil && len(cells) < len(c.Network.Cells) {
		c.Warnings = append(c.Warnings, "the rings are empty: no cell of the scope has a neighbor outside it")
	}
	return lists.Set(ring)
}

// ringsToReach words how many rings take in some cells, and is empty if no number does.
func (c *Compiled) ringsToReach(cells []int) string {
	if left := len(cells); left > 0 {
		for hops, ring := range c.Network.Rings().AroundAll(c.Scope.Cells, len(c.Network.Cells)) {
			for _, cell := range ring {
				if _, found := slices.BinarySearch(cells, int(cell)); found {
					left--
				}
			}
			if left == 0 {
				return "It takes " + words.Count(hops, "ring") + " around the scope to reach the cells in the way."
			}
		}
	}
	return ""
}

// mayInherit says whether a solve may leave violations of the baseline.
func (c *Compiled) mayInherit() bool { return c.Scope != nil || c.KeepsViolations }

// ScopeText counts the cells of a case's scope and of its rings.
func (c *Compiled) ScopeText() string {
	text := words.Grouped(len(c.Scope.Cells)) + " of " + words.GroupedCount(len(c.Network.Cells), "cell")
	if len(c.Scope.Ring) > 0 {
		text += ", and " + words.Grouped(len(c.Scope.Ring)) + " more in the " + words.Plural(c.Live.Rings, "ring")
	}
	return text
}
