package construct

import (
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
)

// A point is a place on a lattice.
type point struct{ i, j int }

func (a point) plus(b point) point  { return point{a.i + b.i, a.j + b.j} }
func (a point) minus(b point) point { return point{a.i - b.i, a.j - b.j} }

// color differs between neighbors on the hexagon lattice.
func (a point) color() int { return mod(a.i-a.j, 3) }

// A lattice has the unit steps 1 along i, and second along j.
type lattice struct {
	name   string
	second complex128
	steps  []point // counterclockwise
}

var (
	hexagonSteps   = [6]point{{1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}, {1, -1}}
	hexagonLattice = lattice{"hexagon", cmplx.Rect(1, math.Pi/3), hexagonSteps[:]}
	squareLattice  = lattice{"square", 1i, []point{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}}
)

// tolerance is how far, in steps, a neighbor may lie from its place. Validity
// does not rest on it, because each embedding is verified in integers.
const tolerance = 0.2

// nearest rounds a position, and says how far off it was.
func (l lattice) nearest(z complex128) (point, float64) {
	j := imag(z) / imag(l.second)
	i, j := math.Round(real(z)-j*real(l.second)), math.Round(j)
	if !(math.Abs(i)+math.Abs(j) < 1e9) {
		return point{}, math.Inf(1)
	}
	return point{int(i), int(j)}, cmplx.Abs(z - complex(i, 0) - complex(j, 0)*l.second)
}

func hasPositions(n *Network) error {
	if n.positions == nil {
		return errors.New("the cells have no positions to recognize a lattice from")
	}
	return nil
}

func (p *part) onHexagons() ([]point, error) {
	return p.hexagons.get(func() ([]point, error) { return p.embed(hexagonLattice) })
}

func (p *part) onSquares() ([]point, error) {
	return p.squares.get(func() ([]point, error) { return p.embed(squareLattice) })
}

// embed gives the nodes distinct points, with neighbors one step apart. No two
// nodes are then fewer hops apart in the graph than on the lattice. Points are
// found a step at a time, so that noise in the positions never adds up.
func (p *part) embed(l lattice) ([]point, error) {
	if err := hasPositions(p.Network); err != nil {
		return nil, err
	}
	at := func(v int32) complex128 { return complex(p.positions[p.cells[v]][0], p.positions[p.cells[v]][1]) }
	// The unit points as nearly east as it can, so that q, r come back as they were.
	length, angle := cmplx.Polar(at(1) - at(0))
	unit := cmplx.Rect(length, math.Remainder(angle, 2*math.Pi/float64(len(l.steps))))
	points := make([]point, len(p.graph))
	points[0], _ = l.nearest(at(0) / unit)
	for v := 1; v < len(points); v++ {
		parent := p.graph[v][0]
		step, off := l.nearest((at(int32(v)) - at(parent)) / unit)
		points[v] = points[parent].plus(step)
		for _, u := range p.graph[v] {
			if int(u) < v && (off > tolerance || !slices.Contains(l.steps, points[v].minus(points[u]))) {
				return nil, offLattice{p, l.name, int(u), v}
			}
		}
	}
	if len(indexOf(points)) < len(points) {
		return nil, fmt.Errorf("two cells share one place on the %s lattice", l.name)
	}
	return points, nil
}

// offLattice is worded only when it is shown.
type offLattice struct {
	part    *part
	lattice string
	u, v    int
}

func (e offLattice) Error() string {
	return fmt.Sprintf("neighbors %s and %s are not one step apart on a %s lattice", e.part.name(e.u), e.part.name(e.v), e.lattice)
}

func indexOf(points []point) map[point]int32 {
	index := make(map[point]int32, len(points))
	for v, at := range points {
		index[at] = int32(v)
	}
	return index
}

// onHoneycomb gives points in a brick wall, where (i, j) is joined to (i, j+1)
// only if i+j is even. It is nil unless the part is drawn as a honeycomb or as
// such a wall.
func (p *part) onHoneycomb() []point {
	if p.graph.maxDegree() > 3 {
		return nil
	}
	if points, err := p.onHexagons(); err == nil {
		// Flattening the hexagons keeps opposite steps opposite.
		flat := [6]point{{0, 1}, {1, 0}, {1, 0}, {0, -1}, {-1, 0}, {-1, 0}}
		wall := make([]point, len(points))
		for v := 1; v < len(wall); v++ {
			parent := p.graph[v][0]
			wall[v] = wall[parent].plus(flat[slices.Index(hexagonSteps[:], points[v].minus(points[parent]))])
		}
		return p.asWall(wall)
	}
	points, err := p.onSquares()
	if err != nil {
		return nil
	}
	if wall := p.asWall(points); wall != nil {
		return wall
	}
	turned := make([]point, len(points))
	for v, at := range points {
		turned[v] = point{at.j, at.i}
	}
	return p.asWall(turned)
}

// asWall moves the points so that they lie in the brick wall, or gives nil.
func (p *part) asWall(points []point) []point {
	var rises [2]bool // from points of each parity
	for v, at := range points {
		for _, u := range p.graph[v] {
			step := points[u].minus(at)
			if abs(step.i)+abs(step.j) != 1 {
				return nil
			}
			if step.j == 1 {
				rises[mod(at.i+at.j, 2)] = true
			}
		}
	}
	if rises[0] && rises[1] || len(indexOf(points)) < len(points) {
		return nil
	}
	wall := slices.Clone(points)
	if rises[1] {
		for v := range wall {
			wall[v].i++
		}
	}
	return wall
}
