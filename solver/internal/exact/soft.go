package exact

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/sat"
)

// keepLiterals gives one literal for each retune that the cell can still avoid, which
// holds when it does. A control cell's are for both roles.
func (e *encoding) keepLiterals(c *encodedCell) []sat.Lit {
	if c.Control != nil {
		return nil
	}
	roles := []*encodedCell{c}
	if c.Traffic != nil {
		traffic, _ := e.cell(c.index + 1)
		roles = append(roles, traffic)
	}
	var channels []int32
	need := 0
	for _, role := range roles {
		e.addChoices(role, role.Old)
		need += role.need()
		channels = append(channels, slices.DeleteFunc(slices.Clone(role.Old), func(old int32) bool { return !role.Allows(old) })...)
	}
	slices.Sort(channels)
	var old []sat.Lit
	for _, channel := range slices.Compact(channels) {
		old = append(old, e.either(e.uses(roles[0], channel), e.uses(roles[len(roles)-1], channel)))
	}
	if len(roles) == 2 {
		// A model may give a cell more than it needs, which must not pass for keeping.
		for _, role := range roles {
			e.atMost(role.need(), e.addChoices(role, role.Old))
		}
	}
	if len(old) <= need {
		return old
	}
	// Where demand fell, any of the old channels will do.
	return e.softAtLeast(need, need, old)
}

// either gives a literal of its own that needs one of the two. A channel that
// is barred or outside the window thus counts as lost.
func (e *encoding) either(a, b sat.Lit) sat.Lit {
	if a == sat.False {
		a, b = b, a
	}
	if a != sat.False && (a == b || b == sat.False) {
		return a
	}
	lit := e.NewLit()
	e.Add(lit.Not(), a, b)
	return lit
}

func (e *encoding) atMost(k int, lits []sat.Lit) {
	var unused []sat.Lit
	for _, lit := range lits {
		if lit != sat.False {
			unused = append(unused, lit.Not())
		}
	}
	e.AddAtLeast(len(unused)-k, unused)
}

// requireControl allows no traffic channel while the control channel is
// lacking, once the demand of both roles is stated.
func (e *encoding) requireControl(c *encodedCell) {
	if c.Control == nil && c.Traffic == nil {
		return
	}
	control, traffic := e.cells[c.index&^1], e.cells[c.index|1]
	if control == nil || traffic == nil || !control.demanded || !traffic.demanded {
		return
	}
	for _, lacking := range control.lacking {
		for _, used := range traffic.choices() {
			e.Add(lacking.Not(), used.Not())
		}
		if len(traffic.Locked) > 0 {
			e.Add(lacking.Not())
		}
	}
}

// controlChanges has a soft constraint for each open control cell to stay where it was.
func (e *encoding) controlChanges() *minimizer {
	z := newMinimizer(e.Solver)
	for _, c := range e.open {
		if same := e.uses(c, c.OldControl); c.HadControl && c.need() > 0 && same != sat.False {
			e.atMost(1, c.choices())
			z.soft = append(z.soft, same)
		}
	}
	return z
}
