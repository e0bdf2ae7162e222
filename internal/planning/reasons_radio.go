package planning

import (
	"slices"

	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
)

// examine tries an old channel in its old role and, if nothing is in its way
// there, in the role of the one channel that the cell took instead.
func (t *tracer) examine(cell, number int) trace {
	role := rules.RuleTraffic
	if old := t.old[cell]; old[0] == t.solverChannel(cell, number) {
		role = rules.RuleControl
	}
	found := t.examineAs(cell, number, role)
	if gained := t.gainedPlaces(cell); found.kind == plan.Unforced && t.Problem.Control != nil && len(gained) == 1 && roleAt(gained[0]) != role {
		found = t.examineAs(cell, number, roleAt(gained[0]))
	}
	if found.kind == plan.Unforced && t.interferesMore(cell, t.solverChannel(cell, number)) {
		found.kind = plan.ForInterference
	}
	return found
}

// gainedPlaces says where among a cell's new channels those are that it did not have.
func (t *tracer) gainedPlaces(cell int) (places []int) {
	for place, channel := range t.plan[cell] {
		if !slices.Contains(t.old[cell], channel) {
			places = append(places, place)
		}
	}
	return places
}

// radioBlockers lists what handovers and intermodulation put in a channel's way.
func (t *tracer) radioBlockers(cell, channel int, role rules.Name) (found []blocker) {
	for _, k := range t.handoverClashes(t.handovers[cell], t.plan, channel, role) {
		found = append(found, t.classify(k.carrier, k.required, rules.Cause{Rule: rules.RuleHandover}))
	}
	if t.groupOf == nil {
		return found
	}
	// The old channel could take the place of any gained one, or of an unmet one.
	places := t.gainedPlaces(cell)
	if len(places) == 0 || t.cells[cell].row.Unmet > 0 {
		places = append(places, -1)
	}
	if t.Problem.Control != nil {
		if inRole := slices.DeleteFunc(slices.Clone(places), func(place int) bool { return roleAt(place) != role }); len(inRole) > 0 {
			places = inRole
		}
	}
	var marks []carrier
	for _, place := range places {
		if marks = t.rulerAround(t.plan, cell, place).product(channel); marks == nil {
			return found
		}
	}
	// A product takes all its channels, so the newcomer among them is to blame.
	var involved []blocker
	for _, mark := range marks {
		involved = append(involved, t.classify(mark, 0, rules.Cause{Rule: rules.RuleIntermodulation}))
	}
	return append(found, slices.MaxFunc(involved, byBlame))
}

// interferesMore says whether an old channel would cost more in the new plan
// than one that the cell took.
func (t *tracer) interferesMore(cell, channel int) bool {
	cost := func(channel int) (total float64) {
		for _, row := range t.cells[cell].interference {
			co, adjacent := row.Costs([]int{channel}, t.plan[row.Cell+row.Other-cell])
			total += co + adjacent
		}
		return total
	}
	staying := cost(channel)
	return slices.ContainsFunc(t.gainedPlaces(cell), func(place int) bool { return cost(t.plan[cell][place]) < staying })
}
