package bounds

import (
	"math"

	"github.com/chanplan/chanplan/solver/internal/bounds/simplex"
	"github.com/chanplan/chanplan/solver/internal/kind"
)

// A pricing is a confirmed solution of the tile cover's dual.
type pricing struct {
	bound  int
	value  float64 // the bound before it is rounded up
	prices []int
}

const tileCoverHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands

// tileCover solves the dual of the flow LP on the state graph by cutting
// planes. The simplex proposes a price for each node's channels and a rebate
// for the ends, and the graph either confirms them or gives tiles that refute
// them. It gives up once the value cannot reach wanted.
func tileCover(g group, graph *stateGraph, wanted float64, spend meter) (best pricing) {
	n, scale := g.size(), graph.scale(g.channels())
	cost, upper := make([]int, n+1), make([]int, n+1)
	for v := range n {
		cost[v], upper[v] = -g.demand[v], g.sep[v][v]
	}
	cost[n], upper[n] = 1, graph.widest*n
	lp := simplex.New(cost, upper)
	refute := func(t tile, rebates int) {
		row := make([]int, n+1)
		for v, count := range t.counts {
			row[v] = -count
		}
		row[n] = rebates
		lp.Require(row, -t.span)
	}
	for round := 0; round < 60*n && lp.Solve(spend) && -lp.Value() >= wanted; round++ {
		prices := make([]int, n)
		for v := range prices {
			// Erring low keeps a tile that is exactly tight from refuting the prices again.
			prices[v] = min(max(0, int((lp.X(v)-2e-7)*float64(scale))), upper[v]*scale)
		}
		found, finished := graph.check(prices, scale, spend)
		if !finished {
			break
		}
		for _, cycle := range found.cycles {
			refute(cycle, 0)
		}
		if found.cycles != nil {
			continue
		}
		total := totalPrice(prices, g.demand) - found.rebate
		if value := float64(total) / float64(scale); value > best.value {
			best = pricing{ceilDiv(total, scale), value, prices}
		}
		if float64(found.rebate)/float64(scale) <= lp.X(n)+1e-6 {
			break
		}
		refute(found.path, 1)
	}
	return best
}

// loosened lowers the spacing of the nodes that would fill under half of the
// span to their widest other separation. Such spacings seldom bind, and they
// multiply the states.
func (g group) loosened(span int) (loose group, changed bool) {
	loose = g.resized(g.size())
	for v, row := range loose.sep {
		if spacing := row[v]; 2*spacing*g.demand[v] < span {
			widest := 1
			for u, separation := range row {
				if u != v {
					widest = max(widest, separation)
				}
			}
			row[v], changed = min(spacing, widest), changed || widest < spacing
		}
	}
	return loose, changed
}

// mostAlike picks the two nodes, u < v, whose merging gives up least.
func (g group) mostAlike() (u, v int) {
	least := math.MaxInt
	for b := range g.size() {
		for a := range b {
			spacing := min(g.sep[a][a], g.sep[b][b], g.sep[a][b])
			loss := (g.sep[a][a]-spacing)*g.demand[a] + (g.sep[b][b]-spacing)*g.demand[b]
			for x, demand := range g.demand {
				if more := g.sep[a][x] - g.sep[b][x]; x != a && x != b {
					loss += max(more*min(demand, g.demand[a]), -more*min(demand, g.demand[b]))
				}
			}
			if spacing == 0 {
				loss += g.widest() * (g.demand[a] + g.demand[b])
			}
			if loss < least {
				u, v, least = a, b, loss
			}
		}
	}
	return u, v
}

// merged makes one class of the nodes u < v, with their demands added and the
// lesser of each separation, which only relaxes the problem. The class takes
// u's place, and the last node v's.
func (g group) merged(u, v int) group {
	last := g.size() - 1
	h := g.resized(last + 1)
	for x := range h.sep {
		h.set(u, x, min(g.sep[u][x], g.sep[v][x]))
	}
	h.sep[u][u] = min(g.sep[u][u], g.sep[v][v], g.sep[u][v])
	h.demand[u] += h.demand[v]
	for x := range last {
		h.set(v, x, h.sep[last][x])
	}
	h.sep[v][v], h.demand[v] = h.sep[last][last], h.demand[last]
	return h.resized(last)
}
