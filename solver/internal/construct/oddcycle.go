package construct

import (
	"errors"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

// An oddCycle is a part with its nodes in their order around it.
type oddCycle struct {
	*part
	order []int32
}

func (p *part) asOddCycle() (oddCycle, bool) {
	if len(p.cells)%2 == 0 {
		return oddCycle{}, false
	}
	order, closed := p.graph.chain()
	return oddCycle{p, order}, closed
}

var errNoOddCycle = errors.New("the graph is not a cycle of odd length")

func hasOddCycle(n *Network) error {
	for _, p := range n.parts {
		if _, is := p.asOddCycle(); is {
			return nil
		}
	}
	return errNoOddCycle
}

// onOddCycles lets a network have bipartite parts beside its odd cycles.
func onOddCycles(plan func(oddCycle) (design, error)) func(*part) (design, error) {
	return func(p *part) (design, error) {
		if cycle, is := p.asOddCycle(); is {
			return plan(cycle)
		}
		if _, bipartite := p.graph.twoColors(nil); !bipartite {
			return design{}, errNoOddCycle
		}
		if p.c(0) >= 2*p.c(1) {
			return planColoring(p)
		}
		return planBipartite(p)
	}
}

// period is that of algorithm C, max(c0, 2*n*c1/(n-1)), as a fraction.
// Rounding it up would spoil the ratio.
func (c oddCycle) period() (numerator, denominator int) {
	half := len(c.order) / 2
	return max(c.c(0)*half, len(c.order)*c.c(1)), half
}

var cycleLabelingAlgorithm = algorithm{
	name: "cycle-labeling", reach: 1, admits: hasOddCycle, plan: onOddCycles(planCycleLabeling),
	handles: kind.Separations | kind.Interference | kind.Baseline,
}

func planCycleLabeling(c oddCycle) (design, error) {
	period, unit := c.period()
	return design{
		channels: c.wind(c.weight), variant: "an odd cycle, with labels wound around it",
		ratio: quotient(period, unit*c.c(0)), ownSets: true,
	}, nil
}

// wind is algorithm C. Labels rise by c1 around the period until there is room
// for the rest of the cycle to alternate.
func (c oddCycle) wind(weight []int) assignment {
	period, unit := c.period()
	step, rising := c.c(1)*unit, 3
	for period*(rising-1) < 2*rising*step {
		rising += 2
	}
	a := newAssignment(weight)
	for i, v := range c.order {
		label := 0
		if i < rising || i%2 == 0 {
			label = min(i, rising-1) * step % period
		}
		for j := range weight[v] {
			a[v] = append(a[v], (label+j*period)/unit)
		}
	}
	return a
}

var cycleColoringAlgorithm = algorithm{
	name: "cycle-coloring", reach: 1, admits: hasOddCycle, plan: onOddCycles(planCycleColoring),
	handles: kind.Separations | kind.Interference | kind.Baseline,
}

func planCycleColoring(c oddCycle) (design, error) {
	c0, c1, n := c.c(0), c.c(1), len(c.order)
	// The span is about max(c0, 2*c1) times the larger of wmax and W/(n-1).
	// The least is at least c0*wmax, and so c0*W/n, and at least 2*c1*W/(n-1).
	ratio := quotient(2*c1, c0)
	if c0 > 2*c1 {
		ratio = min(quotient(c0, 2*c1), quotient(n, n-1))
	}
	return design{channels: c.spread(c.weight), variant: "an odd cycle, multicolored", ratio: ratio, restsOnNeighbors: true}, nil
}

// spread is algorithm D. It lays the two halves of a multicoloring's colors
// between each other. A half has a color more than any node needs, so that no
// node holds two that come to lie side by side.
func (c oddCycle) spread(weight []int) assignment {
	period := max(c.c(0), 2*c.c(1))
	half := max(ceilDiv(sum(weight), len(c.order)-1), slices.Max(weight)+1)
	a := multicolor(c.order, weight, 2*half)
	for _, colors := range a {
		for j, color := range colors {
			colors[j] = color/half*c.c(1) + color%half*period
		}
	}
	return a
}

// multicolor works with any count of colors that is at least the heaviest edge
// and 2*W/(n-1), which is the fewest possible.
func multicolor(order []int32, weight []int, count int) assignment {
	a := newAssignment(weight)
	served, winding := 0, true
	for i, v := range order {
		if i > 0 && i%2 == 0 && served+weight[v] <= i/2*count {
			winding = false
		}
		first := served
		if !winding {
			first = (1 - i%2) * (count - weight[v])
		}
		for j := range weight[v] {
			a[v] = append(a[v], (first+j)%count)
		}
		served += weight[v]
	}
	return a
}

var oddCycleAlgorithm = algorithm{
	name: "odd-cycle", reach: 1, admits: hasOddCycle, plan: onOddCycles(planOddCycle),
	handles: kind.Separations | kind.Interference | kind.Baseline,
}

// planOddCycle winds an equal share of every node's weight by C, and serves the
// rest by the algorithm that suits it.
func planOddCycle(c oddCycle) (design, error) {
	c0, c1, n := c.c(0), c.c(1), len(c.order)
	if period, unit := c.period(); period == c0*unit {
		return planCycleLabeling(c)
	}
	if c0 < 2*c1 {
		channels, err := c.finish(c.wind(capped(c.weight, slices.Min(c.weight))))
		return design{
			channels: channels, variant: "an odd cycle, with the least demand wound around it and the rest on paths",
			ratio: 1 + quotient(1, n-1), restsOnNeighbors: true,
		}, err
	}
	d := design{variant: "an odd cycle, with its excess demand wound around it", ratio: 1 + quotient(1, 4*n-3), restsOnNeighbors: true}
	excess := max(0, sum(c.weight)-(n-1)*slices.Max(c.weight))
	wound := c.wind(capped(c.weight, excess))
	if excess == 0 || excess < slices.Min(c.weight) {
		d.channels = wound.stack(c.spread(wound.shortfall(c.weight)), c0)
		return d, nil
	}
	var err error
	d.channels, err = c.finish(wound)
	return d, err
}
