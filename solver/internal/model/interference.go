package model

import "slices"

// An Interferer holds what each pair of a cell's channel and one of cell To costs, when
// they are equal and when they are one apart.
type Interferer struct {
	To           int32
	Co, Adjacent int64
}

// A Coupling is an interferer as the problem gives it, in one direction.
type Coupling struct {
	Cell int32
	Interferer
}

// couple gives each cell its interferers, the two directions added up. Costs that the
// separations rule out are dropped.
func (m *Model) couple(couplings []Coupling) {
	for _, c := range couplings {
		separation := m.Separation(c.Cell, c.To)
		if len(m.Cells[c.Cell].TolerancesOf(c.To)) > 0 {
			separation = 0
		}
		if separation > 0 {
			c.Co = 0
		}
		if cell, other := &m.Cells[c.Cell], &m.Cells[c.To]; separation < 2 && c.Co+c.Adjacent > 0 && cell.Demand > 0 && other.Demand > 0 {
			cell.Interferers = append(cell.Interferers, c.Interferer)
			other.Interferers = append(other.Interferers, Interferer{c.Cell, c.Co, c.Adjacent})
		}
	}
	for i := range m.Cells {
		interferers := m.Cells[i].Interferers
		slices.SortFunc(interferers, func(a, b Interferer) int { return int(a.To - b.To) })
		merged := interferers[:0]
		for _, interferer := range interferers {
			if last := len(merged) - 1; last >= 0 && merged[last].To == interferer.To {
				merged[last] = Interferer{interferer.To, merged[last].Co + interferer.Co, merged[last].Adjacent + interferer.Adjacent}
			} else {
				merged = append(merged, interferer)
			}
		}
		m.Cells[i].Interferers = merged
		m.InterfererCount += len(merged)
	}
}

func (m *Model) interference(plan Plan) (total int64) {
	for i := range m.Cells {
		cell := &m.Cells[i]
		for _, interferer := range cell.Interferers {
			if int(interferer.To) > i {
				break
			}
			for _, theirs := range plan.Of(&m.Cells[interferer.To]) {
				for _, ours := range plan.Of(cell) {
					switch {
					case !TooClose(ours, theirs, 2) || ours == Unmet || theirs == Unmet:
					case ours == theirs:
						total += interferer.Co
					default:
						total += interferer.Adjacent
					}
				}
			}
		}
	}
	return total
}
