package solver

import (
	"cmp"
	"fmt"
	"slices"
)

// checkRollout tries every state in which two cells can meet: one has changed and the
// other has not, whenever the first's step is not in a later wave.
func checkRollout(problem *Problem, from, to Plan, steps []Step) error {
	stepOf := slices.Repeat([]int{-1}, len(from))
	for i, step := range steps {
		for _, cell := range step.Cells {
			stepOf[cell] = i
		}
	}
	for cell, step := range stepOf {
		if step < 0 && len(lacking(from[cell], to[cell]))+len(lacking(to[cell], from[cell])) > 0 {
			return fmt.Errorf("the rollout leaves out cell %s", problem.cellName(cell))
		}
	}
	var accepted map[[4]int]bool // the pairs that either plan has too close, once one is needed
	meet := func(changed, unchanged int, required func(place, otherPlace int) int) error {
		if a, b := stepOf[changed], stepOf[unchanged]; a < 0 || b < 0 || a == b || steps[a].Wave > steps[b].Wave {
			return nil
		}
		for i, channel := range to[changed] {
			for k, other := range from[unchanged] {
				if max(channel-other, other-channel) >= required(min(i, 1), min(k, 1)) {
					continue
				}
				if accepted == nil {
					accepted = closePairs(problem, from, to)
				}
				if !accepted[[4]int{changed, unchanged, channel, other}] {
					return fmt.Errorf("the rollout brings channel %d of cell %s too close to channel %d of cell %s",
						channel, problem.cellName(changed), other, problem.cellName(unchanged))
				}
			}
		}
		return nil
	}
	for _, s := range problem.Separations {
		required := func(int, int) int { return s.Min }
		if err := cmp.Or(meet(s.Cell, s.Other, required), meet(s.Other, s.Cell, required)); err != nil {
			return err
		}
	}
	for i := 0; problem.Control != nil && i < len(problem.Control.Handovers); i++ {
		h := problem.Control.Handovers[i]
		if err := cmp.Or(
			meet(h.Cell, h.Other, func(role, otherRole int) int { return h.Min[2*role+otherRole] }),
			meet(h.Other, h.Cell, func(role, otherRole int) int { return h.Min[2*otherRole+role] }),
		); err != nil {
			return err
		}
	}
	return nil
}

// closePairs has each two cells and their channels in both orders.
func closePairs(problem *Problem, plans ...Plan) map[[4]int]bool {
	pairs := map[[4]int]bool{}
	for _, plan := range plans {
		for _, v := range audit(problem, plan, nil, nil).Violations {
			if v.Rule == RuleSeparation || v.Rule == RuleHandover {
				pairs[[4]int{v.Cell, v.Other, v.Channel, v.OtherChannel}] = true
				pairs[[4]int{v.Other, v.Cell, v.OtherChannel, v.Channel}] = true
			}
		}
	}
	return pairs
}
