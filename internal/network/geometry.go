package network

import "math"

// EarthRadius is the mean radius in metres.
const EarthRadius = 6_371_008.8

// A vector is a place in space.
type vector [3]float64

func (v vector) dot(w vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

// onSphere gives the unit vector of a longitude and latitude.
func onSphere(p Position) vector {
	sinLon, cosLon := math.Sincos(p.X * math.Pi / 180)
	sinLat, cosLat := math.Sincos(p.Y * math.Pi / 180)
	return vector{cosLat * cosLon, cosLat * sinLon, sinLat}
}

// inSpace places a position so that no straight line between two places is
// longer than their distance.
func (c Coordinates) inSpace(p Position) vector {
	switch c {
	case Degrees:
		v := onSphere(p)
		return vector{v[0] * EarthRadius, v[1] * EarthRadius, v[2] * EarthRadius}
	case Hexagons:
		return vector{p.X + p.Y/2, p.Y * math.Sqrt(3) / 2}
	default:
		return vector{p.X, p.Y}
	}
}

// Plane gives the positions on a flat map with y north, in metres or, for hexagons,
// in lattice units, and the cell at each. Cells without a position are left out.
func (n *Network) Plane() (plane []Position, cells []int) {
	if !n.HasPositions() {
		return nil, nil
	}
	cells = n.placedCells()
	if n.Coordinates == Degrees {
		return n.stereographic(cells), cells
	}
	plane = make([]Position, len(cells))
	for i, cell := range cells {
		v := n.Coordinates.inSpace(*n.Cells[cell].Position)
		plane[i] = Position{v[0], v[1]}
	}
	return plane, cells
}

// stereographic projects about the network's middle. The projection keeps
// circles, and so natural neighbors, at any latitude and across the date line.
func (n *Network) stereographic(cells []int) []Position {
	places := make([]vector, len(cells))
	var sum vector
	for i, cell := range cells {
		places[i] = onSphere(*n.Cells[cell].Position)
		for axis := range sum {
			sum[axis] += places[i][axis]
		}
	}
	sinLon, cosLon := math.Sincos(math.Atan2(sum[1], sum[0]))
	sinLat, cosLat := math.Sincos(math.Atan2(sum[2], math.Hypot(sum[0], sum[1])))
	up := vector{cosLat * cosLon, cosLat * sinLon, sinLat}
	east := vector{-sinLon, cosLon, 0}
	north := vector{-sinLat * cosLon, -sinLat * sinLon, cosLat}
	plane := make([]Position, len(places))
	for i, place := range places {
		// The floor keeps a cell on the far side of the Earth finite.
		scale := 2 * EarthRadius / max(1+place.dot(up), 1e-6)
		plane[i] = Position{scale * place.dot(east), scale * place.dot(north)}
	}
	return plane
}

// Distance is in metres, along the Earth's surface for degrees, or in lattice units.
func (c Coordinates) Distance(a, b Position) float64 { return c.between(c.inSpace(a), c.inSpace(b)) }

func (c Coordinates) between(a, b vector) float64 {
	line := vector{a[0] - b[0], a[1] - b[1], a[2] - b[2]}
	length := math.Sqrt(line.dot(line))
	if c == Degrees {
		return 2 * EarthRadius * math.Asin(min(1, length/(2*EarthRadius)))
	}
	return length
}
