// Package constraint holds what rules come to on one network: a solver.Problem,
// and for each of its constraints the rule behind it. It knows no rule by name.
// Each rule adds its own constraints, what they block, and their wording.
package constraint

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
)

// A Set is the constraints on a network. Once finished, it is safe for concurrent
// use as long as nobody changes it.
type Set struct {
	Mapping
	Problem  *solver.Problem
	Warnings []string

	// KeepsViolations is set where what clashes in the baseline may go on doing so.
	KeepsViolations bool

	causes     []Cause
	causeOf    []CauseID // for each of Problem.Separations
	spacing    int
	separators [precedences][]func(*Row)

	bans     []Ban
	blockers []func(solver.Plan) Blocker
	wordings map[solver.Rule]Wording
}

// New starts a set with no constraints, in which no cell needs a channel yet.
func New(mapping Mapping) *Set {
	s := &Set{
		Mapping: mapping, Problem: &solver.Problem{Cells: make([]solver.Cell, len(mapping.LayerOf))},
		causes: make([]Cause, bandCause+1), wordings: map[solver.Rule]Wording{},
	}
	for i, layer := range mapping.LayerOf {
		s.Problem.Cells[i] = solver.Cell{Name: s.CellName(i), Layer: layer}
	}
	return s
}

// Finish completes the problem, once every rule has had its turn.
func (s *Set) Finish() error {
	if only := s.Layers[0]; only.Name == "" {
		s.Problem.Channels, s.Problem.ChannelNumber = only.Channels, only.ChannelNumber
		if control := s.Problem.Control; control != nil {
			control.Channels, control.TrafficChannels = only.ControlChannels, only.TrafficChannels
		}
	} else {
		s.Problem.Layers = lists.Map(s.Layers, func(layer Layer) solver.Layer { return layer.Layer })
	}
	return s.listSeparations()
}

// Warn adds one warning about any number of cells. The format takes their
// count and then their names.
func (s *Set) Warn(format string, cells []string) {
	if len(cells) > 0 {
		s.Warnings = append(s.Warnings, fmt.Sprintf(format, words.Count(len(cells), "cell"), words.Few(cells)))
	}
}

// OneUnlimitedBand says whether the span counts beside a baseline.
func (s *Set) OneUnlimitedBand() bool {
	return s.BandCount == 1 && slices.ContainsFunc(s.Layers, func(layer Layer) bool { return layer.Channels == nil })
}
