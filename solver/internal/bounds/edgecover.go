package bounds

import (
	"math"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

const spanningTreeHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands

// spanningTree is the weight of a lightest tree on the group's channels. The
// channels in ascending order form such a tree.
func spanningTree(g group) (weight int) {
	n := g.size()
	link, inTree := make([]int, n), make([]bool, n)
	for v := 1; v < n; v++ {
		link[v] = math.MaxInt
	}
	for range n {
		next := -1
		for v := range n {
			if !inTree[v] && (next < 0 || link[v] < link[next]) {
				next = v
			}
		}
		weight, inTree[next] = weight+link[next], true
		nearest := math.MaxInt
		for v, separation := range g.sep[next] {
			link[v], nearest = min(link[v], separation), min(nearest, separation)
		}
		weight += (g.demand[next] - 1) * nearest
	}
	return weight
}

const edgeCoverHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands

// edgeCover is the least cost of giving each channel another as its successor,
// no two the same one. This transportation problem has the value of the edge
// cover LP, and successive shortest paths solve it in integers. The group has
// two channels or more. The cost is 0 if the meter stops the work.
func edgeCover(g group, spend meter) (cost int) {
	n := g.size()
	flat := make([]int, n*n+8*n)
	t := transport{group: g, potential: flat[:2*n], distance: flat[2*n : 4*n], from: flat[4*n : 6*n], left: flat[6*n : 8*n], flow: flat[8*n:]}
	copy(t.left, g.demand)
	copy(t.left[n:], g.demand)
	for source := range n {
		for t.left[source] > 0 {
			sink, work := t.nearestSink(source)
			if !spend(work) {
				return 0
			}
			t.augment(source, sink)
		}
	}
	for at, flow := range t.flow {
		cost += flow * g.sep[at/n][at%n]
	}
	return cost
}

// A transport has each of the group's n nodes twice: v sends, and n+v receives.
type transport struct {
	group
	potential, distance, from, left []int
	flow                            []int
	open                            []int
}

// room is what the residual arc can carry. One channel of a node, its last,
// cannot be followed by another of its own.
func (t *transport) room(from, to int) int {
	switch n := t.size(); {
	case from >= n:
		return t.flow[to*n+from-n]
	case to == from+n:
		return t.demand[from] - 1 - t.flow[from*n+from]
	default:
		return math.MaxInt
	}
}

// nearestSink is Dijkstra's search on reduced costs, which it keeps from turning negative.
func (t *transport) nearestSink(source int) (sink, work int) {
	n := t.size()
	for v := range t.distance {
		t.distance[v] = math.MaxInt
	}
	t.distance[source], t.open = 0, t.open[:0]
	reach := func(from, to, cost int) {
		if d := t.distance[from] + cost + t.potential[from] - t.potential[to]; d < t.distance[to] {
			if t.distance[to] == math.MaxInt {
				t.open = append(t.open, to)
			}
			t.distance[to], t.from[to] = d, from
		}
	}
	for sink = source; sink < n || t.left[sink] == 0; work += 20 + 5*n {
		for v := range n {
			if sink < n && t.room(sink, n+v) > 0 {
				reach(sink, n+v, t.sep[sink][v])
			} else if sink >= n && t.flow[v*n+sink-n] > 0 {
				reach(sink, v, -t.sep[sink-n][v])
			}
		}
		at := 0
		for i, v := range t.open {
			if d, least := t.distance[v], t.distance[t.open[at]]; d < least || d == least && v >= n && t.left[v] > 0 {
				at = i
			}
		}
		last := len(t.open) - 1
		sink, t.open[at], t.open = t.open[at], t.open[last], t.open[:last]
	}
	for v, d := range t.distance {
		t.potential[v] += min(d, t.distance[sink])
	}
	return sink, work + 6*n
}

func (t *transport) augment(source, sink int) {
	n, amount := t.size(), min(t.left[source], t.left[sink])
	for v := sink; v != source; v = t.from[v] {
		amount = min(amount, t.room(t.from[v], v))
	}
	for v := sink; v != source; v = t.from[v] {
		if v >= n {
			t.flow[t.from[v]*n+v-n] += amount
		} else {
			t.flow[v*n+t.from[v]-n] -= amount
		}
	}
	t.left[source] -= amount
	t.left[sink] -= amount
}
