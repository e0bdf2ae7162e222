package bounds

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

// maxThresholds is how many of a cell's separations are tried for cliques.
const maxThresholds = 10

// thresholds gives the cell's different separations, or an even sample of them, ascending.
func (p *prover) thresholds(cell int32) []int {
	var all []int
	for _, arc := range p.model.Cells[cell].Arcs {
		all = append(all, int(arc.Separation))
	}
	p.spend(30 * len(all))
	slices.Sort(all)
	if all = slices.Compact(all); len(all) <= maxThresholds {
		return all
	}
	sample := make([]int, maxThresholds)
	for i := range sample {
		sample[i] = all[i*(len(all)-1)/(maxThresholds-1)]
	}
	return sample
}

// apart counts the channels of a cell that are sure to be separation apart: all
// of them, or every second, third and so on if its spacing is less.
func (p *prover) apart(cell int32, separation int) int {
	c := &p.model.Cells[cell]
	if int(c.Spacing) >= separation {
		return int(c.Demand)
	}
	return ceilDiv(int(c.Demand), ceilDiv(separation, int(c.Spacing)))
}

// separatedFrom lists the cells that must be at least separation from the cell.
func (p *prover) separatedFrom(cell int32, separation int) (others []int32) {
	arcs := p.model.Cells[cell].Arcs
	others = make([]int32, 0, len(arcs))
	for _, arc := range arcs {
		if int(arc.Separation) >= separation {
			others = append(others, arc.To)
		}
	}
	p.spend(50 + 3*len(arcs))
	return others
}

// heavyClique picks candidates that are all separation apart. Each is the one
// that keeps the most channels within reach, its own counting double.
func (p *prover) heavyClique(candidates []int32, separation int) (members []int32) {
	candidates, reach := slices.Clone(candidates), p.scratch
	// A candidate's reach is positive, and every other cell's is zero.
	spread := func(cell int32, sign int) {
		arcs, channels := p.model.Cells[cell].Arcs, sign*p.apart(cell, separation)
		for _, arc := range arcs {
			if reach[arc.To] != 0 && int(arc.Separation) >= separation {
				reach[arc.To] += channels
			}
		}
		p.spend(40 + 3*len(arcs))
	}
	for _, cell := range candidates {
		reach[cell] = 2 * p.apart(cell, separation)
	}
	for _, cell := range candidates {
		spread(cell, 1)
	}
	for len(candidates) > 0 && p.spend(25*len(candidates)) {
		member := slices.MaxFunc(candidates, func(a, b int32) int { return reach[a] - reach[b] })
		members = append(members, member)
		candidates = slices.DeleteFunc(candidates, func(cell int32) bool {
			if cell != member && int(p.model.Separation(member, cell)) >= separation {
				return false
			}
			reach[cell] = 0
			spread(cell, -1)
			return true
		})
	}
	for _, cell := range candidates {
		reach[cell] = 0
	}
	return members
}

const cellHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands

func (p *prover) proveCell(cell int32) {
	c := &p.model.Cells[cell]
	value := int(c.Spacing) * int(c.Demand-1)
	p.prove(Cell, value, []int32{cell}, func() string {
		return fmt.Sprintf("The %d channels of this cell must be %d apart, which takes a span of %d.", c.Demand, c.Spacing, value)
	})
}

const cliqueHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands

// proveClique applies the clique bound, and Gamst's with each cell as the one
// whose wider spacing leaves gaps that the others cannot fill exactly.
func (p *prover) proveClique(cells []int32, separation int) {
	channels := 0
	for _, cell := range cells {
		channels += p.apart(cell, separation)
	}
	p.prove(Clique, separation*(channels-1), cells, func() string {
		return fmt.Sprintf("These cells have %d channels that must all be %d apart, which takes a span of %d.",
			channels, separation, separation*(channels-1))
	})
	for _, cell := range cells {
		if c := &p.model.Cells[cell]; int(c.Spacing) >= separation {
			value := gamst(int(c.Spacing), separation, int(c.Demand), channels)
			p.prove(Gamst, value, cells, func() string {
				return fmt.Sprintf("These cells have %d channels that must all be %d apart, "+
					"and one cell's %d must be %d apart, which takes a span of %d.",
					channels, separation, c.Demand, c.Spacing, value)
			})
		}
	}
}

// proveCliquesAround tries the cliques around a cell at each of its separations, and the
// nests of a looser clique around the cell alone and around a tighter clique.
func (p *prover) proveCliquesAround(seed int32) {
	thresholds := p.thresholds(seed)
	for _, u := range thresholds {
		near := p.separatedFrom(seed, u)
		clique := with([]int32{seed}, p.heavyClique(near, u)...)
		p.proveClique(clique, u)
		p.consider(clique)
		tight := func(cell int32) bool { return int(p.model.Cells[cell].Spacing) < u }
		if tight(seed) {
			continue
		}
		near, clique = slices.DeleteFunc(near, tight), slices.DeleteFunc(slices.Clone(clique), tight)
		p.proveNest(clique[:1], clique[1:], u, u)
		looser := slices.Concat(thresholds, p.thresholds(clique[len(clique)-1]))
		looser = slices.DeleteFunc(looser, func(a int) bool { return a >= u })
		slices.Sort(looser)
		// Inner sets of one, two and three cells leave less and less around them.
		for size := 1; size <= min(3, len(clique)) && len(looser) > 0 && p.spend(30*len(near)); size++ {
			inner := clique[:size]
			near = slices.DeleteFunc(near, func(cell int32) bool {
				return cell == inner[size-1] || int(p.model.Separation(inner[size-1], cell)) < u
			})
			for _, a := range slices.Compact([]int{looser[0], looser[len(looser)/2], looser[len(looser)-1]}) {
				outer := p.heavyClique(near, a)
				p.proveNest(inner, outer, u, a)
				p.consider(with(inner, outer...))
			}
		}
	}
}
