package search

import (
	"math"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// conflicts is the weighted-conflict search, after Morris's breakout method.
// Every slot has a channel inside a fixed window, and pairs may be too close.
// A step takes one such pair and moves one of its two slots to its cheapest
// channel; when that gains nothing the pair's weight rises, until something
// gives. A step costs the two slots' neighbors plus the window's width.
type conflicts struct {
	m      *model.Model
	window model.Range
	plan   model.Plan
	pinned []bool
	dice   dice

	// The links of a slot, one for each slot that constrains it, are
	// links[firstLink[slot]:firstLink[slot+1]].
	firstLink []int32
	links     []link
	mirror    []int32 // the same pair, seen from its other slot

	violated []violation // may hold pairs that have since been mended
	listed   []bool      // by a pair's lower link
	heavy    []int32     // the lower link of each pair above the base weight
	raises   int

	byDepth bool // whether a pair costs more the closer it is
	margin  int32
	slope   []int32
}

type link struct {
	slot       int32
	separation int32
	weight     int32
}

type violation struct{ slot, link int32 }

const (
	baseWeight = 8
	weightStep = 8
	closedCost = 1 << 29
)

// maxLinks keeps one search under about 700 MB.
const maxLinks = 40_000_000

func countLinks(m *model.Model) int64 {
	var total int64
	for i := range m.Cells {
		cell := &m.Cells[i]
		others := int64(cell.Demand - 1)
		for _, arc := range cell.Arcs {
			others += int64(m.Cells[arc.To].Demand)
		}
		total += int64(cell.Demand) * others
	}
	return total
}

func newConflicts(m *model.Model, seed uint64, byDepth bool) *conflicts {
	slots, total := len(m.SlotCell), countLinks(m)
	c := &conflicts{
		m: m, dice: dice(seed), byDepth: byDepth,
		plan: make(model.Plan, slots), pinned: make([]bool, slots),
		firstLink: make([]int32, slots+1), links: make([]link, 0, total),
		mirror: make([]int32, total), listed: make([]bool, total),
	}
	for slot, index := range m.SlotCell {
		c.addLinks(int32(slot), index)
		c.firstLink[slot+1] = int32(len(c.links))
	}
	// Links are in slot order, so each slot's are met in turn from the other side.
	cursor := append([]int32(nil), c.firstLink...)
	for i, l := range c.links {
		c.mirror[i] = cursor[l.slot]
		cursor[l.slot]++
	}
	return c
}

func (c *conflicts) addLinks(slot, index int32) {
	add := func(other *model.Cell, separation int32) {
		c.margin = max(c.margin, separation)
		for to := other.FirstSlot; to < other.EndSlot(); to++ {
			if to != slot {
				c.links = append(c.links, link{to, separation, baseWeight})
			}
		}
	}
	cell := &c.m.Cells[index]
	arcs := cell.Arcs
	for ; len(arcs) > 0 && arcs[0].To < index; arcs = arcs[1:] {
		add(&c.m.Cells[arcs[0].To], arcs[0].Separation)
	}
	add(cell, cell.Spacing)
	for _, arc := range arcs {
		add(&c.m.Cells[arc.To], arc.Separation)
	}
}

// load starts from a plan, and finds a place in the window for each slot that
// has none. It reports whether that could be done.
func (c *conflicts) load(plan model.Plan, window model.Range) bool {
	c.window = window
	if size := int(window.Len() + 2*c.margin + 2); size > len(c.slope) {
		c.slope = make([]int32, size)
	}
	for _, v := range c.violated {
		c.listed[min(v.link, c.mirror[v.link])] = false
	}
	c.violated = c.violated[:0]
	var homeless []int32
	for slot, channel := range plan {
		c.plan[slot] = channel
		if !window.Has(channel) || !c.pinned[slot] && !c.m.Cells[c.m.SlotCell[slot]].Allows(channel) {
			c.plan[slot] = window.Low
			homeless = append(homeless, int32(slot))
		}
	}
	for _, slot := range homeless {
		channel, _ := c.cheapest(slot, false)
		if channel == model.Unmet || c.pinned[slot] {
			return false
		}
		c.move(slot, channel)
	}
	return true
}

// cheapest prices every channel for a slot at once, from a difference array,
// and gives the best one and what moving there would gain.
func (c *conflicts) cheapest(slot int32, mustMove bool) (channel, gain int32) {
	width, origin := c.window.Len(), c.window.Low-c.margin
	cost := c.slope[:width+2*c.margin+2]
	clear(cost)
	links := c.links[c.firstLink[slot]:c.firstLink[slot+1]]
	var sum, slope int32
	if c.byDepth {
		for _, l := range links {
			at := c.plan[l.slot] - origin + 1
			cost[at-l.separation] += l.weight
			cost[at] -= 2 * l.weight
			cost[at+l.separation] += l.weight
		}
		for i, change := range cost {
			slope += change
			sum += slope
			cost[i] = sum
		}
	} else {
		for _, l := range links {
			at := c.plan[l.slot] - origin
			cost[at-l.separation+1] += l.weight
			cost[at+l.separation] -= l.weight
		}
		for i, change := range cost {
			sum += change
			cost[i] = sum
		}
	}
	cost = cost[c.margin : c.margin+width]
	here := c.plan[slot] - c.window.Low
	current := cost[here]
	if mustMove {
		cost[here] = closedCost
	}
	for _, closed := range c.m.Cells[c.m.SlotCell[slot]].Closed {
		for at := max(closed.Low, c.window.Low); at <= min(closed.High, c.window.High); at++ {
			cost[at-c.window.Low] = closedCost
		}
	}
	best, ties := int32(closedCost-1), 0
	channel = model.Unmet
	for at, price := range cost {
		if price > best {
			continue
		}
		if price < best {
			best, ties = price, 0
		}
		if ties++; ties == 1 || c.dice.below(ties) == 0 {
			channel = int32(at) + c.window.Low
		}
	}
	return channel, current - best
}

func (c *conflicts) move(slot, channel int32) {
	c.plan[slot] = channel
	first := c.firstLink[slot]
	for i, l := range c.links[first:c.firstLink[slot+1]] {
		if model.TooClose(channel, c.plan[l.slot], l.separation) {
			at := first + int32(i)
			if pair := min(at, c.mirror[at]); !c.listed[pair] {
				c.listed[pair] = true
				c.violated = append(c.violated, violation{slot, at})
			}
		}
	}
}

// pickViolation reports false when no pair is too close.
func (c *conflicts) pickViolation() (violation, bool) {
	for len(c.violated) > 0 {
		at := c.dice.below(len(c.violated))
		v := c.violated[at]
		if l := c.links[v.link]; model.TooClose(c.plan[v.slot], c.plan[l.slot], l.separation) {
			return v, true
		}
		c.listed[min(v.link, c.mirror[v.link])] = false
		c.violated[at] = c.violated[len(c.violated)-1]
		c.violated = c.violated[:len(c.violated)-1]
	}
	return violation{}, false
}

// step makes one move or raises one weight. It gives the work done, which is
// zero when the plan breaks no rule.
func (c *conflicts) step() (work int) {
	v, found := c.pickViolation()
	if !found {
		return 0
	}
	pair := [2]int32{v.slot, c.links[v.link].slot}
	first := c.dice.below(2)
	bestSlot, bestChannel, bestGain := int32(0), int32(model.Unmet), int32(math.MinInt32)
	for _, slot := range [2]int32{pair[first], pair[1-first]} {
		work += 30 + 2*int(c.firstLink[slot+1]-c.firstLink[slot]+c.window.Len())
		if c.pinned[slot] {
			continue
		}
		if channel, gain := c.cheapest(slot, true); channel != model.Unmet && gain > bestGain {
			bestSlot, bestChannel, bestGain = slot, channel, gain
		}
	}
	if bestGain >= 0 {
		c.move(bestSlot, bestChannel)
	}
	if bestGain <= 0 {
		c.raise(v.link)
	}
	return work
}

func (c *conflicts) raise(at int32) {
	if c.links[at].weight == baseWeight {
		c.heavy = append(c.heavy, min(at, c.mirror[at]))
	}
	c.links[at].weight += weightStep
	c.links[c.mirror[at]].weight += weightStep
	if c.raises++; c.raises >= 2000+len(c.violated)*20 {
		c.decay()
	}
}

// decay lets old lessons fade, so that the weights follow the present plan.
func (c *conflicts) decay() {
	c.raises = 0
	still := c.heavy[:0]
	for _, at := range c.heavy {
		weight := baseWeight + (c.links[at].weight-baseWeight)*3/4
		c.links[at].weight, c.links[c.mirror[at]].weight = weight, weight
		if weight > baseWeight {
			still = append(still, at)
		}
	}
	c.heavy = still
}
