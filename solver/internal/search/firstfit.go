// Package search holds the local searches. They find good plans and prove nothing.
package search

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
)

// FirstFitHandles is the kinds of constraint that first fit keeps. Given any other, it places only the locks.
const FirstFitHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands | kind.KeptViolations

// FirstFit builds a plan in one pass: the locks, then the channels of start
// (which may be nil) and the old channels that still fit, then the lowest free
// channels, for the most crowded cells first. If that leaves cells dark or takes
// channels off air, it also tries serving those first. Once cancelled says so it
// leaves the rest unmet.
func FirstFit(m *model.Model, start [][]int32, cancelled func() bool) model.Plan {
	if !FirstFitHandles.Has(m.Kinds) {
		return m.EmptyPlan()
	}
	f := NewFitter(m, m.EmptyPlan())
	order := byCrowding(m)
	for cell, channels := range start {
		f.take(&m.Cells[cell], channels)
	}
	for _, index := range order {
		if cell := &m.Cells[index]; cell.HadControl && cell.IsOld(cell.OldControl) {
			f.take(cell, []int32{cell.OldControl})
		}
	}
	for _, cell := range order {
		f.take(&m.Cells[cell], m.Cells[cell].Old)
	}
	kept := slices.Clone(f.plan)
	all := func(cell *model.Cell) int32 { return cell.Demand }
	f.fillInOrder(order, all, cancelled)
	plain := m.Clean(f.plan)
	short := m.Shortfall(plain)
	if short.Harm() == (model.Shortfall{}) {
		return plain
	}
	f.plan = kept
	f.fillInOrder(order, func(cell *model.Cell) int32 { return cell.Demand * int32(indicator(cell.InRing)) }, cancelled)
	f.fillInOrder(order, func(cell *model.Cell) int32 { return int32(indicator(cell.CanGoDark)) }, cancelled)
	f.fillInOrder(order, func(cell *model.Cell) int32 { return cell.Floor }, cancelled)
	f.fillInOrder(order, all, cancelled)
	if careful := m.Clean(f.plan); short.Exceeds(m.Shortfall(careful)) {
		return careful
	}
	return plain
}

func (f *Fitter) fillInOrder(order []int32, upTo func(*model.Cell) int32, cancelled func() bool) {
	for i, index := range order {
		if i%256 == 255 && cancelled() {
			return
		}
		f.fill(&f.m.Cells[index], int(upTo(&f.m.Cells[index])))
	}
}

// byCrowding orders the cells by how much of the band they and their
// neighbors take, most first.
func byCrowding(m *model.Model) []int32 {
	crowding := make([]int64, len(m.Cells))
	order := make([]int32, len(m.Cells))
	for i := range m.Cells {
		cell := &m.Cells[i]
		order[i] = int32(i)
		crowding[i] = 2*int64(cell.Demand)*int64(cell.Spacing) + m.NeighborLoad(cell)
	}
	for i := 0; m.HasRoles && i < len(crowding); i += 2 {
		crowding[i] += 1 << 60 // no traffic without a control channel
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(crowding[b], crowding[a]), int(a-b)) })
	return order
}

// A Fitter gives unmet slots the lowest free channels.
type Fitter struct {
	m     *model.Model
	plan  model.Plan
	taken channelBits
	full  bool
}

// NewFitter works on the given plan in place.
func NewFitter(m *model.Model, plan model.Plan) *Fitter { return &Fitter{m: m, plan: plan} }

// markTaken marks the channels that the cell cannot take.
func (f *Fitter) markTaken(cell *model.Cell) {
	f.taken, f.full = f.taken[:0], false
	for _, closed := range cell.Closed {
		f.taken.add(closed)
	}
	f.taken.addAround(f.plan.Of(cell), cell.Spacing)
	for _, arc := range cell.Arcs {
		f.taken.addAround(f.plan.Of(&f.m.Cells[arc.To]), arc.Separation)
	}
	if cell.Group != nil {
		// Two equal channels in a group leave no place for a third, however far up.
		cell.Group.Products(f.plan, cell, model.Unmet, model.Range{Low: -1, High: -1}, func(channel int32, by [3]int32) {
			f.full = f.full || f.plan[by[0]] == f.plan[by[1]]
			f.taken.add(model.Range{Low: channel, High: channel})
		})
		for _, slot := range cell.Group.Slots {
			f.taken.addAround(f.plan[slot:slot+1], 1)
		}
	}
}

