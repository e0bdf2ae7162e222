package explain

import (
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/plan"
)

// A suspect is an obstacle to an old channel, with how its own channel came to be in the new plan.
type suspect struct {
	constraint.Obstacle
	kind  plan.RetuneKind
	place int // among its cell's changes
}

var blameOrder = []plan.RetuneKind{plan.ForLock, plan.ForKept, plan.ForAdded, plan.ForMoved}

func byBlame(a, b suspect) int {
	return slices.Index(blameOrder, a.kind) - slices.Index(blameOrder, b.kind)
}

// examine tries an old channel in its old role and, if nothing is in its way
// there, in the role of the one channel that the cell took instead.
func (t *tracer) examine(cell, number int) trace {
	old := constraint.Candidate{Carrier: constraint.Carrier{Cell: cell, Step: t.Step(cell, number)}, Replaces: len(t.plan[cell])}
	old.Role = constraint.RoleOf(t.old[cell], old.Step)
	found, gained := t.examineAs(old), t.gainedPlaces(cell)
	if found.kind == plan.Unforced && t.HasRoles() && len(gained) == 1 && constraint.RoleAt(gained[0]) != old.Role {
		old.Role = constraint.RoleAt(gained[0])
		found = t.examineAs(old)
	}
	if found.kind == plan.Unforced && t.interferesMore(old.Carrier, gained) {
		found.kind = plan.ForInterference
	}
	found.cell, found.channel = cell, number
	return found
}

func (t *tracer) examineAs(old constraint.Candidate) trace {
	obstacles := t.survey.InTheWay(old)
	if at := slices.IndexFunc(obstacles, constraint.Obstacle.IsBan); at >= 0 {
		return trace{kind: plan.RetuneKind(obstacles[at].Cause.Rule), suspects: []suspect{{Obstacle: obstacles[at]}}}
	}
	if suspects := t.suspects(old, obstacles); len(suspects) > 0 {
		return trace{kind: suspects[0].kind, suspects: suspects}
	}
	if t.OneUnlimitedBand() && len(t.Problem.Interference) == 0 && t.low <= t.high && (old.Step < t.low || old.Step > t.high) {
		return trace{kind: plan.ForSpan}
	}
	return trace{kind: plan.Unforced}
}

// suspects leaves out what would be gone if the old channel took the place of one that the cell gained.
func (t *tracer) suspects(old constraint.Candidate, obstacles []constraint.Obstacle) []suspect {
	found := lists.Map(slices.DeleteFunc(slices.Clone(obstacles), isJoint), t.classify)
	ownGain := func(s suspect) bool {
		return s.Cell == old.Cell && (s.kind == plan.ForAdded || s.kind == plan.ForMoved)
	}
	if own := slices.IndexFunc(found, ownGain); own >= 0 && !slices.ContainsFunc(found[own+1:], ownGain) {
		found = slices.Delete(found, own, own+1)
	}
	if slices.ContainsFunc(obstacles, isJoint) {
		found = append(found, t.jointSuspect(old)...)
	}
	slices.SortStableFunc(found, byBlame)
	return found
}

func isJoint(o constraint.Obstacle) bool { return o.Together != nil }

// jointSuspect gives one of several channels that are in the way together, unless
// the old channel avoids that in the place of a gained or an unmet one.
func (t *tracer) jointSuspect(old constraint.Candidate) []suspect {
	const unmet = -1
	places := t.gainedPlaces(old.Cell)
	if len(places) == 0 || t.cells[old.Cell].row.Unmet > 0 {
		places = append(places, unmet)
	}
	inRole := slices.DeleteFunc(slices.Clone(places), func(place int) bool { return constraint.RoleAt(place) != old.Role })
	if t.HasRoles() && len(inRole) > 0 {
		places = inRole
	}
	var joint constraint.Obstacle
	for _, old.Replaces = range places {
		obstacles := t.survey.InTheWay(old)
		at := slices.IndexFunc(obstacles, isJoint)
		if at < 0 {
			return nil
		}
		joint = obstacles[at]
	}
	// It takes them all, so the newcomer among them is to blame.
	involved := lists.Map(joint.Together, func(c constraint.Carrier) suspect {
		joint.Carrier = c
		return t.classify(joint)
	})
	return []suspect{slices.MaxFunc(involved, byBlame)}
}

// classify says how the channel that is in the way came to be there.
func (t *tracer) classify(o constraint.Obstacle) suspect {
	c, number := &t.cells[o.Cell], t.Number(o.Cell, o.Step)
	change, place := c.change.ChangeTo(number)
	s := suspect{o, plan.ForAdded, place}
	switch {
	case c.row.Locks(number):
		s.kind = plan.ForLock
	case change == plan.Kept:
		s.kind = plan.ForKept
	case change == plan.Retuned:
		s.kind = plan.ForMoved
	}
	return s
}

// gainedPlaces says where among a cell's new channels those are that it did not have.
func (t *tracer) gainedPlaces(cell int) (places []int) {
	for place, step := range t.plan[cell] {
		if !slices.Contains(t.old[cell], step) {
			places = append(places, place)
		}
	}
	return places
}

// interferesMore says whether an old channel would cost more in the new plan
// than one that the cell took.
func (t *tracer) interferesMore(old constraint.Carrier, gained []int) bool {
	cost := func(step int) (total float64) {
		for _, row := range t.cells[old.Cell].interference {
			co, adjacent := row.Costs([]int{step}, t.plan[row.Cell+row.Other-old.Cell])
			total += co + adjacent
		}
		return total
	}
	staying := cost(old.Step)
	return slices.ContainsFunc(gained, func(place int) bool { return cost(t.plan[old.Cell][place]) < staying })
}
