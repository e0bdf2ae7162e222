package bounds

import (
	"fmt"
	"math"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

// The search over orders is tried on no more cells and channels than these.
const (
	maxOrderCells    = 32
	maxOrderChannels = 64
)

const tourHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands

// growTour proves the cheapest path through the cells, or through as many as a
// table can hold. Where the channels are few it goes on to their exact span,
// and takes in a further cell whenever they fit in the span to beat.
func (p *prover) growTour(cells []int32, mostEntries, toBeat int, spend meter) {
	core := slices.Clone(cells)
	g := p.group(core)
	if pathEntries(g) > mostEntries && g.channels() > maxOrderChannels {
		return
	}
	for pathEntries(g) > mostEntries {
		core = p.withoutLeastNeeded(core)
		g = p.group(core)
	}
	paths := newPathTable(g, spend)
	if paths == nil {
		return
	}
	p.prove(Tour, paths.cheapest(), core, func() string {
		return fmt.Sprintf("In whatever order %s ascend, the separations between successive ones add up to at least %d.",
			p.theirChannels(core), paths.cheapest())
	})
	toBeat = max(toBeat, paths.cheapest())
	for cells = core; len(cells) <= maxOrderCells && g.channels() <= maxOrderChannels && spend(0); g = p.group(cells) {
		search := newOrderSearch(g, paths, spend)
		for bound, proven := search.exceed(toBeat); proven; bound, proven = search.exceed(toBeat) {
			toBeat = bound
			p.prove(Tour, bound, cells, func() string {
				return fmt.Sprintf("In whatever order %s ascend, keeping each clear of all before it takes a span of at least %d.",
					p.theirChannels(cells), bound)
			})
		}
		near := p.strongestNeighbors(cells, 1)
		if len(near) == 0 {
			return
		}
		cells = with(cells, near[0])
	}
}

// withoutLeastNeeded drops the cell that the edge cover misses least.
func (p *prover) withoutLeastNeeded(cells []int32) (rest []int32) {
	most := math.MinInt
	for at := range cells {
		fewer := without(cells, at)
		if value := edgeCover(p.group(fewer).withFreeEnds(), p.spend); value > most {
			rest, most = fewer, value
		}
	}
	return rest
}
