package solver

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// A draw is a disguised shape with random demands, and its algorithms.
type draw struct {
	*testing.T
	problem    *Problem
	algorithms map[string]Algorithm
	near       [][]int
	w          []int
	c          [4]int
	wmax       int
	degree     int
}

func newDraw(t *testing.T, r *rand.Rand, s shape, byHops []int, most int) draw {
	s = s.disguised(r)
	d := draw{T: t, near: s.neighbors(), w: make([]int, s.size)}
	copy(d.c[:], byHops)
	style := r.IntN(3)
	for v := range d.w {
		d.w[v] = [3]int{r.IntN(most + 1), most - r.IntN(min(most, 3)), r.IntN(most+1) / (1 + 5*r.IntN(2))}[style]
		d.wmax, d.degree = max(d.wmax, d.w[v]), max(d.degree, len(d.near[v]))
	}
	d.problem = s.problem(byHops, d.w...)
	d.algorithms = survey(t, d.problem)
	return d
}

func randomHops(r *rand.Rand, reach int) []int {
	byHops := make([]int, reach+1)
	for i := range byHops {
		byHops[i] = 1 + r.IntN(12)
	}
	slices.Sort(byHops)
	slices.Reverse(byHops)
	return byHops
}

func (d draw) within(name string, span int) {
	d.Helper()
	if a := d.algorithms[name]; !a.Applies || a.Span > max(span, 0) {
		d.Fatalf("want a span of at most %d: %+v\ndemands %v\n%+v", span, a, d.w, d.problem.Layout)
	}
}

// repeats tests a labeling of at most the given cyclic span.
func (d draw) repeats(cyclic int) {
	const name = "labeling"
	d.Helper()
	period := max(d.c[0], cyclic)
	if d.within(name, period*d.wmax); d.algorithms[name].Ratio > float64(period)/float64(d.c[0]) {
		d.Fatalf("want a period of at most %d: %+v\n%+v", period, d.algorithms[name], d.problem.Layout)
	}
}

// ratiosHold tests every stated ratio against a lower bound on the span, plus
// c0. The constant that a ratio allows is small beside the demands.
func (d draw) ratiosHold(load int) {
	d.Helper()
	for _, a := range d.algorithms {
		if a.Applies && len(d.problem.Separations) > 0 {
			d.within(a.Name, int(a.Ratio*float64(load))+20*d.c[0])
		}
	}
}

// load bounds the span, less c0, by each cell and its cliques of up to three.
func (d draw) load() (load int) {
	for v, near := range d.near {
		pair := 0
		for _, u := range near {
			pair = max(pair, d.w[u])
			for _, x := range near {
				if slices.Contains(d.near[u], x) {
					pair = max(pair, d.w[u]+d.w[x])
				}
			}
		}
		load = max(load, d.c[1]*(d.w[v]+pair), d.c[0]*d.w[v]+max(0, 2*d.c[1]-d.c[0])*pair)
	}
	return load
}

func TestBipartiteGuarantees(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for range 300 {
		d := newDraw(t, r, joinedShape(12, func(u, v int) bool { return (u+v)%2 == 1 && r.IntN(4) == 0 }), randomHops(r, 1), 30)
		d.within("coloring", max(d.c[0], 2*d.c[1])*(d.wmax-1)+d.c[1])
		if d.c[0] <= 2*d.c[1] {
			d.within("bipartite", d.load()-d.c[0]+d.c[1])
		}
	}
}

func TestOddCycleGuarantees(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 6))
	for round := range 1200 {
		n, c1, most := 3+2*r.IntN(7), 1+r.IntN(8), []int{4, 20, 20, 300}[round%4]
		d := newDraw(t, r, cycleShape(n), []int{[]int{c1 + r.IntN(2*c1+1), 2*c1 + r.IntN(2)}[r.IntN(2)], c1}, most)
		c0, total, edge := d.c[0], 0, 0
		for v, w := range d.w {
			total += w
			edge = max(edge, c0*w+(2*c1-c0)*max(d.w[d.near[v][0]], d.w[d.near[v][1]]))
		}
		d.within("cycle-labeling", max(c0*d.wmax, 2*n*c1*d.wmax/(n-1)))
		d.within("cycle-coloring", (max((total+n-2)/(n-1), d.wmax+1)-1)*max(c0, 2*c1)+c1)
		if c0 < 2*c1 {
			d.within("odd-cycle", edge+2*c1*slices.Min(d.w)/(n-1)+c1)
		} else {
			d.within("odd-cycle", c0*d.wmax+max(0, 2*n*c1-c0*(n-1))*max(0, total-(n-1)*d.wmax)/(n-1)+c0+c1)
		}
		d.ratiosHold(max(d.load(), 2*c1*total/(n-1)))
	}
	d := newDraw(t, r, together(cycleShape(5), pathShape(1), pathShape(4), cycleShape(7)), []int{3, 2}, 9)
	if a := d.algorithms["odd-cycle"]; a.Ratio != 1.25 {
		t.Errorf("%+v", a)
	}
}

