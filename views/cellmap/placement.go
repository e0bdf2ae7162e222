package cellmap

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/kdtree"

	"github.com/chanplan/chanplan/internal/network"
)

type form uint8

const (
	noForm form = iota // the cell has no position, and is not drawn
	dotForm
	hexagonForm
	sectorForm
)

// A placement is a cell's place in the plane, and its part of the room there.
type placement struct {
	network.Position
	radius float64
	form   form

	// A sector faces its bearing, and is one of the rings of a beam. Where
	// several dots share the place, each lies at its bearing from the middle.
	bearing, beam float64
	ring, rings   int32
}

// placeCells places the cells that have a position. Those at one position share the room around it.
func placeCells(net *network.Network, plane []network.Position, placed []int, computed bool) []placement {
	spots, cellsAt := gather(plane, placed)
	var radii []float64
	switch {
	case computed:
		radii = slices.Repeat([]float64{0.6}, len(spots))
	case net.Coordinates == network.Hexagons:
		radii = slices.Repeat([]float64{1 / math.Sqrt(3)}, len(spots))
	default:
		radii = roomAround(spots)
	}
	placements := make([]placement, len(net.Cells))
	for i, cells := range cellsAt {
		share := 360 / float64(len(cells))
		facing := map[float64]int32{}
		for k, cell := range cells {
			s := placement{Position: spots[i], radius: radii[i], form: dotForm, bearing: share * float64(k), beam: share}
			if net.Coordinates == network.Hexagons && len(cells) == 1 {
				s.form = hexagonForm
			} else if azimuth := net.Cells[cell].Azimuth; azimuth != nil && !computed {
				// Cells that face the same way are rings of one sector.
				rings := countFacing(net, cells, *azimuth)
				s.form, s.bearing, s.beam = sectorForm, *azimuth, min(share*float64(rings), 120)*0.9
				s.ring, s.rings = facing[*azimuth], int32(rings)
				facing[*azimuth]++
			}
			placements[cell] = s
		}
	}
	return placements
}

// maxRings bounds the work for a network that puts all its cells on one spot.
const maxRings = 32

func countFacing(network *network.Network, cells []int, azimuth float64) int {
	count := 0
	for _, cell := range cells[:min(len(cells), maxRings)] {
		if other := network.Cells[cell].Azimuth; other != nil && *other == azimuth {
			count++
		}
	}
	return max(count, 1)
}

// gather finds the distinct positions and the cells at each.
func gather(plane []network.Position, placed []int) (spots []network.Position, cellsAt [][]int) {
	index := map[network.Position]int{}
	for k, p := range plane {
		i, seen := index[p]
		if !seen {
			i = len(spots)
			index[p] = i
			spots, cellsAt = append(spots, p), append(cellsAt, nil)
		}
		cellsAt[i] = append(cellsAt[i], placed[k])
	}
	return spots, cellsAt
}

// roomAround gives each spot a radius that reaches halfway to the nearest
// other, so that a dense center and its sparse outskirts are both legible.
func roomAround(spots []network.Position) []float64 {
	if len(spots) == 1 {
		return []float64{1}
	}
	points := make(kdtree.Points, len(spots))
	for i, p := range spots {
		points[i] = kdtree.Point{p.X, p.Y}
	}
	tree := kdtree.New(slices.Clone(points), false)
	radii := make([]float64, len(spots))
	for i, p := range points {
		nearest := kdtree.NewNKeeper(2) // the spot itself, and the next
		tree.NearestSet(nearest, p)
		radii[i] = math.Sqrt(max(nearest.Heap[0].Dist, nearest.Heap[nearest.Len()-1].Dist)) / 2
	}
	// A lone spot must not dwarf the rest, nor a close pair vanish.
	typical := max(slices.Sorted(slices.Values(radii))[len(radii)/2], 1e-6)
	for i, r := range radii {
		radii[i] = min(max(r, typical/3), typical*4) * 0.98
	}
	return radii
}
