package bounds

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/bounds/simplex"
	"github.com/chanplan/chanplan/solver/internal/kind"
)

const heldKarpHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands

// heldKarp bounds a tour of the group's channels by the edge cover LP, with
// cuts against subtours added as they are broken. The group has two nodes or
// more. Stopping early only weakens the bound.
func heldKarp(g group, spend meter) int {
	n := g.size()
	var edges [][2]int
	var cost, upper []int
	for v := range n {
		for u := range v + 1 {
			most := 2 * min(g.demand[u], g.demand[v])
			if u == v {
				most = g.demand[v] - 1
			}
			edges, cost, upper = append(edges, [2]int{u, v}), append(cost, g.sep[u][v]), append(upper, most)
		}
	}
	lp := simplex.New(cost, upper)
	for v := range n {
		ends, negated := make([]int, len(edges)), make([]int, len(edges))
		for e, edge := range edges {
			for _, end := range edge {
				if end == v {
					ends[e]++
					negated[e]--
				}
			}
		}
		lp.Require(ends, 2*g.demand[v])
		lp.Require(negated, -2*g.demand[v])
	}
	for round := 0; round < 4*n && spend(4*len(edges)*len(edges)) && lp.Solve(spend); round++ {
		used := make([][]float64, n)
		for v := range used {
			used[v] = make([]float64, n)
		}
		for e, edge := range edges {
			used[edge[0]][edge[1]], used[edge[1]][edge[0]] = lp.X(e), lp.X(e)
		}
		cuts := violatedCuts(used)
		if len(cuts) == 0 {
			break
		}
		for _, side := range cuts {
			crossing := make([]int, len(edges))
			for e, edge := range edges {
				if slices.Contains(side, edge[0]) != slices.Contains(side, edge[1]) {
					crossing[e] = 1
				}
			}
			lp.Require(crossing, 2)
		}
	}
	spend(1000 * len(edges))
	return lp.LowerBound()
}

// violatedCuts gives one side of each cut under 2 that the phases of Stoer and
// Wagner's algorithm meet, a minimum cut among them. It uses up the weights.
func violatedCuts(weight [][]float64) (sides [][]int) {
	members, alive := make([][]int, len(weight)), make([]int, len(weight))
	for v := range weight {
		members[v], alive[v] = []int{v}, v
	}
	for len(alive) > 1 {
		attached := make([]float64, len(weight))
		for i := range alive {
			for j := i + 1; j < len(alive); j++ {
				if attached[alive[j]] > attached[alive[i]] {
					alive[i], alive[j] = alive[j], alive[i]
				}
			}
			for _, v := range alive[i+1:] {
				attached[v] += weight[alive[i]][v]
			}
		}
		last, before := alive[len(alive)-1], alive[len(alive)-2]
		if attached[last] < 2-1e-4 {
			sides = append(sides, members[last])
		}
		alive, members[before] = alive[:len(alive)-1], append(members[before], members[last]...)
		for _, v := range alive {
			weight[before][v] += weight[last][v]
			weight[v][before] = weight[before][v]
		}
	}
	return sides
}
