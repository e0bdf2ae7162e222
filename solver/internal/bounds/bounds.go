// Package bounds proves lower bounds on the span.
package bounds

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

// Method raises the span's floor with the cell bound, and with the clique
// bound on a heavy clique around each cell at each separation.
func Method(ledger *Ledger) portfolio.Method {
	return portfolio.Method{Name: "bounds", Share: 1, Work: func(run *portfolio.Run) {
		m := run.Model
		prove := func(kind Kind, value int, cells []int32, explanation string) {
			if value > ledger.best[kind].Value {
				ledger.best[kind] = Bound{kind, value, slices.Sorted(slices.Values(cells)), explanation}
				run.ProveSpan(value, cells)
			}
		}
		for i := range m.Cells {
			prove(Cell, int(m.Cells[i].Spacing)*int(m.Cells[i].Demand-1), []int32{int32(i)}, "The channels of this cell must keep its spacing.")
		}
		for i := range m.Cells {
			var tried []int32
			for _, arc := range m.Cells[i].Arcs {
				if slices.Contains(tried, arc.Separation) {
					continue
				}
				tried = append(tried, arc.Separation)
				members, demand, work := heavyClique(m, int32(i), arc.Separation)
				prove(Clique, int(arc.Separation)*(demand-1), members, "The channels of these cells must all be apart.")
				if !run.Spend(work) {
					return
				}
			}
		}
	}}
}

// heavyClique greedily collects channels around a cell that are all at least
// separation apart, and counts them. A cell whose own spacing is less gives one.
func heavyClique(m *model.Model, seed, separation int32) (members []int32, demand, work int) {
	weight := func(cell int32) int {
		if m.Cells[cell].Spacing < separation {
			return 1
		}
		return int(m.Cells[cell].Demand)
	}
	var candidates []int32
	for _, arc := range m.Cells[seed].Arcs {
		candidates = append(candidates, arc.To)
	}
	for member := seed; ; {
		members, demand = append(members, member), demand+weight(member)
		work += 20 * len(candidates)
		candidates = slices.DeleteFunc(candidates, func(other int32) bool {
			return other == member || m.Separation(member, other) < separation
		})
		if len(candidates) == 0 {
			return members, demand, work
		}
		member = slices.MaxFunc(candidates, func(a, b int32) int { return weight(a) - weight(b) })
	}
}
