package search

import (
	"math"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// pricing is the work that cheapest takes.
func (c *conflicts) pricing(slot int32) int {
	products := 0
	if group := c.m.Cells[c.m.SlotCell[slot]].Group; group != nil {
		products = len(group.Slots) * len(group.Slots) * len(group.Slots)
	}
	return 40 + 10*products + 4*int(c.firstLink[slot+1]-c.firstLink[slot]) + 3*int(c.window.Len())/2
}

// cheapest prices every channel for a slot at once, and gives the best one and
// what moving there would gain. Each link's cost is piecewise linear, so it is
// entered where its slope changes, and two running sums give the prices.
func (c *conflicts) cheapest(slot int32, mustMove bool) (channel, gain int32) {
	origin := c.window.Low - c.margin - 1
	slopeChanges := c.slopeChanges[:c.window.Len()+2*c.margin+2]
	clear(slopeChanges)
	enter(slopeChanges, c.links[c.firstLink[slot]:c.firstLink[slot+1]], c.plan, origin, c.flat)
	scan := scan{scramble: uint32(c.rng.next())}
	scan.pass(slopeChanges[:c.margin], 0)
	slopeChanges, scan.best = slopeChanges[c.margin:][:c.window.Len()], math.MaxUint64
	for _, closed := range c.closedTo(slot) {
		closeOff(slopeChanges, model.Range{Low: closed.Low - c.window.Low, High: closed.High - c.window.Low})
	}
	here := c.plan[slot] - c.window.Low
	scan.pass(slopeChanges[:here], 0)
	others := scan.best
	scan.pass(slopeChanges[here:here+1], here)
	current := scan.price
	if mustMove {
		scan.best = others
	}
	if scan.pass(slopeChanges[here+1:], here+1); scan.best>>32 >= closedCost {
		return model.Unmet, 0
	}
	return int32(uint32(scan.best)^scan.scramble) + c.window.Low, current - int32(scan.best>>32)
}

// closedTo includes the products of the slot's group, so no step ever makes one.
func (c *conflicts) closedTo(slot int32) []model.Range {
	cell := &c.m.Cells[c.m.SlotCell[slot]]
	if cell.Group == nil {
		return cell.Closed
	}
	c.closed = append(c.closed[:0], cell.Closed...)
	cell.Group.Products(c.placed, cell, slot, c.window, func(channel int32, _ [3]int32) {
		if c.window.Has(channel) {
			c.closed = append(c.closed, model.Range{Low: channel, High: channel})
		}
	})
	return model.Merge(c.closed)
}

func enter(slopeChanges []int32, links []link, plan model.Plan, origin, flat int32) {
	for _, l := range links {
		at, step := int(plan[l.slot]-origin), l.weight*flat
		low, high := at-int(l.separation), at+int(l.separation)
		slopeChanges[low] += step + l.weight
		slopeChanges[low+1] -= step
		slopeChanges[at] -= 2 * l.weight
		slopeChanges[high-1] -= step
		slopeChanges[high] += step + l.weight
	}
}

// A scan sums changes of slope into prices. best holds the least price and, below it, its
// channel, scrambled so that ties are broken at random with no branch.
type scan struct {
	slope, price int32
	scramble     uint32
	best         uint64
}

// pass is kept out of line so that its loop has the registers to itself.
//
//go:noinline
func (s *scan) pass(slopeChanges []int32, first int32) {
	slope, price, best, scramble, at := s.slope, s.price, s.best, s.scramble, uint32(first)
	for _, change := range slopeChanges {
		slope += change
		price += slope
		best = min(best, uint64(uint32(price))<<32|uint64(at^scramble))
		at++
	}
	s.slope, s.price, s.best = slope, price, best
}

// closeOff adds closedCost to the price of some channels.
func closeOff(slopeChanges []int32, r model.Range) {
	low, end, size := max(r.Low, 0), r.High+1, int32(len(slopeChanges))
	if low >= end || low >= size {
		return
	}
	for i, at := range [...]int32{low, low + 1, end, end + 1} {
		if at < size {
			slopeChanges[at] += [...]int32{closedCost, -closedCost, -closedCost, closedCost}[i]
		}
	}
}
