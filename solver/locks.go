package solver

import (
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/words"
)

// checkLocks refuses locks that clash with each other, the band or the demand.
func (p *Problem) checkLocks() error {
	if !slices.ContainsFunc(p.Cells, func(cell Cell) bool { return len(cell.Locked) > 0 }) {
		return nil
	}
	locks, trafficOnly := make(Plan, len(p.Cells)), make([]bool, len(p.Cells))
	for i := range p.Cells {
		control, traffic := p.locksByRole(i)
		locks[i], trafficOnly[i] = append(control, traffic...), control == nil
	}
	violations := audit(p, locks, p.heldPlan(), trafficOnly).faults()
	if len(violations) == 0 {
		return nil
	}
	clashes := words.FirstFew(violations, mostNamed, func(v Violation) string {
		if v.Rule == RuleDemand {
			return fmt.Sprintf("cell %s has %s but needs %s", p.cellName(v.Cell),
				words.Count(len(locks[v.Cell]), "lock"), words.Count(v.Required, "channel"))
		}
		if p.Cells[v.Cell].fixed || p.Cells[v.Other].fixed {
			return p.describe(v) + ", and the one that is not locked is outside the scope"
		}
		return p.describe(v)
	})
	return fmt.Errorf("the locks cannot all hold: %s", strings.Join(clashes, "; "))
}

// locksByRole parts a cell's locks. When all its channels are locked one has to
// be the control channel, and that is the first that may be.
func (p *Problem) locksByRole(index int) (control, traffic []int) {
	cell := &p.Cells[index]
	traffic = distinct(cell.Locked)
	if p.Control == nil || len(traffic) == 0 || !cell.ControlLocked && (cell.fixed || len(traffic) < cell.Demand) {
		return nil, traffic
	}
	channel, pool := cell.Locked[0], p.layerOf(index).ControlChannels
	if at := slices.IndexFunc(cell.Locked, func(c int) bool { return slices.Contains(pool, c) }); at > 0 && !cell.ControlLocked {
		channel = cell.Locked[at]
	}
	return []int{channel}, slices.DeleteFunc(traffic, func(c int) bool { return c == channel })
}

// distinct gives the channels in order, each once.
func distinct(channels []int) []int {
	set := slices.Clone(channels)
	slices.Sort(set)
	return slices.Compact(set)
}
