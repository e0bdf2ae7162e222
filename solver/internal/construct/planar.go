package construct

import (
	"errors"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

var (
	errTooDense = errors.New("the graph is not planar: it has too many pairs of neighbors")
	errStuck    = errors.New("the graph is not planar: contracting it leaves no cell with few neighbors")
	errLooseHub = errors.New("a cell has very many neighbors, which the separations do not keep apart as the hop rules do")
)

var planarAlgorithm = algorithm{
	name: "planar", reach: 2, plan: repeating(planarLabeling),
	handles: kind.Separations | kind.Interference | kind.Baseline,
}

// planarLabeling is the method of van den Heuvel and McGuinness. Its bound
// holds on any graph that can be contracted to nothing, as every planar one can.
func planarLabeling(p *part) (labeling, error) {
	return p.planar.get(func() (labeling, error) {
		size, edges := len(p.graph), p.graph.edges()
		if size > 2 && edges > 2*size-4 {
			if _, bipartite := p.graph.twoColors(nil); bipartite || edges > 3*size-6 {
				return labeling{}, errTooDense
			}
		}
		if p.reach == 2 && p.hubIsLoose() {
			return labeling{}, errLooseHub
		}
		c := newContraction(p.graph, p.c(2) > 0)
		if !c.run() {
			return labeling{}, errStuck
		}
		labels := make([]int, size)
		var taken labelSet
		for _, step := range slices.Backward(c.steps) {
			taken.addAround(labels, c.near[step.node], p.c(1))
			for _, u := range c.recorded[step.from:step.to] {
				taken.add(labels[u], p.c(2))
			}
			labels[step.node] = taken.takeLeast()
		}
		return p.measure("a graph that contracts as planar ones do, labeled in reverse", labels), nil
	})
}

// hubIsLoose reports whether the pairs around one cell far outnumber the
// separations, so that recording them would cost more than the problem's size.
func (p *part) hubIsLoose() bool {
	degree, arcs := p.graph.maxDegree(), 0
	for _, cell := range p.cells {
		arcs += len(p.arcs[cell])
	}
	return degree*degree > 4*arcs+1_000_000
}

// A contraction merges nodes of low degree into neighbors, never raising a
// degree above most.
type contraction struct {
	original graph
	added    map[[2]int32]struct{}
	most     int
	twoHops  bool

	// near may still list nodes that are gone, which spares searching long
	// lists. A node that is gone keeps the neighbors that it last had.
	near   [][]int32
	degree []int
	gone   []bool

	steps    []contractionStep
	recorded []int32
}

// A contractionStep removed a node, with recorded[from:to] within two hops.
type contractionStep struct {
	node     int32
	from, to int
}

func newContraction(g graph, twoHops bool) *contraction {
	c := &contraction{
		original: g, added: map[[2]int32]struct{}{}, most: max(12, g.maxDegree()), twoHops: twoHops,
		degree: mapped(g, func(neighbors []int32) int { return len(neighbors) }),
		gone:   make([]bool, len(g)), steps: make([]contractionStep, 0, len(g)),
	}
	c.near = withRoom[int32](mapped(c.degree, func(degree int) int { return degree + 2 }))
	for v := range g {
		c.near[v] = append(c.near[v], g[v]...)
	}
	return c
}

// run reports whether every node could be removed.
func (c *contraction) run() bool {
	var waiting []int32
	for left := nodes(len(c.near)); len(left) > 0; {
		before := len(c.steps)
		for waiting = append(waiting, left...); len(waiting) > 0; {
			if v := pop(&waiting); !c.gone[v] && c.degree[v] <= 5 && c.remove(v) {
				waiting = append(waiting, c.near[v]...)
			}
		}
		if len(c.steps) == before {
			return false
		}
		left = slices.DeleteFunc(left, func(v int32) bool { return c.gone[v] })
	}
	return true
}

func (c *contraction) neighbors(v int32) []int32 {
	if len(c.near[v]) > c.degree[v] {
		c.near[v] = slices.DeleteFunc(c.near[v], func(u int32) bool { return c.gone[u] })
	}
	return c.near[v]
}

// remove contracts a node into its lightest neighbor, if few nodes are near it.
func (c *contraction) remove(v int32) bool {
	neighbors, into, beyond := c.neighbors(v), v, 0
	for _, u := range neighbors {
		if beyond += c.degree[u] - 1; into == v || c.degree[u] < c.degree[into] {
			into = u
		}
	}
	if beyond > 2*c.most+19 || c.degree[into]+c.degree[v]-2 > c.most {
		return false
	}
	c.gone[v] = true
	from := len(c.recorded)
	for _, u := range neighbors {
		if c.degree[u]--; c.twoHops {
			c.recorded = append(c.recorded, c.neighbors(u)...)
		}
	}
	c.steps = append(c.steps, contractionStep{v, from, len(c.recorded)})
	for _, u := range neighbors {
		if u != into {
			c.join(u, into)
		}
	}
	return true
}

func (c *contraction) join(u, v int32) {
	if c.original.adjacent(u, v) {
		return
	}
	edge := [2]int32{min(u, v), max(u, v)}
	if _, there := c.added[edge]; !there {
		c.added[edge] = struct{}{}
		c.near[u], c.near[v] = append(c.near[u], v), append(c.near[v], u)
		c.degree[u]++
		c.degree[v]++
	}
}
