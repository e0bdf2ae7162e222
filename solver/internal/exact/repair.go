package exact

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
	"github.com/chanplan/chanplan/solver/internal/sat"
	"github.com/chanplan/chanplan/solver/internal/search"
)

const minimumRepairHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands | kind.KeptViolations

// MinimumRepair is the method that finds the fewest old channels to give up so
// that the rest break no rule, which is the least that any budget must allow.
func MinimumRepair() portfolio.Method {
	return portfolio.Method{Name: "exact", Share: 3, Handles: minimumRepairHandles, Work: func(run *portfolio.Run) {
		m, window := run.Model, run.Model.OldChannels()
		if window.Len() > maxWindow {
			return
		}
		plan, repair := slices.Clone(run.Best.Plan), m.Forced
		kept, seen := make([][]int32, len(m.Cells)), make([]bool, len(m.Cells))
		for i := range m.Cells {
			cells := clashingWith(m, int32(i), seen)
			if len(cells) == 0 {
				continue
			}
			e := newEncoding(m, window, run.Spend)
			z := newMinimizer(e.Solver)
			for _, index := range cells {
				c, _ := e.cell(index)
				z.soft = append(z.soft, e.keepLiterals(c)...)
			}
			outcome := z.minimize(func([]sat.Lit) bool {
				repair++
				run.Prove(portfolio.LowerBound{Repair: repair})
				return run.Best.Score.Retunes > run.Goal.Budget
			})
			if outcome != sat.Satisfiable {
				return
			}
			for _, index := range cells {
				e.decode(e.cells[index], plan)
				kept[index] = plan.Of(&m.Cells[index])
			}
		}
		run.Offer(search.FirstFit(m, kept, run.Stopped))
	}}
}

// clashingWith collects the cells linked to the seed by old channels that are
// too close. It gives none if the seed has been seen, or has no such channels.
func clashingWith(m *model.Model, seed int32, seen []bool) []int32 {
	if seen[seed] {
		return nil
	}
	cells := []int32{seed}
	seen[seed] = true
	for at := 0; at < len(cells); at++ {
		cell := &m.Cells[cells[at]]
		for _, partner := range m.Partners(cells[at]) {
			if !seen[partner] {
				cells, seen[partner] = append(cells, partner), true
			}
		}
		for _, arc := range cell.Arcs {
			if !seen[arc.To] && cell.Clash(cell.Old, arc, m.Cells[arc.To].Old) {
				cells, seen[arc.To] = append(cells, arc.To), true
			}
		}
	}
	old := m.Cells[seed].Old
	for i := 1; i < len(old); i++ {
		if old[i]-old[i-1] < m.Cells[seed].Spacing {
			return cells
		}
	}
	if len(cells) == 1 && m.Cells[seed].Group == nil {
		return nil
	}
	return cells
}
