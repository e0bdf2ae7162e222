package solver

import (
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"
)

// survey gives the algorithms by name. Each plan behind them has been checked.
func survey(t *testing.T, p *Problem) map[string]Algorithm {
	t.Helper()
	algorithms, err := Algorithms(p)
	if err != nil {
		t.Fatalf("%v\n%+v\n%+v", err, p.Cells, p.Layout)
	}
	byName := map[string]Algorithm{}
	for _, a := range algorithms {
		if byName[a.Name] = a; a.Reason == "" {
			t.Fatalf("%s gives no reason", a.Name)
		}
	}
	return byName
}

func constructed(t *testing.T, p *Problem, name string, baseline Plan) Result {
	t.Helper()
	result, err := Solve(t.Context(), p, Options{Algorithm: name, Baseline: baseline, Steps: 100})
	if err != nil || result.Algorithm != name || result.Unmet != 0 {
		t.Fatalf("%s: %+v, %v", name, result, err)
	}
	return result
}

func TestAlgorithmsKeepTheirNamesAndOrder(t *testing.T) {
	algorithms, err := Algorithms(&Problem{})
	var names []string
	for _, a := range algorithms {
		names = append(names, a.Name)
	}
	const want = "coloring labeling bipartite cycle-labeling cycle-coloring odd-cycle interleaved hexagon local-borrowing " +
		"greedy tree chordal unit-interval hypercube planar"
	if got := strings.Join(names, " "); err != nil || got != want {
		t.Fatal(got, err)
	}
}

func TestWorkedConstructions(t *testing.T) {
	triangle := latticeShape(true, [2]int{0, 0}, [2]int{1, 0}, [2]int{0, 1})
	for _, c := range []struct {
		name    string
		problem *Problem
		span    int
		ratio   float64
		plan    Plan
	}{
		{"bipartite", pathShape(2).problem([]int{3, 2}, 5, 3), 15, 1, Plan{{0, 4, 8, 12, 15}, {2, 6, 10}}},
		{"cycle-labeling", cycleShape(5).problem([]int{2, 1}, 2), 4, 1.25, Plan{{0, 2}, {1, 3}, {2, 4}, {0, 3}, {1, 4}}},
		{"odd-cycle", cycleShape(5).problem([]int{2, 1}, 4), 9, 1 + 1.0/17, nil},
		// With no spare color in each half, cell 1 would get channels 1 and 2.
		{"cycle-coloring", cycleShape(5).problem([]int{2, 1}, 1, 2, 1, 1, 1), 5, 1, Plan{{0}, {2, 4}, {5}, {0}, {5}}},
		{"odd-cycle", cycleShape(5).problem([]int{3, 2}, 3, 1, 2, 2, 2), 11, 1.25, nil},
		// A period rounded up to 3 would give 299.
		{"odd-cycle", cycleShape(5).problem([]int{2, 1}, 100), 249, 1 + 1.0/17, nil},
		{"local-borrowing", triangle.problem([]int{2, 2, 1}, 7, 1, 1), 41, 5.0/3 + 0.5, Plan{{0, 13, 15, 26, 28, 39, 41}, {2}, {7}}},
	} {
		result, listed := constructed(t, c.problem, c.name, nil), survey(t, c.problem)[c.name]
		if result.Span != c.span || c.plan != nil && !reflect.DeepEqual(result.Plan, c.plan) {
			t.Errorf("%s: span %d, plan %v", c.name, result.Span, result.Plan)
		}
		if listed.Span != c.span || math.Abs(listed.Ratio-c.ratio) > 1e-9 || result.SpanBound == 0 {
			t.Errorf("%+v, with bound %d", listed, result.SpanBound)
		}
	}
	// Without one more number than a third of the clique, these get channels 13 and 12.
	constructed(t, latticeShape(true, [2]int{9, 0}, [2]int{9, 1}).problem([]int{2, 2, 1}, 5, 1), "local-borrowing", nil)
}

