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

	// placed is the plan without the slots that load has yet to place.
	placed model.Plan
	closed []model.Range

	rng rng

	// The links of a slot, one for each slot that constrains it, are
	// links[firstLink[slot]:firstLink[slot+1]].
	firstLink []int32
	links     []link
	mirror    []int32 // the same pair, seen from its other slot

	violated []violation // may hold pairs that have since been resolved
	listed   []bool      // by a pair's lower link
	heavy    []int32     // the lower link of each pair above the base weight
	raises   int

	// recentRaises counts each cell's recent raises, and lastRaised is a slot of the latest.
	recentRaises []int32
	lastRaised   int32
	clusterSize  float32

	// A pair costs its weight times the sum of flat and how far it is too close.
	flat         int32
	margin       int32
	slopeChanges []int32
}

type violation struct{ slot, link int32 }

const (
	baseWeight = 8
	weightStep = 8
	closedCost = 1 << 29

	// decayPeriod is how many raises pass between decays, while few pairs are too close.
	decayPeriod = 2000
)

func newConflicts(m *model.Model, seed uint64, flat int32, spend func(int) bool) *conflicts {
	slots := len(m.SlotCell)
	c := &conflicts{
		m: m, rng: rng(seed), flat: flat, clusterSize: firstCluster,
		plan: make(model.Plan, slots), pinned: make([]bool, slots), recentRaises: make([]int32, len(m.Cells)),
	}
	c.link(spend)
	return c
}

// load starts from a plan, and finds a place in the window for each slot that
// has none. It reports whether that could be done.
func (c *conflicts) load(plan model.Plan, window model.Range, spend func(int) bool) bool {
	c.window = window
	if size := int(window.Len() + 2*c.margin + 2); size > len(c.slopeChanges) {
		c.slopeChanges = make([]int32, size)
	}
	for _, v := range c.violated {
		c.listed[min(v.link, c.mirror[v.link])] = false
	}
	c.violated = c.violated[:0]
	var unplaced []int32
	c.placed = append(c.placed[:0], plan...)
	for slot, channel := range plan {
		c.plan[slot] = channel
		if !window.Has(channel) || !c.pinned[slot] && !c.m.Cells[c.m.SlotCell[slot]].Allows(channel) {
			c.plan[slot], c.placed[slot] = window.Low, model.Unmet
			unplaced = append(unplaced, int32(slot))
		}
	}
	for _, slot := range unplaced {
		channel, _ := c.cheapest(slot, false)
		if channel == model.Unmet || c.pinned[slot] || !spend(c.pricing(slot)) {
			return false
		}
		c.move(slot, channel)
	}
	return true
}

func (c *conflicts) move(slot, channel int32) {
	c.plan[slot], c.placed[slot] = channel, channel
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
		at := c.rng.below(len(c.violated))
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
	first := c.rng.below(2)
	bestSlot, bestChannel, bestGain := int32(0), int32(model.Unmet), int32(math.MinInt32)
	for _, slot := range [2]int32{pair[first], pair[1-first]} {
		work += c.pricing(slot)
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

func (c *conflicts) setWeight(at, weight int32) {
	if c.links[at].weight == baseWeight {
		c.heavy = append(c.heavy, min(at, c.mirror[at]))
	}
	c.links[at].weight, c.links[c.mirror[at]].weight = weight, weight
}

func (c *conflicts) raise(at int32) {
	c.setWeight(at, c.links[at].weight+weightStep)
	c.lastRaised = c.links[at].slot
	c.recentRaises[c.m.SlotCell[c.lastRaised]]++
	c.recentRaises[c.m.SlotCell[c.links[c.mirror[at]].slot]]++
	if c.raises++; c.raises >= decayPeriod+20*len(c.violated) {
		c.decay()
	}
}

// decay shrinks the raised weights, so that they follow the present plan.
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
