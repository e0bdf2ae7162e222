// Package explain says why a plan is as it is: why each channel was retuned, which
// channels a cell could take, and where interference and blocking lie. What is in
// the way of a channel always comes from constraint.Survey.
package explain

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
)

// Retunes gives one reason for each retune between two plans, in the network's
// order. The new plan may hold only the network's cells.
func Retunes(set *constraint.Set, from, to *plan.Plan) ([]plan.Retune, error) {
	steps, err := to.KnownSteps(&set.Mapping, "the new plan")
	if err != nil {
		return nil, err
	}
	t := &tracer{Set: set, cells: make([]tracedCell, len(steps)), plan: steps}
	t.old, _ = from.Steps(&set.Mapping)
	if set.OneUnlimitedBand() && len(set.Problem.Interference) == 0 {
		t.spanned = slices.Concat(steps...)
		slices.Sort(t.spanned)
	}
	for at, row := range to.Cells {
		cell, _ := set.Place(row.Cell, at)
		t.cells[cell].row = row
	}
	var retuned []int
	for _, change := range plan.Compare(from, to).Cells {
		if cell, known := set.Index[change.Cell]; known {
			if t.cells[cell].change = change; change.Retuned > 0 {
				retuned = append(retuned, cell)
			}
		}
	}
	if t.survey = set.Survey(steps, retuned); set.KeepsViolations {
		t.oldSurvey = set.Survey(t.old, retuned)
	}
	for _, row := range set.Problem.Interference {
		for _, cell := range [2]int{row.Cell, row.Other} {
			if c := &t.cells[cell]; c.change.Retuned > 0 {
				c.interference = append(c.interference, network.Interference(row))
			}
		}
	}
	for cell := range t.cells {
		t.chooseRetunes(cell)
	}
	t.followChains()
	return t.retunes(), nil
}

// A tracer finds the reason for each retuned channel.
type tracer struct {
	*constraint.Set
	survey    *constraint.Survey // of the new plan
	oldSurvey *constraint.Survey // of the old one, if its violations may stay
	cells     []tracedCell
	traces    []trace
	old, plan solver.Plan // in the plans' own order, which says the roles
	spanned   []int       // all the new plan's steps in order, if the span counts
}

type tracedCell struct {
	row    plan.CellPlan
	change plan.CellDiff

	// interference is the rows that it is in, if it has a retune.
	interference []network.Interference

	// firstTrace is that of its first change. The others follow in their order.
	firstTrace int

	// root is its lowest added channel, if it has one.
	root *plan.CellChannel
}

// A trace is a retune on its way to a reason.
type trace struct {
	cell, channel int
	newChannel    *int
	kind          plan.RetuneKind
	newRole       constraint.Role // set if the reason is about another role than the channel had
	suspects      []suspect       // the one to blame comes first
	root          *plan.CellChannel
	settled       bool
}

// chooseRetunes takes as many of a cell's lost channels as it has retunes. The
// rest count as released, and those that were free to stay are the first of them.
func (t *tracer) chooseRetunes(cell int) {
	c := &t.cells[cell]
	if added := c.change.Changes().Of(plan.Added); len(added) > 0 {
		c.root = &plan.CellChannel{Cell: c.change.Cell, Channel: *added[0].New}
	}
	if c.change.Retuned == 0 {
		return
	}
	var forced, free []trace
	openings := t.openings(cell)
	for _, channel := range c.change.LostChannels {
		if found := t.examine(cell, channel, openings); found.kind == plan.Unforced {
			free = append(free, found)
		} else {
			forced = append(forced, found)
		}
	}
	chosen := append(forced, free...)[:c.change.Retuned]
	slices.SortFunc(chosen, func(a, b trace) int { return cmp.Compare(a.channel, b.channel) })
	changes := c.change.ChangesRetuning(lists.Map(chosen, func(r trace) int { return r.channel }))
	for i := range chosen {
		chosen[i].newChannel = changes[i].New
	}
	c.firstTrace, t.traces = len(t.traces), append(t.traces, chosen...)
}

