package search

import (
	"cmp"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// An incumbent is the best plan that a random walk has shown in each place.
// On a large network the search is never at its best everywhere at once. But
// the cells where it differs from the incumbent fall into components that do not
// clash with each other, and each component can be taken or left on its own
// (partition crossover, after Whitley).
type incumbent struct {
	m    *model.Model
	plan model.Plan
	seen sparseSet
}

func newIncumbent(m *model.Model) *incumbent {
	return &incumbent{m: m, plan: m.EmptyPlan(), seen: newSparseSet(len(m.Cells))}
}

// A component is cells to take together, and what taking them would add.
type component struct {
	cells                   []int32
	short                   model.Shortfall
	retunes, controlChanges int
}

// components splits the cells that may differ from other.
func (r *incumbent) components(other model.Plan, differing *sparseSet) (components []component, work int) {
	r.seen.clear()
	for _, seed := range differing.items {
		if r.seen.has(seed) {
			continue
		}
		g := component{cells: r.grow(seed, other, differing)}
		for _, index := range g.cells {
			cell := &r.m.Cells[index]
			theirShort, theirKept := other.Tally(cell)
			ourShort, ourKept := r.plan.Tally(cell)
			g.short = g.short.Plus(theirShort.Minus(ourShort))
			g.retunes += ourKept - theirKept
			if cell.HadControl {
				g.controlChanges += indicator(other.ControlChanged(cell)) - indicator(r.plan.ControlChanged(cell))
			}
			work += 30 + 10*len(cell.Arcs)
		}
		components = append(components, g)
	}
	return components, work
}

func indicator(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

func (r *incumbent) take(g component, other model.Plan) {
	for _, index := range g.cells {
		copy(r.plan.Of(&r.m.Cells[index]), other.Of(&r.m.Cells[index]))
	}
}

// crossover takes from other every component that is no worse, and drops the cells
// that then match from differing. It reports whether the incumbent got better.
func (r *incumbent) crossover(other model.Plan, differing *sparseSet) (improved bool, work int) {
	components, work := r.components(other, differing)
	for _, g := range components {
		change := cmp.Or(g.short.Sign(), g.retunes, g.controlChanges)
		if change > 0 {
			continue
		}
		improved = improved || change < 0
		r.take(g, other)
		for _, index := range g.cells {
			differing.set(index, false)
		}
	}
	return improved, work
}

// compare adds to differing the cells whose channels are not the other plan's.
func (r *incumbent) compare(other model.Plan, differing *sparseSet) {
	for slot, channel := range other {
		if r.plan[slot] != channel {
			differing.set(r.m.SlotCell[slot], true)
		}
	}
}

// grow collects the cells that have to be taken together with the seed.
func (r *incumbent) grow(seed int32, other model.Plan, differing *sparseSet) []int32 {
	first := len(r.seen.items)
	r.seen.set(seed, true)
	for next := first; next < len(r.seen.items); next++ {
		cell := &r.m.Cells[r.seen.items[next]]
		if cell.Group != nil || r.m.HasRoles {
			for _, partner := range r.m.Partners(r.seen.items[next]) {
				r.seen.set(partner, true)
			}
		}
		for _, arc := range cell.Arcs {
			if !differing.has(arc.To) || r.seen.has(arc.To) {
				continue
			}
			neighbor := &r.m.Cells[arc.To]
			if cell.Clash(other.Of(cell), arc, r.plan.Of(neighbor)) || cell.Clash(r.plan.Of(cell), arc, other.Of(neighbor)) {
				r.seen.set(arc.To, true)
			}
		}
	}
	return r.seen.items[first:]
}
