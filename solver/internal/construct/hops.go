package construct

import (
	"errors"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// explain tests that no separation requires more than the hops do, and finds how
// far they reach.
func (n *Network) explain(g graph, byHops []int) error {
	n.byHops = slices.Clone(byHops)
	n.byHops[0] = max(1, byHops[0])
	for cell := range n.model.Cells {
		if spacing := int(n.model.Cells[cell].Spacing); spacing > n.byHops[0] {
			return fmt.Errorf("cell %s keeps its channels %d apart, where the hop rules ask %d", n.cellName(cell), spacing, n.byHops[0])
		}
	}
	r := newRings(g)
	for cell, arcs := range n.arcs {
		// Each pair is tested from its lower cell.
		from, _ := slices.BinarySearchFunc(arcs, int32(cell), func(a model.Arc, cell int32) int { return int(a.To - cell) })
		r.start(int32(cell), arcs[from:])
		for hops := 1; r.sought > 0 && hops < len(byHops) && byHops[hops] > 0; hops++ {
			found, _ := r.next()
			for _, arc := range found {
				if n.reach = max(n.reach, hops); int(arc.Separation) > byHops[hops] {
					return n.exceedsHops(cell, arc, byHops[hops])
				}
			}
		}
		if r.sought > 0 {
			missed := slices.IndexFunc(arcs[from:], func(a model.Arc) bool { return r.required[a.To] > 0 })
			return n.exceedsHops(cell, arcs[from+missed], 0)
		}
	}
	return nil
}

func (n *Network) exceedsHops(cell int, arc model.Arc, byHops int) error {
	return fmt.Errorf("cells %s and %s need a separation of %d, where the hop rules ask %d",
		n.cellName(cell), n.cellName(int(arc.To)), arc.Separation, byHops)
}

var errNoHops = errors.New("the separations between pairs of cells do not follow the hops of a graph")

// infer takes the pairs with the largest separation as neighbors, and tests
// that the other separations depend on the hops alone.
func (n *Network) infer() (graph, error) {
	c1 := int32(0)
	for _, arcs := range n.arcs {
		for _, arc := range arcs {
			c1 = max(c1, arc.Separation)
		}
	}
	g := make(graph, len(n.arcs))
	var backing []int32
	for cell, arcs := range n.arcs {
		first := len(backing)
		for _, arc := range arcs {
			if arc.Separation == c1 {
				backing = append(backing, arc.To)
			}
		}
		if g[cell] = backing[first:]; len(g[cell]) == 0 && len(arcs) > 0 {
			return nil, errNoHops
		}
	}
	n.byHops = []int{max(n.widestSpacing(), int(c1))}
	r := newRings(g)
	for cell, arcs := range n.arcs {
		r.start(int32(cell), arcs)
		for hops := 1; r.sought > 0; hops++ {
			found, others := r.next()
			if len(found) == 0 || others > 0 {
				return nil, errNoHops
			}
			if hops == len(n.byHops) {
				n.byHops = append(n.byHops, min(n.byHops[hops-1], int(found[0].Separation)))
			}
			if slices.ContainsFunc(found, func(a model.Arc) bool { return int(a.Separation) != n.byHops[hops] }) {
				return nil, errNoHops
			}
		}
	}
	n.reach = len(n.byHops) - 1
	return g, nil
}

func (n *Network) widestSpacing() int {
	widest := int32(1)
	for cell := range n.model.Cells {
		widest = max(widest, n.model.Cells[cell].Spacing)
	}
	return int(widest)
}

// rings walks outward from a cell a hop at a time, seeking the ends of arcs.
type rings struct {
	graph      graph
	center     int32
	seenFrom   []int32 // one more than the last center to reach the cell
	required   []int32 // the separation of a cell that is still sought
	sought     int
	ring, last []int32
	found      []model.Arc
}

func newRings(g graph) *rings {
	return &rings{graph: g, seenFrom: make([]int32, len(g)), required: make([]int32, len(g))}
}

// start needs the walk before it to have found all that it sought.
func (r *rings) start(center int32, arcs []model.Arc) {
	r.center, r.seenFrom[center], r.sought = center, center+1, len(arcs)
	r.ring = append(r.ring[:0], center)
	for _, arc := range arcs {
		r.required[arc.To] = arc.Separation
	}
}

// next gives the arcs that end one hop further out, and counts the other cells there.
func (r *rings) next() (found []model.Arc, others int) {
	r.last, r.ring, r.found = r.ring, r.last[:0], r.found[:0]
	for _, from := range r.last {
		for _, cell := range r.graph[from] {
			if r.seenFrom[cell] == r.center+1 {
				continue
			}
			r.seenFrom[cell], r.ring = r.center+1, append(r.ring, cell)
			if r.required[cell] > 0 {
				r.found = append(r.found, model.Arc{To: cell, Separation: r.required[cell]})
				r.required[cell] = 0
				r.sought--
			}
		}
	}
	return r.found, len(r.ring) - len(r.found)
}
