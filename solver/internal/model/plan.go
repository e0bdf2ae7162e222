package model

import "cmp"

// Unmet is the channel of a slot that has none.
const Unmet = -1

// A Plan holds the channel of each slot.
type Plan []int32

// EmptyPlan has the locks and nothing else.
func (m *Model) EmptyPlan() Plan {
	plan := make(Plan, len(m.SlotCell))
	for slot := range plan {
		plan[slot] = Unmet
	}
	for i := range m.Cells {
		copy(plan[m.Cells[i].FirstSlot:], m.Cells[i].Locked)
	}
	return plan
}

// Of is the cell's part of the plan.
func (p Plan) Of(cell *Cell) []int32 { return p[cell.FirstSlot:cell.EndSlot()] }

// Tally counts the cell's slots that are unmet, and those on old channels.
func (p Plan) Tally(cell *Cell) (unmet, kept int) { return cell.Tally(p.Of(cell)) }

// Tally counts the unmet slots, and those on the cell's old channels.
func (c *Cell) Tally(slots []int32) (unmet, kept int) {
	for _, channel := range slots {
		if channel == Unmet {
			unmet++
		} else if c.IsOld(channel) {
			kept++
		}
	}
	return unmet, kept
}

// TooClose reports whether two channels are less than a positive separation apart.
func TooClose(a, b, separation int32) bool {
	return uint32(a-b+separation-1) < uint32(2*separation-1)
}

// Clash reports whether any slot of one list is too close to any of the other.
func Clash(slots, others []int32, separation int32) bool {
	for _, a := range slots {
		for _, b := range others {
			if TooClose(a, b, separation) && a != Unmet && b != Unmet {
				return true
			}
		}
	}
	return false
}

// Used is the range from the plan's lowest channel to its highest, or channel
// 0 alone when it has none.
func (p Plan) Used() Range {
	used := Range{Unlimited, Unmet}
	for _, channel := range p {
		if channel != Unmet {
			used = Range{min(used.Low, channel), max(used.High, channel)}
		}
	}
	used.High = max(used.High, 0)
	used.Low = min(used.Low, used.High)
	return used
}

// A Score holds what a plan is judged by.
type Score struct {
	Unmet   int
	Retunes int
	Span    int
}

// Score measures a plan that breaks no rule.
func (m *Model) Score(plan Plan) Score {
	score := Score{Retunes: m.Keepable, Span: int(plan.Used().Len() - 1)}
	for slot, channel := range plan {
		switch {
		case channel == Unmet:
			score.Unmet++
		case m.HasBaseline && m.Cells[m.SlotCell[slot]].IsOld(channel):
			score.Retunes--
		}
	}
	return score
}

// A Goal says which objectives count, after unmet demand.
type Goal struct {
	Retunes bool
	Span    bool
}

// Goal gives the objectives of the model.
func (m *Model) Goal() Goal {
	return Goal{Retunes: m.HasBaseline, Span: !m.HasBaseline || !m.Limited()}
}

// Compare is negative when a is the better score, and zero when they tie.
func (g Goal) Compare(a, b Score) int {
	span := 0
	if g.Span {
		span = cmp.Compare(a.Span, b.Span)
	}
	return cmp.Or(cmp.Compare(a.Unmet, b.Unmet), cmp.Compare(a.Retunes, b.Retunes), span)
}
