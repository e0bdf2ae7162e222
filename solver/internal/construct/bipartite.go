package construct

import (
	"errors"
	"fmt"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

var bipartiteAlgorithm = algorithm{
	name: "bipartite", reach: 1, admits: admitsBipartite, plan: planBipartite,
	handles: kind.Separations | kind.Interference | kind.Baseline,
}

func admitsBipartite(n *Network) error {
	if n.reach > 0 && n.c(0) > 2*n.c(1) {
		return fmt.Errorf("it needs a separation within a cell (%d) of at most twice that between neighbors (%d); "+
			"above that, coloring has ratio 1 on bipartite graphs",
			n.c(0), n.c(1))
	}
	return nil
}

var errNotBipartite = errors.New("the graph is not bipartite: it has a cycle of odd length")

// planBipartite is algorithm B, whose span is within c1 of the least.
func planBipartite(p *part) (design, error) {
	channels, err := alternate(p.graph, p.weight, nil, p.c(0), p.c(1))
	return design{channels: channels, variant: "a bipartite graph, with neighbors taking turns", ratio: 1, restsOnNeighbors: true}, err
}

// alternate lets each node take turns with its neighbors while they need
// channels, and then pack its own. Only the nodes that twoColors takes for
// among have to form a bipartite graph.
func alternate(g graph, weight, among []int, c0, c1 int) (assignment, error) {
	colors, proper := g.twoColors(among)
	if !proper {
		return nil, errNotBipartite
	}
	a := newAssignment(weight)
	for v := range g {
		turns := 0
		for _, u := range g[v] {
			turns = max(turns, weight[u])
		}
		for j := range weight[v] {
			a[v] = append(a[v], colors[v]*c1+2*c1*min(j, turns)+c0*max(0, j-turns))
		}
	}
	return a, nil
}

// finish stacks on a what it leaves unserved, which has to lie on a bipartite
// graph. That is served at ratio 1, by A or by B.
func (p *part) finish(a assignment) (assignment, error) {
	c0, c1, short := p.c(0), p.c(1), a.shortfall(p.weight)
	if c0 <= 2*c1 {
		rest, err := alternate(p.graph, short, short, c0, c1)
		if err != nil {
			return nil, err
		}
		return a.stack(rest, c0), nil
	}
	colors, proper := p.graph.twoColors(short)
	if !proper {
		return nil, errNotBipartite
	}
	return a.stack(byColor(colors, 2, short, c0, c1), c0), nil
}
