package construct

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

// A hexagonGraph is a part in which cells are neighbors exactly when they
// touch on the hexagon lattice.
type hexagonGraph struct {
	*part
	points []point
}

// asHexagonGraph refuses a graph that lacks an edge of the lattice, because the
// algorithms would size the band for cliques that are not there.
func (p *part) asHexagonGraph() (hexagonGraph, error) {
	points, err := p.onHexagons()
	if err != nil {
		return hexagonGraph{}, err
	}
	var index map[point]int32
	for v, at := range points {
		if len(p.graph[v]) == len(hexagonSteps) {
			continue
		}
		if index == nil {
			index = indexOf(points)
		}
		for _, step := range hexagonSteps {
			if u, there := index[at.plus(step)]; there && !p.graph.adjacent(int32(v), u) {
				return hexagonGraph{}, fmt.Errorf("cells %s and %s touch on the hexagon lattice but are not neighbors", p.name(v), p.name(int(u)))
			}
		}
	}
	return hexagonGraph{p, points}, nil
}

// A surround holds the weight at each of hexagonSteps from a cell.
type surround [6]int

func (h hexagonGraph) around(v int, weight []int) (s surround) {
	for _, u := range h.graph[v] {
		s[slices.Index(hexagonSteps[:], h.points[u].minus(h.points[v]))] = weight[u]
	}
	return s
}

// pair is the most weight on two neighbors that touch.
func (s surround) pair() (most int) {
	for k := range s {
		most = max(most, s[k]+s[(k+1)%6])
	}
	return most
}

// lenders is the most weight on a neighbor of the next color.
func (s surround) lenders() int { return max(s[0], s[2], s[4]) }

var hexagonAlgorithm = algorithm{
	name: "hexagon", reach: 1, admits: hasPositions, plan: planHexagon,
	handles: kind.Separations | kind.Interference | kind.Baseline,
}

// planHexagon picks the algorithm with the best ratio for c0 and c1.
func planHexagon(p *part) (design, error) {
	c0, c1 := p.c(0), p.c(1)
	if 4*c0 >= 9*c1 {
		if _, err := p.onHexagons(); err != nil {
			return design{}, err
		}
		d, err := planColoring(p)
		d.variant = "a hexagon graph, by " + d.variant
		return d, err
	}
	h, err := p.asHexagonGraph()
	if err != nil {
		return design{}, err
	}
	d := design{restsOnNeighbors: true}
	if c0 > 2*c1 {
		x := quotient(c0, c1)
		d.variant, d.ratio = "a hexagon graph, in four phases that begin with a coloring", 7-4*x/3-6/x
		d.channels, err = h.finish(h.colorAndBorrow())
	} else {
		d.variant, d.ratio = "a hexagon graph, in four phases with a squeeze", 4.0/3
		d.channels, err = h.finish(h.borrowAndSqueeze(interleaving{c0, c1, ceilDiv(h.load(), 6*c1)}))
	}
	return d, err
}

// borrow runs E, and lets a cell that is left short take from the top of the
// next color what none of its neighbors uses.
func (h hexagonGraph) borrow(e interleaving, weight []int) assignment {
	a, third := e.serve(mapped(h.points, point.color), weight), 2*e.sixth
	for v, at := range h.points {
		if weight[v] > third {
			for j := range min(weight[v]-third, third-h.around(v, weight).lenders(), e.sixth) {
				a[v] = append(a[v], e.own(nextColor(at.color()), third-1-j))
			}
		}
	}
	return a
}

// colorAndBorrow is the first three phases for 2*c1 < c0 <= 9*c1/4.
func (h hexagonGraph) colorAndBorrow() assignment {
	heaviest, clique := slices.Max(h.weight), 0
	for v, w := range h.weight {
		clique = max(clique, w+h.around(v, h.weight).pair())
	}
	share := max(0, clique-2*heaviest)
	colored := byColor(mapped(h.points, point.color), 3, capped(h.weight, share), h.c(0), h.c(1))
	e := interleaving{h.c(0), h.c(1), ceilDiv(heaviest-share, 3)}
	return colored.stack(h.borrow(e, colored.shortfall(h.weight)), h.c(0))
}

// load is within c0 of a lower bound on the span, for c0 <= 2*c1.
func (h hexagonGraph) load() (load int) {
	c0, c1 := h.c(0), h.c(1)
	for v, w := range h.weight {
		pair := h.around(v, h.weight).pair()
		load = max(load, c1*(w+pair), c0*w+(2*c1-c0)*pair)
	}
	return load
}

// borrowAndSqueeze is the first three phases for c0 <= 2*c1. Where no neighbor
// uses the slots between a cell's own, the cell packs its channels c0 apart.
func (h hexagonGraph) borrowAndSqueeze(e interleaving) assignment {
	a, third := h.borrow(e, h.weight), 2*e.sixth
	for v, w := range h.weight {
		if w <= 3*e.sixth {
			continue
		}
		if lenders := h.around(v, h.weight).lenders(); lenders < e.sixth {
			freed, top := e.sixth-lenders, a[v][third-1]
			a[v] = slices.Delete(a[v], third-freed, third)
			for j := range min(w-third-lenders, 2*e.c1*freed/e.c0) {
				a[v] = append(a[v], top-j*e.c0)
			}
		}
	}
	return a
}
