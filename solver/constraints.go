package solver

import (
	"errors"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

// A constraint shows that a problem has a kind, by a clause that can say why something does not apply.
type constraint struct {
	kind    kind.Set
	example string
}

type constraints []constraint

// constraintFinders is where a problem's fields become kinds. A refusal quotes the first example.
var constraintFinders = []func(*Problem) constraints{
	func(*Problem) constraints { return constraintIf(true, kind.Separations, "the cells keep separations") },
	func(p *Problem) constraints {
		return constraintIf(p.Control != nil, kind.ControlChannels, "the cells have control channels")
	},
	func(p *Problem) constraints {
		return constraintIf(len(p.Intermodulation) > 0, kind.Intermodulation, "the channels must be free of intermodulation")
	},
	(*Problem).bandConstraints,
	(*Problem).cellConstraints,
	func(p *Problem) constraints {
		return constraintIf(len(p.Interference) > 0, kind.Interference, "the cells interfere")
	},
	func(p *Problem) constraints {
		keeps := slices.ContainsFunc(p.Cells, func(cell Cell) bool { return cell.keepsViolations })
		return constraintIf(keeps, kind.KeptViolations, "violations are kept")
	},
	func(p *Problem) constraints {
		return constraintIf(len(p.bands()) > 1, kind.SeveralBands, "the cells are in several bands")
	},
}

// constraints takes a problem that is not malformed.
func (p *Problem) constraints() (found constraints) {
	for _, find := range constraintFinders {
		found = append(found, find(p)...)
	}
	return found
}

func constraintIf(present bool, k kind.Set, example string) constraints {
	if !present {
		return nil
	}
	return constraints{{k, example}}
}

// bandConstraints finds what keeps the layers from sharing one unbroken band.
func (p *Problem) bandConstraints() constraints {
	layers, band := p.layersInUse(), p.bandChannels()
	for _, layer := range layers {
		if (layer.Channels == nil) != (band == nil) || len(layers) > 1 && !slices.Equal(distinct(layer.Channels), band) {
			return constraints{{kind.ClosedChannels, "the layers have different channels"}}
		}
	}
	for i := 1; i < len(band); i++ {
		if band[i] > band[i-1]+1 {
			return constraints{{kind.ClosedChannels, fmt.Sprintf("the band has a gap after channel %d", layers[0].number(band[i-1]))}}
		}
	}
	return nil
}

// cellConstraints finds the first lock, and the first blocked channel that a cell might have used.
func (p *Problem) cellConstraints() (found constraints) {
	band := p.bandChannels()
	inBand := func(channel int) bool {
		_, listed := slices.BinarySearch(band, channel)
		return listed || band == nil && channel >= 0
	}
	add := func(k kind.Set, format string, cell, channel int) {
		if !found.kinds().Has(k) {
			found = append(found, constraint{k, fmt.Sprintf(format, p.layerOf(cell).number(channel), p.cellName(cell))})
		}
	}
	for i := range p.Cells {
		cell := &p.Cells[i]
		if cell.fixed && len(cell.Locked) > 0 {
			add(kind.Locks|kind.ClosedChannels, "channel %d of cell %s is outside the scope", i, cell.Locked[0])
		} else if len(cell.Locked) > 0 {
			add(kind.Locks, "channel %d of cell %s is locked", i, cell.Locked[0])
		}
		if at := slices.IndexFunc(cell.Blocked, inBand); at >= 0 && cell.Demand > 0 {
			add(kind.ClosedChannels, "channel %d is blocked for cell %s", i, cell.Blocked[at])
		}
	}
	return found
}

func (c constraints) kinds() (kinds kind.Set) {
	for _, one := range c {
		kinds |= one.kind
	}
	return kinds
}

// beyond gives the first constraint that is not of a handled kind as an error, or nil.
func (c constraints) beyond(handled kind.Set) error {
	for _, one := range c {
		if !handled.Has(one.kind) {
			return errors.New(one.example)
		}
	}
	return nil
}
