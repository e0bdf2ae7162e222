package solver

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
)

// excuses reports whether a cell's old channels may go on breaking rules with those of other such cells.
func (c *Cell) excuses() bool { return c.fixed || c.keepsViolations }

// bothFixed reports whether no rule or cost between two cells can change.
func (p *Problem) bothFixed(cell, other int) bool { return p.Cells[cell].fixed && p.Cells[other].fixed }

// fixedChannels gives, by cell, the channels of the fixed cells that can matter to any other.
// One far outside a limited band would only make every table wider. It is nil without fixed cells.
func (p *Problem) fixedChannels() Plan {
	if !p.hasFixedCells() {
		return nil
	}
	reach, grouped := 2, make([]bool, len(p.Cells))
	for _, s := range p.Separations {
		reach = max(reach, s.Min)
	}
	for i := 0; p.Control != nil && i < len(p.Control.Handovers); i++ {
		reach = max(reach, slices.Max(p.Control.Handovers[i].Min[:]))
	}
	for _, cell := range slices.Concat(p.Intermodulation...) {
		grouped[cell] = true
	}
	type ends struct{ low, high int }
	byBand := map[int]ends{}
	for _, layer := range p.layersInUse() {
		e, seen := byBand[layer.Band]
		if !seen {
			e = ends{maxChannel, -maxChannel}
		}
		if layer.Channels == nil {
			e = ends{-maxChannel, maxChannel}
		} else if len(layer.Channels) > 0 {
			e = ends{min(e.low, slices.Min(layer.Channels)), max(e.high, slices.Max(layer.Channels))}
		}
		byBand[layer.Band] = e
	}
	channels := make(Plan, len(p.Cells))
	for i := range p.Cells {
		if e := byBand[p.bandOf(i)]; p.Cells[i].fixed {
			channels[i] = slices.DeleteFunc(slices.Clone(p.Cells[i].Locked), func(channel int) bool {
				return !grouped[i] && (channel <= e.low-reach || channel >= e.high+reach)
			})
		}
	}
	return channels
}

// appendFixedCell adds the roles of a cell that is all locks, and keeps no rule of its own.
func (in *instance) appendFixedCell(cells []model.Cell, index int) []model.Cell {
	locks := [2][]int{in.fixed[index]}
	if in.roles == 2 {
		control, _ := in.problem.locksByRole(index)
		locks = [2][]int{nil, lacking(locks[0], control)}
		if len(locks[1]) < len(in.fixed[index]) {
			locks[0] = control
		}
	}
	for _, locked := range locks[:in.roles] {
		cell := model.Cell{Demand: int32(len(locked)), Spacing: 1, Locked: in.toModel(index, locked), Excused: in.toModel(index, locked)}
		if in.baseline != nil {
			cell.Old = in.toModel(index, in.fixed[index])
		}
		cells = append(cells, cell)
	}
	return cells
}

// readClashes lists the pairs of old channels that are too close and may stay, in any role.
func (in *instance) readClashes() (clashes []model.OldClash) {
	p := in.problem
	add := func(cell, other int, separation func(place, otherPlace int) int) {
		if !p.Cells[cell].excuses() || !p.Cells[other].excuses() || p.bothFixed(cell, other) {
			return
		}
		origin := in.origins[p.Cells[cell].Layer]
		for i, a := range p.Cells[cell].held {
			for k, b := range p.Cells[other].held {
				if max(a-b, b-a) >= separation(i, k) || cell == other && k >= i {
					continue
				}
				in.eachRolePair(cell, other, func(_ int, cell, other int32) {
					tolerance := model.Tolerance{To: other, Channel: int32(a - origin), Other: int32(b - origin)}
					clashes = append(clashes, model.OldClash{Cell: cell, Tolerance: tolerance})
				})
			}
		}
	}
	if !in.constraints.kinds().Has(kind.KeptViolations) {
		return nil
	}
	for i := range p.Cells {
		add(i, i, func(int, int) int { return p.Cells[i].Spacing })
	}
	for _, s := range p.Separations {
		add(s.Cell, s.Other, func(int, int) int { return s.Min })
	}
	for i := 0; p.Control != nil && i < len(p.Control.Handovers); i++ {
		h := p.Control.Handovers[i]
		add(h.Cell, h.Other, h.between)
	}
	return clashes
}