func TestLatticeLabelingsHaveTheirSpans(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	squares, hexagons := latticeShape(false, patch(12, nil)...), latticeShape(true, patch(12, nil)...)
	for i, c := range []struct {
		shape        shape
		byHops       []int
		span, period int
	}{
		{squares, []int{2, 2, 1}, 6, 7},
		{squares, []int{2, 2, 1, 1}, 8, 10},
		{honeycombShape(12), []int{2, 2, 1}, 5, 6},
		{honeycombShape(12), []int{2, 2, 1, 1}, 6, 7},
		{wallShape(12), []int{2, 2, 1}, 5, 6},
		{hexagons, []int{2, 2, 1}, 8, 9},
		{hexagons, []int{2, 2, 1, 1}, 11, 12}, // twelve cells lie within three hops of each other
		{cycleShape(5), []int{2, 2, 1}, 4, 5},
		{cycleShape(7), []int{2, 2, 1}, 4, 6},
		{pathShape(60), []int{4, 4, 3, 3}, 11, 14},
		{pathShape(60), []int{2, 2, 2, 1, 1}, 6, 7},
	} {
		for range 10 {
			a := survey(t, c.shape.disguised(r).problem(c.byHops, 1))["labeling"]
			if a.Span != c.span || a.Ratio != float64(c.period)/float64(c.byHops[0]) {
				t.Fatalf("case %d: %+v", i, a)
			}
		}
	}
}

func TestAlgorithmsSayWhyNot(t *testing.T) {
	hexagons := latticeShape(true, patch(3, nil)...)
	changed := func(change func(*Problem)) *Problem {
		p := pathShape(4).problem([]int{3, 1}, 2)
		change(p)
		return p
	}
	missingEdge := hexagons
	missingEdge.edges = hexagons.edges[1:]
	claw := treeShape(4, func(int) int { return 0 })
	twisted := cycleShape(8)
	twisted.edges = append(twisted.edges, [][2]int{{0, 4}, {1, 5}, {2, 6}, {3, 7}}...)
	for _, c := range []struct {
		name    string
		problem *Problem
		reason  string
	}{
		{"greedy", changed(func(p *Problem) { p.Cells[1].Blocked = []int{4} }), "channel 4 is blocked for cell #1"},
		{"greedy", changed(func(p *Problem) { p.Cells[2].Locked = []int{4} }), "channel 4 of cell #2 is locked"},
		{"greedy", changed(func(p *Problem) { p.Channels = []int{3, 4, 5, 9} }), "gap after channel 5"},
		{"coloring", changed(func(p *Problem) { p.Channels = []int{3, 4, 5, 6} }), "needs 5 channels, and the band has 4"},
		{"coloring", changed(func(p *Problem) { p.Separations[1].Min = 2 }), "#1 and #2 need a separation of 2, where the hop rules ask 1"},
		{"coloring", changed(func(p *Problem) { p.Separations[0].Other = 3 }), "#0 and #3 need a separation of 1, where the hop rules ask 0"},
		{"coloring", changed(func(p *Problem) { p.Cells[3].Spacing = 4 }), "#3 keeps its channels 4 apart"},
		{"coloring", changed(func(p *Problem) { p.Layout, p.Separations[0].Min = nil, 2 }), "do not follow the hops"},
		{"coloring", pathShape(4).problem([]int{3, 2, 1}, 2), "reach 2 hops"},
		{"bipartite", pathShape(4).problem([]int{3, 1}, 2), "at most twice"},
		{"bipartite", together(pathShape(2), cycleShape(3)).problem([]int{2, 1}, 2), "in the part with cell #2, the graph is not bipartite"},
		{"odd-cycle", cycleShape(6).problem([]int{2, 1}, 2), "not a cycle of odd length"},
		{"cycle-coloring", together(cycleShape(5), cliqueShape(4)).problem([]int{2, 1}, 2), "not a cycle of odd length"},
		{"interleaved", cliqueShape(4).problem([]int{2, 1}, 2), "has 4"},
		{"hexagon", cliqueShape(3).problem([]int{2, 1}, 2), "no positions"},
		{"hexagon", latticeShape(false, patch(3, nil)...).problem([]int{3, 1}, 2), "not one step apart"},
		{"hexagon", missingEdge.problem([]int{2, 1}, 2), "touch on the hexagon lattice but are not neighbors"},
		{"local-borrowing", hexagons.problem([]int{3, 2, 1}, 2), "the same separation"},
		{"local-borrowing", hexagons.problem([]int{3, 3, 2}, 2), "at least twice"},
		{"local-borrowing", hexagons.problem([]int{2, 2, 1, 1}, 2), "reach 3 hops"},
		{"tree", cycleShape(4).problem([]int{2, 2, 1}, 1), "not a tree"},
		{"chordal", cycleShape(4).problem([]int{2, 2, 1}, 1), "not chordal"},
		{"unit-interval", claw.problem([]int{2, 2, 1}, 1), "intervals"},
		{"hypercube", twisted.problem([]int{2, 2, 1}, 1), "not a hypercube"},
		{"planar", cliqueShape(5).problem([]int{2, 2, 1}, 1), "not planar"},
		{"planar", joinedShape(6, func(u, v int) bool { return u < 3 && v >= 3 }).problem([]int{2, 2, 1}, 1), "not planar"},
		{"planar", cliqueShape(8).withTail(40).problem([]int{2, 2, 1}, 1), "contracting it"},
	} {
		a := survey(t, c.problem)[c.name]
		_, err := Solve(t.Context(), c.problem, Options{Algorithm: c.name})
		if a.Applies || a.Ratio != 0 || !strings.Contains(a.Reason, c.reason) ||
			err == nil || errors.Is(err, ErrInternal) || !strings.Contains(err.Error(), c.reason) {
			t.Errorf("want %q: %+v, %v", c.reason, a, err)
		}
	}
	_, err := Solve(t.Context(), &Problem{}, Options{Algorithm: "magic"})
	if err == nil || !strings.Contains(err.Error(), "coloring, labeling") {
		t.Error(err)
	}
}

