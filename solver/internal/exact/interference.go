package exact

import (
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/sat"
)

// maxQuietWishes is the most pairs of channels whose cost is worth minimizing exactly.
const maxQuietWishes = 6000

func countQuietWishes(m *model.Model, window model.Range) int64 {
	return int64(m.InterfererCount) / 2 * 3 * int64(window.Len())
}

// quiet wishes, at its cost, that each pair of channels that would interfere is not used.
func (p *patch) quiet() *minimizer {
	z := newMinimizer(p.Solver)
	for _, c := range p.open {
		for _, tie := range c.Interferers {
			if tie.To > c.index {
				break
			}
			for channel := p.window.Low; channel <= p.window.High; channel++ {
				for step, cost := range [3]int64{tie.Adjacent, tie.Co, tie.Adjacent} {
					ours, theirs := p.holds(c, channel), p.holds(p.cells[tie.To], channel+int32(step)-1)
					if cost > 0 && ours != sat.False && theirs != sat.False {
						wish := p.NewLit()
						p.Add(wish.Not(), ours.Not(), theirs.Not())
						z.addWeighted(wish, cost)
					}
				}
			}
		}
	}
	return z
}
