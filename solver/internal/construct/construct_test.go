package construct

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// The guarantees are tested from package solver, where the checker is.

func TestWorkedMulticoloring(t *testing.T) {
	got := multicolor(nodes(5), []int{2, 2, 2, 2, 2}, 5)
	if want := (assignment{{0, 1}, {2, 3}, {4, 0}, {1, 2}, {3, 4}}); !reflect.DeepEqual(got, want) {
		t.Error(got)
	}
}

func TestWorkedSqueeze(t *testing.T) {
	h := hexagonGraph{&part{graph: graph{{1}, {0}}, weight: []int{13, 1}}, []point{{0, 0}, {1, 0}}}
	got := h.borrowAndSqueeze(interleaving{c0: 3, c1: 2, sixth: 4})
	slices.Sort(got[0])
	if want := (assignment{{0, 4, 8, 12, 21, 24, 27, 30, 33, 40, 44, 48, 52}, {19}}); !reflect.DeepEqual(got, want) {
		t.Error(got)
	}
}

func TestHexagonProgressionsKeepTheirSeparations(t *testing.T) {
	for c1 := 1; c1 <= 30; c1++ {
		for c2 := 0; c2 <= c1; c2++ {
			f := hexagonProgression(c1, c2)
			for k, step := range hexagonSteps {
				if f.at(step) < c1 || f.at(step.plus(step)) < c2 || f.at(step.plus(hexagonSteps[(k+1)%6])) < c2 {
					t.Fatalf("(%d, %d): %+v", c1, c2, f)
				}
			}
		}
	}
}

// fitsAround reports whether the labels keep the separations along a cycle, and
// can be repeated at the period.
func fitsAround(labels []int, period int, byHops ...int) bool {
	for v := range labels {
		for hops := 1; hops <= len(byHops) && 2*hops <= len(labels); hops++ {
			if apart := abs(labels[v] - labels[(v+hops)%len(labels)]); apart < byHops[hops-1] || apart > period-byHops[hops-1] {
				return false
			}
		}
	}
	return true
}

func TestCycleLabels(t *testing.T) {
	for size := 3; size <= 40; size++ {
		if labels := cycleLabels211(size); len(labels) != size || !fitsAround(labels, max(6, map[int]int{7: 7}[size]), 2, 1, 1) {
			t.Error(labels)
		}
		for c1 := 1; c1 <= 8; c1++ {
			for c2 := 0; c2 <= c1; c2++ {
				if labels := cycleLabels(size, c1, c2); len(labels) != size || !fitsAround(labels, max(3*c1, 2*c1+2*c2, 5*c2), c1, c2) {
					t.Error(c1, c2, labels)
				}
			}
		}
	}
}

func TestSevenCycleHasNoCyclicSpanOfFive(t *testing.T) {
	labels := make([]int, 7)
	for code := range 5 * 5 * 5 * 5 * 5 * 5 * 5 {
		for v := range labels {
			labels[v], code = code%5, code/5
		}
		if fitsAround(labels, 5, 2, 1) {
			t.Fatal(labels)
		}
	}
	if !fitsAround(cycleLabels(7, 2, 1), 6, 2, 1) {
		t.Error("6 is not reached")
	}
}

func TestPathLabels(t *testing.T) {
	for c1 := 1; c1 <= 14; c1++ {
		for c2 := 1; c2 <= c1; c2++ {
			for c3 := 0; c3 <= c2; c3++ {
				labels, period := pathLabels(200, c1, c2, c3), max(2*c1+c2, min(3*c2+2*c3, 3*c1+c3))
				for v := range len(labels) - 3 {
					for hops, c := range []int{c1, c2, c3} {
						if apart := abs(labels[v] - labels[v+hops+1]); apart < c || apart > period-c {
							t.Fatal(c1, c2, c3, labels)
						}
					}
				}
			}
		}
	}
}

// suits reports whether a node's label keeps L(2,1) with the nodes before it.
func suits(g graph, labels []int, v int) bool {
	parent := g[v][0]
	return v == 0 || abs(labels[v]-labels[parent]) >= 2 &&
		!slices.ContainsFunc(g[parent], func(u int32) bool { return int(u) < v && labels[u] == labels[v] })
}

func labelsExist(g graph, labels []int, v, top int) bool {
	if v == len(g) {
		return true
	}
	for labels[v] = 0; labels[v] <= top; labels[v]++ {
		if suits(g, labels, v) && labelsExist(g, labels, v+1, top) {
			return true
		}
	}
	return false
}

func TestTreeLabelsAgreeWithExhaustiveSearch(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	outcomes := map[bool]int{}
	for round := range 3000 {
		var edges [][2]int
		most := 2 + round%3
		for v := 0; v <= len(edges) && len(edges) < 13; v++ {
			children := []int{0, 1, most - 1, most - 1}[r.IntN(4)]
			if v == 0 {
				children = 1 + r.IntN(most)
			}
			for range children {
				edges = append(edges, [2]int{v, len(edges) + 1})
			}
		}
		g := newGraph(len(edges)+1, edges)
		top := g.maxDegree() + 1
		labels := labelTree(g, top)
		if outcomes[labels != nil]++; (labels != nil) != labelsExist(g, make([]int, len(g)), 0, top) {
			t.Fatal(edges, labels)
		}
		for v, label := range labels {
			if label < 0 || label > top || !suits(g, labels, v) {
				t.Fatal(edges, labels)
			}
		}
	}
	if min(outcomes[true], outcomes[false]) < 100 {
		t.Error(outcomes)
	}
}
