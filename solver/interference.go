package solver

import (
	"fmt"
	"math"
)

// Interference is the cost of each pair of channels of two different cells that
// are equal (Co) or one apart (Adjacent). Rows for the same pair add up.
type Interference struct {
	Cell, Other  int
	Co, Adjacent float64
}

const maxCost = 1e100

func (p *Problem) validateInterference() error {
	for i, row := range p.Interference {
		if err := p.validatePair(row.Cell, row.Other); err != nil {
			return fmt.Errorf("interference %d: %w", i, err)
		}
		if sum := row.Co + row.Adjacent; min(row.Co, row.Adjacent) < 0 || math.IsNaN(sum) || sum > maxCost {
			return fmt.Errorf("interference %d: a cost must be from 0 to %g", i, maxCost)
		}
	}
	return nil
}
