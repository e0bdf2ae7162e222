package construct

import "slices"

// A graph lists each node's neighbors in order.
type graph [][]int32

func newGraph(size int, edges [][2]int) graph {
	degree := make([]int, size)
	for _, edge := range edges {
		degree[edge[0]]++
		degree[edge[1]]++
	}
	g := graph(withRoom[int32](degree))
	for _, edge := range edges {
		g[edge[0]] = append(g[edge[0]], int32(edge[1]))
		g[edge[1]] = append(g[edge[1]], int32(edge[0]))
	}
	for v := range g {
		slices.Sort(g[v])
		g[v] = slices.Compact(g[v])
	}
	return g
}

// withRoom gives empty lists of the given capacities, in one allocation.
func withRoom[T any](room []int) [][]T {
	lists, backing := make([][]T, len(room)), make([]T, sum(room))
	for i, size := range room {
		lists[i], backing = backing[:0:size], backing[size:]
	}
	return lists
}

// renumbered is the component on the given nodes, each called by its place.
func (g graph) renumbered(nodes, place []int32) graph {
	degree := make([]int, len(nodes))
	for v, node := range nodes {
		degree[v] = len(g[node])
	}
	local := graph(withRoom[int32](degree))
	for v, node := range nodes {
		for _, other := range g[node] {
			local[place[other]] = append(local[place[other]], int32(v))
		}
	}
	return local
}

func (g graph) adjacent(u, v int32) bool {
	_, found := slices.BinarySearch(g[u], v)
	return found
}

func (g graph) edges() (count int) {
	for _, neighbors := range g {
		count += len(neighbors)
	}
	return count / 2
}

func (g graph) maxDegree() (degree int) {
	for _, neighbors := range g {
		degree = max(degree, len(neighbors))
	}
	return degree
}

// nodes lists the nodes in order.
func nodes(size int) []int32 {
	order := make([]int32, size)
	for v := range order {
		order[v] = int32(v)
	}
	return order
}

// hopsFrom gives the distances in a connected graph.
func (g graph) hopsFrom(root int32) []int {
	hops := slices.Repeat([]int{-1}, len(g))
	hops[root] = 0
	for queue := append(make([]int32, 0, len(g)), root); len(queue) > 0; queue = queue[1:] {
		for _, u := range g[queue[0]] {
			if hops[u] < 0 {
				hops[u], queue = hops[queue[0]]+1, append(queue, u)
			}
		}
	}
	return hops
}

// chain gives the nodes of a connected graph in their order along it, if it is
// a path or a cycle.
func (g graph) chain() (order []int32, closed bool) {
	if g.maxDegree() > 2 {
		return nil, false
	}
	end := slices.IndexFunc(g, func(neighbors []int32) bool { return len(neighbors) == 1 })
	order = append(make([]int32, 0, len(g)), int32(max(end, 0)))
	for i := 0; len(order) < len(g); i++ {
		next := g[order[i]][0]
		if i > 0 && next == order[i-1] {
			next = g[order[i]][1]
		}
		order = append(order, next)
	}
	return order, end < 0
}

// twoColors colors the nodes that have weight, or all if weight is nil. It
// reports whether neighbors among them always differ.
func (g graph) twoColors(weight []int) (colors []int, proper bool) {
	colors = make([]int, len(g))
	seen := make([]bool, len(g))
	var stack []int32
	for root := range g {
		if !seen[root] && (weight == nil || weight[root] > 0) {
			stack, seen[root] = append(stack, int32(root)), true
		}
		for len(stack) > 0 {
			v := pop(&stack)
			for _, u := range g[v] {
				switch {
				case weight != nil && weight[u] == 0:
				case !seen[u]:
					stack, seen[u], colors[u] = append(stack, u), true, 1-colors[v]
				case colors[u] == colors[v]:
					return colors, false
				}
			}
		}
	}
	return colors, true
}

func pop(stack *[]int32) int32 {
	last := len(*stack) - 1
	top := (*stack)[last]
	*stack = (*stack)[:last]
	return top
}

// A ranking hands out each node once, highest rank first. Ranks only rise, by
// one at a time, so it takes linear time in all.
type ranking struct {
	rank    []int
	done    []bool
	buckets [][]int32 // a node stays in the buckets that it has risen from
}

func newRanking(size int) *ranking {
	first := nodes(size)
	slices.Reverse(first)
	return &ranking{rank: make([]int, size), done: make([]bool, size), buckets: [][]int32{first}}
}

func (r *ranking) raise(v int32) {
	if r.rank[v]++; r.rank[v] == len(r.buckets) {
		r.buckets = append(r.buckets, nil)
	}
	r.buckets[r.rank[v]] = append(r.buckets[r.rank[v]], v)
}

func (r *ranking) take() int32 {
	for {
		top := len(r.buckets) - 1
		if len(r.buckets[top]) == 0 {
			r.buckets = r.buckets[:top]
		} else if v := pop(&r.buckets[top]); !r.done[v] {
			r.done[v] = true
			return v
		}
	}
}
