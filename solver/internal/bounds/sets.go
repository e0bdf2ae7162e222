package bounds

import (
	"cmp"
	"fmt"
	"slices"
)

const (
	// maxGroup is the most cells that get a dense matrix.
	maxGroup = 96

	poolSize    = 64
	climbTrials = 24
)

// A rankedSet is a set of cells, ascending, with its edge cover. That is cheap
// and close to the stronger bounds, so it ranks the sets for them.
type rankedSet struct {
	cells   []int32
	value   int
	climbed bool
}

func with(cells []int32, more ...int32) []int32 { return slices.Concat(cells, more) }

func without(cells []int32, at int) []int32 { return slices.Concat(cells[:at], cells[at+1:]) }

func (p *prover) group(cells []int32) group {
	p.spend(200 + 12*len(cells)*len(cells))
	return groupOf(p.model, cells)
}

// strongestNeighbors lists the cells outside a set that are most strongly constrained by it.
func (p *prover) strongestNeighbors(cells []int32, most int) []int32 {
	var near []int32
	coupling := p.scratch
	for _, cell := range cells {
		coupling[cell] = -1
	}
	for _, cell := range cells {
		c := &p.model.Cells[cell]
		for _, arc := range c.Arcs {
			if coupling[arc.To] == 0 {
				near = append(near, arc.To)
			}
			if coupling[arc.To] >= 0 {
				coupling[arc.To] += int(arc.Separation) * int(c.Demand)
			}
		}
		p.spend(4 * len(c.Arcs))
	}
	priority := func(cell int32) float64 {
		strength := float64(coupling[cell])
		return strength * strength * strength * float64(p.model.Cells[cell].Demand)
	}
	strongest := make([]int32, 0, most+1)
	for _, cell := range near {
		at := len(strongest)
		for own := priority(cell); at > 0 && own > priority(strongest[at-1]); {
			at--
		}
		strongest = slices.Insert(strongest, at, cell)
		strongest = strongest[:min(most, len(strongest))]
	}
	for _, cell := range with(cells, near...) {
		coupling[cell] = 0
	}
	p.spend(200 + (20+most)*len(near))
	return strongest
}

// cover proves the edge cover and the spanning tree of a set, and gives the former.
func (p *prover) cover(cells []int32) int {
	g := p.group(cells)
	tree := spanningTree(g)
	p.prove(SpanningTree, tree, cells, func() string {
		return fmt.Sprintf("Successive channels must be apart, and the lightest tree of separations that joins %s weighs %d.",
			p.theirChannels(cells), tree)
	})
	p.spend(500 + 5*len(cells)*len(cells))
	value := edgeCover(g.withFreeEnds(), p.spend)
	p.prove(EdgeCover, value, cells, func() string {
		return fmt.Sprintf("Each of %s but the highest has a next one above it, and those gaps add up to at least %d however they are paired.",
			p.theirChannels(cells), value)
	})
	return value
}

// consider ranks a set that was built around its first cell.
func (p *prover) consider(cells []int32) {
	cells = cells[:min(len(cells), maxGroup)]
	sorted := slices.Sorted(slices.Values(cells))
	value := p.cover(sorted)
	p.keep(rankedSet{cells: sorted, value: value})
	if value+2 > p.results.best[EdgeCover].Value {
		p.proveInteriorCover(cells)
	}
}

// keep puts a set in the pool if it is among the best.
func (p *prover) keep(found rankedSet) {
	at, known := slices.BinarySearchFunc(p.pool, found, func(a, b rankedSet) int {
		return cmp.Or(b.value-a.value, len(b.cells)-len(a.cells), slices.Compare(a.cells, b.cells))
	})
	if known {
		p.pool[at].climbed = p.pool[at].climbed || found.climbed
		return
	}
	p.pool = slices.Insert(p.pool, at, found)
	p.pool = p.pool[:min(poolSize, len(p.pool))]
}

// climb adds, drops or swaps a cell for as long as that raises the edge cover.
func (p *prover) climb(best rankedSet, spend meter) rankedSet {
	for before := -1; best.value > before && spend(0); {
		from := best.cells
		before = best.value
		try := func(cells []int32) {
			if !spend(0) {
				return
			}
			slices.Sort(cells)
			if value := p.cover(cells); value > best.value {
				best = rankedSet{cells: cells, value: value}
			}
		}
		near := p.strongestNeighbors(from, min(climbTrials, maxGroup-len(from)))
		for _, cell := range near {
			try(with(from, cell))
		}
		for at := 0; at < len(from) && len(from) > 1; at++ {
			try(without(from, at))
		}
		for at := 0; at < len(from) && best.value == before; at++ {
			for _, cell := range near[:min(len(near), climbTrials/4)] {
				try(with(without(from, at), cell))
			}
		}
	}
	best.climbed = true
	return best
}

// proveInteriorCover sharpens the edge cover. A set is often cheapest with its centre,
// the first cell, on the lowest and the highest channel. But of three cells
// that cannot share a channel, one has neither, and its set pays for that.
func (p *prover) proveInteriorCover(cells []int32) {
	centre, open := cells[0], p.group(cells).withFreeEnds()
	open.set(0, len(cells), 1)
	own := rankedSet{cells: slices.Clone(cells), value: edgeCover(open, p.spend)}
	if own.value <= max(p.results.best[EdgeCover].Value, p.interior[centre].value) {
		return
	}
	p.interior[centre] = own
	conflicting := slices.DeleteFunc(p.separatedFrom(centre, 1), func(cell int32) bool {
		return p.interior[cell].value <= p.results.best[EdgeCover].Value
	})
	for i := 0; i < len(conflicting) && p.spend(60*i); i++ {
		for _, other := range conflicting[:i] {
			second, third := p.interior[conflicting[i]], p.interior[other]
			value := min(own.value, second.value, third.value)
			if value > p.results.best[EdgeCover].Value && p.model.Separation(conflicting[i], other) > 0 {
				p.prove(EdgeCover, value, slices.Concat(own.cells, second.cells, third.cells), func() string {
					return fmt.Sprintf("Three of these cells cannot share a channel, so one has neither the lowest nor the highest. "+
						"Whichever it is, the gaps between successive channels of the cells around it then add up to at least %d.", value)
				})
			}
		}
	}
}
