package model

import "slices"

// A Tie is what each pair of a cell's channel and one of cell To costs, when
// they are equal and when they are one apart.
type Tie struct {
	To           int32
	Co, Adjacent int64
}

// A Coupling is a tie as the problem gives it, in one direction.
type Coupling struct {
	Cell int32
	Tie
}

// couple gives each cell its ties, the two directions added up. Costs that the
// separations rule out are dropped.
func (m *Model) couple(couplings []Coupling) {
	for _, c := range couplings {
		separation := m.Separation(c.Cell, c.To)
		if separation > 0 {
			c.Co = 0
		}
		if cell, other := &m.Cells[c.Cell], &m.Cells[c.To]; separation < 2 && c.Co+c.Adjacent > 0 && cell.Demand > 0 && other.Demand > 0 {
			cell.Ties, other.Ties = append(cell.Ties, c.Tie), append(other.Ties, Tie{c.Cell, c.Co, c.Adjacent})
		}
	}
	for i := range m.Cells {
		ties := m.Cells[i].Ties
		slices.SortFunc(ties, func(a, b Tie) int { return int(a.To - b.To) })
		merged := ties[:0]
		for _, tie := range ties {
			if last := len(merged) - 1; last >= 0 && merged[last].To == tie.To {
				merged[last] = Tie{tie.To, merged[last].Co + tie.Co, merged[last].Adjacent + tie.Adjacent}
			} else {
				merged = append(merged, tie)
			}
		}
		m.Cells[i].Ties = merged
		m.TieCount += len(merged)
	}
}

func (m *Model) interference(plan Plan) (total int64) {
	for i := range m.Cells {
		cell := &m.Cells[i]
		for _, tie := range cell.Ties {
			if int(tie.To) > i {
				break
			}
			for _, theirs := range plan.Of(&m.Cells[tie.To]) {
				for _, ours := range plan.Of(cell) {
					switch {
					case !TooClose(ours, theirs, 2) || ours == Unmet || theirs == Unmet:
					case ours == theirs:
						total += tie.Co
					default:
						total += tie.Adjacent
					}
				}
			}
		}
	}
	return total
}
