package search

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// A record is the best plan that a wandering search has shown in each place.
// On a large network the search is never at its best everywhere at once. But
// the cells where it differs from the record fall into groups that do not
// clash with each other, and each group can be taken or left on its own
// (partition crossover, after Whitley).
type record struct {
	m    *model.Model
	plan model.Plan
	seen pool
}

func newRecord(m *model.Model) *record {
	return &record{m: m, plan: m.EmptyPlan(), seen: newPool(len(m.Cells))}
}

// harvest takes from other every group that is no worse, and drops the cells
// that then match from differing. It reports whether the record got better.
func (r *record) harvest(other model.Plan, differing *pool) (improved bool, work int) {
	r.seen.clear()
	for _, seed := range slices.Clone(differing.items) {
		if r.seen.has(seed) {
			continue
		}
		group := r.grow(seed, other, differing)
		var unmet, retunes int
		for _, index := range group {
			cell := &r.m.Cells[index]
			theirUnmet, theirKept := other.Tally(cell)
			ourUnmet, ourKept := r.plan.Tally(cell)
			unmet += theirUnmet - ourUnmet
			retunes += ourKept - theirKept
			work += 30 + 10*len(cell.Arcs)
		}
		if unmet > 0 || unmet == 0 && retunes > 0 {
			continue
		}
		improved = improved || unmet < 0 || retunes < 0
		for _, index := range group {
			copy(r.plan.Of(&r.m.Cells[index]), other.Of(&r.m.Cells[index]))
			differing.set(index, false)
		}
	}
	return improved, work
}

// grow collects the cells that have to be taken together with the seed.
func (r *record) grow(seed int32, other model.Plan, differing *pool) []int32 {
	first := len(r.seen.items)
	r.seen.set(seed, true)
	for next := first; next < len(r.seen.items); next++ {
		cell := &r.m.Cells[r.seen.items[next]]
		for _, arc := range cell.Arcs {
			if !differing.has(arc.To) || r.seen.has(arc.To) {
				continue
			}
			neighbor := &r.m.Cells[arc.To]
			if model.Clash(other.Of(cell), r.plan.Of(neighbor), arc.Separation) ||
				model.Clash(r.plan.Of(cell), other.Of(neighbor), arc.Separation) {
				r.seen.set(arc.To, true)
			}
		}
	}
	return r.seen.items[first:]
}
