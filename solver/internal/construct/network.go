package construct

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// An Input is a model and what is known of its layout.
type Input struct {
	Model *model.Model

	// Idle holds the separations that the model drops because a cell has no
	// demand. They count here, so that no structure depends on demand.
	Idle []model.Pair

	// Without Neighbors or ByHops, both are inferred from the separations.
	Neighbors [][2]int
	ByHops    []int
	Positions [][2]float64

	CellName func(cell int) string
}

// A Network is a model seen as a graph with separations by hops. It keeps what
// it has recognized, and is not safe for concurrent use.
type Network struct {
	model     *model.Model
	arcs      [][]model.Arc
	positions [][2]float64
	cellName  func(cell int) string

	// byHops is the profile, and reach the most hops that a separation spans.
	byHops []int
	reach  int

	// unexplained says why the hops do not cover the separations. The network
	// is then one part with no graph.
	unexplained error

	parts []*part
	lone  []int32

	// node gives each cell's place in its part.
	node []int32
}

// A part is a connected component of two or more cells. Its nodes are numbered
// breadth first, so each but node 0 has an earlier one as its first neighbor.
type part struct {
	*Network
	cells  []int32
	graph  graph
	weight []int

	// spacingSlack is the slack of the cells' own spacings.
	spacingSlack float64

	// What several algorithms need is worked out once.
	colors            memo[[]int]
	chordal           memo[[]int32]
	hexagons, squares memo[[]point]
	greedy, tree      memo[labeling]
	planar            memo[labeling]
}

type memo[T any] struct {
	known bool
	value T
	err   error
}

func (m *memo[T]) get(compute func() (T, error)) (T, error) {
	if !m.known {
		m.value, m.err = compute()
		m.known = true
	}
	return m.value, m.err
}

// Recognize finds the graph, the profile and the parts of a network.
func Recognize(in Input) *Network {
	size := len(in.Model.Cells)
	n := &Network{model: in.Model, arcs: allArcs(in), positions: in.Positions, cellName: in.CellName, node: make([]int32, size)}
	var g graph
	if len(in.Neighbors) > 0 && len(in.ByHops) > 0 {
		g = newGraph(size, in.Neighbors)
		n.unexplained = n.explain(g, in.ByHops)
	} else {
		g, n.unexplained = n.infer()
	}
	switch {
	case n.unexplained != nil:
		n.byHops = []int{n.widestSpacing()}
		cells := make([]int32, size)
		for cell := range cells {
			cells[cell], n.node[cell] = int32(cell), int32(cell)
		}
		n.addPart(cells, nil)
	case n.reach == 0:
		n.split(make(graph, size))
	default:
		n.split(g)
	}
	return n
}

func allArcs(in Input) [][]model.Arc {
	arcs := make([][]model.Arc, len(in.Model.Cells))
	for cell := range arcs {
		arcs[cell] = slices.Clip(in.Model.Cells[cell].Arcs)
	}
	for _, pair := range in.Idle {
		if pair.Separation > 0 {
			arcs[pair.Cell] = append(arcs[pair.Cell], model.Arc{To: pair.Other, Separation: pair.Separation})
			arcs[pair.Other] = append(arcs[pair.Other], model.Arc{To: pair.Cell, Separation: pair.Separation})
		}
	}
	for cell, list := range arcs {
		if len(list) > len(in.Model.Cells[cell].Arcs) {
			slices.SortFunc(list, func(a, b model.Arc) int { return int(cmp.Or(a.To-b.To, b.Separation-a.Separation)) })
			arcs[cell] = slices.CompactFunc(list, func(a, b model.Arc) bool { return a.To == b.To })
		}
	}
	return arcs
}

func (n *Network) split(g graph) {
	seen, order := make([]bool, len(g)), make([]int32, 0, len(g))
	for root := range g {
		if seen[root] {
			continue
		}
		first := len(order)
		order, seen[root] = append(order, int32(root)), true
		for at := first; at < len(order); at++ {
			n.node[order[at]] = int32(at - first)
			for _, other := range g[order[at]] {
				if !seen[other] {
					order, seen[other] = append(order, other), true
				}
			}
		}
		if cells := order[first:]; len(cells) == 1 {
			n.lone = append(n.lone, cells[0])
		} else {
			n.addPart(cells, g.renumbered(cells, n.node))
		}
	}
}

func (n *Network) addPart(cells []int32, g graph) {
	p := &part{Network: n, cells: cells, graph: g, weight: make([]int, len(cells)), spacingSlack: 1}
	for v, cell := range cells {
		if p.weight[v] = int(n.model.Cells[cell].Demand); p.weight[v] > 0 {
			p.spacingSlack = max(p.spacingSlack, quotient(n.c(0), int(n.model.Cells[cell].Spacing)))
		}
	}
	n.parts = append(n.parts, p)
}

// c is the separation to keep between cells so many hops apart.
func (n *Network) c(hops int) int {
	if hops > n.reach {
		return 0
	}
	return n.byHops[hops]
}

func (p *part) name(v int) string { return p.cellName(int(p.cells[v])) }

// locate says which part a reason is about, where there are several.
func (p *part) locate(reason error) error {
	if len(p.parts) == 1 {
		return reason
	}
	return fmt.Errorf("in the part with cell %s, %w", p.name(0), reason)
}

// slack is the factor by which the hops require more than the separations that a
// ratio rests on. Stretching a best plan by that factor makes it keep the
// hops, so the ratio grows by no more. It is infinite if neighbors are free.
func (p *part) slack(restsOnNeighbors bool) float64 {
	slack := p.spacingSlack
	if !restsOnNeighbors {
		return slack
	}
	for v, cell := range p.cells {
		if p.weight[v] == 0 {
			continue
		}
		for _, u := range p.graph[v] {
			if int(u) < v && p.weight[u] > 0 {
				separation := int(p.model.Separation(cell, p.cells[u]))
				if separation == 0 {
					return math.Inf(1)
				}
				slack = max(slack, quotient(p.c(1), separation))
			}
		}
	}
	return slack
}
