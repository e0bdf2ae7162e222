package bounds

import (
	"math"
	"slices"
)

// A pathTable holds the cheapest path through each part of a group's channels,
// from each first node. A part is numbered by its counts, in mixed radix.
type pathTable struct {
	stride []int
	whole  int
	cost   []int32 // at part*nodes + first
}

// pathEntries is the size of the group's table, or MaxInt when its counts or
// its costs could pass 32 bits.
func pathEntries(g group) int {
	entries := g.size()
	for _, demand := range g.demand {
		if entries *= demand + 1; entries > math.MaxInt32 {
			return math.MaxInt
		}
	}
	if g.channels()*g.widest() >= math.MaxInt32/2 {
		return math.MaxInt
	}
	return entries
}

// newPathTable gives nil if the meter stops it.
func newPathTable(g group, spend meter) *pathTable {
	n := g.size()
	t := &pathTable{stride: make([]int, n), cost: make([]int32, pathEntries(g))}
	for v, demand := range g.demand {
		t.stride[v] = t.whole + 1
		t.whole += demand * t.stride[v]
	}
	counts, present := make([]int, n), make([]int, 0, n)
	for part := 1; part <= t.whole; part++ {
		carry := 0
		for ; counts[carry] == g.demand[carry]; carry++ {
			counts[carry] = 0
		}
		counts[carry]++
		present = present[:0]
		for v, count := range counts {
			if t.cost[part*n+v] = math.MaxInt32 / 2; count > 0 {
				present = append(present, v)
			}
		}
		for _, first := range present {
			rest, least := part-t.stride[first], int32(math.MaxInt32)
			costs, separations := t.cost[rest*n:][:n], g.sep[first]
			for _, second := range present {
				least = min(least, costs[second]+int32(separations[second]))
			}
			if rest == 0 {
				least = 0
			}
			t.cost[part*n+first] = least
		}
		if !spend(30 + 5*n + 3*len(present)*len(present)) {
			return nil
		}
	}
	return t
}

func (t *pathTable) from(part int) []int32 { return t.cost[part*len(t.stride):][:len(t.stride)] }

func (t *pathTable) cheapest() int { return int(slices.Min(t.from(t.whole))) }

// An orderSearch finds a small group's least span exactly, by handing out its
// channels in every ascending order. It is the dynamic program over window
// states, run depth first under a limit. The table is for the group's first
// nodes, and bounds what is left of those.
type orderSearch struct {
	group
	paths *pathTable
	spend meter

	seen    *vectorSet
	needs   []int     // for each state seen, a lower bound on the rest of the span
	stack   [][]int32 // a state for each depth: the waits, then the channels left
	stopped bool
}

func newOrderSearch(g group, paths *pathTable, spend meter) *orderSearch {
	n := g.size()
	s := &orderSearch{group: g, paths: paths, spend: spend, seen: newVectorSet(2 * n), stack: make([][]int32, g.channels()+1)}
	for depth := range s.stack {
		s.stack[depth] = make([]int32, 2*n)
	}
	for v, demand := range g.demand {
		s.stack[0][n+v] = int32(demand)
	}
	return s
}

// exceed gives a lower bound on the span that is over the limit, unless the
// channels fit in the limit or the meter stops the search.
func (s *orderSearch) exceed(limit int) (bound int, proven bool) {
	bound = s.need(0, s.paths.whole, limit)
	return bound, bound > limit && !s.stopped
}

// need is a lower bound over the limit, or else at most the limit.
func (s *orderSearch) need(depth, part, limit int) int {
	if depth == len(s.stack)-1 {
		return 0
	}
	n := s.size()
	waits, left := s.stack[depth][:n], s.stack[depth][n:]
	if least := s.estimate(waits, left, part); least > limit {
		return least
	}
	state, isNew := s.seen.add(s.stack[depth])
	if isNew {
		s.needs = append(s.needs, 0)
	}
	if s.stopped = s.stopped || !s.spend(200+14*n); s.stopped {
		return 0
	}
	if s.needs[state] > limit {
		return s.needs[state]
	}
	least, latest := math.MaxInt, s.latestStart(waits, left)
	for v, gap := range waits {
		if left[v] == 0 || gap >= latest {
			continue
		}
		next, rest := s.stack[depth+1], part
		copy(next[n:], left)
		next[n+v]--
		for x, separation := range s.sep[v] {
			if next[x] = 0; next[n+x] > 0 {
				next[x] = max(waits[x]-gap, int32(separation))
			}
		}
		if v < len(s.paths.stride) {
			rest -= s.paths.stride[v]
		}
		s.spend(60 + 12*n)
		if least = min(least, int(gap)+s.need(depth+1, rest, limit-int(gap))); least <= limit || s.stopped {
			return min(least, limit)
		}
	}
	s.needs[state] = least
	return least
}

func (s *orderSearch) estimate(waits, left []int32, part int) (least int) {
	if part > 0 {
		least = math.MaxInt
		for v, cost := range s.paths.from(part) {
			least = min(least, int(waits[v])+int(cost))
		}
	}
	for v, count := range left {
		least = max(least, int(waits[v])+int(count-1)*s.sep[v][v])
	}
	return least
}

// latestStart is a gap so long that some channel would fit in it and delay no
// other. An order that leaves such a gap is never the only best one.
func (s *orderSearch) latestStart(waits, left []int32) int32 {
	latest := int32(math.MaxInt32)
	for v, wait := range waits {
		if left[v] == 0 || wait >= latest {
			continue
		}
		clears := wait + 1
		for x, separation := range s.sep[v] {
			if end := wait + int32(separation); end > waits[x] && (left[x] > 1 || left[x] == 1 && x != v) {
				clears = max(clears, end)
			}
		}
		latest = min(latest, clears)
	}
	return latest
}
