package construct

import (
	"errors"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

var errNotChordal = errors.New("the graph is not chordal: it has a cycle of four or more cells with no chord")

var chordalAlgorithm = algorithm{
	name: "chordal", reach: 2, plan: repeating(chordalLabeling),
	handles: kind.Separations | kind.Interference | kind.Baseline,
}

func chordalLabeling(p *part) (labeling, error) {
	order, err := p.chordalOrder()
	if err != nil {
		return labeling{}, err
	}
	return p.measure("a chordal graph, labeled clique by clique", p.labelInOrder(order)), nil
}

// chordalOrder puts each node after neighbors that form a clique. It is the
// maximum cardinality search of Tarjan and Yannakakis, with their test.
func (p *part) chordalOrder() ([]int32, error) {
	return p.chordal.get(func() ([]int32, error) {
		g, waiting := p.graph, newRanking(len(p.graph))
		order, latest := make([]int32, len(g)), make([]int32, len(g))
		for i := range order {
			v := waiting.take()
			order[i] = v
			for _, u := range g[v] {
				if !waiting.done[u] {
					waiting.raise(u)
					latest[u] = v
				} else if u != latest[v] && !g.adjacent(u, latest[v]) {
					return nil, errNotChordal
				}
			}
		}
		return order, nil
	})
}
