package bounds

import (
	"math"
	"slices"
	"testing"
)

func path(g group) int { return newPathTable(g, unmetered).cheapest() }

// tour closes the path by starting it from node 0, and ending it on a copy of that node.
func tour(g group) int {
	const far = 1000
	n := g.size()
	h := g.resized(n + 2)
	h.demand[0], h.demand[n], h.demand[n+1] = g.demand[0]-1, 1, 1
	for v := range n {
		h.set(v, n, g.sep[v][0]+far)
		h.set(v, n+1, g.sep[v][0]+far)
	}
	h.set(n, n+1, 3*far)
	return path(h) - 2*far
}

// tau is the span that each further copy of the demand takes in the long run.
func tau(g group) int {
	const copies = 1000
	many := g.resized(g.size())
	for v := range many.demand {
		many.demand[v] *= copies
	}
	return int(math.Round(flowLP(many, unmetered).value / copies))
}

func formulaNamed(t *testing.T, n nest, name string) float64 {
	t.Helper()
	all := n.formulas()
	at := slices.IndexFunc(all, func(f formula) bool { return f.name == name })
	if at < 0 {
		return math.Inf(-1)
	}
	return float64(totalPrice(all[at].prices[:], n.demand[:]))/float64(all[at].scale) - float64(all[at].rebate)
}

func TestWorkedExamples(t *testing.T) {
	found := func(technique Technique) func(group) int {
		return func(g group) int { return resultsOf(t, g, 1e6).best[technique].Value }
	}
	measures := map[string]func(group) int{
		"S": optimum, "5.1": found(Clique), "5.2": found(Cell), "5.3": found(IndependentSet),
		"5.6":  func(g group) int { return gamst(g.sep[0][0], g.sep[0][1], g.demand[0], g.channels()) },
		"tree": spanningTree, "PATH": path, "TOUR": tour, "tau": tau,
		"EC":     func(g group) int { return edgeCover(g, unmetered) },
		"HK":     func(g group) int { return heldKarp(g, unmetered) },
		"LP":     func(g group) int { return flowLP(g, unmetered).bound },
		"states": func(g group) int { return newStateGraph(g, 100, unmetered).states },
		"gamst":  found(Gamst), "orders": found(Tour), "nested": found(NestedClique),
	}
	pairs := clique(3, 3, 1, 1, 1, 1)
	pairs.set(0, 1, 1)
	pairs.set(2, 3, 1)
	firstNest, _ := nested(5, 2, 1, []int{4, 2}, []int{3, 2})
	secondNest, _ := nested(5, 3, 2, []int{2}, []int{5, 2, 2})
	for _, example := range []struct {
		group
		want map[string]int
	}{
		{clique(3, 2, 5, 3), map[string]int{"S": 15, "5.1": 14, "5.2": 12, "5.6": 15, "gamst": 15, "tree": 14, "TOUR": 18, "EC": 18, "tau": 18}},
		{clique(5, 2, 2, 1), map[string]int{"S": 5, "5.6": 4, "PATH": 4, "LP": 5, "tau": 10}},
		{clique(5, 2, 4, 2, 2), map[string]int{"S": 16, "5.6": 15, "PATH": 14, "TOUR": 16, "LP": 16, "tau": 20, "states": 10, "orders": 16}},
		{pairs, map[string]int{"S": 5, "PATH": 5, "tree": 5, "EC": 4, "HK": 8, "TOUR": 8, "LP": 4}},
		{ring(1, 1, 2, 2, 2, 2, 2), map[string]int{"S": 4, "5.1": 3, "5.3": 4, "TOUR": 0}},
		{ring(2, 1, 2, 2, 2, 2, 2), map[string]int{"S": 4}},
		{ring(2, 1, 4, 4, 4, 4, 4), map[string]int{"S": 9, "tau": 10}},
		{ring(2, 1, 1, 2, 1, 1, 1), map[string]int{"S": 2}},
		{ring(3, 2, 3, 1, 2, 2, 2), map[string]int{"S": 8, "tau": 11}},
		{firstNest, map[string]int{"S": 18, "LP": 18, "nested": 16}},
		{secondNest, map[string]int{"S": 24, "LP": 24, "tau": 28, "nested": 23}},
	} {
		for name, want := range example.want {
			if got := measures[name](example.group); got != want {
				t.Errorf("%s: %s is %d, want %d", describe(example.group), name, got, want)
			}
		}
	}
}

func TestWorkedNests(t *testing.T) {
	_, first := nested(5, 2, 1, []int{4, 2}, []int{3, 2})
	_, second := nested(5, 3, 2, []int{2}, []int{5, 2, 2})
	for n, values := range map[nest]map[string]float64{
		first:  {"5.7": 15, "5.8": 15.5, "5.9": 14.5, "5.10": 15, "5.12": 14},
		second: {"5.7": 21, "5.11": 23, "5.12": 22},
	} {
		for name, want := range values {
			if got := formulaNamed(t, n, name); got != want {
				t.Errorf("%+v: %s is %v, want %v", n, name, got, want)
			}
		}
	}
}

// The book prints several formulas wrongly. On each case here the printed form passes the optimum.
func TestCounterexamplesToThePrintedForms(t *testing.T) {
	holds := func(g group, span int) {
		t.Helper()
		if exact, best := optimum(g), resultsOf(t, g, 1e6).Bounds()[0]; exact != span || best.Value > span {
			t.Errorf("%s: the optimum is %d, want %d, and the bound %+v", describe(g), exact, span, best)
		}
	}
	for _, c := range []struct {
		formula      string
		k, u, a      int
		inner, outer []int
		span         int
	}{
		{"5.7", 2, 2, 1, []int{1}, []int{2, 1}, 4},
		{"5.8", 4, 2, 1, []int{1}, []int{5, 5, 5, 5}, 21},
		{"5.10", 2, 2, 1, []int{2}, []int{1}, 4},
		{"5.11", 3, 2, 1, []int{1}, []int{1}, 2},
		{"5.12", 2, 2, 1, []int{1}, []int{1}, 2},
		{"5.12", 2, 2, 1, []int{1}, []int{2, 1}, 4},
	} {
		g, n := nested(c.k, c.u, c.a, c.inner, c.outer)
		holds(g, c.span)
		if got := formulaNamed(t, n, c.formula); got > float64(c.span) {
			t.Errorf("%+v gives %v", c, got)
		}
	}
	holds(clique(5, 2, 2, 1), 5)        // 5.6, where the separation does not divide the spacing
	holds(ring(1, 1, 2, 2, 2, 2, 2), 4) // a tour is not exact beyond a clique
	looseOuter := clique(2, 1, 1, 1, 1) // 5.7, with u asked only within the inner set
	looseOuter.set(0, 1, 2)
	holds(looseOuter, 2)
}
