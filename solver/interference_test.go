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

// Each point must be the best for its retunes, and no number of retunes between two points may gain much.
func TestTradeoffInterferenceAgreesWithBruteForce(t *testing.T) {
	for seed, tried := uint64(0), uint64(0); tried < seeds(50); seed++ {
		c := []func(uint64) smallCase{newMixedCase, newLiveCase}[seed%2](seed)
		if c.budget = nil; c.baseline == nil || len(c.problem.Interference) == 0 || c.unlimited() {
			continue
		}
		tried++
		fewest, repair := c.best()
		options := c.options(seed)
		options.Steps *= 30 // each of its searches gets a small part
		results, err := solver.TradeoffInterference(t.Context(), c.problem, options)
		if _, solveErr := solver.Solve(t.Context(), c.problem, c.options(seed)); err != nil || solveErr != nil {
			if (err == nil) != (solveErr == nil) {
				t.Errorf("seed %d: got %v, where a solve gives %v and a repair takes %d", seed, err, solveErr, repair)
			}
			continue
		}
		if results[0].Retunes != fewest.retunes {
			t.Errorf("seed %d: the curve starts at %d retunes, and %d are the fewest", seed, results[0].Retunes, fewest.retunes)
		}
		for i, result := range results {
			c.budget = &result.Retunes
			best, _ := c.best()
			if got := c.measure(result.Plan); c.prefers(best, got) && got.controlChanges == best.controlChanges ||
				got.interference != best.interference || result.Status != c.status(result.Plan, best) {
				t.Errorf("seed %d: point %d is %+v and %s, and the best is %+v", seed, i, got, result.Status, best)
			}
			if i > 0 && (result.Retunes <= results[i-1].Retunes || result.Interference >= results[i-1].Interference) {
				t.Errorf("seed %d: point %d is no better than the last: %+v", seed, i, results)
			}
			c.checkBounds(t, seed, result.Plan, []solver.Score{result.Score})
		}
		c.budget = new(99)
		if least, _ := c.best(); c.measure(results[len(results)-1].Plan).interference != least.interference {
			t.Errorf("seed %d: the curve ends at %+v, and the least is %+v", seed, results[len(results)-1].Score, least)
		}
	}
}
