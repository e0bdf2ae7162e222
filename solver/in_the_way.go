package solver

import (
	"context"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/words"
)

// mostWidenings is how far around a scope cells are tried.
const mostWidenings = 3

// findInTheWay names cells outside the scope whose retuning would serve more of it. It
// frees ever more of them, and names those that the best plan then has to move.
// Given is the problem before the scope locked them.
func (p *Problem) findInTheWay(ctx context.Context, given *Problem, options Options, result *Result) error {
	e := &explainer{solve: &solve{options: options}, stepsLeft: explainingSteps}
	wider, unmet := p, result.Unmet
	for i := 0; i < mostWidenings && unmet > 0 && wider.hasFixedCells(); i++ {
		wider = wider.withBorderFreed(given)
		d, err := wider.district()
		if err != nil {
			return err
		}
		own := Options{Baseline: pick(options.Baseline, d.original), Start: pick(result.Plan, d.original), MaxRetunes: options.MaxRetunes}
		t := e.try(ctx, d.Problem, own, repaired)
		if t.Best == nil || t.Best.Score.Stranded > 0 {
			continue
		}
		moved, found := d.movesNeeded(t.fromModel(t.Best.Plan), own.Baseline, func(cell int) bool { return p.Cells[d.original[cell]].fixed })
		if len(moved) > 0 && found.Unmet < unmet && found.Dark <= result.Dark && found.Lost <= result.Lost {
			result.InTheWay, unmet = pick(d.original, moved), found.Unmet
		}
	}
	if unmet < result.Unmet {
		gain := "meet all demand"
		if unmet > 0 {
			gain = "serve " + words.Count(result.Unmet-unmet, "more channel")
		}
		result.Reason = fmt.Sprintf("%s In the way, outside the scope: %s. Retuning there too would %s.",
			result.Reason, listFirstFew(result.InTheWay, p.cellName), gain)
	}
	return e.err
}

// withBorderFreed lets the fixed cells next to any other be retuned, without having to mend their violations.
func (p *Problem) withBorderFreed(given *Problem) *Problem {
	wider := *p
	wider.Cells = slices.Clone(p.Cells)
	free := func(index int) {
		if cell := &wider.Cells[index]; cell.fixed {
			*cell = given.Cells[index]
			cell.take(standing{held: p.Cells[index].held, inRing: true, keepsViolations: true})
		}
	}
	p.eachLink(func(cell, other int) {
		if !p.bothFixed(cell, other) {
			free(cell)
			free(other)
		}
	})
	return &wider
}

// movesNeeded takes back each change outside the scope that the others can do without,
// and gives the cells that still move. They are none if that leaves a cell out there short.
func (p *Problem) movesNeeded(plan, baseline Plan, isOutside func(cell int) bool) (moved []int, found Audit) {
	mixed, unmoved := slices.Clone(plan), make([]bool, len(plan))
	for cell := range mixed {
		if unmoved[cell] = isOutside(cell); unmoved[cell] {
			mixed[cell] = p.Cells[cell].held
		}
	}
	for count := -1; count < len(moved); {
		count, found = len(moved), audit(p, mixed, baseline, nil)
		for _, v := range found.faults() {
			cells := []int{v.Cell, v.Other}
			if v.Rule == RuleIntermodulation {
				cells = p.Intermodulation[slices.IndexFunc(p.Intermodulation, func(group []int) bool { return slices.Contains(group, v.Cell) })]
			} else if v.Cell == v.Other {
				continue // it broke that rule before
			}
			for _, cell := range cells {
				if unmoved[cell] && !slices.Equal(mixed[cell], plan[cell]) {
					mixed[cell], unmoved[cell], moved = plan[cell], false, append(moved, cell)
				}
			}
		}
	}
	if slices.ContainsFunc(moved, func(cell int) bool { return len(plan[cell]) < p.Cells[cell].Demand }) {
		return nil, found
	}
	slices.Sort(moved)
	return moved, found
}
