package bounds

import (
	"fmt"

	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver/internal/kind"
)

// A nest is two sets of cells, Q and R. Each cell's own channels are k apart,
// any pair with an end in Q is u apart, and pairs within R are a apart, with
// k >= u >= a >= 1.
type nest struct {
	k, u, a int

	// demand is that of four classes: the heaviest cell of Q, the rest of Q,
	// the heaviest cell of R, and the rest of R.
	demand [4]int
}

// A formula bounds the span by the total price of the classes' channels, at prices
// in units of 1/scale, less a rebate.
type formula struct {
	name          string
	prices        [4]int
	scale, rebate int
}

func (f formula) on(n nest) int {
	return ceilDiv(totalPrice(f.prices[:], n.demand[:]), f.scale) - f.rebate
}

const gamstHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands

// gamst is formula 5.6, for a cell with its spacing and demand in a clique
// whose channels are all separation <= spacing apart.
func gamst(spacing, separation, demand, channels int) int {
	mu := spacing / separation
	delta := (mu+1)*separation - spacing
	return (spacing-mu*delta)*demand + delta*channels - spacing
}

// maxNestedSpacing keeps the state graph that confirms a formula small.
const maxNestedSpacing = 200

// formulas are those of 5.7 to 5.12 that apply.
func (n nest) formulas() []formula {
	k, u, a := n.k, n.u, n.a
	all := []formula{{"5.7", [4]int{u, u, a, a}, 1, u}}
	if k > maxNestedSpacing {
		return all
	}
	mu := k / u
	delta := (mu+1)*u - k
	eps, per := 1, 1
	if mu > 1 && delta < k-2*u+1 {
		eps, per = delta, k-2*u+1
	}
	all = append(all, formula{"5.8", [4]int{(k - mu*delta + delta) * per, delta * per, eps, eps}, per, k})
	if k >= 2 {
		all = append(all, formula{"5.9", [4]int{u * (k - 1), u * (k - 1), u * (k - 1), k - u}, k - 1, k})
	}
	if k >= 2*u-1 {
		nu, per := 1, 1
		if mu > 1 {
			per = mu * (mu - 1)
			nu = u*per - max((u-1)*(mu-1), (delta-1)*mu)
		}
		all = append(all, formula{"5.10", [4]int{(2*u - 1) * per, nu, per, per}, per, k})
	}
	if e := 3*a - k; 2*a <= k && e >= 0 {
		z := max(0, min(u, 2*u-k+e))
		all = append(all, formula{"5.11", [4]int{z, z, k - e, e}, 1, k})
	}
	return append(all, formula{"5.12", [4]int{2 * u, 2 * u, 2 * u, max(0, min(3*a-u, 2*(k-u)))}, 2, k})
}

func (n nest) classes() group {
	k, u, a := n.k, n.u, n.a
	return group{n.demand[:], [][]int{{k, u, u, u}, {u, u, u, u}, {u, u, k, a}, {u, u, a, a}}}
}

// confirms checks a formula on the state graph of the four classes, which
// proves it for all demands. Some are known only from such checks.
func (n nest) confirms(f formula, spend meter) bool {
	graph := newStateGraph(n.classes(), 4*maxNestedSpacing*maxNestedSpacing, spend)
	if graph == nil {
		return false
	}
	found, finished := graph.check(f.prices[:], f.scale, spend)
	return finished && found.cycles == nil && found.rebate <= f.rebate*f.scale
}

const nestedCliqueHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands

// proveNest applies the formulas to sets whose cells all have a spacing of u or more.
func (p *prover) proveNest(inner, outer []int32, u, a int) {
	n := nest{k: int(p.model.Cells[inner[0]].Spacing), u: u, a: a}
	for side, cells := range [][]int32{inner, outer} {
		heaviest, total := 0, 0
		for _, cell := range cells {
			c := &p.model.Cells[cell]
			n.k, heaviest, total = min(n.k, int(c.Spacing)), max(heaviest, int(c.Demand)), total+int(c.Demand)
		}
		n.demand[2*side], n.demand[2*side+1] = heaviest, total-heaviest
	}
	for i, f := range n.formulas() {
		// The first needs no check: it adds up the gap above each channel.
		if value := f.on(n); value > p.results.best[NestedClique].Value && (i == 0 || n.confirms(f, p.spend)) {
			p.prove(NestedClique, value, with(inner, outer...), func() string {
				return fmt.Sprintf("An inner set with %s keeps %d from every other channel here, an outer set with %s keeps %d within itself, "+
					"and each cell keeps %d between its own. Nested-clique formula %s gives %d.",
					words.Count(n.demand[0]+n.demand[1], "channel"), u, words.Count(n.demand[2]+n.demand[3], "channel"), a, n.k, f.name, value)
			})
		}
	}
}
