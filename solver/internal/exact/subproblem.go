package exact

import "github.com/chanplan/chanplan/solver/internal/model"

// A subproblem frees some cells and holds the rest of a plan in place, so that any
// model of it gives a plan.
type subproblem struct {
	*encoding
	served *softDemand
	kept   *minimizer
}

// newSubproblem takes cells that include their partners, and lets each cell lack at most mayLack channels.
func newSubproblem(e *encoding, plan model.Plan, cells []int32, mayLack int) *subproblem {
	p := &subproblem{encoding: e, served: newSoftDemand(e.Solver), kept: newMinimizer(e.Solver)}
	for _, index := range cells {
		c, _ := e.cell(index)
		e.open = append(e.open, c)
	}
	channels := channelsOf(e.window)
	for _, c := range e.open {
		for _, arc := range c.Arcs {
			if e.cells[arc.To] == nil {
				e.bar(c, arc, plan.Of(&e.m.Cells[arc.To]))
			}
		}
		e.addChoices(c, channels)
		p.served.add(c, e.requireDemand(c, min(mayLack, c.need())))
	}
	for _, c := range e.open {
		p.kept.soft = append(p.kept.soft, e.keepLiterals(c)...)
		e.setPhases(c, plan)
	}
	return p
}

// limitLoss lets at most so many old channels go. It must come before any minimizing.
func (p *subproblem) limitLoss(most int) {
	p.AddAtLeast(len(p.kept.soft)-most, p.kept.soft)
}

// apply writes the last model into the plan.
func (p *subproblem) apply(plan model.Plan) {
	for _, c := range p.open {
		p.decode(c, plan)
	}
}