func TestMalformedLayoutsAreRefused(t *testing.T) {
	for _, layout := range []Layout{
		{Neighbors: [][2]int{{0, 2}}}, {Neighbors: [][2]int{{1, 1}}}, {ByHops: []int{2, 3}}, {ByHops: []int{2, -1}},
		{ByHops: []int{2, 0, 1}}, {Positions: [][2]float64{{0, 0}}}, {Positions: [][2]float64{{0, 0}, {math.NaN(), 0}}},
	} {
		if _, err := Algorithms(&Problem{Cells: make([]Cell, 2), Layout: &layout}); err == nil {
			t.Errorf("%+v was accepted", layout)
		}
	}
}

func TestConstructionStartsAtTheBottomOfTheBand(t *testing.T) {
	p := pathShape(2).problem([]int{2, 1}, 2)
	p.Channels = []int{-2, -1, 0, 1}
	if result := constructed(t, p, "coloring", nil); !reflect.DeepEqual(result.Plan, Plan{{-2, 0}, {-1, 1}}) || result.Status != Optimal {
		t.Errorf("%+v", result)
	}
}

func TestConstructionIgnoresTheBaselineButKeepsTheBudget(t *testing.T) {
	p, baseline, none := pathShape(2).problem([]int{2, 1}, 1), Plan{{7}, {9}}, 0
	if result := constructed(t, p, "coloring", baseline); !reflect.DeepEqual(result.Plan, Plan{{0}, {1}}) || result.Retunes != 2 {
		t.Errorf("%+v", result)
	}
	_, err := Solve(t.Context(), p, Options{Algorithm: "coloring", Baseline: baseline, MaxRetunes: &none})
	if err == nil || !strings.Contains(err.Error(), "takes 2 retunes") {
		t.Error(err)
	}
}

func TestRatioGrowsWhereSeparationsAskLess(t *testing.T) {
	p := pathShape(3).problem([]int{4, 4}, 9)
	p.Separations[0].Min = 2
	if a := survey(t, p); a["bipartite"].Ratio != 2 || a["coloring"].Ratio != 2 {
		t.Errorf("%+v", a)
	}
	p.Separations[0].Min, p.Cells[2].Spacing = 0, 1
	if a := survey(t, p); !a["bipartite"].Applies || a["bipartite"].Ratio != 0 || a["coloring"].Ratio != 8 {
		t.Errorf("%+v", a)
	}
}

func TestHopsAreInferredFromSeparations(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for _, s := range []shape{cycleShape(9), crowdedTree(r, 20, 3), cubeShape(4), together(pathShape(1), pathShape(6), cycleShape(5))} {
		for _, byHops := range [][]int{{2, 1}, {3, 2, 1}, {2, 2, 1, 1}} {
			p := s.disguised(r).problem(byHops, 3, 0, 1)
			want := survey(t, p)
			p.Layout = nil
			if got := survey(t, p); !reflect.DeepEqual(got, want) {
				t.Errorf("%v:\n%+v\n%+v", byHops, got, want)
			}
		}
	}
}

func TestSolveStartsFromTheBestConstruction(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for _, s := range []shape{cycleShape(7), latticeShape(true, patch(9, nil)...), honeycombShape(9)} {
		for _, byHops := range [][]int{{2, 1}, {3, 2}, {2, 2, 1}} {
			p := s.disguised(r).problem(byHops, 20, 19, 20)
			solve, err := newSolve(p, Options{})
			if err != nil {
				t.Fatal(err)
			}
			first, all := solve.firstPlan(t.Context()), survey(t, p)
			for _, a := range all {
				if a.Applies && (a.Span < first.Score.Span || a.Span == first.Score.Span && all[first.Method].Span != a.Span) {
					t.Errorf("%v: %s gave %d, and there is %+v", byHops, first.Method, first.Score.Span, a)
				}
			}
		}
	}
}
