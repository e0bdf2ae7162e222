package bounds

import (
	"fmt"
	"math/bits"

	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver/internal/kind"
)

const (
	// maxIndependentSetCells is the most cells in a set, each being a bit of a word.
	maxIndependentSetCells = 48

	// independentSetTrials is how many cells are tried for one that lets no more share.
	independentSetTrials = 12
)

const independentSetHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands

// proveIndependentSet grows a set around a cell, and bounds it at each size: if at most
// so many of its cells can have channels less than separation apart, a window
// that wide holds no more channels than that.
func (p *prover) proveIndependentSet(seed int32, separation int, spend meter) {
	cells, conflicts := []int32{seed}, []uint64{0}
	channels, sharing := p.apart(seed, separation), 1
	for len(cells) < maxIndependentSetCells {
		near := p.strongestNeighbors(cells, independentSetTrials)
		if len(near) == 0 {
			return
		}
		pick, raises := near[0], true
		for _, cell := range near {
			free := (1<<len(cells) - 1) &^ p.conflictsOf(cell, cells, separation)
			if !hasIndependent(conflicts, free, sharing, spend) {
				pick, raises = cell, false
				break
			}
		}
		if !spend(0) {
			return
		}
		if channels += p.apart(pick, separation); raises {
			sharing++
		}
		mask := p.conflictsOf(pick, cells, separation)
		for v := range cells {
			conflicts[v] |= mask >> v & 1 << len(cells)
		}
		cells, conflicts = append(cells, pick), append(conflicts, mask)
		value := separation * (ceilDiv(channels, sharing) - 1)
		p.prove(IndependentSet, value, cells, func() string {
			return fmt.Sprintf("These cells have %d channels of which at most %d can lie in any window of %s, which takes a span of %d.",
				channels, sharing, words.Count(separation, "channel"), value)
		})
	}
}

func (p *prover) conflictsOf(cell int32, cells []int32, separation int) (mask uint64) {
	for v, other := range cells {
		if int(p.model.Separation(cell, other)) >= separation {
			mask |= 1 << v
		}
	}
	p.spend(25 * len(cells))
	return mask
}

// hasIndependent reports whether so many of the nodes are free of conflicts.
// When the meter stops it, it says yes, which only weakens a bound.
func hasIndependent(conflicts []uint64, nodes uint64, size int, spend meter) bool {
	if size == 0 || !spend(20+3*bits.OnesCount64(nodes)) {
		return true
	}
	// An independent set takes at most one node from each clique, so it must
	// have one among those that size-1 cliques leave over.
	over := nodes
	for range size - 1 {
		for clique := over; clique != 0; {
			v := bits.TrailingZeros64(clique)
			over, clique = over&^(1<<v), clique&conflicts[v]
		}
	}
	for ; over != 0; over &= over - 1 {
		v := bits.TrailingZeros64(over)
		if nodes &^= 1 << v; hasIndependent(conflicts, nodes&^conflicts[v], size-1, spend) {
			return true
		}
	}
	return false
}
