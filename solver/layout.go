package solver

import (
	"fmt"
	"math"
)

// A Layout says where a problem's separations come from, so that the
// guaranteed algorithms can recognize its structure. It adds no rule:
// Problem.Separations and each cell's Spacing are all that a plan must keep.
type Layout struct {
	// Neighbors lists the pairs of cells that are one hop apart, in either
	// order or in both. If it is empty, the separations give the graph.
	Neighbors [][2]int

	// ByHops is the separation within a cell, between neighbors, between cells
	// two hops apart, and so on. It never increases.
	ByHops []int

	// Positions holds the plane coordinates of every cell, or is nil.
	Positions [][2]float64
}

func (p *Problem) validateLayout() error {
	layout := p.Layout
	if layout == nil {
		return nil
	}
	for i, pair := range layout.Neighbors {
		if err := p.validatePair(pair[0], pair[1]); err != nil {
			return fmt.Errorf("pair %d of the neighbors: %w", i, err)
		}
	}
	for hops, separation := range layout.ByHops {
		if separation < 0 || separation > maxSeparation {
			return fmt.Errorf("the separation by hops %d is not between 0 and %d", separation, maxSeparation)
		}
		if hops > 0 && separation > max(1, layout.ByHops[hops-1]) {
			return fmt.Errorf("the separations by hops increase from %d to %d", layout.ByHops[hops-1], separation)
		}
	}
	if layout.Positions != nil && len(layout.Positions) != len(p.Cells) {
		return fmt.Errorf("the layout has %d positions and the problem has %d cells", len(layout.Positions), len(p.Cells))
	}
	for cell, position := range layout.Positions {
		if sum := position[0] + position[1]; math.IsNaN(sum) || math.IsInf(sum, 0) {
			return fmt.Errorf("cell %s: its position is not a pair of finite numbers", p.cellName(cell))
		}
	}
	return nil
}
