package bounds

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/chanplan/chanplan/solver/internal/model"
)

func TestEachBoundHoldsForItsCellsAlone(t *testing.T) {
	var tight [techniqueCount]int
	for seed := range uint64(500) {
		g := randomGroup(seed)
		m, span := modelOf(g), optimum(g)
		results := resultsOf(t, g, 10_000)
		for _, b := range results.Bounds() {
			if own := optimum(groupOf(m, b.Cells)); b.Value > own || b.Explanation == "" {
				t.Fatalf("%s: %+v, whose cells fit in %d", describe(g), b, own)
			}
			if b.Value == span {
				tight[b.Technique]++
			}
		}
	}
	for technique, count := range tight {
		if count < 20 {
			t.Errorf("%s met the optimum only %d times", Technique(technique), count)
		}
	}
}

func TestTheRelaxationsOfAPathAscend(t *testing.T) {
	for seed := range uint64(800) {
		g := randomGroup(seed)
		open := g.withFreeEnds()
		cover, chain, cheapest := edgeCover(open, unmetered), heldKarp(open, unmetered), path(g)
		if cover > chain || chain > cheapest || spanningTree(g) > chain || cheapest > optimum(g) {
			t.Fatalf("%s: edge cover %d, tree %d, Held-Karp %d, path %d", describe(g), cover, spanningTree(g), chain, cheapest)
		}
	}
}

func TestTheSearchOverOrdersIsExact(t *testing.T) {
	for seed := range uint64(800) {
		g := randomGroup(seed)
		search := newOrderSearch(g, newPathTable(g.resized(1+int(seed)%g.size()), unmetered), unmetered)
		span := 0
		for bound, proven := search.exceed(span); proven; bound, proven = search.exceed(span) {
			span = bound
		}
		if want := optimum(g); span != want {
			t.Fatalf("%s: span %d, want %d", describe(g), span, want)
		}
	}
}

func TestFewerStatesOnlyRelax(t *testing.T) {
	for seed := range uint64(400) {
		g := randomGroup(seed)
		span := optimum(g)
		for h, _ := g.loosened(span); ; h = h.merged(h.mostAlike()) {
			if bound := flowLP(h, unmetered).bound; bound > span || optimum(h) > span || h.channels() != g.channels() {
				t.Fatalf("%s has span %d, and became %s with bound %d", describe(g), span, describe(h), bound)
			}
			if h.size() == 1 {
				break
			}
		}
	}
}

func TestWorkCutShortIsStillSound(t *testing.T) {
	for seed := range uint64(500) {
		g := randomGroup(seed)
		cutShort := func() meter {
			calls := seed % 40
			return func(int) bool { calls = max(calls, 1) - 1; return calls > 0 }
		}
		span, open := optimum(g), g.withFreeEnds()
		_, exceeded := newOrderSearch(g, newPathTable(g, unmetered), cutShort()).exceed(span)
		tiles := flowLP(g, cutShort())
		if exceeded || max(edgeCover(open, cutShort()), heldKarp(open, cutShort()), tiles.bound) > span {
			t.Fatalf("%s: a bound passes %d", describe(g), span)
		}
		for _, b := range resultsOf(t, g, 1+int64(seed%200)).Bounds() {
			if b.Value > span {
				t.Fatalf("%s: %+v passes %d", describe(g), b, span)
			}
		}
	}
}

func TestTheStateGraphConfirmsEachFormulaAndRefutesMore(t *testing.T) {
	for k := 1; k <= 14; k++ {
		for u := 1; u <= k; u++ {
			for a := 1; a <= u; a++ {
				n := nest{k: k, u: u, a: a}
				for _, f := range n.formulas() {
					greedy := f
					greedy.prices[1] = u*f.scale + 1
					if !n.confirms(f, unmetered) || n.confirms(greedy, unmetered) {
						t.Errorf("%+v, %+v", n, f)
					}
				}
			}
		}
	}
}

// Each of three hubs fits its own ring in a span of 4 only from an end of the band.
func TestThreeHubsCannotAllBeAtAnEnd(t *testing.T) {
	g := matrix([]int{1, 1, 1, 3, 3, 3}, func(u, v int) int {
		switch {
		case u == v || v < 3:
			return 1
		case v == u+3:
			return 2
		}
		return 0
	})
	if b := resultsOf(t, g, 1e6).best[EdgeCover]; b.Value != 5 || optimum(g) != 5 || len(b.Cells) != 6 {
		t.Errorf("got %+v, and the optimum %d", b, optimum(g))
	}
}

func TestHugeDemandsAndSeparationsDoNotOverflow(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	demand := make([]int, 20)
	for v := range demand {
		demand[v] = 100_000
	}
	g := matrix(demand, func(int, int) int { return 99_000 + rng.IntN(1001) })
	found := resultsOf(t, g, 300_000).Bounds()
	for _, b := range found {
		if b.Value > 100_000*(g.channels()-1) {
			t.Errorf("%s gives %d", b.Technique, b.Value)
		}
	}
	if found[0].Value < 99_000*(g.channels()-1) {
		t.Errorf("the best is only %d", found[0].Value)
	}
}

func TestStepsMakeTheBoundsRepeatable(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	demand := make([]int, 40)
	for v := range demand {
		demand[v] = 1 + rng.IntN(4)
	}
	g := matrix(demand, func(int, int) int { return 1 + rng.IntN(6) })
	if first, second := resultsOf(t, g, 200_000), resultsOf(t, g, 200_000); !reflect.DeepEqual(first, second) {
		t.Errorf("%+v, then %+v", first, second)
	}
}

func TestNothingIsTriedWhenNoBoundCanMatter(t *testing.T) {
	m, goal := modelOf(clique(3, 2, 5, 3)), model.Goal{Retunes: true, Budget: model.NoBudget}
	if found := runBounds(t, m, goal, model.Score{Retunes: 1, Span: 20}, 1e6).Bounds(); len(found) > 0 {
		t.Errorf("with demand met: %+v", found)
	}
	if found := runBounds(t, m, goal, model.Score{Shortfall: model.Shortfall{Unmet: 1}}, 1e6).Bounds(); len(found) == 0 {
		t.Error("with demand unmet there are no bounds")
	}
}
