package solver

import (
	"math"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// rolesMatter reports whether it makes any difference which channel is a cell's first.
func (in *instance) rolesMatter() bool {
	c := in.problem.Control
	hasPools := func(l Layer) bool { return l.ControlChannels != nil || l.TrafficChannels != nil }
	return c != nil && (slices.ContainsFunc(in.problem.layersInUse(), hasPools) || in.baseline != nil ||
		slices.ContainsFunc(in.problem.Cells, func(cell Cell) bool { return len(cell.Locked) > 0 }) ||
		slices.ContainsFunc(c.Handovers, func(h Handover) bool { return slices.Min(h.Min[:]) != slices.Max(h.Min[:]) }))
}

// eachRolePair visits the model's cells for two of the problem's, in the order of Handover.Min.
func (in *instance) eachRolePair(cell, other int, visit func(roles int, cell, other int32)) {
	for roles := range in.roles * in.roles {
		visit(roles, int32(cell*in.roles+roles/2), int32(other*in.roles+roles%2))
	}
}

func (in *instance) readPairs() []model.Pair {
	p := in.problem
	pairs := make([]model.Pair, 0, in.roles*in.roles*len(p.Separations))
	add := func(cell, other int32, separation int) {
		if in.fixed == nil || !p.bothFixed(int(cell)/in.roles, int(other)/in.roles) {
			pairs = append(pairs, model.Pair{Cell: cell, Other: other, Separation: int32(separation)})
		}
	}
	for _, s := range p.Separations {
		in.eachRolePair(s.Cell, s.Other, func(_ int, cell, other int32) { add(cell, other, s.Min) })
	}
	if p.Control == nil {
		return pairs
	}
	for _, h := range p.Control.Handovers {
		in.eachRolePair(h.Cell, h.Other, func(roles int, cell, other int32) { add(cell, other, h.Min[roles]) })
	}
	for i := 0; in.roles == 2 && i < len(p.Cells); i++ {
		add(int32(2*i), int32(2*i+1), max(1, p.Cells[i].Spacing))
	}
	return pairs
}

func (in *instance) readGroups() (groups [][]int32) {
	for _, cells := range in.problem.Intermodulation {
		var group []int32
		for _, cell := range cells {
			for role := range in.roles {
				group = append(group, int32(cell*in.roles+role))
			}
		}
		groups = append(groups, group)
	}
	return groups
}

// costDigits is how many decimal digits the worst plan's interference gets,
// all of which a float holds.
const costDigits = 15

// readInterference is nil without rows. Costs become whole numbers, so that
// sums do not drift and a proof is exact.
func (in *instance) readInterference() (couplings []model.Coupling) {
	p, worst := in.problem, 0.0
	for _, row := range p.Interference {
		worst += (row.Co + 2*row.Adjacent) * float64(max(1, min(p.Cells[row.Cell].Demand, p.Cells[row.Other].Demand)))
	}
	if in.costScale = 1; worst > 0 {
		in.costScale = math.Pow10(min(costDigits-int(math.Ceil(math.Log10(worst))), 200))
	}
	whole := func(cost float64) int64 {
		if cost == 0 {
			return 0
		}
		return max(1, int64(math.Round(cost*in.costScale)))
	}
	for _, row := range p.Interference {
		in.eachRolePair(row.Cell, row.Other, func(_ int, cell, other int32) {
			interferer := model.Interferer{To: other, Co: whole(row.Co), Adjacent: whole(row.Adjacent)}
			couplings = append(couplings, model.Coupling{Cell: cell, Interferer: interferer})
		})
	}
	return couplings
}
