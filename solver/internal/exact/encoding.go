// Package exact holds the methods that prove things, by clause learning.
package exact

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/sat"
)

// An encoding states part of a model as a formula, with a variable for each
// cell and channel. An open cell may take any channel of the window. A boundary cell
// borders on one, and has only its old channels and no demand, so leaving a
// cell on the boundary or outside can only make the problem easier.
type encoding struct {
	*sat.Solver
	m      *model.Model
	window model.Range
	cells  map[int32]*encodedCell
	open   []*encodedCell
	groups []*model.Group

	counted map[string]bool // the cliques that countClique has stated
}

type encodedCell struct {
	*model.Cell
	index  int32
	uses   []sat.Lit // by channel, from the window's lowest; False if not a choice
	barred []bool    // by channel, where cells that stay put leave no room; or nil
	isOpen bool

	demanded bool      // the formula requires the cell's need
	lacking  []sat.Lit // each excuses one channel of that
}

func newEncoding(m *model.Model, window model.Range, spend func(int) bool) *encoding {
	e := &encoding{Solver: sat.New(), m: m, window: window, cells: map[int32]*encodedCell{}, counted: map[string]bool{}}
	e.Spend, e.Accept = spend, e.forbidProducts
	return e
}

func (e *encoding) cell(index int32) (c *encodedCell, isNew bool) {
	if c = e.cells[index]; c != nil {
		return c, false
	}
	c = &encodedCell{Cell: &e.m.Cells[index], index: index, uses: slices.Repeat([]sat.Lit{sat.False}, int(e.window.Len()))}
	if e.cells[index] = c; c.Group != nil && !slices.Contains(e.groups, c.Group) {
		e.groups = append(e.groups, c.Group)
	}
	return c, true
}

// addChoices adds channels to a cell's choices, and keeps them apart from the
// choices that are already there. It gives a literal for each: False where the
// cell may not use it.
func (e *encoding) addChoices(c *encodedCell, channels []int32) (lits []sat.Lit) {
	var added []int32
	for _, channel := range channels {
		if e.window.Has(channel) && e.uses(c, channel) == sat.False && c.Allows(channel) && !e.isBarred(c, channel) {
			lit := e.NewLit()
			e.exclude(lit, c, channel, c, c.Spacing)
			c.uses[channel-e.window.Low] = lit
			added = append(added, channel)
		}
		lits = append(lits, e.uses(c, channel))
	}
	for _, arc := range c.Arcs {
		if other := e.cells[arc.To]; other != nil {
			for _, channel := range added {
				e.exclude(e.uses(c, channel), c, channel, other, arc.Separation)
			}
		}
	}
	return lits
}

// bar keeps the cell away from the channels of a cell that stays put.
func (e *encoding) bar(c *encodedCell, arc model.Arc, channels []int32) {
	if c.barred == nil {
		c.barred = make([]bool, len(c.uses))
	}
	for _, channel := range channels {
		reach := model.Around(channel, arc.Separation)
		for at := max(reach.Low, e.window.Low); at <= min(reach.High, e.window.High) && channel != model.Unmet; at++ {
			if !c.Tolerates(at, arc.To, channel) {
				c.barred[at-e.window.Low] = true
			}
		}
	}
}

func (e *encoding) isBarred(c *encodedCell, channel int32) bool {
	return c.barred != nil && c.barred[channel-e.window.Low]
}

func (e *encoding) uses(c *encodedCell, channel int32) sat.Lit {
	if !e.window.Has(channel) {
		return sat.False
	}
	return c.uses[channel-e.window.Low]
}

// holds is uses, with the cell's locks.
func (e *encoding) holds(c *encodedCell, channel int32) sat.Lit {
	if slices.Contains(c.Locked, channel) {
		return sat.True
	}
	return e.uses(c, channel)
}

// exclude keeps the other cell's choices away from the cell's channel, for which lit stands.
func (e *encoding) exclude(lit sat.Lit, c *encodedCell, channel int32, other *encodedCell, separation int32) {
	reach := model.Around(channel, separation)
	for near := max(reach.Low, e.window.Low); near <= min(reach.High, e.window.High); near++ {
		if theirs := other.uses[near-e.window.Low]; theirs != sat.False && !c.Tolerates(channel, other.index, near) {
			e.Add(lit.Not(), theirs.Not())
		}
	}
}

// choices gives the literals of all the channels that the cell may take.
func (c *encodedCell) choices() []sat.Lit {
	return slices.DeleteFunc(slices.Clone(c.uses), func(lit sat.Lit) bool { return lit == sat.False })
}

func (c *encodedCell) need() int { return int(c.Need()) }

// requireDemand requires the cell's need, less at most mayLack. It gives a literal
// for each channel that may be lacking, which holds when it is served.
func (e *encoding) requireDemand(c *encodedCell, mayLack int) (served []sat.Lit) {
	served = e.softAtLeast(c.need(), mayLack, c.choices())
	for _, lit := range served {
		c.lacking = append(c.lacking, lit.Not())
	}
	c.demanded = true
	e.requireControl(c)
	e.countCliques(c)
	return served
}

// softAtLeast requires k of the literals, less at most slack. It gives one
// literal for each unit of slack, which holds when that unit is not used.
func (e *encoding) softAtLeast(k, slack int, lits []sat.Lit) (unused []sat.Lit) {
	for i := range slack {
		used := e.NewLit()
		if i > 0 {
			e.Add(used.Not(), unused[i-1].Not())
		}
		lits, unused = append(lits, used), append(unused, used.Not())
	}
	e.AddAtLeast(k, lits)
	return unused
}

// setPhases makes the search try the plan's channels first.
func (e *encoding) setPhases(c *encodedCell, plan model.Plan) {
	for _, lit := range c.uses {
		e.Prefer(lit.Not())
	}
	for _, channel := range plan.Of(c.Cell) {
		e.Prefer(e.uses(c, channel))
	}
}

// decode writes the cell's channels in the last model into a plan. A model may
// give more than the cell needs, and then the old ones come first.
func (e *encoding) decode(c *encodedCell, plan model.Plan) {
	slots := plan[c.FirstFree():c.EndSlot()]
	for _, old := range []bool{true, false} {
		for at, lit := range c.uses {
			if channel := e.window.Low + int32(at); len(slots) > 0 && e.Value(lit) && c.IsOld(channel) == old {
				slots[0], slots = channel, slots[1:]
			}
		}
	}
	for i := range slots {
		slots[i] = model.Unmet
	}
}

func channelsOf(r model.Range) []int32 {
	channels := make([]int32, r.Len())
	for i := range channels {
		channels[i] = r.Low + int32(i)
	}
	return channels
}
