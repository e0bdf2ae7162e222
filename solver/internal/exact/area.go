package exact

import (
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/sat"
)

// An area finds the least shortfall, and then the fewest retunes, that some
// cells cause by themselves. It opens a boundary cell only when that cell's old
// channels stand in the way, so it grows with the change and not with the
// network. Its bounds count open cells alone, so those of areas that share no
// open cell add up.
type area struct {
	*encoding
	retunes *minimizer
	cellOf  map[sat.Lit]int32 // the cell behind each soft literal to keep a channel

	// keepWeight, if set, is what a retune costs beside other soft constraints.
	keepWeight int64

	// short is proven, and retunes.bound holds for plans with no more than that.
	short    model.Shortfall
	obstacle []int32 // cells that cannot all be served, once short is not zero
}

func newArea(m *model.Model, window model.Range, spend func(int) bool) *area {
	e := newEncoding(m, window, spend)
	return &area{encoding: e, retunes: newMinimizer(e.Solver), cellOf: map[sat.Lit]int32{}}
}

// addBoundary adds both roles of a cell, since they keep their old channels together.
func (a *area) addBoundary(index int32) *encodedCell {
	if first := index &^ 1; a.m.Cells[index].Control != nil {
		a.addBoundary(first)
		return a.cells[index]
	}
	c, isNew := a.cell(index)
	if isNew {
		for _, keep := range a.keepLiterals(c) {
			if a.cellOf[keep] = index; a.keepWeight > 0 {
				a.retunes.addWeighted(keep, a.keepWeight)
			} else {
				a.retunes.soft = append(a.retunes.soft, keep)
			}
		}
	}
	return c
}

// openCell opens the cell with its partners. Where they may lack channels, it
// gives served each one's literals from requireDemand.
func (a *area) openCell(index int32, served func(*encodedCell, []sat.Lit)) {
	for _, partner := range a.m.Partners(index) {
		c := a.addBoundary(partner)
		if c.isOpen {
			continue
		}
		c.isOpen = true
		a.open = append(a.open, c)
		for _, arc := range c.Arcs {
			a.addBoundary(arc.To)
		}
		// A band with no top has room for any demand.
		if !a.m.Limited() {
			continue
		}
		a.addChoices(c, channelsOf(a.window))
		if served == nil {
			a.requireDemand(c, 0)
		} else {
			served(c, a.requireDemand(c, c.need()))
		}
	}
}

// solve ends Satisfiable when it has a best model, and Unknown when it is
// stopped or locked traffic channels can have no control channel.
func (a *area) solve(hint model.Plan) sat.Outcome {
	for {
		for _, c := range a.open {
			a.setPhases(c, hint)
		}
		outcome := a.retunes.minimize(func(core []sat.Lit) bool {
			for _, lit := range core {
				if index, isKeep := a.cellOf[lit]; isKeep {
					a.openCell(index, nil)
					a.setPhases(a.cells[index], hint)
				}
			}
			return true
		})
		if outcome != sat.Unsatisfiable {
			return outcome
		}
		if a.relaxDemand() != sat.Satisfiable {
			return sat.Unknown
		}
	}
}

// relaxDemand starts again, once the open cells have turned out to lack more
// than was thought, and holds them to the least that they can lack.
func (a *area) relaxDemand() sat.Outcome {
	open, obstacle, known := a.open, a.obstacle, a.short.Plus(model.Shortfall{Unmet: 1})
	*a = *newArea(a.m, a.window, a.Spend)
	a.short, a.obstacle = known, obstacle
	demand := newSoftDemand(a.Solver)
	for _, c := range open {
		a.openCell(c.index, demand.add)
	}
	if obstacle == nil {
		for _, c := range open {
			a.obstacle = append(a.obstacle, c.index)
		}
		if fewer := demand.findObstacle(); fewer != nil {
			a.obstacle = fewer
		}
	}
	return demand.minimize(func() {
		if bound := demand.bound(); bound.Exceeds(a.short) {
			a.short = bound
		}
	}, func() {})
}
