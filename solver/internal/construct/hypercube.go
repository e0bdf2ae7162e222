package construct

import (
	"errors"
	"math/bits"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

var errNotHypercube = errors.New("the graph is not a hypercube")

var hypercubeAlgorithm = algorithm{
	name: "hypercube", reach: 2, plan: repeating(hypercubeLabeling),
	handles: kind.Separations | kind.Interference | kind.Baseline,
}

func hypercubeLabeling(p *part) (labeling, error) {
	corners, dimensions := cornersOf(p.graph)
	if corners == nil {
		return labeling{}, errNotHypercube
	}
	bySum, byCode := make([]int, len(corners)), make([]int, len(corners))
	for v, corner := range corners {
		for ; corner != 0; corner &= corner - 1 {
			axis := bits.TrailingZeros(corner) + 1
			bySum[v] = (bySum[v] + axis + 1) % (2*dimensions + 2)
			byCode[v] ^= 2 * axis
		}
	}
	// The code wins only just below a power of two, and then in span too.
	l := p.measure("a hypercube, labeled by sums", scaled(bySum, p.c(1), p.c(2)))
	if coded := p.measure("a hypercube, labeled by a Hamming code", scaled(byCode, p.c(1), p.c(2))); coded.highest < l.highest {
		l = coded
	}
	return l, nil
}

// cornersOf gives each node of a hypercube its coordinates as bits, and gives
// nil for any other graph. The nodes must be numbered breadth first.
func cornersOf(g graph) (corners []uint, dimensions int) {
	dimensions = bits.TrailingZeros(uint(len(g)))
	if len(g) != 1<<dimensions || len(g[0]) != dimensions || 2*g.edges() != dimensions*len(g) {
		return nil, 0
	}
	corners = make([]uint, len(g))
	used := make([]bool, len(g))
	for v, neighbors := range g {
		if 1 <= v && v <= dimensions {
			corners[v] = 1 << (v - 1)
		}
		for _, u := range neighbors {
			if int(u) < v {
				corners[v] |= corners[u]
			}
		}
		for _, u := range neighbors {
			if int(u) < v && bits.OnesCount(corners[u]^corners[v]) != 1 {
				return nil, 0
			}
		}
		if used[corners[v]] {
			return nil, 0
		}
		used[corners[v]] = true
	}
	return corners, dimensions
}
