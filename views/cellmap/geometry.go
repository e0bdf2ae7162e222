package cellmap

import (
	"math"
	"runtime"
	"sync"
	"weak"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/views/cellmap/layout"
)

// A geometry is what all views of a network share: where each cell lies, and
// how much room it has.
type geometry struct {
	once sync.Once

	placements []placement
	low, high  network.Position // the corners of all that is drawn
	smallest   float64          // the least radius
	computed   bool             // the network has no positions of its own
	unplaced   int              // cells that are left off, for want of a position
}

func (g *geometry) placed(cell int) bool { return g.placements[cell].form != noForm }

// geometries maps a weak pointer to a network to its *geometry. Networks never
// change, so a geometry lasts exactly as long as something keeps its network.
var geometries sync.Map

func geometryOf(net *network.Network) *geometry {
	key := weak.Make(net)
	entry, known := geometries.LoadOrStore(key, &geometry{})
	if !known {
		runtime.AddCleanup(net, func(key weak.Pointer[network.Network]) { geometries.Delete(key) }, key)
	}
	g := entry.(*geometry)
	g.once.Do(func() { g.compute(net) })
	return g
}

func (g *geometry) compute(net *network.Network) {
	plane, cells := net.Plane()
	if g.computed = len(plane) == 0; g.computed {
		for cell, slot := range layout.Place(links(net)) {
			plane, cells = append(plane, network.Position{X: float64(slot.X), Y: -float64(slot.Y)}), append(cells, cell)
		}
	}
	g.placements, g.unplaced = placeCells(net, plane, cells, g.computed), len(net.Cells)-len(cells)
	g.low, g.high, g.smallest = plane[0], plane[0], math.Inf(1)
	for _, cell := range cells {
		s := g.placements[cell]
		g.low = network.Position{X: min(g.low.X, s.X-s.radius), Y: min(g.low.Y, s.Y-s.radius)}
		g.high = network.Position{X: max(g.high.X, s.X+s.radius), Y: max(g.high.Y, s.Y+s.radius)}
		g.smallest = min(g.smallest, s.radius)
	}
}

// links lists, for each cell, those that a computed layout should keep near it.
func links(network *network.Network) [][]int32 {
	links := make([][]int32, len(network.Cells))
	join := func(a, b int) { links[a], links[b] = append(links[a], int32(b)), append(links[b], int32(a)) }
	network.Ties(join)
	lastOfSite := map[string]int{}
	for i, cell := range network.Cells {
		if last, found := lastOfSite[cell.Site]; found && cell.Site != "" {
			join(i, last)
		}
		lastOfSite[cell.Site] = i
	}
	return links
}
