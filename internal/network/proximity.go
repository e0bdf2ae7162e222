package network

import "math"

// A ProximityGrid finds the cells near a cell, by cubes as wide as its reach.
type ProximityGrid struct {
	network *Network
	places  []vector
	width   float64
	cubes   map[[3]int64][]int32
}

// NewProximityGrid takes the reach in the unit of Coordinates.Distance.
func NewProximityGrid(network *Network, reach float64) *ProximityGrid {
	g := &ProximityGrid{
		network: network,
		places:  make([]vector, len(network.Cells)),
		width:   reach + 1e-3, // the margin covers rounding, and keeps cube numbers small
		cubes:   map[[3]int64][]int32{},
	}
	for _, i := range network.placedCells() {
		g.places[i] = network.Coordinates.inSpace(*network.Cells[i].Position)
		cube := g.cubeOf(i)
		g.cubes[cube] = append(g.cubes[cube], int32(i))
	}
	return g
}

func (g *ProximityGrid) cubeOf(cell int) (cube [3]int64) {
	for axis, value := range g.places[cell] {
		cube[axis] = int64(math.Floor(value / g.width))
	}
	return cube
}

// VisitLater visits every later cell within reach, and some beyond it.
func (g *ProximityGrid) VisitLater(cell int, visit func(other int, distance float64)) {
	if g.network.Cells[cell].Position == nil {
		return
	}
	own := g.cubeOf(cell)
	var depth int64
	if g.network.Coordinates == Degrees {
		depth = 1
	}
	for x := own[0] - 1; x <= own[0]+1; x++ {
		for y := own[1] - 1; y <= own[1]+1; y++ {
			for z := own[2] - depth; z <= own[2]+depth; z++ {
				for _, other := range g.cubes[[3]int64{x, y, z}] {
					if int(other) > cell {
						visit(int(other), g.distance(cell, int(other)))
					}
				}
			}
		}
	}
}

func (g *ProximityGrid) distance(cell, other int) float64 {
	if g.network.Coordinates == Hexagons {
		// The square is a whole number, so cells exactly 2 apart are never closer than 2.
		a, b := g.network.Cells[cell].Position, g.network.Cells[other].Position
		q, r := a.X-b.X, a.Y-b.Y
		return math.Sqrt(q*q + q*r + r*r)
	}
	return g.network.Coordinates.between(g.places[cell], g.places[other])
}
