package plan

import (
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
)

// Steps puts the plan in the network's order and the solver's channels. It also
// names the plan's cells that the network lacks.
func (p *Plan) Steps(m *constraint.Mapping) (steps solver.Plan, unknown []string) {
	steps = make(solver.Plan, len(m.Network.Cells))
	for i, row := range p.Cells {
		cell, known := m.Place(row.Cell, i)
		if !known {
			unknown = append(unknown, row.Cell)
			continue
		}
		steps[cell] = slices.Grow(steps[cell], len(row.Channels))
		for _, assignment := range row.Channels {
			steps[cell] = append(steps[cell], m.Step(cell, assignment.Channel))
		}
	}
	return steps, unknown
}

// KnownSteps is Steps for a plan that may have only the network's cells. The subject starts its error.
func (p *Plan) KnownSteps(m *constraint.Mapping, subject string) (solver.Plan, error) {
	steps, unknown := p.Steps(m)
	if len(unknown) > 0 {
		return nil, fault.Invalid("%s has %s not in the network: %s", subject, words.Count(len(unknown), "cell"), words.Few(unknown))
	}
	return steps, nil
}
