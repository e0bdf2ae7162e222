package planning

import (
	"slices"

	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/solver"
)

// This file asks the radio rules about one channel that a cell might have, for
// the explanations. The checker alone judges a plan.

// A carrier is one of the solver's channels, in a cell.
type carrier struct{ cell, channel int }

// A clash is a channel that is too close to the one in question.
type clash struct {
	carrier
	required int
}

// handoversByCell lists each handover under both its cells, as seen from each.
func (c *Compiled) handoversByCell() [][]solver.Handover {
	byCell := make([][]solver.Handover, len(c.Problem.Cells))
	if c.Problem.Control == nil {
		return byCell
	}
	for _, h := range c.Problem.Control.Handovers {
		back := solver.Handover{Cell: h.Other, Other: h.Cell, Min: [4]int{h.Min[0], h.Min[2], h.Min[1], h.Min[3]}}
		byCell[h.Cell], byCell[h.Other] = append(byCell[h.Cell], h), append(byCell[h.Other], back)
	}
	return byCell
}

// handoverClashes lists each channel once, with the most that a cell's handovers
// ask of it beyond the pair's separation.
func (c *Compiled) handoverClashes(handovers []solver.Handover, plan solver.Plan, channel int, role rules.Name) (found []clash) {
	ours := 0
	if role == rules.RuleTraffic {
		ours = 2
	}
	for _, h := range handovers {
		for nth, other := range plan[h.Other] {
			required := h.Min[ours+min(nth, 1)]
			if max(channel-other, other-channel) >= required {
				continue
			}
			if separation, _ := c.Separation(h.Cell, h.Other); separation >= required {
				continue
			}
			held := carrier{h.Other, other}
			if at := slices.IndexFunc(found, func(k clash) bool { return k.carrier == held }); at >= 0 {
				found[at].required = max(found[at].required, required)
			} else {
				found = append(found, clash{held, required})
			}
		}
	}
	return found
}

func roleAt(place int) rules.Name {
	if place == 0 {
		return rules.RuleControl
	}
	return rules.RuleTraffic
}

// A ruler is the channels that may not intermodulate, and their distances.
type ruler struct {
	marks []carrier
	pairs map[int][2]carrier
}

// rulerAround takes a cell's group, less the cell's channel at a place, if it has one there.
func (c *Compiled) rulerAround(plan solver.Plan, cell, without int) ruler {
	r := ruler{pairs: map[int][2]carrier{}}
	if c.groupOf == nil {
		return r
	}
	for _, member := range c.Problem.Intermodulation[c.groupOf[cell]] {
		for place, channel := range plan[member] {
			if member == cell && place == without {
				continue
			}
			mark := carrier{member, channel}
			for _, earlier := range r.marks {
				r.pairs[max(channel-earlier.channel, earlier.channel-channel)] = [2]carrier{earlier, mark}
			}
			r.marks = append(r.marks, mark)
		}
	}
	return r
}

// product gives marks with which one more channel would repeat a distance, or nil.
func (r ruler) product(channel int) []carrier {
	for i, mark := range r.marks {
		if pair, repeats := r.pairs[max(channel-mark.channel, mark.channel-channel)]; repeats {
			return []carrier{mark, pair[0], pair[1]}
		}
		for _, earlier := range r.marks[:i] {
			if earlier.channel+mark.channel == 2*channel {
				return []carrier{earlier, mark}
			}
		}
	}
	return nil
}
