package bounds

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

func unmetered(int) bool { return true }

func matrix(demand []int, separation func(u, v int) int) group {
	g := newGroup(len(demand))
	copy(g.demand, demand)
	for v := range demand {
		for u := range v + 1 {
			g.set(u, v, separation(u, v))
		}
	}
	return g
}

func clique(spacing, separation int, demand ...int) group {
	return matrix(demand, func(u, v int) int {
		if u == v {
			return spacing
		}
		return separation
	})
}

func ring(spacing, separation int, demand ...int) group {
	return matrix(demand, func(u, v int) int {
		switch v - u {
		case 0:
			return spacing
		case 1, len(demand) - 1:
			return separation
		}
		return 0
	})
}

func nested(k, u, a int, inner, outer []int) (group, nest) {
	n := nest{k: k, u: u, a: a}
	for side, demands := range [][]int{inner, outer} {
		heaviest := slices.Max(demands)
		n.demand[2*side], n.demand[2*side+1] = heaviest, group{demand: demands}.channels()-heaviest
	}
	return matrix(slices.Concat(inner, outer), func(x, y int) int {
		switch {
		case x == y:
			return k
		case x < len(inner):
			return u
		}
		return a
	}), n
}

// randomGroup is small enough for optimum. Its spacings may be under its other separations.
func randomGroup(seed uint64) group {
	rng := rand.New(rand.NewPCG(seed, 7))
	demand := make([]int, 1+rng.IntN(6))
	for v := range demand {
		demand[v] = 1 + rng.IntN(max(2, 8/len(demand)))
	}
	low, choices, spacing := rng.IntN(2), 1+rng.IntN(5), 1+rng.IntN(5)
	unit := []int{1, 1, 1, 9973}[rng.IntN(4)]
	return matrix(demand, func(u, v int) int {
		if u == v {
			return unit * (spacing + rng.IntN(2))
		}
		return unit*(low+rng.IntN(choices)) + rng.IntN(min(unit, 50))
	})
}

// optimum is the plain dynamic program over window states, with no pruning.
func optimum(g group) int {
	type state struct{ waits, left [8]int }
	known := map[state]int{}
	var rest func(state) int
	rest = func(s state) int {
		least, seen := known[s]
		if seen || s.left == [8]int{} {
			return least
		}
		least = math.MaxInt
		for v := range g.demand {
			if next := s; s.left[v] > 0 {
				next.left[v]--
				for x, separation := range g.sep[v] {
					next.waits[x] = max(s.waits[x]-s.waits[v], separation)
				}
				least = min(least, s.waits[v]+rest(next))
			}
		}
		known[s] = least
		return least
	}
	var start state
	copy(start.left[:], g.demand)
	return rest(start)
}

func modelOf(g group) *model.Model {
	var cells []model.Cell
	var pairs []model.Pair
	for v, demand := range g.demand {
		cells = append(cells, model.Cell{Demand: int32(demand), Spacing: int32(g.sep[v][v])})
		for u := range v {
			pairs = append(pairs, model.Pair{Cell: int32(u), Other: int32(v), Separation: int32(g.sep[u][v])})
		}
	}
	return model.New(model.Spec{Cells: cells, Pairs: pairs, Width: model.Unlimited, BandUnlimited: true})
}

// runBounds runs the method against a best plan with the score.
func runBounds(t *testing.T, m *model.Model, goal model.Goal, best model.Score, steps int64) *Results {
	t.Helper()
	results := &Results{}
	_, err := portfolio.Solve(t.Context(), portfolio.Config{
		Model: m, Goal: goal, Methods: []portfolio.Method{Method(results)},
		Threads: 1, Steps: steps, Improved: func(portfolio.Board) bool { return true },
	}, portfolio.Board{Best: &portfolio.Candidate{Score: best}})
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func resultsOf(t *testing.T, g group, steps int64) *Results {
	t.Helper()
	return runBounds(t, modelOf(g), model.Goal{Span: true}, model.Score{Shortfall: model.Shortfall{Unmet: 1}}, steps)
}

// flowLP proves nothing where wide separations make the states too many.
func flowLP(g group, spend meter) pricing {
	graph := newStateGraph(g, 2000, unmetered)
	if graph == nil {
		return pricing{}
	}
	return tileCover(g, graph, 0, spend)
}

func describe(g group) string { return fmt.Sprintf("demands %v, separations %v", g.demand, g.sep) }
