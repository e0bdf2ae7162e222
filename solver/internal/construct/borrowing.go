package construct

import (
	"fmt"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

var localBorrowingAlgorithm = algorithm{
	name: "local-borrowing", reach: 2, admits: admitsLocalBorrowing, plan: planLocalBorrowing,
	handles: kind.Separations | kind.Interference | kind.Baseline,
}

func admitsLocalBorrowing(n *Network) error {
	switch c0, c1, c2 := n.c(0), n.c(1), n.c(2); {
	case n.reach > 0 && c0 != c1:
		return fmt.Errorf("it needs the same separation within a cell (%d) as between neighbors (%d)", c0, c1)
	case c1 < 2*c2:
		return fmt.Errorf("it needs a separation between neighbors (%d) of at least twice that at two hops (%d)", c1, c2)
	}
	return hasPositions(n)
}

// planLocalBorrowing is the algorithm of Fitzpatrick, Janssen and Nowakowski.
func planLocalBorrowing(p *part) (design, error) {
	h, err := p.asHexagonGraph()
	if err != nil {
		return design{}, err
	}
	// The profile's c2 is kept even if no two cells are two hops apart, so
	// that a cell's channels do not depend on cells far away.
	c1, c2 := p.c(1), p.c(2)
	if len(p.byHops) > 2 && c1 >= 2*p.byHops[2] {
		c2 = p.byHops[2]
	}
	a := newAssignment(p.weight)
	for v, at := range h.points {
		a[v] = borrowLocally(a[v], at, p.weight[v], h.around(v, p.weight), c1, c2)
	}
	return design{
		channels: a, variant: "a hexagon graph, each cell borrowing from two neighbors",
		ratio: 5.0/3 + quotient(c2, c1), restsOnNeighbors: true,
	}, nil
}

// borrowLocally appends one cell's channels. It sees nothing but the cell's
// place and weight, and its neighbors' weights.
func borrowLocally(channels []int, at point, weight int, around surround, c1, c2 int) []int {
	const east, southeast = 0, 5
	f := progression{modulus: 5*c1 + 3*c2, alongI: c1, alongJ: 3*c1 + c2}
	take := func(owner point, number int) { channels = append(channels, f.at(owner)+number*f.modulus) }
	share := ceilDiv(weight+around.pair(), 3) + 1
	for number := range min(weight, share) {
		take(at, number)
	}
	// The two borrowers of a cell's spare channels start from opposite ends.
	for number := around[east]; number < share && len(channels) < weight; number++ {
		take(at.plus(hexagonSteps[east]), number)
	}
	for number := share - 1; number >= around[southeast] && len(channels) < weight; number-- {
		take(at.plus(hexagonSteps[southeast]), number)
	}
	return channels
}
