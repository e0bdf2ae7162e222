package bounds

import (
	"math"
	"slices"
)

// A stateGraph holds every way to hand out a group's channels in ascending
// order. A state says how far above the latest channel each node's next one
// must lie, and state 0 is the start. Arc state*nodes+v serves node v.
type stateGraph struct {
	nodes, states int
	widest        int
	arcs          []stateArc

	distance     []int
	parent, mark []int32
	stale        []bool
}

type stateArc struct{ to, gap int32 }

// newStateGraph gives nil when there are more states than most, or the meter stops it.
func newStateGraph(g group, most int, spend meter) *stateGraph {
	n := g.size()
	seen, next := newVectorSet(n), make([]int32, n)
	seen.add(next)
	var arcs []stateArc
	for state := 0; state < seen.count; state++ {
		if seen.count > most || !spend(n*(60+6*n)) {
			return nil
		}
		waits := seen.at(state)
		for v, gap := range waits {
			for x, separation := range g.sep[v] {
				next[x] = max(waits[x]-gap, int32(separation))
			}
			to, _ := seen.add(next)
			arcs = append(arcs, stateArc{int32(to), gap})
		}
	}
	count := seen.count
	return &stateGraph{
		nodes: n, states: count, widest: g.widest(), arcs: arcs,
		distance: make([]int, count), parent: make([]int32, count), mark: make([]int32, count), stale: make([]bool, count),
	}
}

// A tile is a walk in the state graph: the channels that it gives each node,
// and the span that it takes.
type tile struct {
	counts []int
	span   int
}

// scale is the finest unit for prices up to the widest separation in which
// neither a distance nor the total price of so many channels can overflow.
func (s *stateGraph) scale(channels int) int {
	return max(1, min(1<<28, (1<<61)/(s.widest+1)/(channels+2*s.states)))
}

// maxCycles is how many underpriced tiles one check reports.
const maxCycles = 8

// A priceCheck is what prices for the nodes' channels come to. With no cycles,
// every walk's span is at least the total price of its channels less the rebate, and
// path is a walk that needs all of that rebate.
type priceCheck struct {
	cycles []tile // repeatable, and priced above their span
	path   tile
	rebate int
}

// check runs Bellman and Ford's search in integers, an arc being as long as its
// gap less its node's price. Prices and the rebate are in units of 1/scale.
func (s *stateGraph) check(prices []int, scale int, spend meter) (v priceCheck, finished bool) {
	for state := range s.states {
		s.distance[state], s.parent[state], s.stale[state] = math.MaxInt, -1, false
	}
	s.distance[0], s.stale[0] = 0, true
	for changed := true; changed; {
		changed = false
		work := 0
		for state, stale := range s.stale {
			if !stale {
				continue
			}
			s.stale[state] = false
			here, first := s.distance[state], state*s.nodes
			for node, arc := range s.arcs[first : first+s.nodes] {
				if d := here + int(arc.gap)*scale - prices[node]; d < s.distance[arc.to] {
					s.distance[arc.to], s.parent[arc.to], s.stale[arc.to], changed = d, int32(first+node), true, true
				}
			}
			if work += 15 + 4*s.nodes; work > 100_000 {
				if !spend(work) {
					return v, false
				}
				work = 0
			}
		}
		if !spend(work + 100 + 15*s.states) {
			return v, false
		}
		if v.cycles = s.parentCycles(); v.cycles != nil {
			return v, true
		}
	}
	least := slices.Min(s.distance)
	return priceCheck{path: s.walkBack(slices.Index(s.distance, least)), rebate: -least}, true
}

// parentCycles finds the cycles among the parent arcs, which all have negative length.
func (s *stateGraph) parentCycles() (cycles []tile) {
	clear(s.mark)
	for start := 0; start < s.states && len(cycles) < maxCycles; start++ {
		state, stamp := start, int32(start+1)
		for s.mark[state] == 0 && s.parent[state] >= 0 {
			s.mark[state], state = stamp, int(uint32(s.parent[state])/uint32(s.nodes))
		}
		if s.mark[state] == stamp {
			cycles = append(cycles, s.walkBack(state))
		}
	}
	return cycles
}

// walkBack follows the parent arcs to the start, or once around their cycle.
func (s *stateGraph) walkBack(end int) tile {
	t := tile{counts: make([]int, s.nodes)}
	for state := end; s.parent[state] >= 0; {
		arc := int(s.parent[state])
		t.counts[arc%s.nodes]++
		t.span += int(s.arcs[arc].gap)
		if state = arc / s.nodes; state == end {
			break
		}
	}
	return t
}

func totalPrice(prices, counts []int) (total int) {
	for v, price := range prices {
		total += price * counts[v]
	}
	return total
}
