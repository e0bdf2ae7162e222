package model

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

// A Tolerance lets a cell's Channel be too close to the channel Other of cell To, as
// it is in the baseline. To may be the cell itself.
type Tolerance struct{ To, Channel, Other int32 }

// An OldClash is a tolerance as the problem gives it, in one direction.
type OldClash struct {
	Cell int32
	Tolerance
}

func compareTolerances(a, b Tolerance) int {
	return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(a.Channel, b.Channel), cmp.Compare(a.Other, b.Other))
}

// tolerate gives both cells each tolerance that lifts a separation.
func (m *Model) tolerate(clashes []OldClash) {
	for _, c := range clashes {
		cell, other := &m.Cells[c.Cell], &m.Cells[c.To]
		if separation := m.Separation(c.Cell, c.To); separation > 0 && cell.Demand > 0 && TooClose(c.Channel, c.Other, separation) {
			cell.Tolerances = append(cell.Tolerances, c.Tolerance)
			other.Tolerances = append(other.Tolerances, Tolerance{c.Cell, c.Other, c.Channel})
			m.Kinds |= kind.KeptViolations
		}
	}
	for i := range m.Cells {
		cell := &m.Cells[i]
		slices.SortFunc(cell.Tolerances, compareTolerances)
		cell.Tolerances = slices.Compact(cell.Tolerances)
	}
}

// Tolerates reports whether the cell's channel may be too close to that of another.
func (c *Cell) Tolerates(channel, to, other int32) bool {
	if c.Tolerances == nil {
		return false
	}
	_, found := slices.BinarySearchFunc(c.Tolerances, Tolerance{to, channel, other}, compareTolerances)
	return found
}

// TolerancesOf lists the cell's tolerances toward one cell.
func (c *Cell) TolerancesOf(to int32) []Tolerance {
	firstOf := func(to int32) int {
		at, _ := slices.BinarySearchFunc(c.Tolerances, to, func(t Tolerance, to int32) int { return cmp.Compare(t.To, to) })
		return at
	}
	return c.Tolerances[firstOf(to):firstOf(to+1)]
}

// Clashes reports whether a channel of the cell is too close, and may not be, to one
// of the slots that are given for the arc's other end.
func (c *Cell) Clashes(channel int32, arc Arc, theirs []int32) bool {
	for _, other := range theirs {
		if TooClose(channel, other, arc.Separation) && other != Unmet && channel != Unmet && !c.Tolerates(channel, arc.To, other) {
			return true
		}
	}
	return false
}

// Clash is Clashes for several channels.
func (c *Cell) Clash(ours []int32, arc Arc, theirs []int32) bool {
	for _, channel := range ours {
		if c.Clashes(channel, arc, theirs) {
			return true
		}
	}
	return false
}

// reachOf is what a channel at the arc's other end takes from the cell's choices.
func (c *Cell) reachOf(arc Arc, theirs int32) (reach []Range) {
	rest := Around(theirs, arc.Separation)
	for _, t := range c.TolerancesOf(arc.To) {
		if t.Other == theirs {
			reach, rest.Low = append(reach, Range{rest.Low, t.Channel - 1}), t.Channel+1
		}
	}
	return slices.DeleteFunc(append(reach, rest), func(r Range) bool { return r.Len() == 0 })
}

// Relaxed is a model without kept violations that every plan of this one is a plan
// of, for the bounds: each separation is lowered to the least that is tolerated.
func (m *Model) Relaxed() *Model {
	if !m.Kinds.Has(kind.KeptViolations) {
		return m
	}
	relaxed := *m
	relaxed.Kinds, relaxed.Cells = m.Kinds.Without(kind.KeptViolations|kind.Intermodulation), slices.Clone(m.Cells)
	relaxed.Groups = nil
	for i := range relaxed.Cells {
		cell := &relaxed.Cells[i]
		lowered := func(to, separation int32) int32 {
			for _, t := range cell.TolerancesOf(to) {
				separation = min(separation, max(t.Channel-t.Other, t.Other-t.Channel))
			}
			return separation
		}
		arcs := make([]Arc, 0, len(cell.Arcs))
		for _, arc := range cell.Arcs {
			if arc.Separation = lowered(arc.To, arc.Separation); arc.Separation > 0 {
				arcs = append(arcs, arc)
			}
		}
		cell.Spacing, cell.Arcs = lowered(int32(i), cell.Spacing), arcs
		cell.Group, cell.Tolerances = nil, nil
	}
	return &relaxed
}
