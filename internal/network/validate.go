package network

import (
	"errors"
	"fmt"
	"math"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// Validate finds the first mistake that keeps a network from being planned. It also
// judges stored versions, so it allows more than the checks on new values do.
func (n *Network) Validate() error {
	if n == nil || len(n.Cells) == 0 {
		return fault.Invalid("the network has no cells")
	}
	if err := n.checkSize(); err != nil {
		return err
	}
	seen := make(map[string]bool, len(n.Cells))
	for i, cell := range n.Cells {
		if cell.Name == "" {
			return fault.Invalid("cell number %d has no name", i+1)
		}
		if seen[cell.Name] {
			return fault.Invalid("cell %s is listed twice", cell.Name)
		}
		seen[cell.Name] = true
		if err := n.validateCell(cell); err != nil {
			return fault.Invalid("cell %s: %w", cell.Name, err)
		}
	}
	return n.validatePairs()
}

func (n *Network) validateCell(cell Cell) error {
	if !cell.Blocked.Valid() {
		return fmt.Errorf("its blocked channels must ascend, from 0 to at most %d", spectrum.MaxChannel)
	}
	if cell.Azimuth != nil && !bounded(*cell.Azimuth, math.MaxFloat64) {
		return errors.New("its azimuth is not a number")
	}
	if !n.HasPositions() || cell.Position == nil {
		return nil
	}
	xRange, yRange := n.Coordinates.Ranges()
	if n.Coordinates == Degrees {
		xRange = storedLongitudes
	}
	return n.Coordinates.checkPosition(*cell.Position, xRange, yRange)
}

// storedLongitudes are those that an edit could store in earlier releases.
var storedLongitudes = Range{Low: -360, High: 360}

func (c Coordinates) checkPosition(p Position, xRange, yRange Range) error {
	switch {
	case c != Metres && c != Degrees && c != Hexagons:
		return fmt.Errorf("%q is not a kind of coordinates", c)
	case xRange.Check(p.X) == nil && yRange.Check(p.Y) == nil:
		return nil
	case c == Degrees:
		return fmt.Errorf("lat %v and lon %v are not a place on Earth", p.Y, p.X)
	case c == Hexagons:
		return fmt.Errorf("q %v and r %v must be whole numbers within %.0f of 0", p.X, p.Y, xRange.High)
	}
	return fmt.Errorf("x %v and y %v must be within %.0f metres of 0", p.X, p.Y, xRange.High)
}

func (n *Network) validatePairs() error {
	known := func(a, b int) bool { return min(a, b) >= 0 && max(a, b) < len(n.Cells) }
	const unknown = "%s row %d refers to a cell that is not in the network"
	for i, row := range n.Neighbors {
		if !known(row.Cell, row.Neighbor) {
			return fault.Invalid(unknown, "neighbor", i+1)
		}
	}
	for i, row := range n.Separations {
		if !known(row.Cell, row.Other) {
			return fault.Invalid(unknown, "separation", i+1)
		}
		if err := checkSeparation(n.Cells[row.Cell].Name, n.Cells[row.Other].Name, row.Separation); err != nil {
			return err
		}
	}
	for i, row := range n.Interference {
		if !known(row.Cell, row.Other) {
			return fault.Invalid(unknown, "interference", i+1)
		}
		if min(row.Co, row.Adjacent) < 0 || !bounded(row.Co+row.Adjacent, math.MaxFloat64) {
			return fault.Invalid("cells %s and %s: interference must be a number, 0 or more",
				n.Cells[row.Cell].Name, n.Cells[row.Other].Name)
		}
	}
	return nil
}

func checkSeparation(cell, other string, separation int) error {
	if SeparationRange.Check(float64(separation)) != nil {
		return fault.Invalid("cells %s and %s: separation %d is not between 0 and %.0f", cell, other, separation, SeparationRange.High)
	}
	return nil
}

// bounded is false for NaN too.
func bounded(value, limit float64) bool { return math.Abs(value) <= limit }
