package search

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

// Repair is the method that serves as much demand as it can with as few
// retunes as it can, by ejection.
func Repair(temperature float64) portfolio.Method {
	return portfolio.Method{Name: "ejection", Share: 1, Work: func(run *portfolio.Run) {
		m := run.Model
		search, best := newEjector(m, run.Rand.Uint64()), newRecord(m)
		search.setTemperature(temperature)
		copy(best.plan, run.Best.Plan)
		search.load(best.plan, roomFor(m, best.plan))
		differing := newPool(len(m.Cells))
		for known := run.Best; run.Best.Score.Unmet > run.Floor.Unmet || run.Best.Score.Retunes > run.Floor.Retunes; {
			for range 50 + 2*len(search.loose.items) {
				if !run.Spend(max(search.step(), 100)) {
					return
				}
			}
			improved, work := best.harvest(search.plan, &search.touched)
			if run.Best != known && run.Best.Plan.Used().High <= search.window.High {
				for i := range m.Cells {
					differs := !slices.Equal(best.plan.Of(&m.Cells[i]), run.Best.Plan.Of(&m.Cells[i]))
					differing.set(int32(i), differs)
					search.touched.set(int32(i), differs || search.touched.has(int32(i)))
				}
				best.harvest(run.Best.Plan, &differing)
				improved = true
			}
			if improved {
				run.Offer(best.plan)
			}
			known = run.Best
			run.Spend(work)
		}
	}}
}

// roomFor is the band or, where that has no top, enough of it to hold the
// plan, every old channel, and some slots that make way for those.
func roomFor(m *model.Model, plan model.Plan) model.Range {
	if m.Limited() {
		return m.Band()
	}
	top := max(plan.Used().High, m.OldChannels().High)
	return model.Range{High: top + top/2 + 8}
}
