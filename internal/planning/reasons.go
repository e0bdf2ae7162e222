package planning

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
)

// Retunes gives one reason for each retune between two plans, under the case's
// rules, in the network's order. The new plan may hold only the network's cells.
func (c *Compiled) Retunes(from, to *plan.Plan) ([]plan.Retune, error) {
	channels, unknown := c.solverPlan(to)
	if len(unknown) > 0 {
		return nil, fault.Invalid("the new plan has %s not in the network: %s", words.Count(len(unknown), "cell"), words.Few(unknown))
	}
	t := &tracer{Compiled: c, cells: make([]tracedCell, len(channels)), low: spectrum.MaxChannel, plan: channels, handovers: c.handoversByCell()}
	t.old, _ = c.solverPlan(from)
	for i := range channels {
		set := lists.Set(slices.Clone(channels[i]))
		if t.cells[i].channels = set; len(set) > 0 {
			t.low, t.high = min(t.low, set[0]), max(t.high, set[len(set)-1])
		}
	}
	for _, row := range to.Cells {
		t.cells[c.index[row.Cell]].row = row
	}
	for _, change := range plan.Compare(from, to).Cells {
		if i, known := c.index[change.Cell]; known {
			t.cells[i].change = change
		}
	}
	t.link()
	for cell := range t.cells {
		t.chooseRetunes(cell)
	}
	t.followChains()
	return t.retunes(), nil
}

// A tracer finds what is in the way of each retuned channel. Past one reading
// of the separations, it looks only around the cells that have a retune.
type tracer struct {
	*Compiled
	cells     []tracedCell
	traces    []trace
	old, plan solver.Plan // in the plans' own order, which says the roles
	handovers [][]solver.Handover
	low, high int // the new plan's ends, as the solver's channels
}

type tracedCell struct {
	row      plan.CellPlan
	change   plan.CellDiff
	channels []int // the solver's, ascending
	rivals   []int // the cells that it is separated from, if it has a retune

	// interference is the rows that it is in, if it has a retune.
	interference []network.Interference

	// firstTrace is that of its lowest retune, which gets its lowest gained channel.
	firstTrace int

	// root is its lowest added channel, if it has one.
	root *plan.CellChannel
}

// A trace is a retune on its way to a reason.
type trace struct {
	cell, channel int
	kind          plan.RetuneKind
	blockers      []blocker // the one to blame comes first
	root          *plan.CellChannel
	settled       bool
}

// A blocker is a channel of the new plan that is too close to an old one.
type blocker struct {
	cell, channel int
	kind          plan.RetuneKind
	nth           int // among its cell's gained channels
	required      int
	cause         rules.Cause
}

var blameOrder = []plan.RetuneKind{plan.ForLock, plan.ForKept, plan.ForAdded, plan.ForMoved}

func byBlame(a, b blocker) int {
	return slices.Index(blameOrder, a.kind) - slices.Index(blameOrder, b.kind)
}

func (t *tracer) link() {
	link := func(cell, other int) {
		if c := &t.cells[cell]; c.change.Retuned > 0 {
			c.rivals = append(c.rivals, other)
		}
	}
	for _, s := range t.Problem.Separations {
		link(s.Cell, s.Other)
		link(s.Other, s.Cell)
	}
	for _, row := range t.Problem.Interference {
		for _, cell := range [2]int{row.Cell, row.Other} {
			if c := &t.cells[cell]; c.change.Retuned > 0 {
				c.interference = append(c.interference, network.Interference(row))
			}
		}
	}
}

// chooseRetunes takes as many of a cell's lost channels as it has retunes. The
// rest count as released, and those that were free to stay are the first of them.
func (t *tracer) chooseRetunes(cell int) {
	c := &t.cells[cell]
	if gained := c.change.GainedChannels; len(gained) > c.change.Retuned {
		c.root = &plan.CellChannel{Cell: c.change.Cell, Channel: gained[c.change.Retuned]}
	}
	if c.change.Retuned == 0 {
		return
	}
	var forced, free []trace
	for _, channel := range c.change.LostChannels {
		if found := t.examine(cell, channel); found.kind == plan.Unforced {
			free = append(free, found)
		} else {
			forced = append(forced, found)
		}
	}
	chosen := append(forced, free...)[:c.change.Retuned]
	slices.SortFunc(chosen, func(a, b trace) int { return cmp.Compare(a.channel, b.channel) })
	c.firstTrace, t.traces = len(t.traces), append(t.traces, chosen...)
}

func (t *tracer) examineAs(cell, number int, role rules.Name) trace {
	found := trace{cell: cell, channel: number, kind: plan.Unforced}
	channel := t.solverChannel(cell, number)
	if !t.layer(cell).allows(channel) {
		found.kind = plan.OutOfBand
	} else if _, blocked := slices.BinarySearch(t.Problem.Cells[cell].Blocked, channel); blocked {
		found.kind = plan.NowBlocked
	} else if !t.layer(cell).allowsAs(role, channel) {
		found.kind = plan.RetuneKind(role)
	} else if found.blockers = t.blockersOf(cell, channel, role); len(found.blockers) > 0 {
		found.kind = found.blockers[0].kind
	} else if t.oneUnlimitedBand() && len(t.Problem.Interference) == 0 && t.low <= t.high && (channel < t.low || channel > t.high) {
		found.kind = plan.ForSpan
	}
	return found
}

