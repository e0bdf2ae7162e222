package search

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
)

const restoreHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands | kind.KeptViolations

// Restore puts back every old channel within the range that nothing stands in
// the way of, so that each retune that is left has a reason.
func Restore(m *model.Model, plan model.Plan, within model.Range) {
	if !restoreHandles.Has(m.Kinds) {
		return
	}
	f := NewFitter(m, plan)
	for again := true; again; {
		again = false
		for i := range m.Cells {
			cell := &m.Cells[i]
			if _, lost := plan.Loss(cell); lost > 0 && (f.restoreOne(cell, within) || cell.Traffic != nil && f.restoreOne(cell.Traffic, within)) {
				again = true
			}
		}
	}
}

func (f *Fitter) restoreOne(cell *model.Cell, within model.Range) bool {
	for slot := cell.FirstFree(); slot < cell.EndSlot(); slot++ {
		present := f.plan[slot]
		if cell.IsOld(present) {
			continue
		}
		f.plan[slot] = model.Unmet
		f.markTaken(cell)
		if at := slices.IndexFunc(cell.Old, func(old int32) bool { return within.Has(old) && f.isFree(cell, old) }); at >= 0 {
			f.plan[slot] = cell.Old[at]
			return true
		}
		f.plan[slot] = present
	}
	return false
}
