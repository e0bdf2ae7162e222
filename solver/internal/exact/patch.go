package exact

import (
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/sat"
)

// A patch frees some cells and holds the rest of a plan in place, so that any
// model of it gives a plan.
type patch struct {
	*encoding
	served, kept *minimizer
	servedIn     map[sat.Lit]int32
}

// newPatch takes cells that include their partners, and lets each cell lack at most mayLack channels.
func newPatch(e *encoding, plan model.Plan, cells []int32, mayLack int) *patch {
	p := &patch{encoding: e, served: newMinimizer(e.Solver), kept: newMinimizer(e.Solver), servedIn: map[sat.Lit]int32{}}
	for _, index := range cells {
		c, _ := e.cell(index)
		e.open = append(e.open, c)
	}
	channels := channelsOf(e.window)
	for _, c := range e.open {
		for _, arc := range c.Arcs {
			if e.cells[arc.To] == nil {
				e.bar(c, plan.Of(&e.m.Cells[arc.To]), arc.Separation)
			}
		}
		e.offer(c, channels)
		for _, served := range e.demand(c, min(mayLack, c.need())) {
			p.served.wishes, p.servedIn[served] = append(p.served.wishes, served), c.index
		}
	}
	for _, c := range e.open {
		p.kept.wishes = append(p.kept.wishes, e.keeps(c)...)
		e.suggest(c, plan)
	}
	return p
}

// limitLoss lets at most so many old channels go. It must come before any minimizing.
func (p *patch) limitLoss(most int) {
	p.AddAtLeast(len(p.kept.wishes)-most, p.kept.wishes)
}

// apply writes the last model into the plan.
func (p *patch) apply(plan model.Plan) {
	for _, c := range p.open {
		p.decode(c, plan)
	}
}
