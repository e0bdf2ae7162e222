package exact

import (
	"github.com/chanplan/chanplan/solver/internal/sat"
)

// A use is a cell on a channel.
type use struct {
	cell    *encodedCell
	channel int32
}

// forbidProducts reports whether the last model is free of intermodulation.
// There are too many products to state them all, so each pattern is forbidden,
// at every place in the band, when a model first shows it.
func (e *encoding) forbidProducts() (clean bool) {
	clean = true
	for _, group := range e.groups {
		var uses []use
		for _, index := range group.Cells {
			if c := e.cells[index]; c != nil {
				uses = e.appendUses(uses, c)
			}
		}
		// Each pair is set against the last before it that is as far apart, and the last that is not excused.
		last, lastNew := map[int32][2]use{}, map[int32][2]use{}
		for i, a := range uses {
			for _, b := range uses[:i] {
				distance, rivals := max(a.channel-b.channel, b.channel-a.channel), last
				excused := a.isExcused(0) && b.isExcused(0)
				if excused {
					rivals = lastNew
				}
				if alike, seen := rivals[distance]; seen {
					e.forbid([4]use{a, b, alike[0], alike[1]})
					clean = false
				}
				if last[distance] = [2]use{a, b}; !excused {
					lastNew[distance] = last[distance]
				}
			}
		}
	}
	return clean
}

func (u use) isExcused(shift int32) bool { return u.cell.Excuses(u.channel + shift) }

func (e *encoding) appendUses(uses []use, c *encodedCell) []use {
	for _, lock := range c.Locked {
		uses = append(uses, use{c, lock})
	}
	for at, lit := range c.uses {
		if e.Value(lit) {
			uses = append(uses, use{c, e.window.Low + int32(at)})
		}
	}
	return uses
}

func (e *encoding) forbid(pattern [4]use) {
	for shift := -e.window.Len(); shift <= e.window.Len(); shift++ {
		var clause [4]sat.Lit
		possible, excused := true, true
		for i, u := range pattern {
			held := e.holds(u.cell, u.channel+shift)
			clause[i], possible = held.Not(), possible && held != sat.False
			excused = excused && u.isExcused(shift)
		}
		if possible && !excused {
			e.Add(clause[:]...)
		}
	}
}
