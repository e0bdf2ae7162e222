package solver

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func BenchmarkConstructions(b *testing.B) {
	const size = 100_000
	r := rand.New(rand.NewPCG(4, 4))
	hexagons, star := latticeShape(true, patch(317, nil)...), treeShape(size, func(int) int { return 0 })
	near, radio := []int{2, 1}, []int{2, 2, 1}
	for _, c := range []struct {
		name   string
		shape  shape
		byHops []int
		names  string
	}{
		{"hexagons", hexagons, near, "coloring labeling interleaved hexagon planar first-plan"},
		{"hexagons", hexagons, []int{9, 4}, "hexagon"},
		{"hexagons", hexagons, []int{11, 5}, "hexagon"},
		{"hexagons", hexagons, radio, "labeling local-borrowing greedy planar first-plan"},
		{"squares", latticeShape(false, patch(317, nil)...), []int{2, 2, 1, 1}, "labeling"},
		{"cycle", cycleShape(size + 1), near, "cycle-labeling cycle-coloring odd-cycle"},
		{"path", pathShape(size), radio, "labeling tree"},
		{"pairs", together(slices.Repeat([]shape{pathShape(2)}, size/2)...), radio, "labeling first-plan"},
		{"star", star, near, "coloring bipartite greedy tree chordal planar"},
		{"tree", crowdedTree(r, size, 4), radio, "tree"},
		{"bushy-tree", crowdedTree(r, size, 40), radio, "tree planar"},
		{"chordal", stackedShape(r, size), radio, "chordal"},
		{"intervals", intervalShape(r, size), radio, "unit-interval"},
		{"cube", cubeShape(17), near, "hypercube"},
		{"triangulation", triangulation(r, size), near, "coloring planar"},
	} {
		b.Run(fmt.Sprint(c.name, c.byHops), func(b *testing.B) {
			p := c.shape.disguised(r).problem(c.byHops, 3, 1, 4, 1, 5)
			for _, name := range strings.Fields(c.names) {
				b.Run(name, func(b *testing.B) { benchmarkConstruction(b, p, name) })
			}
		})
	}
}

// benchmarkConstruction times recognition and the construction, or all of a
// solve's first plan.
func benchmarkConstruction(b *testing.B, p *Problem, name string) {
	s, err := newSolve(p, Options{})
	for err == nil && b.Loop() {
		if name == "first-plan" {
			s.firstPlan(b.Context())
		} else if network, reason := s.recognize(); reason != nil {
			err = reason
		} else {
			_, err = network.Build(name)
		}
	}
	if err != nil {
		b.Fatal(err)
	}
}
