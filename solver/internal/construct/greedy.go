package construct

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

const unlabeled = -1

var greedyAlgorithm = algorithm{
	name: "greedy", reach: anyMatrix, plan: repeating(greedyLabeling),
	handles: kind.Separations | kind.Interference | kind.Baseline,
}

// greedyLabeling takes the most constrained cells first. It needs no graph.
func greedyLabeling(p *part) (labeling, error) {
	return p.greedy.get(func() (labeling, error) {
		crowding := mapped(p.cells, func(cell int32) (total int) {
			for _, arc := range p.arcs[cell] {
				total += int(arc.Separation)
			}
			return total
		})
		order := nodes(len(p.cells))
		slices.SortFunc(order, func(u, v int32) int { return cmp.Or(crowding[v]-crowding[u], int(u-v)) })
		return p.measure("a greedy labeling", p.labelInOrder(order)), nil
	})
}

// labelInOrder gives each node the least label that suits those before it.
func (p *part) labelInOrder(order []int32) []int {
	labels := slices.Repeat([]int{unlabeled}, len(order))
	var taken labelSet
	for _, v := range order {
		for _, arc := range p.arcs[p.cells[v]] {
			taken.add(labels[p.node[arc.To]], int(arc.Separation))
		}
		labels[v] = taken.takeLeast()
	}
	return labels
}

// A labelSet holds the labels that a node cannot have, a bit each.
type labelSet []uint64

// add takes the labels less than a positive separation from the given one.
func (s *labelSet) add(label, separation int) {
	if label == unlabeled {
		return
	}
	low, high := max(0, label-separation+1), label+separation-1
	if missing := high/64 + 1 - len(*s); missing > 0 {
		*s = append(*s, make(labelSet, missing)...)
	}
	for word := low / 64; word <= high/64; word++ {
		(*s)[word] |= ^uint64(0) << max(0, low-64*word) & (^uint64(0) >> max(0, 64*word+63-high))
	}
}

func (s *labelSet) addAround(labels []int, around []int32, separation int) {
	for _, v := range around {
		s.add(labels[v], separation)
	}
}

// takeLeast gives the least label outside the set, and empties the set.
func (s *labelSet) takeLeast() int {
	words := *s
	*s = words[:0]
	for i, word := range words {
		if ^word != 0 {
			return 64*i + bits.TrailingZeros64(^word)
		}
	}
	return 64 * len(words)
}