// followChains settles each retune that gave way to another, outward from the
// retunes whose cause is plain. Breadth first gives the shortest chains.
func (t *tracer) followChains() {
	type link struct{ trace, suspect int }
	pushed := make([][]link, len(t.traces))
	var byAdded, byFault []int
	for i := range t.traces {
		r := &t.traces[i]
		switch r.settled = r.kind != plan.ForMoved; r.kind {
		case plan.ForMoved:
			for j, s := range r.suspects {
				mover := t.cells[s.Cell].firstTrace + s.place
				pushed[mover] = append(pushed[mover], link{i, j})
			}
		case plan.ForAdded:
			r.root, byAdded = new(named(&t.Mapping, r.suspects[0].Carrier)), append(byAdded, i)
		default:
			byFault = append(byFault, i)
		}
	}
	spread := func(queue ...int) {
		for ; len(queue) > 0; queue = queue[1:] {
			for _, l := range pushed[queue[0]] {
				if t.traces[l.trace].settle(l.suspect, t.traces[queue[0]].root) {
					queue = append(queue, l.trace)
				}
			}
		}
	}
	spread(byAdded...)
	spread(byFault...)
	// What is left goes round in cycles. One that passes through a cell that grew
	// starts there: which of that cell's gained channels is the new one is only a label.
	for i := range t.traces {
		for j, s := range t.traces[i].suspects {
			if root := t.cells[s.Cell].root; root != nil && t.traces[i].settle(j, root) {
				spread(i)
			}
		}
	}
}

// settle blames one of the suspects, unless one is blamed already.
func (r *trace) settle(suspect int, root *plan.CellChannel) bool {
	if r.settled {
		return false
	}
	r.suspects, r.root, r.settled = r.suspects[suspect:], root, true
	return true
}

func (t *tracer) retunes() (retunes []plan.Retune) {
	for _, found := range t.traces {
		r := plan.Retune{
			CellChannel: plan.CellChannel{Cell: t.CellName(found.cell), Channel: found.channel},
			NewChannel:  found.newChannel, Kind: found.kind, Root: found.root,
		}
		if len(found.suspects) > 0 && !found.suspects[0].IsBan() {
			r.Obstructor = new(obstructor(&t.Mapping, found.suspects[0].Obstacle))
		}
		if r.Message = r.Subject(); found.newRole != "" {
			r.Message += fmt.Sprintf(", as a %s channel,", found.newRole)
		}
		r.Message += " " + t.predicate(r, found.suspects) + "."
		retunes = append(retunes, r)
	}
	return retunes
}

func named(m *constraint.Mapping, c constraint.Carrier) plan.CellChannel {
	return plan.CellChannel{Cell: m.CellName(c.Cell), Channel: m.Number(c.Cell, c.Step)}
}

func obstructor(m *constraint.Mapping, o constraint.Obstacle) plan.Obstructor {
	return plan.Obstructor{CellChannel: named(m, o.Carrier), Rule: o.Cause.Rule, Required: o.Required}
}

// predicate words a retune.
func (t *tracer) predicate(r plan.Retune, suspects []suspect) string {
	switch {
	case r.Kind == plan.ForInterference:
		return "was retuned to lower interference"
	case r.Kind == plan.ForSpan:
		return "was given up for the span: it lies outside the channels that the new plan uses"
	case r.Kind == plan.Unforced:
		return "could have stayed: nothing in the new plan is in its way"
	case r.Obstructor == nil:
		return suspects[0].Clause()
	}
	blamed, clause := suspects[0].Carrier, suspects[0].Clause()
	other := fmt.Sprintf("channel %d of %s", r.Obstructor.Channel, r.Obstructor.Cell)
	switch {
	case r.Kind == plan.ForLock:
		return fmt.Sprintf("clashes with the locked %s (%s)", other, clause)
	case r.Kind == plan.ForKept && t.HasRoles() &&
		constraint.RoleOf(t.old[blamed.Cell], blamed.Step) != constraint.RoleOf(t.plan[blamed.Cell], blamed.Step):
		return fmt.Sprintf("clashes with %s, which stayed in another role (%s)", other, clause)
	case r.Kind == plan.ForKept:
		return fmt.Sprintf("clashed with %s, which stayed (%s)", other, clause)
	case r.Kind == plan.ForAdded:
		return fmt.Sprintf("made room for the new %s (%s)", other, clause)
	case r.Root == nil:
		return fmt.Sprintf("made room for the retuned %s (%s)", other, clause)
	}
	return fmt.Sprintf("made room for the retuned %s (%s), in a chain from the new channel %d of %s",
		other, clause, r.Root.Channel, r.Root.Cell)
}
