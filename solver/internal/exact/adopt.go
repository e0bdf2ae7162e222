package exact

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// adopt writes a solved area into the plan or, if cells outside cannot make way
// for it, widens it by those.
func (r *replanner) adopt(w *worker) {
	inTheWay := r.impose(w.encoding)
	for _, index := range inTheWay {
		if slices.Contains(r.workers, w) {
			w.toOpen, w.solved = append(w.toOpen, index), false
			r.take(w, index)
		}
	}
	if inTheWay == nil && w.short == (model.Shortfall{}) && w.retunes.bound == 0 {
		r.removeWorker(w)
	}
	r.changed = r.changed || inTheWay == nil
}

// impose gives the open cells their channels, and moves the new channels of
// other cells aside. If some cannot move it names those cells and changes nothing.
func (r *replanner) impose(e *encoding) (inTheWay []int32) {
	m := e.m
	before := map[int32][]int32{}
	for _, c := range e.open {
		before[c.index] = slices.Clone(r.plan.Of(c.Cell))
		e.decode(c, r.plan)
	}
	var displaced []int32
	for _, c := range e.open {
		for _, arc := range c.Arcs {
			slots := r.plan.Of(&m.Cells[arc.To])
			for i := range slots {
				if !c.Clash(r.plan.Of(c.Cell), arc, slots[i:i+1]) {
					continue
				}
				if before[arc.To] == nil {
					before[arc.To], displaced = slices.Clone(slots), append(displaced, arc.To)
				}
				slots[i] = model.Unmet
			}
		}
	}
	for _, index := range displaced {
		cell := &m.Cells[index]
		r.fitter.Fill(cell)
		unmet, kept := cell.Tally(r.plan.Of(cell))
		if unmetBefore, keptBefore := cell.Tally(before[index]); unmet > unmetBefore || kept < keptBefore {
			inTheWay = append(inTheWay, index)
		}
	}
	if inTheWay != nil {
		for index, slots := range before {
			copy(r.plan.Of(&m.Cells[index]), slots)
		}
		return inTheWay
	}
	for _, c := range e.open {
		r.fitter.Fill(c.Cell)
	}
	return nil
}
