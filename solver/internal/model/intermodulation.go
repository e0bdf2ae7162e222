package model

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

// A Group is cells among whose channels no two pairs may be the same distance
// apart. It has at least three slots.
type Group struct {
	Cells, Slots []int32

	m *Model
}

// Products calls visit with each channel that a slot of the cell cannot take beside
// the other channels of its group, and with up to three of the slots that cause it. A
// channel may come several times, and may lie outside the band.
func (g *Group) Products(plan Plan, cell *Cell, slot int32, within Range, visit func(channel int32, causes [3]int32)) {
	if cell.Excused == nil {
		g.products(plan, slot, within, visit)
		return
	}
	isNew := func(cause int32) bool { return !g.m.Cells[g.m.SlotCell[cause]].Excuses(plan[cause]) }
	g.products(plan, slot, within, func(channel int32, causes [3]int32) {
		if !cell.Excuses(channel) || slices.ContainsFunc(causes[:], isNew) {
			visit(channel, causes)
		}
	})
}

// Excuses reports whether the channel is among the cell's Excused.
func (c *Cell) Excuses(channel int32) bool { return slices.Contains(c.Excused, channel) }

func (g *Group) products(plan Plan, slot int32, within Range, visit func(channel int32, causes [3]int32)) {
	for i, a := range g.Slots {
		if a == slot || plan[a] == Unmet {
			continue
		}
		for _, b := range g.Slots[:i] {
			if b == slot || plan[b] == Unmet {
				continue
			}
			if plan[a] == plan[b] {
				// Any third channel is as far from the one as from the other.
				for channel := within.Low; channel <= within.High; channel++ {
					visit(channel, [3]int32{a, b, b})
				}
				continue
			}
			if sum := plan[a] + plan[b]; sum%2 == 0 {
				visit(sum/2, [3]int32{a, b, b})
			}
			distance := plan[a] - plan[b]
			for _, c := range g.Slots {
				if c != slot && plan[c] != Unmet {
					visit(plan[c]+distance, [3]int32{a, b, c})
					visit(plan[c]-distance, [3]int32{a, b, c})
				}
			}
		}
	}
}

// ConflictsAt gives slots that keep the given one off a channel, if any do.
func (g *Group) ConflictsAt(plan Plan, slot, channel int32) (causes [3]int32, found bool) {
	g.Products(plan, &g.m.Cells[g.m.SlotCell[slot]], slot, Range{channel, channel}, func(product int32, by [3]int32) {
		if product == channel {
			causes, found = by, true
		}
	})
	return causes, found
}

// formGroups drops the groups that are too small to bind, and with the last of them the kind.
func (m *Model) formGroups(groups [][]int32) {
	m.Kinds = m.Kinds.Without(kind.Intermodulation)
	for _, cells := range groups {
		g := &Group{m: m}
		for _, index := range cells {
			if cell := &m.Cells[index]; cell.Demand > 0 {
				g.Cells = append(g.Cells, index)
				for slot := cell.FirstSlot; slot < cell.EndSlot(); slot++ {
					g.Slots = append(g.Slots, slot)
				}
			}
		}
		if len(g.Slots) < 3 {
			continue
		}
		m.Groups, m.Kinds = append(m.Groups, g), m.Kinds|kind.Intermodulation
		for _, index := range g.Cells {
			if m.Cells[index].Group = g; m.Cells[index].Excused != nil {
				m.Kinds |= kind.KeptViolations
			}
		}
	}
}
