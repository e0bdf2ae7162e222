package solver_test

import (
	"context"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chanplan/chanplan/solver"
)

func mustSolve(t *testing.T, problem *solver.Problem, options solver.Options) solver.Result {
	t.Helper()
	result, err := solver.Solve(t.Context(), problem, options)
	if err != nil {
		t.Fatal(err)
	}
	if audit, err := solver.Check(problem, result.Plan); err != nil || len(audit.Violations) > 0 {
		t.Fatalf("the plan fails the check: %v %v", err, audit.Violations)
	}
	return result
}

// scattered is a problem too hard to be proven in a test's budget.
func scattered(seed uint64, cells int) *solver.Problem {
	rng := rand.New(rand.NewPCG(seed, 2))
	problem := &solver.Problem{}
	for i := range cells {
		problem.Cells = append(problem.Cells, solver.Cell{Demand: 1 + rng.IntN(3), Spacing: 3})
		for other := max(0, i-30); other < i; other++ {
			if rng.IntN(3) == 0 {
				problem.Separations = append(problem.Separations, solver.Separation{Cell: i, Other: other, Min: 1 + rng.IntN(3)})
			}
		}
	}
	return problem
}

func TestStepsMakeASolveRepeatable(t *testing.T) {
	problem := scattered(1, 80)
	for _, threads := range []int{1, 2, 5} {
		options := solver.Options{Steps: 20_000, Threads: threads, Seed: 7}
		first, second := mustSolve(t, problem, options), mustSolve(t, problem, options)
		if !reflect.DeepEqual(first.Plan, second.Plan) {
			t.Errorf("two solves on %d threads gave different plans", threads)
		}
	}
}

func TestCancellingReturnsTheBestSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var spans []int
	result, err := solver.Solve(ctx, scattered(2, 200), solver.Options{Time: time.Hour, Progress: func(p solver.Progress) {
		if spans = append(spans, p.Span); p.Span < spans[0] {
			cancel()
		}
	}})
	if err != nil || result.Status != solver.Feasible || result.Span != spans[len(spans)-1] || result.Span >= spans[0] {
		t.Fatalf("got %s with span %d and error %v after spans %v", result.Status, result.Span, err, spans)
	}
}

func TestASolveGoesOnFromASavedPlan(t *testing.T) {
	problem := scattered(4, 100)
	var latest func() (solver.Plan, error)
	save := func(plan func() (solver.Plan, error)) { latest = plan }
	first := mustSolve(t, problem, solver.Options{Steps: 30_000, Threads: 1, Improved: save})
	saved, err := latest()
	if err != nil || !reflect.DeepEqual(saved, first.Plan) {
		t.Fatalf("the last plan on offer is not the result; error %v", err)
	}
	if resumed := mustSolve(t, problem, solver.Options{Steps: 1, Start: saved}); resumed.Span > first.Span {
		t.Errorf("the solve fell back from span %d to %d", first.Span, resumed.Span)
	}
}

func TestStopAtEndsTheSolve(t *testing.T) {
	problem := scattered(3, 200)
	enough := float64(mustSolve(t, problem, solver.Options{Steps: 1}).Span - 2)
	if result := mustSolve(t, problem, solver.Options{Time: time.Hour, StopAt: &enough}); float64(result.Span) > enough {
		t.Fatalf("stopped at span %d, above %v", result.Span, enough)
	}
}

func TestAProofEndsTheSolve(t *testing.T) {
	problem := &solver.Problem{
		Cells:       []solver.Cell{{Name: "north", Demand: 3, Spacing: 2}, {Name: "south", Demand: 2, Spacing: 2}},
		Separations: []solver.Separation{{Cell: 0, Other: 1, Min: 2}},
	}
	if result := mustSolve(t, problem, solver.Options{Time: time.Hour}); result.Status != solver.Optimal || result.Span != 8 {
		t.Errorf("got %s with span %d, want optimal with 8", result.Status, result.Span)
	}
	problem.Channels = channelRange(1, 8)
	result := mustSolve(t, problem, solver.Options{Steps: 20_000})
	if result.Status != solver.Infeasible || result.Unmet != 1 || !strings.Contains(result.Reason, "th (has") {
		t.Errorf("got %s with %d unmet: %s", result.Status, result.Unmet, result.Reason)
	}
}

func TestMalformedProblemsAreRefused(t *testing.T) {
	two := func(a, b solver.Cell, separations ...solver.Separation) *solver.Problem {
		a.Name, b.Name = "A", "B"
		return &solver.Problem{Cells: []solver.Cell{a, b}, Separations: separations, Channels: channelRange(1, 9)}
	}
	one := solver.Cell{Demand: 1}
	locked := func(channels ...int) solver.Cell { return solver.Cell{Demand: 1, Locked: channels} }
	for want, problem := range map[string]*solver.Problem{
		"no problem":                  nil,
		"cell B: demand -1":           two(one, solver.Cell{Demand: -1}),
		"not both among the 2 cells":  two(one, one, solver.Separation{Cell: 0, Other: 2, Min: 1}),
		"spread over more than":       {Cells: []solver.Cell{{Demand: 100_000, Spacing: 100_000}}},
		"channels in all":             {Cells: slices.Repeat([]solver.Cell{{Demand: 100_000}}, 30_000)},
		"paired with itself":          two(one, one, solver.Separation{Cell: 1, Other: 1, Min: 1}),
		"12 of cell A is outside":     two(locked(12), one),
		"A has 2 locks but needs 1":   two(locked(1, 5), one),
		"channel 3 is blocked for ce": two(solver.Cell{Demand: 1, Locked: []int{3}, Blocked: []int{3}}, one),
		"4 of cell B must be 2 apart": two(locked(3), locked(4), solver.Separation{Cell: 0, Other: 1, Min: 2}),
	} {
		if _, err := solver.Solve(t.Context(), problem, solver.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want one with %q", err, want)
		}
	}
}
