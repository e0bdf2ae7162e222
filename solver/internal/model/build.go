package model

import "slices"

// A Pair asks a separation between two different cells.
type Pair struct{ Cell, Other, Separation int32 }

// New completes a model. Of each cell it reads Demand, Spacing, Locked, and
// Closed and Old as the problem has them, and it works out the rest. A pair
// that is listed twice gets the larger separation.
func New(cells []Cell, pairs []Pair, width int32, hasBaseline bool) *Model {
	m := &Model{Cells: cells, Width: width, HasBaseline: hasBaseline}
	for i := range cells {
		cells[i].FirstSlot = int32(len(m.SlotCell))
		for range cells[i].Demand {
			m.SlotCell = append(m.SlotCell, int32(i))
		}
	}
	m.link(pairs)
	m.closeAroundLocks()
	for i := range cells {
		m.sortOutOld(&cells[i])
	}
	return m
}

// sortOutOld drops the old channels that the cell can no longer have.
func (m *Model) sortOutOld(cell *Cell) {
	keepable, locked := min(len(cell.Old), int(cell.Demand)), 0
	cell.Old = slices.DeleteFunc(cell.Old, func(channel int32) bool {
		if slices.Contains(cell.Locked, channel) {
			locked++
			return false
		}
		return !m.Band().Has(channel) || !cell.Allows(channel)
	})
	cell.CanKeep = int32(locked + min(len(cell.Old)-locked, int(cell.Demand)-len(cell.Locked)))
	m.Keepable += keepable
	m.Forced += keepable - int(cell.CanKeep)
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
	for i := range m.Cells {
		cell := &m.Cells[i]
		var reach []Range
		for _, channel := range cell.Locked {
			reach = append(reach, Around(channel, cell.Spacing))
		}
		for _, arc := range cell.Arcs {
			for _, channel := range m.Cells[arc.To].Locked {
				reach = append(reach, Around(channel, arc.Separation))
			}
		}
		if reach != nil {
			cell.Closed = Merge(append(reach, cell.Closed...))
		}
	}
}
