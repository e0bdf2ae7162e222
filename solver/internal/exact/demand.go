package exact

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/sat"
)

// A softDemand finds the least shortfall of some cells, one tier after the other.
type softDemand struct {
	*sat.Solver
	tiers  [len(model.Tiers{})]*minimizer
	cellOf map[sat.Lit]int32
}

func newSoftDemand(solver *sat.Solver) *softDemand {
	d := &softDemand{Solver: solver, cellOf: map[sat.Lit]int32{}}
	for i := range d.tiers {
		d.tiers[i] = newMinimizer(solver)
	}
	return d
}

// add takes a cell's literals from requireDemand, and enters each in the tiers that its channel counts in.
func (d *softDemand) add(c *encodedCell, served []sat.Lit) {
	for i, lit := range served {
		d.cellOf[lit] = c.index
		for tier, count := range c.Lacking(i + 1).Minus(c.Lacking(i)).Tiers() {
			if count > 0 {
				d.tiers[tier].soft = append(d.tiers[tier].soft, lit)
			}
		}
	}
}

func (d *softDemand) isEmpty() bool { return len(d.cellOf) == 0 }

// bound is what has been proven so far.
func (d *softDemand) bound() model.Shortfall {
	var bounds model.Tiers
	for i, z := range d.tiers {
		bounds[i] = z.bound
	}
	return bounds.Shortfall()
}

// findObstacle gives cells that cannot all be served, if there are any. It must come
// before minimize, whose later cores rest on what the earlier tiers hold.
func (d *softDemand) findObstacle() (cells []int32) {
	before := d.Conflicts()
	if d.Solve(d.tiers[len(d.tiers)-1].soft, sat.NoLimit) != sat.Unsatisfiable {
		return nil
	}
	for _, lit := range shrink(d.Solver, d.Core(), d.Conflicts()-before) {
		cells = append(cells, d.cellOf[lit])
	}
	slices.Sort(cells)
	return slices.Compact(cells)
}

// minimize is minimizer.minimize for each tier, and holds all later models to the
// minimum. It calls raised whenever the bound rises, and solved with each tier's model.
func (d *softDemand) minimize(raised, solved func()) (outcome sat.Outcome) {
	for i, z := range d.tiers {
		if len(z.soft) == 0 && i < len(d.tiers)-1 {
			continue
		}
		if outcome = z.minimize(func([]sat.Lit) bool { raised(); return true }); outcome != sat.Satisfiable {
			return outcome
		}
		solved()
		z.harden()
	}
	return outcome
}
