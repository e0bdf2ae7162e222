package exact

import (
	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
	"github.com/chanplan/chanplan/solver/internal/sat"
)

// minimumSpanHandles is what the order encoding states or may relax: its bounds hold under these.
const minimumSpanHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels | kind.Intermodulation

// orderEncodingStates reports whether the encoding relaxes nothing of the model, so that its answers are plans.
func orderEncodingStates(m *model.Model) bool {
	return (kind.Separations | kind.ControlChannels).Has(m.Kinds) && m.LastNamed() < 0
}

// MinimumSpan is the method that proves spans. It tries a span a little above
// the bound on a core of the most crowded cells. If there is none the bound
// rises, and if there is one the core grows, until it is the whole model and
// the answer is a plan. It knows no closed channels and no intermodulation,
// which keeps its bounds sound, and leaves the plans of such models to WholeModel.
func MinimumSpan() portfolio.Method {
	return portfolio.Method{Name: "exact", Share: minimumSpanShare, Handles: minimumSpanHandles, Work: func(run *portfolio.Run) {
		// The first plans fall fast, and a lower one makes a smaller formula.
		run.Spend(5_000_000 + 1000*len(run.Model.SlotCell))
		o := newOrderEncoding(run.Model, int32(run.Best.Score.Span-1), run.Spend)
		if run.Best.Score.Unmet > 0 {
			o.top = run.Model.Width - 1
		}
		waiting := degeneracyOrder(run.Model, run.Spend)
		for o.top <= maxWindow && !run.Stopped() {
			highest := int(o.top)
			if run.Best.Score.Unmet == 0 {
				highest = min(highest, run.Best.Score.Span-1)
			}
			if highest < run.LowerBound.Span {
				return
			}
			span := run.LowerBound.Span + (highest-run.LowerBound.Span)/4
			switch outcome := o.Solve(o.within(int32(span)), 1000); {
			case outcome == sat.Unsatisfiable:
				run.ProveSpan(span+1, o.cells)
			case outcome == sat.Unknown:
				run.Share = max(0.95*run.Share, minimumSpanShare/5)
			case len(waiting) == 0 && !orderEncodingStates(run.Model):
				return
			case len(waiting) == 0:
				run.Offer(o.plan())
			default:
				for range min(len(waiting), 1+len(o.cells)/8) {
					if !o.addCell(waiting[0]) {
						return
					}
					waiting = waiting[1:]
				}
			}
		}
	}}
}

const (
	minimumSpanShare = 0.4
	maxOrderClauses  = 400_000
)

// An orderEncoding has a variable for "this slot is on that channel or higher",
// and one for which of two slots is the lower. It suits wide separations, where
// what is learned about one channel holds for its neighbors too.
type orderEncoding struct {
	*sat.Solver
	m        *model.Model
	top      int32
	cells    []int32
	atLeast  map[int32][]sat.Lit // by slot and channel
	clauses  int64
	mirrored bool
}

func newOrderEncoding(m *model.Model, top int32, spend func(int) bool) *orderEncoding {
	o := &orderEncoding{Solver: sat.New(), m: m, top: top, atLeast: map[int32][]sat.Lit{}}
	o.Spend = spend
	return o
}

// within gives the assumptions that keep the core at or under a channel.
func (o *orderEncoding) within(top int32) (assumptions []sat.Lit) {
	for _, index := range o.cells {
		if top < o.top {
			assumptions = append(assumptions, o.atLeast[o.m.Cells[index].EndSlot()-1][top+1].Not())
		}
	}
	return assumptions
}

// addCell reports false when the formula would grow too large.
func (o *orderEncoding) addCell(index int32) bool {
	cell := &o.m.Cells[index]
	others := int64(1)
	for _, arc := range cell.Arcs {
		if other := &o.m.Cells[arc.To]; o.atLeast[other.FirstSlot] != nil {
			others += int64(other.Demand)
		}
	}
	if o.clauses += 2 * int64(cell.Demand) * others * int64(o.top); o.clauses > maxOrderClauses {
		return false
	}
	for slot := cell.FirstSlot; slot < cell.EndSlot(); slot++ {
		lits := []sat.Lit{sat.True}
		for range o.top {
			lits = append(lits, o.NewLit())
			o.Add(lits[len(lits)-1].Not(), lits[len(lits)-2])
		}
		if o.atLeast[slot] = lits; slot > cell.FirstSlot {
			o.precede(sat.True, slot-1, slot, cell.Spacing)
		}
	}
	for _, arc := range cell.Arcs {
		other := &o.m.Cells[arc.To]
		if o.atLeast[other.FirstSlot] == nil {
			continue
		}
		for slot := cell.FirstSlot; slot < cell.EndSlot(); slot++ {
			for theirs := other.FirstSlot; theirs < other.EndSlot(); theirs++ {
				below := o.NewLit()
				if !o.mirrored && cell.Demand == 1 && other.Demand == 1 {
					// Any plan can be turned upside down.
					o.Add(below)
					o.mirrored = true
				}
				o.precede(below, slot, theirs, arc.Separation)
				o.precede(below.Not(), theirs, slot, arc.Separation)
			}
		}
	}
	o.cells = append(o.cells, index)
	return true
}

func (o *orderEncoding) precede(when sat.Lit, lower, upper, separation int32) {
	lows, highs := o.atLeast[lower], o.atLeast[upper]
	for channel := int32(0); channel <= o.top; channel++ {
		if channel+separation > o.top {
			o.Add(when.Not(), lows[channel].Not())
			break
		}
		o.Add(when.Not(), lows[channel].Not(), highs[channel+separation])
	}
}

func (o *orderEncoding) plan() model.Plan {
	plan := make(model.Plan, len(o.m.SlotCell))
	for slot, lits := range o.atLeast {
		for plan[slot] < o.top && o.Value(lits[plan[slot]+1]) {
			plan[slot]++
		}
	}
	return plan
}
