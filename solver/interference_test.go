package solver_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/solver"
)

// Pairs of cells share a channel at a known cost, so the best retunes part the dearest pairs.
func TestABudgetBuysTheRetunesThatLowerInterferenceMost(t *testing.T) {
	const cells, budget = 120, 3
	for seed := range uint64(3) {
		rng := rand.New(rand.NewPCG(seed, 5))
		problem, baseline := &solver.Problem{Channels: channelRange(0, 29)}, solver.Plan{}
		var costs []float64
		for i := range cells {
			problem.Cells, baseline = append(problem.Cells, solver.Cell{Demand: 1}), append(baseline, []int{i / 2 % 30})
			if i%2 == 1 {
				costs = append(costs, float64(1+rng.IntN(1000)))
				problem.Interference = append(problem.Interference, solver.Interference{Cell: i, Other: i - 1, Co: costs[i/2], Adjacent: 1})
			}
			for other := max(0, i-9); other < i-1; other++ {
				problem.Interference = append(problem.Interference, solver.Interference{Cell: i, Other: other, Co: 0.5})
			}
		}
		before, _ := solver.Check(problem, baseline)
		slices.Sort(costs)
		want := before.Interference - costs[len(costs)-1] - costs[len(costs)-2] - costs[len(costs)-3]
		result := mustSolve(t, problem, solver.Options{Baseline: baseline, MaxRetunes: new(budget), Steps: 100_000, Threads: 1, Seed: seed})
		if result.Retunes != budget || result.Interference != want {
			t.Errorf("seed %d: %d retunes leave %g, want %d to leave %g", seed, result.Retunes, result.Interference, budget, want)
		}
	}
}
