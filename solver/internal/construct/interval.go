package construct

import (
	"cmp"
	"errors"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

var errNotUnitInterval = errors.New("the graph is not that of overlapping intervals of one length")

var unitIntervalAlgorithm = algorithm{
	name: "unit-interval", reach: 2, plan: repeating(unitIntervalLabeling),
	handles: kind.Separations | kind.Interference | kind.Baseline,
}

func unitIntervalLabeling(p *part) (labeling, error) {
	if _, err := p.chordalOrder(); err != nil {
		return labeling{}, errNotUnitInterval
	}
	place, clique := leftToRight(p.graph), 0
	for v, neighbors := range p.graph {
		first, last := place[v], place[v]
		for _, u := range neighbors {
			first, last = min(first, place[u]), max(last, place[u])
		}
		if last-first != len(neighbors) {
			return labeling{}, errNotUnitInterval
		}
		clique = max(clique, last-place[v]+1)
	}
	labels := mapped(place, func(i int) int { return 2 * i % (2*clique + 1) })
	return p.measure("a unit interval graph, labeled from end to end", scaled(labels, p.c(1), p.c(2))), nil
}

// leftToRight places the nodes so that, in a unit interval graph, each lies in
// one unbroken run with its neighbors. It is the method of Corneil, Kim,
// Natarajan, Olariu and Sprague: search from an end, and sort each level.
func leftToRight(g graph) (place []int) {
	order, hops := nodes(len(g)), g.hopsFrom(0)
	hops = g.hopsFrom(slices.MaxFunc(order, func(u, v int32) int { return cmp.Or(hops[u]-hops[v], len(g[v])-len(g[u])) }))
	lean := make([]int, len(g))
	for v, neighbors := range g {
		for _, u := range neighbors {
			lean[v] += hops[u] - hops[v]
		}
	}
	slices.SortFunc(order, func(u, v int32) int { return cmp.Or(hops[u]-hops[v], lean[u]-lean[v]) })
	place = make([]int, len(g))
	for i, v := range order {
		place[v] = i
	}
	return place
}
