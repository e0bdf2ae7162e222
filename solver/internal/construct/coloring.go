package construct

import (
	"slices"
	"strconv"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

var coloringAlgorithm = algorithm{
	name: "coloring", reach: 1, plan: planColoring,
	handles: kind.Separations | kind.Interference | kind.Baseline,
}

// planColoring is algorithm A: each color has a comb of channels.
func planColoring(p *part) (design, error) {
	colors := p.coloring()
	count := slices.Max(colors) + 1
	return design{
		channels: byColor(colors, count, p.weight, p.c(0), p.c(1)),
		variant:  "a coloring with " + strconv.Itoa(count) + " colors",
		ratio:    max(1, quotient(count*p.c(1), p.c(0))),
		ownSets:  true,
	}, nil
}

func byColor(colors []int, count int, weight []int, c0, c1 int) assignment {
	return periodic(mapped(colors, func(color int) int { return color * c1 }), max(c0, count*c1), weight)
}

// coloring has the fewest colors on bipartite, hexagon and chordal graphs and
// on cycles, and few on others.
func (p *part) coloring() []int {
	colors, _ := p.colors.get(func() ([]int, error) {
		if colors, proper := p.graph.twoColors(nil); proper {
			return colors, nil
		}
		if points, err := p.onHexagons(); err == nil {
			return mapped(points, point.color), nil
		}
		if order, err := p.chordalOrder(); err == nil {
			colors := slices.Repeat([]int{unlabeled}, len(order))
			var taken labelSet
			for _, v := range order {
				taken.addAround(colors, p.graph[v], 1)
				colors[v] = taken.takeLeast()
			}
			return colors, nil
		}
		return saturationColoring(p.graph), nil
	})
	return colors
}

// saturationColoring is Brélaz's DSATUR: next is the node that sees the most
// colors. Only the first 64 colors count toward that.
func saturationColoring(g graph) []int {
	colors, sees := slices.Repeat([]int{unlabeled}, len(g)), make([]uint64, len(g))
	waiting := newRanking(len(g))
	var taken labelSet
	for range g {
		v := waiting.take()
		taken.addAround(colors, g[v], 1)
		colors[v] = taken.takeLeast()
		bit := uint64(1) << colors[v]
		for _, u := range g[v] {
			if !waiting.done[u] && bit&^sees[u] != 0 {
				sees[u] |= bit
				waiting.raise(u)
			}
		}
	}
	return colors
}
