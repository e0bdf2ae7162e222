package exact

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// degeneracyOrder orders the cells with demand from the densest core outward. It peels
// off the least crowded again and again, in batches while there are many.
func degeneracyOrder(m *model.Model, spend func(int) bool) []int32 {
	crowding := make([]int64, len(m.Cells))
	var order []int32
	for i := range m.Cells {
		cell := &m.Cells[i]
		crowding[i] = int64(cell.Demand-1)*int64(cell.Spacing) + m.NeighborLoad(cell)
		if cell.Demand > 0 {
			order = append(order, int32(i))
		}
	}
	for left := len(order); left > 1 && spend(100*left); {
		slices.SortFunc(order[:left], func(a, b int32) int { return cmp.Or(cmp.Compare(crowding[b], crowding[a]), int(a-b)) })
		for range 1 + max(0, left-200)/4 {
			left--
			cell := &m.Cells[order[left]]
			for _, arc := range cell.Arcs {
				crowding[arc.To] -= int64(cell.Demand) * int64(arc.Separation)
			}
		}
	}
	return order
}
