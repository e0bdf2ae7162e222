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

// Tally counts the cell's slots that are unmet, and those on old channels.
func (p Plan) Tally(cell *Cell) (unmet, kept int) {
	if !p.LacksControl(cell) {
		return cell.Tally(p.Of(cell))
	}
	_, kept = cell.Tally(cell.Locked)
	return int(cell.Need()) + LockLacksControl*min(len(cell.Locked), 1), kept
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

// Loss counts the cell's slots that are unmet, and the old channels that it
// could keep and does not.
func (p Plan) Loss(cell *Cell) (unmet, lost int) {
	unmet, kept := p.Tally(cell)
	if cell.Control != nil {
		return unmet, 0
	}
	if cell.Traffic != nil {
		_, asTraffic := p.Tally(cell.Traffic)
		kept += asTraffic
	}
	return unmet, int(cell.CanKeep) - kept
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
