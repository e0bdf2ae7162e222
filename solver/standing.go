package solver

import (
	"fmt"
	"slices"
)

// A Scope limits a solve to some cells. Every other cell keeps exactly what it holds in
// the baseline, whatever its demand. It has no unmet demand, and the rules that it
// breaks alone or with other such cells stay broken.
type Scope struct {
	// Cells are planned as usual.
	Cells []int

	// Ring lists cells that may be retuned too. Each needs as many channels as it holds,
	// and keeping those comes before all other demand.
	Ring []int
}

// A standing is what a scope and kept violations mean for one cell. It stands
// in the cell, so that every part and variant of a problem has it.
type standing struct {
	// held is what the baseline gives the cell, each channel once, the control channel first.
	held []int

	fixed, inRing, keepsViolations bool
}

// under gives the problem as the options' scope and kept violations change it: a
// fixed cell has all that it holds locked, and needs no more.
func (p *Problem) under(options Options) (*Problem, error) {
	if err := options.validate(); err != nil || options.Scope == nil && !options.KeepViolations {
		return p, err
	}
	if err := p.validate(); err != nil {
		return nil, err
	}
	if err := p.validatePlan("the baseline", options.Baseline); err != nil {
		return nil, err
	}
	standings := make([]standing, len(p.Cells))
	for i, old := range options.Baseline {
		standings[i] = standing{held: withoutRepeats(old), fixed: options.Scope != nil, keepsViolations: options.KeepViolations}
	}
	if scope := options.Scope; scope != nil {
		for at, cell := range slices.Concat(scope.Ring, scope.Cells) {
			if cell < 0 || cell >= len(p.Cells) {
				return nil, fmt.Errorf("cell %d of the scope is not among the %d cells", cell, len(p.Cells))
			}
			standings[cell].fixed, standings[cell].inRing = false, at < len(scope.Ring)
		}
	}
	changed := *p
	changed.Cells = slices.Clone(p.Cells)
	for i, s := range standings {
		changed.Cells[i].take(s)
	}
	return &changed, nil
}

func (c *Cell) take(s standing) {
	if c.standing = s; s.fixed || s.inRing {
		c.Demand = len(s.held)
	}
	if s.fixed {
		c.Locked, c.ControlLocked = s.held, true
	}
}

// withoutRepeats keeps the order, and the slice itself where it can.
func withoutRepeats(channels []int) []int {
	ascending := true
	for i := 1; i < len(channels); i++ {
		ascending = ascending && channels[i-1] < channels[i]
	}
	if ascending {
		return channels
	}
	return append(channels[:1:1], slices.DeleteFunc(distinct(channels), func(channel int) bool { return channel == channels[0] })...)
}

func (p *Problem) hasFixedCells() bool {
	return slices.ContainsFunc(p.Cells, func(cell Cell) bool { return cell.fixed })
}

// withoutFixed is a plan less the channels of the fixed cells, which need not be in the band.
func (p *Problem) withoutFixed(plan Plan) Plan {
	plan = slices.Clone(plan)
	for i := range plan {
		if p.Cells[i].fixed {
			plan[i] = nil
		}
	}
	return plan
}

// heldPlan is the baseline of a problem that under has changed, and nil for any other.
func (p *Problem) heldPlan() Plan {
	if !slices.ContainsFunc(p.Cells, func(cell Cell) bool { return cell.held != nil }) {
		return nil
	}
	plan := make(Plan, len(p.Cells))
	for i := range p.Cells {
		plan[i] = p.Cells[i].held
	}
	return plan
}

// eachLink visits every two cells that a hard rule joins, some more than once.
func (p *Problem) eachLink(visit func(cell, other int)) {
	for _, s := range p.Separations {
		visit(s.Cell, s.Other)
	}
	if p.Control != nil {
		for _, h := range p.Control.Handovers {
			visit(h.Cell, h.Other)
		}
	}
	for _, group := range p.Intermodulation {
		for i, cell := range group {
			for _, other := range group[:i] {
				visit(cell, other)
			}
		}
	}
}
