package bounds

import (
	"fmt"
	"slices"
)

const (
	maxClasses = 16

	// tileTrials is how many cells are tried as additions before a set is left as it is.
	tileTrials = 10
)

// A tiling is the outcome of the tile cover on some cells.
type tiling struct {
	pricing
	priced  []int32 // the cells that the bound rests on
	relaxed bool
}

// growTiles improves the tile cover from a set of cells. Unlike a tour, it
// never loses by a further cell, so only the number of states limits the set:
// cells join one by one, and those with no price leave when room is short.
func (p *prover) growTiles(cells []int32, mostStates int, spend meter) {
	best := p.tile(cells, mostStates, 0, spend)
	var tried []int32
	for failures := 0; best.priced != nil && failures < tileTrials && spend(0); {
		if best.relaxed {
			cells = best.priced
		}
		near := slices.DeleteFunc(p.strongestNeighbors(best.priced, len(tried)+len(cells)+1), func(cell int32) bool {
			return slices.Contains(tried, cell) || slices.Contains(cells, cell)
		})
		if len(near) == 0 {
			return
		}
		tried = append(tried, near[0])
		larger := with(cells, near[0])
		next := p.tile(larger, mostStates, best.value-margin, spend)
		if next.value < best.value-margin && len(best.priced) < len(cells) {
			larger = with(best.priced, near[0])
			next = p.tile(larger, mostStates, best.value-margin, spend)
		}
		if failures++; next.value > best.value+margin {
			failures = 0
		}
		if next.priced != nil && next.value >= best.value-margin {
			cells, best = larger, next
		}
	}
}

// margin is the least difference between two LP values that is not put down to rounding.
const margin = 0.01

// tile relaxes the cells' problem until its states are few enough, and proves what it can.
func (p *prover) tile(cells []int32, mostStates int, wanted float64, spend meter) (t tiling) {
	g := p.group(cells)
	classes := make([][]int32, len(cells))
	for v, cell := range cells {
		classes[v] = []int32{cell}
	}
	var graph *stateGraph
	for spend(0) {
		if g.size() <= maxClasses {
			if graph = newStateGraph(g, mostStates, spend); graph != nil {
				break
			}
		}
		t.relaxed = true
		if loose, changed := g.loosened(p.highest); changed {
			g = loose
			continue
		}
		spend(3 * g.size() * g.size() * g.size())
		u, v := g.mostAlike()
		g, classes[u] = g.merged(u, v), append(classes[u], classes[v]...)
		classes[v], classes = classes[g.size()], classes[:g.size()]
	}
	if graph == nil {
		return t
	}
	t.pricing = tileCover(g, graph, wanted, spend)
	for v, price := range t.prices {
		if price > 0 {
			t.priced = append(t.priced, classes[v]...)
		}
	}
	// The prices hold for all demands, so also with the unpriced cells gone.
	p.prove(TileCover, t.bound, t.priced, func() string {
		return fmt.Sprintf("No mix of the channel patterns that the separations allow gives %s in a span under %d.",
			p.theirChannels(t.priced), t.bound)
	})
	return t
}
