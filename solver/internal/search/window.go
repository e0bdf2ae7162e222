package search

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// windows lists where in the band a plan of the given span could lie, the
// place that closes least and cuts off the fewest old channels first. Each
// holds the given range, unless that is nil.
func windows(m *model.Model, span int32, holding *model.Range) []model.Range {
	last := m.LastNamed() + 1
	first := int32(0)
	if holding != nil {
		first, last = max(0, holding.High-span), holding.Low
	}
	last = min(last, m.Width-1-span)
	if last < first {
		return nil
	}
	lost := closedDemand(m, last+span)
	list := make([]model.Range, 0, last-first+1)
	for low := first; low <= last; low++ {
		list = append(list, model.Range{Low: low, High: low + span})
	}
	slices.SortStableFunc(list, func(a, b model.Range) int {
		return cmp.Compare(lost[a.High+1]-lost[a.Low], lost[b.High+1]-lost[b.Low])
	})
	return list
}

// oldChannelWorth is how many closed channels are better than one retune.
const oldChannelWorth = 64

// closedDemand gives, for each channel up to top+1, how many pairs of a slot
// and a lower channel are closed, less the worth of the old channels there.
func closedDemand(m *model.Model, top int32) []int64 {
	lost := make([]int64, top+3)
	add := func(r model.Range, amount int64) {
		if r.Low <= top && r.High >= 0 {
			lost[max(r.Low, 0)+1] += amount
			lost[min(r.High, top)+2] -= amount
		}
	}
	for i := range m.Cells {
		for _, closed := range m.Cells[i].Closed {
			add(closed, int64(m.Cells[i].Demand))
		}
		for _, old := range m.Cells[i].Old {
			add(model.Range{Low: old, High: old}, -oldChannelWorth)
		}
	}
	var here, sum int64
	for i, change := range lost {
		here += change
		sum += here
		lost[i] = sum
	}
	return lost
}