func (t *tracer) blockersOf(cell, channel int, role rules.Name) (found []blocker) {
	for _, other := range append([]int{cell}, t.cells[cell].rivals...) {
		required, cause := t.Separation(cell, other)
		held := t.cells[other].channels
		at, _ := slices.BinarySearch(held, channel-required+1)
		for ; at < len(held) && held[at] < channel+required; at++ {
			found = append(found, t.classify(carrier{other, held[at]}, required, cause))
		}
	}
	ownGain := func(b blocker) bool { return b.cell == cell && (b.kind == plan.ForAdded || b.kind == plan.ForMoved) }
	// One gained channel of its own is no obstacle: the old one could take its place.
	if own := slices.IndexFunc(found, ownGain); own >= 0 && !slices.ContainsFunc(found[own+1:], ownGain) {
		found = slices.Delete(found, own, own+1)
	}
	found = append(found, t.radioBlockers(cell, channel, role)...)
	slices.SortStableFunc(found, byBlame)
	return found
}

// classify counts a cell's lowest gained channels as the retuned ones, as the
// plan's CSV and the work order do.
func (t *tracer) classify(held carrier, required int, cause rules.Cause) blocker {
	cell, number := held.cell, t.channelNumber(held.cell, held.channel)
	c := &t.cells[cell]
	nth, gained := slices.BinarySearch(c.change.GainedChannels, number)
	b := blocker{cell: cell, channel: number, kind: plan.ForAdded, nth: nth, required: required, cause: cause}
	switch {
	case slices.Contains(c.row.Channels, plan.Assignment{Channel: number, Locked: true}):
		b.kind = plan.ForLock
	case !gained:
		b.kind = plan.ForKept
	case nth < c.change.Retuned:
		b.kind = plan.ForMoved
	}
	return b
}

// followChains settles each retune that gave way to another, outward from the
// retunes whose cause is plain. Breadth first gives the shortest chains.
func (t *tracer) followChains() {
	type link struct{ trace, blocker int }
	pushed := make([][]link, len(t.traces))
	var byAdded, byFault []int
	for i := range t.traces {
		r := &t.traces[i]
		switch r.settled = r.kind != plan.ForMoved; r.kind {
		case plan.ForMoved:
			for j, b := range r.blockers {
				mover := t.cells[b.cell].firstTrace + b.nth
				pushed[mover] = append(pushed[mover], link{i, j})
			}
		case plan.ForAdded:
			b := r.blockers[0]
			r.root, byAdded = &plan.CellChannel{Cell: t.Network.Cells[b.cell].Name, Channel: b.channel}, append(byAdded, i)
		default:
			byFault = append(byFault, i)
		}
	}
	spread := func(queue ...int) {
		for ; len(queue) > 0; queue = queue[1:] {
			for _, l := range pushed[queue[0]] {
				if t.traces[l.trace].settle(l.blocker, t.traces[queue[0]].root) {
					queue = append(queue, l.trace)
				}
			}
		}
	}
	spread(byAdded...)
	spread(byFault...)
	// What is left goes round in rings. One that passes through a cell that grew
	// starts there: which of that cell's gained channels is the new one is only a label.
	for i := range t.traces {
		for j, b := range t.traces[i].blockers {
			if root := t.cells[b.cell].root; root != nil && t.traces[i].settle(j, root) {
				spread(i)
			}
		}
	}
}

// settle blames one of the blockers, unless one is blamed already.
func (r *trace) settle(blocker int, root *plan.CellChannel) bool {
	if r.settled {
		return false
	}
	r.blockers, r.root, r.settled = r.blockers[blocker:], root, true
	return true
}

func (t *tracer) retunes() (retunes []plan.Retune) {
	for i, found := range t.traces {
		cell := &t.cells[found.cell]
		r := plan.Retune{CellChannel: plan.CellChannel{Cell: cell.change.Cell, Channel: found.channel}, Kind: found.kind, Root: found.root}
		if nth := i - cell.firstTrace; nth < len(cell.change.GainedChannels) {
			r.NewChannel = new(cell.change.GainedChannels[nth])
		}
		var cause rules.Cause
		if len(found.blockers) > 0 {
			b := found.blockers[0]
			r.Obstructor = &plan.Obstructor{CellChannel: plan.CellChannel{Cell: t.Network.Cells[b.cell].Name, Channel: b.channel}}
			r.Obstructor.Required, cause = b.required, b.cause
			r.Obstructor.Rule = cause.Rule
		}
		r.Message = r.Sentence(cause)
		retunes = append(retunes, r)
	}
	return retunes
}
