package construct

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

// An interleaving cuts the band into three parts. Each of three colors owns
// the even slots of its own part, and then the odd slots of the next.
type interleaving struct {
	c0, c1 int
	sixth  int // of all the slots
}

// own is the j-th channel of a color, for j below a third of the slots.
func (e interleaving) own(color, j int) int {
	slot := 2 * j
	if j >= e.sixth {
		color, slot = nextColor(color), 2*(j-e.sixth)+1
	}
	return (2*e.sixth*color+slot)*max(2*e.c1, e.c0)/2 + color*e.c0
}

func nextColor(color int) int { return (color + 1) % 3 }

// serve gives each node as much of its weight as its color owns.
func (e interleaving) serve(colors, weight []int) assignment {
	a := newAssignment(weight)
	for v, color := range colors {
		for j := range min(weight[v], 2*e.sixth) {
			a[v] = append(a[v], e.own(color, j))
		}
	}
	return a
}

var interleavedAlgorithm = algorithm{
	name: "interleaved", reach: 1, plan: planInterleaved,
	handles: kind.Separations | kind.Interference | kind.Baseline,
}

// planInterleaved is algorithm E.
func planInterleaved(p *part) (design, error) {
	colors := p.coloring()
	if count := slices.Max(colors) + 1; count > 3 {
		return design{}, fmt.Errorf("it needs a coloring with 3 colors, and the best found has %d", count)
	}
	e := interleaving{p.c(0), p.c(1), ceilDiv(slices.Max(p.weight), 2)}
	return design{
		channels: e.serve(colors, p.weight), variant: "a coloring with at most 3 colors, interleaved",
		ratio: max(1.5, quotient(3*e.c1, e.c0)),
	}, nil
}
