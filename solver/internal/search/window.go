package search

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// windows lists where in the band a plan of the given span could lie, the
// roomiest place first. Each holds the given range, unless that is nil.
func windows(m *model.Model, span int32, holding *model.Range) []model.Range {
	// Above the last closed channel all places are alike.
	last := int32(0)
	for i := range m.Cells {
		if closed := m.Cells[i].Closed; len(closed) > 0 {
			last = max(last, closed[len(closed)-1].High+1)
		}
	}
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

// closedDemand gives, for each channel up to top+1, how many pairs of a slot
// and a lower channel are closed.
func closedDemand(m *model.Model, top int32) []int64 {
	lost := make([]int64, top+3)
	for i := range m.Cells {
		for _, closed := range m.Cells[i].Closed {
			if closed.Low <= top && closed.High >= 0 {
				lost[max(closed.Low, 0)+1] += int64(m.Cells[i].Demand)
				lost[min(closed.High, top)+2] -= int64(m.Cells[i].Demand)
			}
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
