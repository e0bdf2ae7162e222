package cellmap

import (
	"math"
	"runtime"
	"sync"
	"weak"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/views/cellmap/layout"
)

// An atlas is what all views of a network share: where each cell lies, and
// how much room it has.
type atlas struct {
	once sync.Once

	seats     []seat
	low, high network.Position // the corners of all that is drawn
	smallest  float64          // the least radius
	computed  bool             // the network has no positions of its own
	unplaced  int              // cells that are left off, for want of a position
}

func (a *atlas) placed(cell int) bool { return a.seats[cell].form != noForm }

// atlases maps a weak pointer to a network to its *atlas. Networks never
// change, so an atlas lasts exactly as long as something keeps its network.
var atlases sync.Map

func atlasOf(net *network.Network) *atlas {
	key := weak.Make(net)
	entry, known := atlases.LoadOrStore(key, &atlas{})
	if !known {
		runtime.AddCleanup(net, func(key weak.Pointer[network.Network]) { atlases.Delete(key) }, key)
	}
	a := entry.(*atlas)
	a.once.Do(func() { a.survey(net) })
	return a
}

func (a *atlas) survey(net *network.Network) {
	plane, cells := net.Plane()
	if a.computed = len(plane) == 0; a.computed {
		for cell, slot := range layout.Place(links(net)) {
			plane, cells = append(plane, network.Position{X: float64(slot.X), Y: -float64(slot.Y)}), append(cells, cell)
		}
	}
	a.seats, a.unplaced = seatCells(net, plane, cells, a.computed), len(net.Cells)-len(cells)
	a.low, a.high, a.smallest = plane[0], plane[0], math.Inf(1)
	for _, cell := range cells {
		s := a.seats[cell]
		a.low = network.Position{X: min(a.low.X, s.X-s.radius), Y: min(a.low.Y, s.Y-s.radius)}
		a.high = network.Position{X: max(a.high.X, s.X+s.radius), Y: max(a.high.Y, s.Y+s.radius)}
		a.smallest = min(a.smallest, s.radius)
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
