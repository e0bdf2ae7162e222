package model

// limitWidth ends the closed ranges that have no end, with the band. A band with
// no top needs one for that, and for interference, which would spread a plan for
// ever. It gets one under which any slot finds a place that is free of both.
func (m *Model) limitWidth() {
	named, room, needed := int32(0), int64(0), m.HasInterference
	for i := range m.Cells {
		cell := &m.Cells[i]
		taken := int64(cell.Demand) * int64(2*cell.Spacing-1)
		for _, arc := range cell.Arcs {
			taken += int64(m.Cells[arc.To].Demand) * int64(2*arc.Separation-1)
		}
		for _, interferer := range cell.Interferers {
			taken += 3 * int64(m.Cells[interferer.To].Demand)
		}
		if cell.Group != nil {
			others := int64(len(cell.Group.Slots) - 1)
			taken += others * others * others
		}
		if len(cell.Closed) > 0 {
			last := cell.Closed[len(cell.Closed)-1]
			if last.High >= Unlimited {
				needed, last.High, taken = true, last.Low, 0
			}
			named = max(named, last.High)
		}
		if room = max(room, taken); len(cell.Old) > 0 {
			named = max(named, cell.Old[len(cell.Old)-1])
		}
	}
	if !needed {
		return
	}
	if !m.Limited() {
		m.Width = int32(min(int64(named)+room+2, Unlimited/64))
	}
	for i := range m.Cells {
		if closed := m.Cells[i].Closed; len(closed) > 0 && closed[len(closed)-1].High >= Unlimited {
			last := &closed[len(closed)-1]
			last.High = max(last.Low, m.Width-1)
		}
	}
}
