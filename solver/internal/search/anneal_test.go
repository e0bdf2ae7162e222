package search

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/chanplan/chanplan/solver/internal/model"
)

func TestAnnealerKeepsItsCountsTrue(t *testing.T) {
	for seed := range uint64(20) {
		rng := rand.New(rand.NewPCG(seed, 6))
		spec := model.Spec{Width: 30, HasBaseline: true}
		for i := range int32(14) {
			spec.Cells = append(spec.Cells, model.Cell{Demand: 1 + rng.Int32N(2), Spacing: 2, Old: []int32{rng.Int32N(30)}})
			for other := range i {
				spec.Pairs = append(spec.Pairs, model.Pair{Cell: i, Other: other, Separation: rng.Int32N(5) / 2})
				interferer := model.Interferer{To: other, Co: 1e6 * rng.Int64N(100), Adjacent: 1e6 * rng.Int64N(20)}
				spec.Couplings = append(spec.Couplings, model.Coupling{Cell: i, Interferer: interferer})
			}
		}
		m := model.New(spec)
		a, first := newAnnealer(m, seed), FirstFit(m, nil, func() bool { return false })
		a.start(first, false, maxRowCost/20)
		scale := float64(a.energy) / float64(m.Score(first).Interference)
		for round := 0; round < 50 || a.broken > 0; round++ {
			for _, slot := range a.movable {
				a.step(slot, maxRowCost/20)
				a.swap(slot, maxRowCost/20)
			}
			a.resolveConflicts(30, maxRowCost/20, maxRowCost/100)
			a.decayPenalties(maxRowCost/20, 0.1/float64(1+round))
		}
		requireValid(t, m, a.plan)
		if score := m.Score(a.plan); score.Retunes != a.retunes || math.Abs(float64(a.energy)/scale/float64(score.Interference)-1) > 1e-3 {
			t.Errorf("seed %d: the annealer has %d retunes and %g interference, and the plan %+v", seed, a.retunes, float64(a.energy)/scale, score)
		}
	}
}