func TestHexagonGuarantees(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	for round := range 1200 {
		c1 := 1 + r.IntN(13)
		byHops := [][]int{{c1 + r.IntN(c1+1), c1}, {2*c1 + 1 + r.IntN(2), c1}, {c1, c1, r.IntN(c1/2 + 1)}}[round%3]
		withHoles := latticeShape(true, patch(5, func(_, _ int) bool { return r.IntN(6) > 0 })...)
		d := newDraw(t, r, withHoles, byHops, []int{5, 20, 20, 40, 200}[round%5])
		c0, c2, load := d.c[0], d.c[2], d.load()
		if d.ratiosHold(load); c0 == c1 {
			d.within("local-borrowing", (5*c1+3*c2)*((load/c1+2)/3+1)-1)
		}
		if c2 > 0 {
			continue
		}
		d.within("interleaved", (6*((d.wmax+1)/2)-1)*max(2*c1, c0)/2+2*c0)
		if c0 <= 2*c1 {
			d.within("hexagon", 8*c1*((load+6*c1-1)/(6*c1))+3*c0)
		} else {
			d.within("hexagon", int((4.0/3+0.01)*float64(load))+6*c0)
		}
	}
}

func TestLabelingsOfRegularGraphs(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	holes := func(_, _ int) bool { return r.IntN(12) > 0 }
	for range 150 {
		two, three := randomHops(r, 2), randomHops(r, 3)
		// The period shows only where it is above c0.
		two[0], three[0] = two[1], three[1]
		c1, c2 := two[1], two[2]
		hexagons, squares := latticeShape(true, patch(7, holes)...), latticeShape(false, patch(7, holes)...)
		hexagons.edges = slices.DeleteFunc(hexagons.edges, func([2]int) bool { return r.IntN(30) == 0 })
		n := 3 + r.IntN(30)
		newDraw(t, r, pathShape(20), two, 4).repeats(2*c1 + c2)
		newDraw(t, r, cycleShape(n), two, 4).repeats(max(3*c1, 2*c1+2*c2, 5*c2))
		newDraw(t, r, squares, two, 4).repeats(2*c1 + 3*c2)
		newDraw(t, r, honeycombShape(8), two, 4).repeats(max(3*c1, 6*c2))
		newDraw(t, r, hexagons, two, 4).repeats(min(max(3*c1+3*c2, 9*c2), 4*c1+3*c2))
		c1, c2, c3 := three[1], three[2], three[3]
		newDraw(t, r, pathShape(40), three, 4).repeats(max(2*c1+c2, min(3*c2+2*c3, 3*c1+c3)))
		newDraw(t, r, squares, three, 4).repeats(max(5*c1, 10*c2))
		newDraw(t, r, wallShape(7), three, 4).repeats((7*max(c1, 2*c2) + 1) / 2)
		newDraw(t, r, hexagons, three, 4).repeats(min(max(6*c1, 12*c2), max(5*c1+3*c2, 13*c2)))
		if n != 7 {
			newDraw(t, r, cycleShape(n), three, 4).repeats(max(3*c1, 6*c2))
		}
		deep := randomHops(r, 4+r.IntN(4))
		newDraw(t, r, pathShape(40), deep, 4).repeats((len(deep) + 3) * deep[1])
	}
}

func TestLabelingsOfSpecialGraphs(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 9))
	radio := []int{2, 2, 1}
	for round := range 200 {
		d := newDraw(t, r, together(crowdedTree(r, 60, 3+round%6), pathShape(1+round%3)), radio, 1)
		d.within("tree", d.degree+2)
		d = newDraw(t, r, stackedShape(r, 30), radio, 1)
		d.within("chordal", (d.degree+3)*(d.degree+3)/4)
		intervals, earlier := intervalShape(r, 30), make([]int, 30)
		for _, e := range intervals.edges {
			earlier[e[1]]++
		}
		newDraw(t, r, intervals, radio, 1).within("unit-interval", 2*(slices.Max(earlier)+1))
		dimensions := 1 + round%7
		newDraw(t, r, cubeShape(dimensions), radio, 1).within("hypercube", []int{2, 5, 6, 9, 11, 13, 14}[dimensions-1])

		byHops := randomHops(r, 2)
		c1, c2 := byHops[1], byHops[2]
		planar := triangulation(r, 60)
		planar.edges = slices.DeleteFunc(planar.edges, func([2]int) bool { return r.IntN(10) < round%4 })
		d = newDraw(t, r, planar, byHops, 1)
		d.within("planar", (4*c2-2)*max(d.degree, 12)+10*c1+38*c2-24)
		d = newDraw(t, r, joinedShape(20, func(_, _ int) bool { return r.IntN(7) == 0 }), byHops, 1)
		d.within("greedy", (2*c1-1)*d.degree+(2*c2-1)*d.degree*(d.degree-1))
		for _, s := range []shape{crowdedTree(r, 30, 4), intervals, cubeShape(3)} {
			newDraw(t, r, s, randomHops(r, 1+round%2), 3)
		}
	}
}

func TestOwnSetsFollowAnyDemandWithNoRetune(t *testing.T) {
	r := rand.New(rand.NewPCG(10, 10))
	tested := map[string]bool{}
	for round := range 60 {
		s := []shape{cycleShape(7), latticeShape(true, patch(4, nil)...), crowdedTree(r, 12, 3), cubeShape(3), pathShape(5)}[round%5]
		d := newDraw(t, r, s, randomHops(r, 1+round%2), 3)
		later := *d.problem
		later.Cells = slices.Clone(later.Cells)
		for i := range later.Cells {
			later.Cells[i].Demand = r.IntN(5)
		}
		for name, a := range d.algorithms {
			if !a.NeverRetunes {
				continue
			}
			tested[name] = true
			if result := constructed(t, &later, name, constructed(t, d.problem, name, nil).Plan); result.Retunes > 0 {
				t.Fatalf("%s takes %d retunes", name, result.Retunes)
			}
		}
	}
	if !tested["coloring"] || !tested["labeling"] || !tested["cycle-labeling"] || tested["interleaved"] {
		t.Error(tested)
	}
}
