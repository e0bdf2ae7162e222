package search

import (
	"math"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// ejector searches among plans that break no rule but may leave slots unmet. A
// step lifts one loose slot (unmet, or off its old channels) and puts it down
// anywhere, ejecting whatever is in the way. A retune costs 1, and an unmet
// slot costs its cell's price, which rises while the cell is short and
// decays with time. Cheaper outcomes are likelier, as in annealing. Only
// loose slots are ever picked, so the work follows the change and not the network.
type ejector struct {
	m      *model.Model
	window model.Range
	plan   model.Plan
	rng    rng

	kept         []int32   // by slot: 1 on an old channel
	price        []int32   // by cell
	loose, unmet sparseSet // of slots
	raised       sparseSet // cells above the base price
	raises       int
	priceCap     int32     // on prices
	touched      sparseSet // cells changed since they last matched the incumbent

	// While guarding, a slot without which its cell is dark or loses a channel costs a guard too.
	guarding bool
	lacking  []int32 // by cell: its unmet slots
	guard    []int32 // by cell

	odds []float32 // by cost above the cheapest outcome
	cost []int32
	sums []float32
}

// Costs are in 1024ths of a retune.
const (
	retuneCost = 1024
	oddsShift  = 4
	basePrice  = 3 * retuneCost / 2
	priceStep  = 3 * retuneCost / 10
	maxPrice   = 256 * retuneCost

	// A guard must rise much faster than a price, or the cells that are short outbid what is on air.
	baseGuard = 2 * retuneCost
	guardStep = 2 * retuneCost
	maxGuard  = 2 * maxPrice
)

// darkHarm is how many guards a cell's last channel costs.
const darkHarm = 3

func newEjector(m *model.Model, seed uint64) *ejector {
	slots := len(m.SlotCell)
	e := &ejector{
		m: m, rng: rng(seed), plan: m.EmptyPlan(), priceCap: maxPrice,
		kept: make([]int32, slots), price: make([]int32, len(m.Cells)),
		lacking: make([]int32, len(m.Cells)), guard: make([]int32, len(m.Cells)),
		raised: newSparseSet(len(m.Cells)), loose: newSparseSet(slots), unmet: newSparseSet(slots), touched: newSparseSet(len(m.Cells)),
	}
	for i := range e.price {
		e.price[i], e.guard[i], e.lacking[i] = basePrice, baseGuard, m.Cells[i].Need()
	}
	return e
}

// setTemperature takes a temperature in retunes.
func (e *ejector) setTemperature(temperature float64) {
	e.odds = e.odds[:0]
	for cost := 0.0; cost < 14*temperature*retuneCost; cost += 1 << oddsShift {
		e.odds = append(e.odds, float32(math.Exp(-cost/retuneCost/temperature)))
	}
}

// load starts from a plan that lies inside the window.
func (e *ejector) load(plan model.Plan, window model.Range) {
	e.window = window
	e.cost, e.sums = make([]int32, window.Len()+1), make([]float32, window.Len()+1)
	for i := range e.m.Cells {
		e.loadCell(int32(i), plan)
	}
	e.touched.clear()
}

func (e *ejector) loadCell(index int32, plan model.Plan) {
	cell := &e.m.Cells[index]
	for slot := cell.FirstFree(); slot < cell.EndSlot(); slot++ {
		e.place(index, slot, plan[slot])
	}
}

func (e *ejector) place(index, slot, channel int32) {
	cell := &e.m.Cells[index]
	old, wasUnmet := cell.IsOld(channel), e.plan[slot] == model.Unmet
	e.plan[slot], e.kept[slot] = channel, 0
	if old {
		e.kept[slot] = 1
	}
	// A cell that releases channels is free to choose which.
	e.loose.set(slot, !old || len(cell.Old) > int(cell.Demand) && (!cell.HadControl || channel != cell.OldControl))
	e.lacking[index] += int32(indicator(channel == model.Unmet) - indicator(wasUnmet))
	e.unmet.set(slot, channel == model.Unmet)
	e.touched.set(index, true)
}

// pickSlot favors the unmet slots, and the loose ones around them.
func (e *ejector) pickSlot() int32 {
	if len(e.unmet.items) == 0 || e.rng.below(3) == 0 {
		return e.loose.pick(&e.rng)
	}
	unmet := e.unmet.pick(&e.rng)
	if arcs := e.m.Cells[e.m.SlotCell[unmet]].Arcs; len(arcs) > 0 && e.rng.below(4) > 0 {
		for range 8 {
			near := &e.m.Cells[arcs[e.rng.below(len(arcs))].To]
			if slot := near.FirstSlot + int32(e.rng.below(int(near.Demand))); e.loose.has(slot) {
				return slot
			}
		}
	}
	return unmet
}

// step gives the work done, which is zero when no slot is loose.
func (e *ejector) step() (work int) {
	if len(e.loose.items) == 0 {
		return 0
	}
	slot := e.pickSlot()
	index := e.m.SlotCell[slot]
	cell := &e.m.Cells[index]
	before := e.plan[slot]
	e.plan[slot] = model.Unmet
	work = e.priceChannels(index)
	lacking := e.lacking[index] + int32(indicator(before != model.Unmet))
	channel := e.choose(e.unmetCost(index, lacking))
	if channel == model.Unmet {
		e.raisePrice(index, lacking)
	}
	if channel != before && channel != model.Unmet {
		e.eject(cell, channel, model.Arc{To: index, Separation: cell.Spacing})
		for _, arc := range cell.Arcs {
			e.eject(cell, channel, arc)
		}
		e.ejectProducts(cell.Group, slot, channel)
	}
	if e.plan[slot] = before; channel == before {
		return work
	}
	e.place(index, slot, channel)
	return work + work/2
}

// raisePrice also lets all the raised prices decay now and then, so that a
// cell that was once short can be ejected again.
func (e *ejector) raisePrice(index, lacking int32) {
	if harm := e.harm(index, lacking); harm > 0 {
		e.guard[index] = min(e.guard[index]+guardStep, maxGuard)
	} else {
		e.price[index] = min(e.price[index]+priceStep, maxPrice)
	}
	e.raised.set(index, true)
	if e.raises++; e.raises < 60*len(e.unmet.items) {
		return
	}
	e.raises = 0
	for i := len(e.raised.items) - 1; i >= 0; i-- {
		index := e.raised.items[i]
		e.price[index] = max(basePrice, e.price[index]-1-(e.price[index]-basePrice)/10)
		e.guard[index] = max(baseGuard, e.guard[index]-1-(e.guard[index]-baseGuard)/10)
		e.raised.set(index, e.price[index] > basePrice || e.guard[index] > baseGuard)
	}
}

// unmetCost is that of the last of so many unmet slots of a cell.
func (e *ejector) unmetCost(index, lacking int32) int32 {
	return min(e.price[index], e.priceCap) + e.harm(index, lacking)*e.guard[index]
}

// harm is how many guards the last of so many unmet slots of a cell costs.
func (e *ejector) harm(index, lacking int32) int32 {
	switch cell := &e.m.Cells[index]; {
	case !e.guarding:
		return 0
	case cell.InRing:
		return 2 * darkHarm
	case cell.CanGoDark && lacking >= cell.Demand:
		return darkHarm
	case cell.Demand-lacking < cell.Floor:
		return 1
	}
	return 0
}

// eject clears the arc's other end for a channel of the cell.
func (e *ejector) eject(cell *model.Cell, channel int32, arc model.Arc) {
	other := &e.m.Cells[arc.To]
	for slot := other.FirstFree(); slot < other.EndSlot(); slot++ {
		if theirs := e.plan[slot]; theirs != model.Unmet && model.TooClose(channel, theirs, arc.Separation) &&
			!cell.Tolerates(channel, arc.To, theirs) {
			e.place(arc.To, slot, model.Unmet)
		}
	}
}

// ejectProducts clears the way in the slot's group, if it has one. What the
// locks alone rule out is closed, so one of the conflicting slots can always move.
func (e *ejector) ejectProducts(group *model.Group, slot, channel int32) {
	for group != nil {
		causes, found := group.ConflictsAt(e.plan, slot, channel)
		if !found {
			return
		}
		victim := causes[e.rng.below(len(causes))]
		if index := e.m.SlotCell[victim]; victim >= e.m.Cells[index].FirstFree() {
			e.place(index, victim, model.Unmet)
		}
	}
}

// priceChannels fills cost with what it takes to give the cell each channel.
func (e *ejector) priceChannels(index int32) (work int) {
	cell, low, width := &e.m.Cells[index], e.window.Low, e.window.Len()
	cost := e.cost
	clear(cost)
	charge := func(other, separation int32) {
		c, price := &e.m.Cells[other], e.unmetCost(other, e.lacking[other]+1)
		work += 4 + 3*int(c.Demand)
		for slot := c.FirstFree(); slot < c.EndSlot(); slot++ {
			if channel := e.plan[slot]; channel != model.Unmet {
				loss := price + e.kept[slot]*retuneCost
				cost[max(channel-low-separation+1, 0)] += loss
				cost[min(channel-low+separation, width)] -= loss
			}
		}
	}
	charge(index, cell.Spacing)
	for _, arc := range cell.Arcs {
		charge(arc.To, arc.Separation)
	}
	var sum int32
	for at, change := range cost {
		sum += change
		cost[at] = sum
	}
	for _, t := range cell.Tolerances {
		other := &e.m.Cells[t.To]
		if at := slices.Index(e.plan[other.FirstFree():other.EndSlot()], t.Other); at >= 0 && t.Other >= 0 && e.window.Has(t.Channel) {
			cost[t.Channel-low] -= e.unmetCost(t.To, e.lacking[t.To]+1) + e.kept[other.FirstFree()+int32(at)]*retuneCost
		}
		work += 8
	}
	if cell.Group != nil {
		// Most products are met twice.
		price := min(e.price[index], e.priceCap) * 2 / 3
		cell.Group.Products(e.plan, cell, model.Unmet, e.window, func(channel int32, _ [3]int32) {
			if work += 4; e.window.Has(channel) {
				cost[channel-low] = min(cost[channel-low]+price, closedCost)
			}
		})
	}
	if cell.HadControl && e.window.Has(cell.OldControl) {
		cost[cell.OldControl-low] -= retuneCost / 4
	}
	for _, channel := range cell.Old {
		if e.window.Has(channel) {
			cost[channel-low] -= retuneCost
		}
	}
	for _, closed := range cell.Closed {
		for at := max(closed.Low, low); at <= min(closed.High, e.window.High); at++ {
			cost[at-low] = closedCost
		}
	}
	return work + 30 + 3*int(width)
}

// choose draws a channel, or none, by its cost.
func (e *ejector) choose(unmetCost int32) int32 {
	none := len(e.cost) - 1
	e.cost[none] = unmetCost
	least := unmetCost
	for _, cost := range e.cost {
		least = min(least, cost)
	}
	var total float32
	for at, cost := range e.cost {
		if above := int(cost-least) >> oddsShift; above < len(e.odds) {
			total += e.odds[above]
		}
		e.sums[at] = total
	}
	draw := e.rng.unit() * total
	for at, sum := range e.sums[:none] {
		if sum > draw {
			return e.window.Low + int32(at)
		}
	}
	return model.Unmet
}
