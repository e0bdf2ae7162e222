package solver

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver/internal/kind"
)

// An obstacle is cells that cannot all be served while some locks hold.
type obstacle struct {
	cells []int
	locks []lock
}

type lock struct{ cell, channel int }

// obstacleAround takes the cells with every lock that reaches them.
func (p *Problem) obstacleAround(cells []int) (o obstacle) {
	inside, near := make([]bool, len(p.Cells)), make([]bool, len(p.Cells))
	for _, cell := range cells {
		inside[cell] = true
	}
	p.eachLink(func(cell, other int) {
		near[cell], near[other] = near[cell] || inside[other], near[other] || inside[cell]
	})
	for i, cell := range p.Cells {
		if inside[i] && !cell.fixed {
			o.cells = append(o.cells, i)
		}
		if inside[i] || near[i] {
			for _, channel := range distinct(cell.Locked) {
				o.locks = append(o.locks, lock{i, channel})
			}
		}
	}
	return o
}

// restrictedTo is the problem with nothing but the obstacle in it. It also gives the
// original index of each of its cells.
func (p *Problem) restrictedTo(o obstacle) (part *Problem, original []int) {
	part = &Problem{Channels: p.Channels, Layers: p.Layers}
	place := newRenumbering(len(p.Cells))
	add := func(index, demand int) {
		cell := p.Cells[index]
		cell.Demand, cell.Locked, cell.ControlLocked = demand, nil, false
		place[index], part.Cells, original = len(part.Cells), append(part.Cells, cell), append(original, index)
	}
	for _, index := range o.cells {
		add(index, p.Cells[index].Demand)
	}
	for _, l := range o.locks {
		if place[l.cell] == leftOut {
			add(l.cell, 0)
		}
		cell := &part.Cells[place[l.cell]]
		if control, _ := p.locksByRole(l.cell); slices.Contains(control, l.channel) {
			cell.Locked, cell.ControlLocked = slices.Insert(cell.Locked, 0, l.channel), true
		} else {
			cell.Locked = append(cell.Locked, l.channel)
		}
	}
	for i := range part.Cells {
		cell := &part.Cells[i]
		cell.Demand = max(cell.Demand, len(cell.Locked))
		if p.Control != nil && !cell.fixed && !cell.ControlLocked && cell.Demand == len(cell.Locked) {
			cell.Demand += min(1, len(cell.Locked)) // traffic channels come with a control channel
		}
	}
	p.copyRules(part, place)
	return part, original
}

// shrinkHandles is what restrictedTo copies or can only relax, so that a proof
// about the smaller problem holds for the whole.
const shrinkHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands | kind.KeptViolations

// shrink drops every lock and cell without which the rest is still shown to be
// an obstacle. Locks go first, so that they are named only when they matter.
func (e *explainer) shrink(ctx context.Context, o obstacle) obstacle {
	if !shrinkHandles.Has(e.model.Kinds) {
		return o
	}
	// Working on the obstacle alone keeps each trial small.
	part, original := e.problem.restrictedTo(o)
	local := obstacle{cells: make([]int, len(o.cells))}
	for i := range local.cells {
		local.cells[i] = i
	}
	for _, l := range o.locks {
		local.locks = append(local.locks, lock{slices.Index(original, l.cell), l.channel})
	}
	holds := func(candidate obstacle) bool {
		variant, _ := part.restrictedTo(candidate)
		return e.try(ctx, variant, Options{}, decided).LowerBound.Unmet > 0
	}
	dropLocks := func() {
		local.locks = deletionFilter(local.locks, func(locks []lock) bool { return holds(obstacle{local.cells, locks}) })
	}
	dropLocks()
	local.cells = deletionFilter(local.cells, func(cells []int) bool { return holds(obstacle{cells, local.locks}) })
	dropLocks()
	for i, cell := range local.cells {
		local.cells[i] = original[cell]
	}
	for i, l := range local.locks {
		local.locks[i].cell = original[l.cell]
	}
	return local
}

// deletionFilter removes runs of items, long ones first, while the rest holds.
func deletionFilter[T any](items []T, holds func([]T) bool) []T {
	for run := len(items); run > 0; run /= 2 {
		for at := 0; at < len(items); {
			if rest := slices.Concat(items[:at], items[min(at+run, len(items)):]); holds(rest) {
				items = rest
			} else {
				at += run
			}
		}
	}
	return items
}

func (p *Problem) describeRoom(cells []int) (text string) {
	if slices.ContainsFunc(p.Intermodulation, func(group []int) bool {
		return slices.ContainsFunc(group, func(cell int) bool { return slices.Contains(cells, cell) })
	}) {
		text = " free of intermodulation"
	}
	if len(cells) == 0 {
		return text
	}
	if slices.ContainsFunc(cells, func(cell int) bool { return p.Cells[cell].Layer != p.Cells[cells[0]].Layer }) {
		return text + " in the channels of their layers"
	}
	layer, owner := p.layerOf(cells[0]), "band"
	if len(p.Layers) > 1 {
		owner = "layer"
	}
	var pools []string
	for role, pool := range layer.pools() {
		if p.Control != nil && pool != nil {
			pools = append(pools, words.Count(len(distinct(pool)), [2]string{"control channel", "traffic channel"}[role]))
		}
	}
	if layer.Channels != nil {
		text += " in the " + owner + "'s " + words.Count(len(distinct(layer.Channels)), "channel")
	}
	if pools != nil {
		text += " with " + words.And(pools)
	}
	return text
}

func (p *Problem) describeObstacle(o obstacle) string {
	demand := 0
	var withBlocked []int
	for _, cell := range o.cells {
		demand += p.Cells[cell].Demand
		if len(p.Cells[cell].Blocked) > 0 {
			withBlocked = append(withBlocked, cell)
		}
	}
	text := fmt.Sprintf("Cells %s need %s, and cannot keep their separations",
		listFirstFew(o.cells, p.cellName), words.Count(demand, "channel"))
	if len(o.cells) == 1 {
		text = fmt.Sprintf("Cell %s needs %s", p.cellName(o.cells[0]), words.Count(demand, "channel"))
		if demand > 1 {
			text += fmt.Sprintf(" at least %d apart", max(1, p.Cells[o.cells[0]].Spacing))
		}
		text += ", and cannot be served"
	}
	text += p.describeRoom(o.cells)
	if withBlocked != nil {
		text += ", less those blocked for " + listFirstFew(withBlocked, p.cellName)
	}
	var held []string
	locks, fixed := p.partLocks(o.locks)
	for i, list := range [][]lock{locks, fixed} {
		verb := " are "
		if len(list) == 1 {
			verb = " is "
		}
		if len(list) > 0 {
			held = append(held, listFirstFew(list, func(l lock) string {
				return fmt.Sprintf("channel %d of %s", p.layerOf(l.cell).number(l.channel), p.cellName(l.cell))
			})+verb+[...]string{"locked", "outside the scope"}[i])
		}
	}
	if held != nil {
		text += ", while " + strings.Join(held, ", and ")
	}
	return text + "."
}

// partLocks tells the planner's locks from the channels of fixed cells.
func (p *Problem) partLocks(all []lock) (locks, fixed []lock) {
	for _, l := range all {
		if p.Cells[l.cell].fixed {
			fixed = append(fixed, l)
		} else {
			locks = append(locks, l)
		}
	}
	return locks, fixed
}
