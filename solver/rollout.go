package solver

import (
	"cmp"
	"errors"
	"slices"
)

// A Step is cells that have to be changed on air at the same moment.
type Step struct {
	Cells []int // ascending

	// Wave counts from 0. The steps of a wave may be done in any order, once the earlier waves are done.
	Wave int
}

// Rollout orders the work of going from one plan to another, by wave and then by first cell.
// A cell changes all its channels at once. After any step, no cell that has changed is too
// close to one that has not, unless one of the two plans has those channels too close.
//
// Two cells share a step only if each has to wait for the other, and there are as few
// waves as can be. Demand and intermodulation play no part. It takes linear time.
func Rollout(problem *Problem, from, to Plan) ([]Step, error) {
	if err := problem.validate(); err != nil {
		return nil, err
	}
	if err := cmp.Or(problem.validatePlan("the old plan", from), problem.validatePlan("the new plan", to)); err != nil {
		return nil, err
	}
	if len(from) != len(problem.Cells) || len(to) != len(problem.Cells) {
		return nil, errors.New("a rollout needs two plans")
	}
	changes := make([]bool, len(from))
	for cell := range changes {
		changes[cell] = problem.differ(from[cell], to[cell])
	}
	steps := stepsOf(changes, problem.waits(from, to, changes))
	if err := checkRollout(problem, from, to, steps); err != nil {
		return nil, internalError(err)
	}
	return steps, nil
}

// differ reports whether a cell's channels or their roles do.
func (p *Problem) differ(old, next []int) bool {
	return !slices.Equal(old, next) && (!slices.Equal(distinct(old), distinct(next)) || p.Control != nil && old[0] != next[0])
}

// waits lists, for each cell, those whose old channels are in the way of its new ones.
func (p *Problem) waits(from, to Plan, changes []bool) [][]int32 {
	// A pair's rules are gathered first, since a clash under one excuses it under all.
	rules, handovers := map[[2]int]Handover{}, []Handover(nil)
	if p.Control != nil {
		handovers = p.Control.Handovers
	}
	waits := make([][]int32, len(from))
	link := func(h Handover) {
		if h.inTheWay(from, to) {
			waits[h.Cell] = append(waits[h.Cell], int32(h.Other))
		}
		if h.reversed().inTheWay(from, to) {
			waits[h.Other] = append(waits[h.Other], int32(h.Cell))
		}
	}
	gather := func(h Handover, onlyIfKnown bool) bool {
		if h.Cell > h.Other {
			h = h.reversed()
		}
		known, isKnown := rules[[2]int{h.Cell, h.Other}]
		for roles := range h.Min {
			h.Min[roles] = max(h.Min[roles], known.Min[roles])
		}
		if isKnown || !onlyIfKnown {
			rules[[2]int{h.Cell, h.Other}] = h
		}
		return isKnown
	}
	for _, h := range handovers {
		if changes[h.Cell] && changes[h.Other] {
			gather(h, false)
		}
	}
	for _, s := range p.Separations {
		if h := (Handover{s.Cell, s.Other, [4]int{s.Min, s.Min, s.Min, s.Min}}); changes[s.Cell] && changes[s.Other] && !gather(h, true) {
			link(h)
		}
	}
	for _, h := range rules {
		link(h)
	}
	return waits
}

func (h Handover) reversed() Handover {
	return Handover{h.Other, h.Cell, [4]int{h.Min[0], h.Min[2], h.Min[1], h.Min[3]}}
}

// inTheWay reports whether an old channel of h.Other is too close to a new one of h.Cell, as in neither plan.
func (h Handover) inTheWay(from, to Plan) bool {
	clashIn := func(plan Plan, a, b int) bool {
		i, k := slices.Index(plan[h.Cell], a), slices.Index(plan[h.Other], b)
		return i >= 0 && k >= 0 && max(a-b, b-a) < h.between(i, k)
	}
	for i, a := range to[h.Cell] {
		for k, b := range from[h.Other] {
			if max(a-b, b-a) < h.between(i, k) && !clashIn(from, a, b) && !clashIn(to, a, b) {
				return true
			}
		}
	}
	return false
}

// stepsOf finds the strongly connected components of the waits, by Tarjan's algorithm. It ends
// a component after all that it waits for, so each one's wave is known by then.
func stepsOf(changes []bool, waits [][]int32) (steps []Step) {
	const unplaced = -1
	order, low, wave := make([]int, len(waits)), make([]int, len(waits)), slices.Repeat([]int{unplaced}, len(waits))
	type visit struct{ cell, next, depth int }
	var path []visit // in place of recursion, since a chain of waits may be as long as the network
	var open []int
	visited := 0
	enter := func(cell int) {
		visited++
		order[cell], low[cell], path, open = visited, visited, append(path, visit{cell, 0, len(open)}), append(open, cell)
	}
	for root := range changes {
		if changes[root] && order[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			v := &path[len(path)-1]
			if v.next < len(waits[v.cell]) {
				other := int(waits[v.cell][v.next])
				if order[other] == 0 {
					enter(other)
					continue
				}
				if v.next++; wave[other] == unplaced {
					low[v.cell] = min(low[v.cell], low[other])
				}
				continue
			}
			if path = path[:len(path)-1]; low[v.cell] < order[v.cell] {
				continue
			}
			step := Step{Cells: distinct(open[v.depth:])}
			for _, cell := range step.Cells {
				for _, other := range waits[cell] {
					step.Wave = max(step.Wave, wave[other]+1)
				}
			}
			for _, cell := range step.Cells {
				wave[cell] = step.Wave
			}
			steps, open = append(steps, step), open[:v.depth]
		}
	}
	slices.SortFunc(steps, func(a, b Step) int { return cmp.Or(a.Wave-b.Wave, a.Cells[0]-b.Cells[0]) })
	return steps
}
