package solver

import (
	"math/rand/v2"
	"testing"
	"time"
)

// Large networks skip some labelings, which must cost them no guarantee.
func TestLargeNetworksKeepTheBestRatio(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	shapes := []shape{latticeShape(true, patch(46, nil)...), latticeShape(false, patch(46, nil)...), pathShape(2100), crowdedTree(r, 2100, 4)}
	for i, s := range shapes {
		for _, byHops := range [][]int{{2, 1}, {2, 2, 1}, {3, 3, 2}} {
			p := s.disguised(r).problem(byHops, 3)
			all := survey(t, p)
			for _, name := range []string{"greedy", "tree", "chordal", "unit-interval", "hypercube", "planar"} {
				if all[name].Applies && all[name].Ratio < all["labeling"].Ratio {
					t.Errorf("shape %d, %v: %+v beats %+v", i, byHops, all[name], all["labeling"])
				}
			}
			solve, err := newSolve(p, Options{Steps: 1})
			if err != nil {
				t.Fatal(err)
			}
			if span := solve.firstPlan(t.Context()).Score.Span; span > all["labeling"].Span {
				t.Errorf("shape %d, %v: the start has span %d, and there is %+v", i, byHops, span, all["labeling"])
			}
		}
	}
}

func TestConstructionsGiveWayToTheTimeLimit(t *testing.T) {
	solve, err := newSolve(latticeShape(true, patch(9, nil)...).problem([]int{2, 2, 1}, 20), Options{Time: time.Hour})
	if err != nil {
		t.Fatal(err)
	}
	if first := solve.firstPlan(t.Context()); first.Method == "first-fit" {
		t.Error("no construction won with time to spare")
	}
	solve.began = solve.began.Add(-time.Hour)
	if first := solve.firstPlan(t.Context()); first.Method != "first-fit" || first.Score.Unmet > 0 {
		t.Errorf("with no time left: %s, %+v", first.Method, first.Score)
	}
}
