package model

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

// A Pair requires a separation between two different cells.
type Pair struct{ Cell, Other, Separation int32 }

// A Spec is what a model is made from. Of each cell it gives Demand, Spacing,
// Locked, InRing, Excused, the old control channel, and Closed and Old as the problem has them.
type Spec struct {
	// Kinds are those that the problem states.
	Kinds kind.Set

	Cells []Cell

	// A pair that is listed twice gets the larger separation.
	Pairs     []Pair
	Groups    [][]int32
	Couplings []Coupling
	Clashes   []OldClash

	Width                                int32
	HasBaseline, HasRoles, BandUnlimited bool
}

// New works out the rest of a model.
func New(spec Spec) *Model {
	m := &Model{
		Kinds: spec.Kinds.Without(kind.KeptViolations) | kind.Separations,
		Cells: spec.Cells, Width: spec.Width, BandUnlimited: spec.BandUnlimited,
		HasBaseline: spec.HasBaseline, HasRoles: spec.HasRoles, HasInterference: spec.Couplings != nil,
	}
	for i := range m.Cells {
		m.Cells[i].FirstSlot = int32(len(m.SlotCell))
		for range m.Cells[i].Demand {
			m.SlotCell = append(m.SlotCell, int32(i))
		}
	}
	m.link(spec.Pairs)
	m.tolerate(spec.Clashes)
	m.pairRoles()
	m.setFloors()
	m.formGroups(spec.Groups)
	m.couple(spec.Couplings)
	m.closeAroundLocks()
	m.limitWidth()
	for i := range m.Cells {
		if m.Cells[i].Control == nil {
			m.filterOld(&m.Cells[i])
		}
	}
	return m
}

// filterOld drops the old channels that the cell, in either role, can no longer have.
func (m *Model) filterOld(first *Cell) {
	roles := []*Cell{first}
	if first.Traffic != nil {
		roles = append(roles, first.Traffic)
	}
	var usable []int32
	held, demand, locked, free := len(first.Old), 0, 0, 0
	for _, cell := range roles {
		cell.Old = slices.DeleteFunc(cell.Old, func(channel int32) bool {
			if slices.Contains(cell.Locked, channel) {
				locked++
				return false
			}
			if !m.Band().Has(channel) || !cell.Allows(channel) {
				return true
			}
			usable = append(usable, channel)
			return false
		})
		demand, free = demand+int(cell.Demand), free+int(cell.Need())
	}
	slices.Sort(usable)
	first.CanKeep = int32(locked + min(len(slices.Compact(usable)), free))
	m.Keepable += min(held, demand)
	m.Forced += min(held, demand) - int(first.CanKeep)
}

func (m *Model) link(pairs []Pair) {
	binds := func(p Pair) bool {
		return p.Separation > 0 && m.Cells[p.Cell].Demand > 0 && m.Cells[p.Other].Demand > 0
	}
	degree := make([]int32, len(m.Cells))
	total := 0
	for _, p := range pairs {
		if binds(p) {
			degree[p.Cell]++
			degree[p.Other]++
			total += 2
		}
	}
	// One backing array keeps the arcs of nearby cells close in memory.
	arcs := make([]Arc, total)
	for i, n := range degree {
		m.Cells[i].Arcs, arcs = arcs[:0:n], arcs[n:]
	}
	for _, p := range pairs {
		if binds(p) {
			m.Cells[p.Cell].Arcs = append(m.Cells[p.Cell].Arcs, Arc{p.Other, p.Separation})
			m.Cells[p.Other].Arcs = append(m.Cells[p.Other].Arcs, Arc{p.Cell, p.Separation})
		}
	}
	for i := range m.Cells {
		cell := &m.Cells[i]
		slices.SortFunc(cell.Arcs, func(a, b Arc) int {
			if a.To != b.To {
				return int(a.To - b.To)
			}
			return int(b.Separation - a.Separation)
		})
		cell.Arcs = slices.CompactFunc(cell.Arcs, func(a, b Arc) bool { return a.To == b.To })
	}
}

// closeAroundLocks takes the reach of each lock out of the other slots'
// choices, so that no engine has to look at a lock again.
func (m *Model) closeAroundLocks() {
	locks := m.EmptyPlan()
	for i := range m.Cells {
		cell := &m.Cells[i]
		var reach []Range
		if cell.Group != nil {
			cell.Group.Products(locks, cell, Unmet, Range{0, min(m.Width, 1<<16)}, func(channel int32, _ [3]int32) {
				reach = append(reach, Range{channel, channel})
			})
		}
		for _, channel := range cell.Locked {
			reach = append(reach, cell.reachOf(Arc{int32(i), cell.Spacing}, channel)...)
		}
		for _, arc := range cell.Arcs {
			for _, channel := range m.Cells[arc.To].Locked {
				reach = append(reach, cell.reachOf(arc, channel)...)
			}
		}
		if reach != nil {
			cell.Closed = Merge(append(reach, cell.Closed...))
		}
	}
}
