// Package model is the flat form of a problem that all the engines work on.
// Channels are counted from 0, and each channel that a cell needs is a slot.
package model

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

// Unlimited is the Width of a band that has no top.
const Unlimited = 1 << 30

// A Model is a problem in flat arrays. Engines share it and never change it.
type Model struct {
	// Kinds are those of its constraints. Only what handles them all may work on it.
	Kinds kind.Set

	Cells []Cell

	// Width is the number of channels from the bottom of the band to its top.
	Width int32

	// SlotCell gives the cell of each slot.
	SlotCell []int32

	// HasBaseline is set when retunes count. Keepable is the number of old
	// channels that a plan with no retunes keeps.
	HasBaseline bool
	Keepable    int

	// Forced counts the retunes of every plan, whatever the other cells do.
	Forced int

	// BandUnlimited is set when the problem's band has no top. The model may have
	// one all the same, too high to matter.
	BandUnlimited bool

	// HasRoles is set when the cells come in pairs: a control channel, and its
	// traffic channels.
	HasRoles bool

	Groups []*Group

	// HasInterference is set when it counts, and InterfererCount is the sum over the cells.
	HasInterference bool
	InterfererCount int
}

// A Cell is a set of slots that obey the same rules.
type Cell struct {
	Demand  int32
	Spacing int32

	// FirstSlot is the first of the cell's Demand slots.
	FirstSlot int32

	// Arcs lead to the constrained cells that have demand, in order.
	Arcs []Arc

	// Closed lists, in order, where the cell's unlocked slots cannot go: gaps
	// in the band, blocked channels and the reach of locks.
	Closed []Range

	// Locked holds the channels of the cell's first slots, which never move.
	Locked []int32

	// Old lists, in order, the baseline's channels that the cell could keep.
	Old []int32

	// CanKeep is the most old channels that the cell's slots have room for. An
	// old channel is kept in either role, so a control cell counts for both.
	CanKeep int32

	// Floor is how many channels the cell needs so as to lose none that it has on
	// air. CanGoDark and InRing say what else its unmet slots count as; see Shortfall.
	Floor             int32
	CanGoDark, InRing bool

	// Tolerances lift separations for some pairs of old channels. They are in order.
	Tolerances []Tolerance

	// Excused lists, in order, the channels that may intermodulate with the excused channels of its group.
	Excused []int32

	// Control and Traffic lead to the cell's other role, where both have demand.
	Control, Traffic *Cell

	// HadControl is set on a control cell that had OldControl in the baseline.
	HadControl bool
	OldControl int32

	Group       *Group
	Interferers []Interferer
}

// An Arc keeps the channels of cell To at least Separation away.
type Arc struct{ To, Separation int32 }

// A Range is the channels from Low to High, both included.
type Range struct{ Low, High int32 }

// Len is the number of channels in the range.
func (r Range) Len() int32 { return r.High - r.Low + 1 }

// Has reports whether the channel is in the range.
func (r Range) Has(channel int32) bool { return r.Low <= channel && channel <= r.High }

// Around is the channels that lie less than separation from channel.
func Around(channel, separation int32) Range {
	return Range{channel - separation + 1, channel + separation - 1}
}

// Merge sorts ranges in place and joins those that overlap or touch.
func Merge(ranges []Range) []Range {
	slices.SortFunc(ranges, func(a, b Range) int { return cmp.Compare(a.Low, b.Low) })
	merged := ranges[:0]
	for _, r := range ranges {
		if last := len(merged) - 1; last >= 0 && r.Low <= merged[last].High+1 {
			merged[last].High = max(merged[last].High, r.High)
		} else {
			merged = append(merged, r)
		}
	}
	return merged
}

// Band is all the channels from the bottom of the band to its top.
func (m *Model) Band() Range { return Range{0, m.Width - 1} }

// OldChannels is the range from the lowest old channel to the highest.
func (m *Model) OldChannels() Range {
	r := Range{Unlimited, 0}
	for i := range m.Cells {
		if old := m.Cells[i].Old; len(old) > 0 {
			r = Range{min(r.Low, old[0]), max(r.High, old[len(old)-1])}
		}
	}
	r.Low = min(r.Low, r.High)
	return r
}

// LastNamed is the highest channel that is old or closed for any cell, or -1.
// Above it all channels are alike.
func (m *Model) LastNamed() int32 {
	last := int32(-1)
	for i := range m.Cells {
		cell := &m.Cells[i]
		if len(cell.Closed) > 0 {
			last = max(last, cell.Closed[len(cell.Closed)-1].High)
		}
		if len(cell.Old) > 0 {
			last = max(last, cell.Old[len(cell.Old)-1])
		}
	}
	return last
}

// HeavyDemand reports whether the cells need so many channels each that good
// plans are repeating patterns.
func (m *Model) HeavyDemand() bool { return len(m.SlotCell) >= 4*len(m.Cells) && len(m.Cells) > 0 }

// NeighborLoad sums, over the cell's arcs, the other cell's demand times the separation.
func (m *Model) NeighborLoad(cell *Cell) (load int64) {
	for _, arc := range cell.Arcs {
		load += int64(m.Cells[arc.To].Demand) * int64(arc.Separation)
	}
	return load
}

// Limited reports whether the band has a top.
func (m *Model) Limited() bool { return m.Width != Unlimited }

// Allows reports whether an unlocked slot of the cell may take a channel of the band.
func (c *Cell) Allows(channel int32) bool {
	at, _ := slices.BinarySearchFunc(c.Closed, channel, func(r Range, channel int32) int {
		return cmp.Compare(r.High, channel)
	})
	return at == len(c.Closed) || c.Closed[at].Low > channel
}

// Open lists the parts of a window that the cell's unlocked slots may take.
func (c *Cell) Open(window Range) (open []Range) {
	for _, closed := range c.Closed {
		if below := (Range{window.Low, min(closed.Low-1, window.High)}); below.Len() > 0 {
			open = append(open, below)
		}
		window.Low = max(window.Low, closed.High+1)
	}
	if window.Len() > 0 {
		open = append(open, window)
	}
	return open
}

// IsOld reports whether the cell holds the channel in the baseline.
func (c *Cell) IsOld(channel int32) bool {
	if len(c.Old) <= 8 {
		return slices.Contains(c.Old, channel)
	}
	_, found := slices.BinarySearch(c.Old, channel)
	return found
}

// FirstFree is the cell's first unlocked slot.
func (c *Cell) FirstFree() int32 { return c.FirstSlot + int32(len(c.Locked)) }

// Need is how many channels the cell lacks, with its locks alone.
func (c *Cell) Need() int32 { return c.Demand - int32(len(c.Locked)) }

// EndSlot is the slot after the cell's last.
func (c *Cell) EndSlot() int32 { return c.FirstSlot + c.Demand }

// Separation is what two cells with demand must keep, or a cell's own spacing.
func (m *Model) Separation(cell, other int32) int32 {
	if cell == other {
		return m.Cells[cell].Spacing
	}
	arcs := m.Cells[cell].Arcs
	if at, found := slices.BinarySearchFunc(arcs, other, func(a Arc, to int32) int { return int(a.To - to) }); found {
		return arcs[at].Separation
	}
	return 0
}
