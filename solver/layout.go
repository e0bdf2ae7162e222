package solver

import (
	"fmt"
	"math"

	"github.com/chanplan/chanplan/solver/internal/construct"
	"github.com/chanplan/chanplan/solver/internal/model"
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
		if err := p.validateCells(pair[0], pair[1]); err != nil {
			return fmt.Errorf("pair %d of the neighbors: %w", i, err)
		}
	}
	for hops, separation := range layout.ByHops {
		if separation < 0 || separation > maxSeparation {
			return fmt.Errorf("the separation by hops %d is not between 0 and %d", separation, maxSeparation)
		}
		if hops > 0 && separation > layout.ByHops[hops-1] {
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

// recognize finds the structure of the network. Its error is the reason why no
// construction applies.
func (in *instance) recognize() (*construct.Network, error) {
	p := in.problem
	if err := in.constraints.beyond(construct.Handles()); err != nil {
		return nil, err
	}
	input := construct.Input{Model: in.model, CellName: p.cellName}
	if p.Layout != nil {
		input.Neighbors, input.ByHops, input.Positions = p.Layout.Neighbors, p.Layout.ByHops, p.Layout.Positions
	}
	for _, s := range p.Separations {
		if in.model.Cells[s.Cell].Demand == 0 || in.model.Cells[s.Other].Demand == 0 {
			input.Idle = append(input.Idle, model.Pair{Cell: int32(s.Cell), Other: int32(s.Other), Separation: int32(s.Min)})
		}
	}
	return construct.Recognize(input), nil
}
