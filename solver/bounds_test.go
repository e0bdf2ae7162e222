package solver_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/solver"
)

// unevenPair needs a span of 15, and has a cell with no demand ahead of it.
func unevenPair() *solver.Problem {
	return &solver.Problem{
		Cells:       []solver.Cell{{}, {Demand: 5, Spacing: 3}, {Demand: 3, Spacing: 3}},
		Separations: []solver.Separation{{Cell: 1, Other: 2, Min: 2}, {Cell: 0, Other: 1, Min: 9}},
	}
}

func TestBoundsListEachMethodHighestFirst(t *testing.T) {
	found := mustBound(t, unevenPair(), 1e9)
	var methods []string
	for _, b := range found {
		methods = append(methods, b.Method)
		if b.Method == "nested-clique" && !strings.Contains(b.Explanation, "formula 5.") {
			t.Errorf("%q names no formula", b.Explanation)
		}
	}
	want := []string{
		"gamst", "nested-clique", "edge-cover", "held-karp", "tour", "tile-cover", "clique", "independent-set", "spanning-tree", "cell",
	}
	if !slices.Equal(methods, want) || found[0].Value != 15 || !slices.Equal(found[0].Cells, []int{1, 2}) {
		t.Errorf("got %+v", found)
	}
}

func TestBoundsRefuseBadInputAndHeedTheContext(t *testing.T) {
	if _, err := solver.Bounds(t.Context(), nil, solver.Options{}); err == nil {
		t.Error("no problem, and no error")
	}
	if _, err := solver.Bounds(t.Context(), unevenPair(), solver.Options{Steps: -1}); err == nil {
		t.Error("negative steps, and no error")
	}
	if found := mustBound(t, &solver.Problem{}, 1000); found != nil {
		t.Errorf("with no cells: %+v", found)
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	if found, err := solver.Bounds(ended, unevenPair(), solver.Options{}); err != nil || found != nil {
		t.Errorf("after the context ended: %+v, %v", found, err)
	}
}

func TestASolveReportsItsBounds(t *testing.T) {
	problem, options := unevenPair(), solver.Options{Steps: 100_000, Threads: 1}
	if result := mustSolve(t, problem, options); result.Status != solver.Optimal || result.Bounds[0].Value != 15 {
		t.Errorf("in an open band: %+v", result)
	}
	problem.Channels = channelRange(0, 13)
	if result := mustSolve(t, problem, options); result.Status != solver.Infeasible || result.Bounds[0].Value != 15 {
		t.Errorf("in a narrow band: %+v", result)
	}
	problem.Channels, options.Baseline = channelRange(0, 40), solver.Plan{nil, {0}, {1}}
	if result := mustSolve(t, problem, options); result.Unmet > 0 || result.Bounds != nil {
		t.Errorf("with the span no objective: %+v", result)
	}
}

func BenchmarkBoundsOnALargeNetwork(b *testing.B) {
	problem := scattered(1, 100_000)
	for b.Loop() {
		b.ReportMetric(float64(mustBound(b, problem, 1_000_000)[0].Value), "bound")
	}
}