// isFree goes by the last markTaken, which was for a cell with an unmet slot.
func (f *Fitter) isFree(cell *model.Cell, channel int32) bool {
	return f.m.Band().Has(channel) && (!f.full && f.taken.nextFree(channel) == channel || f.isTolerated(cell, channel))
}

// isTolerated reports whether all that is in the way of a channel may be so.
func (f *Fitter) isTolerated(cell *model.Cell, channel int32) bool {
	own := model.Arc{To: f.m.SlotCell[cell.FirstSlot], Separation: cell.Spacing}
	clashes := func(arc model.Arc) bool { return cell.Clashes(channel, arc, f.plan.Of(&f.m.Cells[arc.To])) }
	if cell.Tolerances == nil && cell.Excused == nil || !cell.Allows(channel) || clashes(own) || slices.ContainsFunc(cell.Arcs, clashes) {
		return false
	}
	if cell.Group == nil {
		return true
	}
	_, conflicts := cell.Group.ConflictsAt(f.plan, cell.FirstSlot+int32(slices.Index(f.plan.Of(cell), model.Unmet)), channel)
	return !conflicts
}

// take gives the cell's unmet slots those of the channels that are free.
func (f *Fitter) take(cell *model.Cell, channels []int32) {
	slots := f.plan.Of(cell)
	if len(channels) == 0 || !slices.Contains(slots, model.Unmet) {
		return
	}
	f.markTaken(cell)
	for _, channel := range channels {
		at := slices.Index(slots, model.Unmet)
		if at < 0 {
			return
		}
		if !f.isFree(cell, channel) {
			continue
		}
		slots = slots[at:]
		slots[0] = channel
		if f.taken.add(model.Around(channel, cell.Spacing)); cell.Group != nil {
			f.markTaken(cell)
		}
	}
}

// Fill serves as much of the cell as fits.
func (f *Fitter) Fill(cell *model.Cell) { f.fill(cell, int(cell.Demand)) }

// fill stops once the cell has so many channels.
func (f *Fitter) fill(cell *model.Cell, upTo int) {
	slots := f.plan.Of(cell)
	first := slices.Index(slots, model.Unmet)
	if first < 0 {
		return
	}
	unmet, _ := cell.Tally(slots)
	wanted := upTo - (len(slots) - unmet)
	if wanted <= 0 {
		return
	}
	f.markTaken(cell)
	from := int32(0)
	for i := first; i < len(slots) && wanted > 0; i++ {
		if slots[i] != model.Unmet {
			continue
		}
		channel := f.taken.nextFree(from)
		if channel >= f.m.Width || f.full {
			return
		}
		if slots[i], from, wanted = channel, channel+cell.Spacing, wanted-1; cell.Group != nil {
			f.markTaken(cell)
		}
	}
}

// channelBits is a set of channels that grows as needed.
type channelBits []uint64

func (b *channelBits) addAround(channels []int32, separation int32) {
	for _, channel := range channels {
		if channel != model.Unmet {
			b.add(model.Around(channel, separation))
		}
	}
}

func (b *channelBits) add(r model.Range) {
	for low := max(r.Low, 0); low <= r.High; low = (low | 63) + 1 {
		for int(low>>6) >= len(*b) {
			*b = append(*b, 0)
		}
		high := min(r.High, low|63)
		(*b)[low>>6] |= ^uint64(0) >> (63 - (high - low)) << (low & 63)
	}
}

// nextFree is the lowest channel from the given one up that is not in the set.
func (b channelBits) nextFree(from int32) int32 {
	for ; int(from>>6) < len(b); from = (from | 63) + 1 {
		if free := ^b[from>>6] >> (from & 63); free != 0 {
			return from + int32(bits.TrailingZeros64(free))
		}
	}
	return from
}
