package solver_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/solver"
)

// newMidCase is a sparse strip of cells, too many for brute force, with
// conflicts that start apart and meet. Half of the baselines break the rules.
func newMidCase(t *testing.T, seed uint64) smallCase {
	t.Helper()
	rng := rand.New(rand.NewPCG(seed, 2))
	band := channelRange(1, 6+rng.IntN(5))
	problem := &solver.Problem{Channels: band, Cells: make([]solver.Cell, 15+rng.IntN(26))}
	for i := range problem.Cells {
		problem.Cells[i] = solver.Cell{Demand: 1 + rng.IntN(2), Spacing: 1 + rng.IntN(3)}
		for other := max(0, i-4); other < i; other++ {
			if rng.IntN(2) == 0 {
				problem.Separations = append(problem.Separations, solver.Separation{Cell: i, Other: other, Min: 1 + rng.IntN(5)/4})
			}
		}
	}
	c := smallCase{problem: problem, baseline: mustSolve(t, problem, solver.Options{Steps: 1, Threads: 1}).Plan}
	for i := range problem.Cells {
		switch cell, old := &problem.Cells[i], c.baseline[i]; rng.IntN(14) {
		case 0, 1, 2:
			cell.Demand++
		case 3:
			cell.Demand--
		case 4:
			cell.Locked = old[:min(1, len(old))]
		case 5:
			cell.Blocked = someOf(rng, band, 2)
		case 6, 7:
			if seed%2 == 0 {
				c.baseline[i] = someOf(rng, band, 3)
			}
		}
	}
	if seed%3 > 0 {
		c.budget = new(rng.IntN(10))
	}
	if c.keep = seed%4 == 0; seed%5 == 0 {
		c.scope = &solver.Scope{Cells: channelRange(3, 12)}
	}
	return c
}

// No run's bound may pass another run's plan, whatever their seeds, threads and steps.
func TestRunsOfMidSizedCasesAgree(t *testing.T) {
	for seed := range uint64(150) {
		c := newMidCase(t, seed)
		var results []solver.Result
		for run, steps := range []int64{300, 3000, 30_000} {
			result, err := solver.Solve(t.Context(), c.problem, solver.Options{
				Baseline: c.baseline, MaxRetunes: c.budget, Scope: c.scope, KeepViolations: c.keep,
				Steps: steps, Threads: 1 + run, Seed: seed + uint64(run),
			})
			if err == nil {
				results = append(results, result)
			} else if !strings.Contains(err.Error(), "repairing it takes") {
				t.Errorf("seed %d, run %d: %v", seed, run, err)
			}
		}
		for _, a := range results {
			for _, b := range results {
				asWell := outcome{dark: b.Dark, lost: b.Lost, unmet: b.Unmet}.servesAsWellAs(outcome{dark: a.Dark, lost: a.Lost, unmet: a.Unmet})
				if asWell && b.Retunes < a.RetunesBound || a.Status == solver.Infeasible && b.Unmet == 0 ||
					a.Status == solver.Optimal && a.Retunes != a.RetunesBound {
					t.Errorf("seed %d: %s %+v against %+v", seed, a.Status, a.Score, b.Score)
				}
			}
		}
	}
}

// Copies of one conflict are too many to settle whole, so the bound is the areas'.
func TestBudgetThatFallsShortStillBoundsRetunes(t *testing.T) {
	const copies, budget = 400, 390
	problem, baseline := &solver.Problem{Channels: channelRange(1, 2000)}, solver.Plan{}
	for i := range copies {
		problem.Cells = append(problem.Cells, solver.Cell{Demand: 1, Blocked: channelRange(2, 2000)}, solver.Cell{Demand: 1})
		problem.Separations = append(problem.Separations, solver.Separation{Cell: 2 * i, Other: 2*i + 1, Min: 1})
		baseline = append(baseline, nil, []int{1})
	}
	result := mustSolve(t, problem, solver.Options{Baseline: baseline, MaxRetunes: new(budget), Steps: plenty / 3, Threads: 1})
	if result.Unmet != copies-budget || result.Retunes != budget || result.RetunesBound != budget {
		t.Errorf("got %+v", result.Score)
	}
}
