package search

import "github.com/chanplan/chanplan/solver/internal/model"

// A link leads from one slot to another that constrains it.
type link struct {
	slot       int32
	separation int32
	weight     int32
}

// maxLinks keeps all the weighted-conflict searches together under about 700 MB.
const maxLinks = 40_000_000

// WeightedConflictsThatFit says how many of the wanted WeightedConflicts methods fit in memory.
func WeightedConflictsThatFit(m *model.Model, wanted int) int {
	return int(min(int64(wanted), maxLinks/max(countLinks(m), 1)))
}

func countLinks(m *model.Model) int64 {
	var total int64
	for i := range m.Cells {
		cell := &m.Cells[i]
		others := int64(cell.Demand - 1)
		for _, arc := range cell.Arcs {
			others += int64(m.Cells[arc.To].Demand)
		}
		total += int64(cell.Demand) * others
	}
	return total
}

// link builds the links, unless spend stops it.
func (c *conflicts) link(spend func(int) bool) {
	slots, total := len(c.m.SlotCell), countLinks(c.m)
	c.firstLink, c.links = make([]int32, slots+1), make([]link, 0, total)
	c.mirror, c.listed = make([]int32, total), make([]bool, total)
	for slot, index := range c.m.SlotCell {
		c.addLinks(int32(slot), index)
		c.firstLink[slot+1] = int32(len(c.links))
		if !spend(12 * int(c.firstLink[slot+1]-c.firstLink[slot])) {
			return
		}
	}
	// Links are in slot order, so each slot's are met in turn from the other side.
	cursor := append([]int32(nil), c.firstLink...)
	for i, l := range c.links {
		c.mirror[i] = cursor[l.slot]
		cursor[l.slot]++
		if i%4096 == 0 && !spend(4096*4) {
			return
		}
	}
}

func (c *conflicts) addLinks(slot, index int32) {
	add := func(other *model.Cell, separation int32) {
		c.margin = max(c.margin, separation)
		for to := other.FirstSlot; to < other.EndSlot(); to++ {
			if to != slot {
				c.links = append(c.links, link{to, separation, baseWeight})
			}
		}
	}
	cell := &c.m.Cells[index]
	arcs := cell.Arcs
	for ; len(arcs) > 0 && arcs[0].To < index; arcs = arcs[1:] {
		add(&c.m.Cells[arcs[0].To], arcs[0].Separation)
	}
	add(cell, cell.Spacing)
	for _, arc := range arcs {
		add(&c.m.Cells[arc.To], arc.Separation)
	}
}
