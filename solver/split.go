package solver

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
)

// A subproblem is some cells as a problem of their own: those of one band, which
// no rule joins to another, or those in and around a scope.
type subproblem struct {
	*Problem
	original []int // for each cell, its index in the whole
}

// hasSeveralBands is false for a problem too malformed to tell.
func (p *Problem) hasSeveralBands() bool {
	return p != nil && len(p.Layers) > 1 && p.validateLayers() == nil && len(p.bands()) > 1
}

// splitHandles is what a subproblem is given, and what never joins two bands.
const splitHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands | kind.KeptViolations

// splitByBand fails for a malformed problem.
func (p *Problem) splitByBand() (parts []subproblem, _ error) {
	if err := p.validate(); err != nil {
		return nil, err
	}
	if err := p.validateLayout(); err != nil {
		return nil, err
	}
	if err := p.constraints().beyond(splitHandles); err != nil {
		return nil, internalError(fmt.Errorf("the bands cannot be solved apart: %w", err))
	}
	for _, band := range p.bands() {
		part, place := subproblem{Problem: &Problem{Layers: p.Layers}}, newRenumbering(len(p.Cells))
		for i, cell := range p.Cells {
			if p.bandOf(i) == band {
				place[i], part.Cells, part.original = len(part.Cells), append(part.Cells, cell), append(part.original, i)
			}
		}
		p.copyRules(part.Problem, place)
		for _, row := range p.Interference {
			if p.bandOf(row.Cell) == band && place.movePair(&row.Cell, &row.Other) {
				part.Interference = append(part.Interference, row)
			}
		}
		part.Layout = p.Layout.within(part.original, place)
		parts = append(parts, part)
	}
	return parts, nil
}

// A renumbering gives the index that a cell has in a part of the problem.
type renumbering []int

const leftOut = -1

func newRenumbering(cells int) renumbering { return slices.Repeat(renumbering{leftOut}, cells) }

// movePair renumbers two cells, and reports whether the part has both.
func (r renumbering) movePair(cell, other *int) bool {
	*cell, *other = r[*cell], r[*other]
	return *cell != leftOut && *other != leftOut
}

// copyRules gives a part of the problem the rules between its cells.
func (p *Problem) copyRules(part *Problem, place renumbering) {
	for _, s := range p.Separations {
		if place.movePair(&s.Cell, &s.Other) {
			part.Separations = append(part.Separations, s)
		}
	}
	if p.Control != nil {
		part.Control = &Control{Channels: p.Control.Channels, TrafficChannels: p.Control.TrafficChannels}
		for _, h := range p.Control.Handovers {
			if place.movePair(&h.Cell, &h.Other) {
				part.Control.Handovers = append(part.Control.Handovers, h)
			}
		}
	}
	for _, group := range p.Intermodulation {
		var cells []int
		for _, cell := range group {
			if at := place[cell]; at != leftOut {
				cells = append(cells, at)
			}
		}
		if cells != nil {
			part.Intermodulation = append(part.Intermodulation, cells)
		}
	}
}

// within keeps some of the cells, and the neighbors among them.
func (l *Layout) within(cells []int, place renumbering) *Layout {
	if l == nil {
		return nil
	}
	kept := &Layout{ByHops: l.ByHops, Positions: pick(l.Positions, cells)}
	for _, pair := range l.Neighbors {
		if place.movePair(&pair[0], &pair[1]) {
			kept.Neighbors = append(kept.Neighbors, pair)
		}
	}
	return kept
}

// pick gives the items at some indexes, and keeps nil as nil.
func pick[S ~[]T, T any](items S, indexes []int) (picked S) {
	if items == nil {
		return nil
	}
	for _, index := range indexes {
		picked = append(picked, items[index])
	}
	return picked
}

func (p subproblem) extraChannelsInWhole(result Result) []ExtraChannels {
	extras := slices.Clone(result.ExtraChannels)
	for i := range extras {
		extras[i].Cells = pick(p.original, extras[i].Cells)
	}
	return extras
}

// inBand says which band a text is about.
func (p subproblem) inBand(text string) string { return "In " + p.layerNames() + ": " + text }
