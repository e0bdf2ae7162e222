package explain

import (
	"cmp"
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

// examine tries every way back for an old channel. It blames an obstacle only if none is free.
func (t *tracer) examine(cell, number int, openings []wayBack) trace {
	old := constraint.Carrier{Cell: cell, Step: t.Step(cell, number)}
	role, ways := constraint.RoleOf(t.old[cell], old.Step), slices.Clone(openings)
	tolerated := t.toleratedBy(old)
	for i := range ways {
		ways[i].Carrier = old
		ways[i].obstacles = slices.DeleteFunc(append(t.survey.InTheWay(ways[i].Candidate), t.lockInPlace(ways[i].Candidate)...), tolerated)
	}
	changesRole := func(w wayBack) bool { return t.HasRoles() && w.Role != role }
	// The most telling way keeps the role, is open, and has the fewest obstacles.
	slices.SortStableFunc(ways, func(a, b wayBack) int {
		return cmp.Or(falseFirst(changesRole(a), changesRole(b)), falseFirst(!a.open, !b.open), len(a.obstacles)-len(b.obstacles))
	})
	found, way := trace{cell: cell, channel: number}, ways[0]
	if free := slices.DeleteFunc(slices.Clone(ways), func(w wayBack) bool { return !w.isFree() }); len(free) > 0 {
		way = free[max(0, slices.IndexFunc(free, func(w wayBack) bool { return t.price(w) == plan.Unforced }))]
		found.kind = t.price(way)
	} else {
		if len(way.obstacles) == 0 { // another channel has its role, and cannot give it up
			way = ways[slices.IndexFunc(ways, func(w wayBack) bool { return w.open })]
		}
		found.kind, found.suspects = t.blame(way.obstacles)
	}
	if changesRole(way) {
		found.newRole = way.Role
	}
	return found
}

// toleratedBy tells the obstacles that an old channel had in the old plan too, where those may stay.
func (t *tracer) toleratedBy(old constraint.Carrier) func(constraint.Obstacle) bool {
	var before []constraint.Obstacle
	if place := slices.Index(t.old[old.Cell], old.Step); t.oldSurvey != nil && place >= 0 {
		before = t.oldSurvey.InTheWay(constraint.Candidate{Carrier: old, Role: constraint.RoleAt(place), Replaces: place})
	}
	return func(o constraint.Obstacle) bool {
		isNew := func(c constraint.Carrier) bool { return !slices.Contains(t.old[c.Cell], c.Step) }
		if o.Together != nil {
			return t.oldSurvey != nil && !isNew(old) && !slices.ContainsFunc(o.Together, isNew)
		}
		return !o.IsBan() && slices.ContainsFunc(before, func(b constraint.Obstacle) bool { return b.Required > 0 && b.Carrier == o.Carrier })
	}
}

func falseFirst(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

func (t *tracer) blame(obstacles []constraint.Obstacle) (plan.RetuneKind, []suspect) {
	if at := slices.IndexFunc(obstacles, constraint.Obstacle.IsBan); at >= 0 {
		return plan.RetuneKind(obstacles[at].Cause.Rule), []suspect{{Obstacle: obstacles[at]}}
	}
	suspects := lists.Map(obstacles, t.newcomer)
	slices.SortStableFunc(suspects, byBlame)
	return suspects[0].kind, suspects
}

// newcomer picks the one to blame of channels that are in the way only together.
func (t *tracer) newcomer(o constraint.Obstacle) suspect {
	if o.Together == nil {
		return t.classify(o)
	}
	return slices.MaxFunc(lists.Map(o.Together, func(c constraint.Carrier) suspect {
		o.Carrier = c
		return t.classify(o)
	}), byBlame)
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
