package model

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

// Tally gives the cell's shortfall, and counts its slots on old channels.
func (p Plan) Tally(cell *Cell) (short Shortfall, kept int) {
	if !p.LacksControl(cell) {
		unmet, kept := cell.Tally(p.Of(cell))
		if unmet == 0 {
			return short, kept
		}
		return cell.Lacking(unmet), kept
	}
	_, kept = cell.Tally(cell.Locked)
	short = cell.Lacking(int(cell.Need()))
	short.Stranded = min(len(cell.Locked), 1)
	return short, kept
}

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

// Loss gives the cell's shortfall, and counts the old channels that it could keep and does not.
func (p Plan) Loss(cell *Cell) (short Shortfall, retuned int) {
	short, kept := p.Tally(cell)
	if cell.Control != nil {
		return short, 0
	}
	if cell.Traffic != nil {
		_, asTraffic := p.Tally(cell.Traffic)
		kept += asTraffic
	}
	return short, int(cell.CanKeep) - kept
}

// Troubled reports whether the cell has a Loss.
func (p Plan) Troubled(cell *Cell) bool {
	short, retuned := p.Loss(cell)
	return short != Shortfall{} || retuned > 0
}

// TooClose reports whether two channels are less than a positive separation apart.
func TooClose(a, b, separation int32) bool {
	return uint32(a-b+separation-1) < uint32(2*separation-1)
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
