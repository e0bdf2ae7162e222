package cellmap

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/spatial/kdtree"

	"github.com/chanplan/chanplan/internal/planning"
)

// Sizes in the drawing's units, of which about seven make a pixel.
const (
	minRadius    = 12
	minGlyphSize = 42
	maxGlyphSize = 130
)

// A shape is a cell's outline, with the place and size of its glyph.
type shape struct {
	path      string
	center    point
	glyphSize float64
}

type outlines struct {
	frame
	shapes []shape
}

// outline shapes every cell. Cells at one position share the room around it.
func outline(network *planning.Network, plane []planning.Position) outlines {
	spots, cellsAt := gather(plane)
	radii := make([]float64, len(spots))
	if network.Coordinates == planning.Hexagons {
		for i := range radii {
			radii[i] = 1 / math.Sqrt(3)
		}
	} else {
		radii = roomAround(spots)
	}
	o := outlines{frame: fit(spots, func(i int) float64 { return radii[i] }), shapes: make([]shape, len(plane))}
	for i, cells := range cellsAt {
		center, radius := o.place(spots[i]), max(radii[i]*o.scale, minRadius)
		share := 360 / float64(len(cells))
		facing := map[float64]int{}
		for k, cell := range cells {
			azimuth := network.Cells[cell].Azimuth
			switch {
			case network.Coordinates == planning.Hexagons && len(cells) == 1:
				o.shapes[cell] = hexagon(center, radius)
			case azimuth != nil:
				// Cells that face the same way are rings of one sector.
				rings := countFacing(network, cells, *azimuth)
				o.shapes[cell] = sector(center, radius, *azimuth, min(share*float64(rings), 120)*0.9, facing[*azimuth], rings)
				facing[*azimuth]++
			case len(cells) == 1:
				o.shapes[cell] = dot(center, radius*0.75)
			default:
				o.shapes[cell] = dot(center.toward(share*float64(k), radius*0.55), radius*0.5*math.Sin(math.Pi/float64(len(cells))))
			}
		}
	}
	return o
}

// maxRings bounds the work for a network that puts all its cells on one spot.
const maxRings = 32

func countFacing(network *planning.Network, cells []int, azimuth float64) int {
	count := 0
	for _, cell := range cells[:min(len(cells), maxRings)] {
		if other := network.Cells[cell].Azimuth; other != nil && *other == azimuth {
			count++
		}
	}
	return max(count, 1)
}

// gather finds the distinct positions and the cells at each.
func gather(plane []planning.Position) (spots []planning.Position, cellsAt [][]int) {
	index := map[planning.Position]int{}
	for cell, p := range plane {
		i, seen := index[p]
		if !seen {
			i = len(spots)
			index[p] = i
			spots, cellsAt = append(spots, p), append(cellsAt, nil)
		}
		cellsAt[i] = append(cellsAt[i], cell)
	}
	return spots, cellsAt
}

// roomAround gives each spot a radius that reaches halfway to the nearest
// other, so that a dense center and its sparse outskirts are both legible.
func roomAround(spots []planning.Position) []float64 {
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
	typical := slices.Sorted(slices.Values(radii))[len(radii)/2]
	for i, r := range radii {
		radii[i] = min(max(r, typical/3), typical*2.5) * 0.98
	}
	return radii
}

func hexagon(center point, radius float64) shape {
	var path strings.Builder
	command := "M"
	for corner := range 6 {
		p := center.toward(60*float64(corner), radius*0.95)
		fmt.Fprintf(&path, "%s%d %d", command, round(p.x), round(p.y))
		command = " "
	}
	return shape{path.String() + "z", center, radius * 0.8}
}

// sector draws one of the rings, counted from the outside, of a beam that is
// so many degrees wide.
func sector(center point, radius, azimuth, beam float64, ring, rings int) shape {
	depth := radius / float64(rings)
	outer := radius - depth*float64(ring%rings)
	inner := outer - depth*0.92
	from, to := center.toward(azimuth-beam/2, outer), center.toward(azimuth+beam/2, outer)
	path := fmt.Sprintf("M%d %dA%d %[3]d 0 0 1 %d %d", round(from.x), round(from.y), round(outer), round(to.x), round(to.y))
	if ring%rings == rings-1 {
		tip := center.toward(azimuth, inner)
		path += fmt.Sprintf("L%d %dz", round(tip.x), round(tip.y))
	} else {
		from, to = center.toward(azimuth+beam/2, inner), center.toward(azimuth-beam/2, inner)
		path += fmt.Sprintf("L%d %dA%d %[3]d 0 0 0 %d %dz", round(from.x), round(from.y), round(inner), round(to.x), round(to.y))
	}
	return shape{path, center.toward(azimuth, outer-depth*0.42), depth * 0.66}
}

func dot(center point, radius float64) shape {
	r := max(round(radius), 1)
	path := fmt.Sprintf("M%d %da%d %[3]d 0 0 0 %d 0a%[3]d %[3]d 0 0 0 -%d 0z", round(center.x)-r, round(center.y), r, 2*r)
	return shape{path, center, radius * 1.1}
}
