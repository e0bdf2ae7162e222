package bounds

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// A meter is told of work, in about nanoseconds, and reports whether to go on.
type meter = func(work int) bool

// A group is a few cells as a problem of their own. Node v needs demand[v] >= 1
// channels, and sep is symmetric, with each node's spacing on its diagonal.
type group struct {
	demand []int
	sep    [][]int
}

func newGroup(n int) group {
	flat := make([]int, n*n+n)
	g := group{demand: flat[n*n:], sep: make([][]int, n)}
	for v := range g.sep {
		g.sep[v] = flat[v*n : (v+1)*n]
	}
	return g
}

func groupOf(m *model.Model, cells []int32) group {
	g := newGroup(len(cells))
	for v, cell := range cells {
		g.demand[v] = int(m.Cells[cell].Demand)
		for u, other := range cells[:v+1] {
			g.set(u, v, int(m.Separation(cell, other)))
		}
	}
	return g
}

func (g group) size() int { return len(g.demand) }

func (g group) set(u, v, separation int) { g.sep[u][v], g.sep[v][u] = separation, separation }

func (g group) channels() (total int) {
	for _, demand := range g.demand {
		total += demand
	}
	return total
}

func (g group) widest() (separation int) {
	for _, row := range g.sep {
		separation = max(separation, slices.Max(row))
	}
	return separation
}

// resized is a copy with the first n nodes, any new ones being blank.
func (g group) resized(n int) group {
	other := newGroup(n)
	copy(other.demand, g.demand)
	for v := range min(n, g.size()) {
		copy(other.sep[v], g.sep[v])
	}
	return other
}

// withFreeEnds adds a last node, of one channel and no separations. A tour
// through it is a path through the others.
func (g group) withFreeEnds() group {
	open := g.resized(g.size() + 1)
	open.demand[g.size()] = 1
	return open
}

func ceilDiv(a, b int) int {
	if a <= 0 {
		return a / b
	}
	return (a-1)/b + 1
}
