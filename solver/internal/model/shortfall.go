package model

import "cmp"

// A Shortfall is the demand that a plan leaves unmet, by how much it hurts. Each
// field outweighs those after it, and none is above zero unless Unmet is.
type Shortfall struct {
	// Stranded counts the cells that have locked traffic channels and no control
	// channel, which no plan may end with.
	Stranded int

	// Ring counts the channels that the cells around a scope lose.
	Ring int

	// Dark counts the cells that are left with no channel.
	Dark int

	// Lost counts the channels that go off air and are not replaced.
	Lost int

	Unmet int
}

// Tiers is a shortfall's Ring, Dark, Lost and Unmet, for code that treats them alike.
type Tiers [4]int

// Tiers leaves out Stranded, which is a broken rule and no objective.
func (s Shortfall) Tiers() Tiers { return Tiers{s.Ring, s.Dark, s.Lost, s.Unmet} }

// Shortfall is the inverse of Shortfall.Tiers.
func (t Tiers) Shortfall() Shortfall {
	return Shortfall{Ring: t[0], Dark: t[1], Lost: t[2], Unmet: t[3]}
}

// Plus adds up the shortfalls of different cells.
func (s Shortfall) Plus(other Shortfall) Shortfall {
	return Shortfall{s.Stranded + other.Stranded, s.Ring + other.Ring, s.Dark + other.Dark, s.Lost + other.Lost, s.Unmet + other.Unmet}
}

// Minus is the change from other to s.
func (s Shortfall) Minus(other Shortfall) Shortfall {
	return Shortfall{s.Stranded - other.Stranded, s.Ring - other.Ring, s.Dark - other.Dark, s.Lost - other.Lost, s.Unmet - other.Unmet}
}

// Sign is that of the first field that is not zero: negative for a change for the better.
func (s Shortfall) Sign() int {
	return cmp.Compare(cmp.Or(s.Stranded, s.Ring, s.Dark, s.Lost, s.Unmet), 0)
}

// Exceeds reports whether s is the worse of the two.
func (s Shortfall) Exceeds(other Shortfall) bool { return s.Minus(other).Sign() > 0 }

// Harm is the shortfall less what comes last: the part that hurts what works today.
func (s Shortfall) Harm() Shortfall {
	s.Unmet = 0
	return s
}

// Lacking is the shortfall of a cell with so many unmet slots.
func (c *Cell) Lacking(unmet int) Shortfall {
	served := int(c.Demand) - unmet
	s := Shortfall{Unmet: unmet, Lost: max(0, int(c.Floor)-served)}
	if c.InRing {
		s.Ring = unmet
	}
	if served == 0 && c.CanGoDark {
		s.Dark = 1
	}
	return s
}

// Shortfall is that of a whole plan.
func (m *Model) Shortfall(plan Plan) (total Shortfall) {
	for i := range m.Cells {
		short, _ := plan.Tally(&m.Cells[i])
		total = total.Plus(short)
	}
	return total
}

// setFloors must see the old channels before those that cannot stay are dropped.
func (m *Model) setFloors() {
	for i := range m.Cells {
		cell := &m.Cells[i]
		held := int32(len(cell.Old))
		if cell.Control != nil {
			held = max(0, held-1)
		}
		cell.Floor = min(held, cell.Demand)
		cell.CanGoDark = cell.Demand > 0 && cell.Control == nil && (held > 0 || !m.HasBaseline)
	}
}
