package planning

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
)

// Rollout orders the work between two plans under the case's rules. The new plan may hold only the network's cells.
func (c *Compiled) Rollout(from, to *plan.Plan) (*plan.Rollout, error) {
	next, err := to.KnownSteps(&c.Mapping, "the new plan")
	if err != nil {
		return nil, err
	}
	old, _ := from.Steps(&c.Mapping)
	steps, err := solver.Rollout(c.Problem, old, next)
	if err != nil {
		return nil, solverFault(err)
	}
	r, ordered := &plan.Rollout{Steps: [][]string{}, Waves: [][]int{}, Warnings: []string{}}, make([]bool, len(old))
	var strays []string
	for _, step := range steps {
		for _, cell := range step.Cells {
			if ordered[cell] = true; c.holdsAnotherBand(cell, old[cell]) {
				strays = append(strays, c.CellName(cell))
			}
		}
	}
	// No rule bears on a cell that is gone, nor on roles that only the plans state.
	var gone []string
	for _, change := range plan.Compare(from, to).Cells {
		cell, known := c.Index[change.Cell]
		if !known && len(change.Old) > 0 {
			gone = append(gone, change.Cell)
			r.Add(0, []string{change.Cell})
		} else if known && !ordered[cell] && change.ControlChanged {
			r.Add(0, []string{change.Cell})
		}
	}
	for _, step := range steps {
		r.Add(step.Wave, lists.Map(step.Cells, c.CellName))
	}
	if len(gone) > 0 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("nothing is known of the rules for %s not in the network, so take these off air first: %s",
			words.Count(len(gone), "cell"), words.Few(gone)))
	}
	if len(strays) > 0 {
		r.Warnings = append(r.Warnings, fmt.Sprintf("no step waits for a channel that is in another band than its cell's layer, "+
			"so take those off air first, in %s: %s", words.Count(len(strays), "cell"), words.Few(strays)))
	}
	if len(steps) > 1 && slices.ContainsFunc(c.Problem.Intermodulation, func(group []int) bool { return len(group) > 1 }) {
		r.Warnings = append(r.Warnings,
			"the order keeps the separations, but a site whose cells are in different steps may intermodulate in between")
	}
	return r, nil
}
