package explain

import (
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/plan"
)

// A wayBack puts an old channel back in one role, for a channel that its cell gained or lacks.
type wayBack struct {
	constraint.Candidate
	obstacles []constraint.Obstacle

	// open says whether the cell's other channels can take the roles that this leaves to them.
	open bool
}

func (w wayBack) isFree() bool { return w.open && len(w.obstacles) == 0 }

// openings lists the ways back into a cell, with no channel in them yet.
func (t *tracer) openings(cell int) (ways []wayBack) {
	held := t.plan[cell]
	for place := range len(held) + min(t.cells[cell].row.Unmet, 1) {
		if place < len(held) && slices.Contains(t.old[cell], held[place]) && slices.Index(held, held[place]) == place {
			continue // it was kept, which its repeats in a faulty plan were not
		}
		way := wayBack{open: true, Candidate: constraint.Candidate{Role: constraint.RoleAt(place), Replaces: place}}
		if ways = append(ways, way); !t.HasRoles() || place == 0 && len(held) < 2 {
			continue
		}
		// In the other role, it trades roles with one of the cell's channels.
		way.Role, way.open = way.Role.Other(), place > 0 && t.mayChangeRole(cell, 0)
		for other := 1; place == 0 && !way.open && other < len(held); other++ {
			way.open = t.mayChangeRole(cell, other)
		}
		ways = append(ways, way)
	}
	return ways
}

func (t *tracer) mayChangeRole(cell, place int) bool {
	held := constraint.Carrier{Cell: cell, Step: t.plan[cell][place]}
	obstacles := t.survey.InTheWay(constraint.Candidate{Carrier: held, Role: constraint.RoleAt(place).Other(), Replaces: place})
	return !t.cells[cell].row.Locks(t.Number(cell, held.Step)) && len(slices.DeleteFunc(obstacles, t.toleratedBy(held))) == 0
}

// lockInPlace gives the clashes with a channel that is to be replaced, if it is locked and so cannot leave.
func (t *tracer) lockInPlace(c constraint.Candidate) []constraint.Obstacle {
	held := t.plan[c.Cell]
	if c.Replaces == len(held) || !t.cells[c.Cell].row.Locks(t.Number(c.Cell, held[c.Replaces])) {
		return nil
	}
	locked := constraint.Carrier{Cell: c.Cell, Step: held[c.Replaces]}
	c.Replaces = len(held)
	return slices.DeleteFunc(t.survey.InTheWay(c), func(o constraint.Obstacle) bool { return o.IsBan() || o.Carrier != locked })
}

// price says what taking a free way would make worse, and is Unforced if that is nothing.
func (t *tracer) price(way wayBack) plan.RetuneKind {
	if way.Replaces == len(t.plan[way.Cell]) {
		return plan.Unforced // serving demand comes first
	}
	const rounding = 1 + 1e-12
	switch replaced := t.plan[way.Cell][way.Replaces]; {
	case t.interference(way.Cell, way.Step) > rounding*t.interference(way.Cell, replaced):
		return plan.ForInterference
	case t.widens(replaced, way.Step):
		return plan.ForSpan
	}
	return plan.Unforced
}

// interference is what one channel of a cell costs in the new plan.
func (t *tracer) interference(cell, step int) (total float64) {
	for _, row := range t.cells[cell].interference {
		co, adjacent := row.Costs([]int{step}, t.plan[row.Cell+row.Other-cell])
		total += co + adjacent
	}
	return total
}

// widens says whether the span counts, and would grow with one step in place of another.
func (t *tracer) widens(replaced, step int) bool {
	rest := t.spanned
	if len(rest) < 2 {
		return false
	}
	span := rest[len(rest)-1] - rest[0]
	if replaced == rest[0] {
		rest = rest[1:]
	} else if replaced == rest[len(rest)-1] {
		rest = rest[:len(rest)-1]
	}
	return max(step, rest[len(rest)-1])-min(step, rest[0]) > span
}
