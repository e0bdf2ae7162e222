package exact

import (
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/sat"
)

// maxInterferenceTerms is the most pairs of channels whose cost is worth minimizing exactly.
const maxInterferenceTerms = 6000

func countInterferenceTerms(m *model.Model, window model.Range) int64 {
	return int64(m.InterfererCount) / 2 * 3 * int64(window.Len())
}

// interference has a soft constraint against each pair of channels that would interfere, weighted by its cost.
func (p *subproblem) interference() *minimizer {
	z := newMinimizer(p.Solver)
	for _, c := range p.open {
		for _, interferer := range c.Interferers {
			if interferer.To > c.index {
				break
			}
			for channel := p.window.Low; channel <= p.window.High; channel++ {
				for step, cost := range [3]int64{interferer.Adjacent, interferer.Co, interferer.Adjacent} {
					ours, theirs := p.holds(c, channel), p.holds(p.cells[interferer.To], channel+int32(step)-1)
					if cost > 0 && ours != sat.False && theirs != sat.False {
						lit := p.NewLit()
						p.Add(lit.Not(), ours.Not(), theirs.Not())
						z.addWeighted(lit, cost)
					}
				}
			}
		}
	}
	return z
}
