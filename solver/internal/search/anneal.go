package search

import (
	"math"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// An annealer lowers interference. A step draws how much worse one slot may
// become, and moves it to any channel within that (slice sampling), so that few
// steps are wasted even in the cold. Separations may be broken on the way, at
// weights that rise where they stay broken; that keeps the walls between valid
// plans as low as they can be.
type annealer struct {
	*priceTable
	dice dice

	open    [][]model.Range // by cell
	movable []int32         // slots
	pinned  []bool
	sore    pool // slots that may be too close to another
	picks   []int32
	draws   [1024]float64 // of the exponential distribution

	retunes     int
	retunePrice int64
	raises      int
	uphill      int // moves
}

// heaviestWall outweighs all the interference that a slot can meet many times.
const heaviestWall = 64 * maxRowCost

func newAnnealer(m *model.Model, seed uint64) *annealer {
	slots := len(m.SlotCell)
	a := &annealer{
		priceTable: newPriceTable(m), dice: dice(seed),
		pinned: make([]bool, slots), sore: newPool(slots), picks: make([]int32, m.Width+1),
	}
	for i := range m.Cells {
		a.open = append(a.open, m.Cells[i].Open(m.Band()))
	}
	for i := range a.draws {
		a.draws[i] = -math.Log((float64(i) + 0.5) / float64(len(a.draws)))
	}
	return a
}

// start takes a plan that breaks no rule. Its unmet slots stay so.
func (a *annealer) start(plan model.Plan, pinControls bool, wallWeight int64) (work int) {
	a.retunes, a.movable = a.m.Keepable, a.movable[:0]
	a.sore.clear()
	for slot, channel := range plan {
		cell := &a.m.Cells[a.m.SlotCell[slot]]
		a.retunes -= count(cell.IsOld(channel))
		a.pinned[slot] = channel == model.Unmet || int32(slot) < cell.FirstFree() || pinControls && cell.HadControl && channel == cell.OldControl
		if !a.pinned[slot] {
			a.movable = append(a.movable, int32(slot))
		}
	}
	return a.load(plan, min(wallWeight, heaviestWall)&^countMask)
}

func (a *annealer) step(slot int32, temperature float64) (work int) {
	index := a.m.SlotCell[slot]
	cell, from := &a.m.Cells[index], a.plan[slot]
	prices := a.entries[a.row(index):][:a.m.Width]
	// Old channels are cheaper while the slot chooses.
	for _, old := range cell.Old {
		prices[old] -= a.retunePrice
	}
	limit, found := (prices[from]+a.allowance(temperature))|countMask, 0
	for _, open := range a.open[index] {
		found += gather(a.picks[found:], prices[open.Low:open.High+1], open.Low, limit)
		work += 5 + int(open.Len())*2/3
	}
	for _, old := range cell.Old {
		prices[old] += a.retunePrice
	}
	to := a.picks[a.dice.below(found)]
	if work += 20; to == from || !a.fitsOwn(cell, slot, to) {
		return work
	}
	a.uphill += count(prices[to] > prices[from])
	a.retunes += count(cell.IsOld(from)) - count(cell.IsOld(to))
	return work + a.move(slot, to)
}

// trade lets a slot exchange channels with one that it is separated from,
// which single steps could do only by breaking the separation.
func (a *annealer) trade(slot int32, temperature float64) (work int) {
	index := a.m.SlotCell[slot]
	walls := a.walls[index]
	if len(walls) == 0 {
		return 0
	}
	w := &walls[a.dice.below(len(walls))]
	cell, other := &a.m.Cells[index], &a.m.Cells[w.to]
	mate := other.FirstSlot + int32(a.dice.below(int(other.Demand)))
	ours, theirs := a.plan[slot], a.plan[mate]
	if a.pinned[mate] || model.TooClose(ours, theirs, w.separation) {
		return 10
	}
	// The table prices each move as if the other slot stayed.
	here, there := a.entries[a.row(index):], a.entries[a.row(w.to):]
	change := here[theirs] - here[ours] + there[ours] - there[theirs] - 2*(w.weight+1)
	if model.TooClose(ours, theirs, 2) {
		change += 2 * w.adjacent
	}
	retunes := 0
	if a.m.HasBaseline {
		retunes = count(cell.IsOld(ours)) - count(cell.IsOld(theirs)) + count(other.IsOld(theirs)) - count(other.IsOld(ours))
	}
	if change+int64(retunes)*a.retunePrice > a.allowance(temperature) || cell.Group != nil || other.Group != nil ||
		!cell.Allows(theirs) || !other.Allows(ours) || !a.fitsOwn(cell, slot, theirs) || !a.fitsOwn(other, mate, ours) {
		return 20
	}
	a.retunes += retunes
	return 50 + a.move(slot, theirs) + a.move(mate, ours)
}

// allowance draws how much worse a move may make the plan.
func (a *annealer) allowance(temperature float64) int64 {
	return int64(temperature * a.draws[a.dice.next()%uint64(len(a.draws))])
}

// gather lists the channels whose price is within the limit, with no branch.
func gather(picks []int32, prices []int64, first int32, limit int64) (found int) {
	for at, price := range prices {
		picks[found] = first + int32(at)
		found += int(uint64(price-limit-1) >> 63)
	}
	return found
}

// fitsOwn tests the rules within a cell and its group, which are never broken.
func (a *annealer) fitsOwn(cell *model.Cell, slot, channel int32) bool {
	for other := cell.FirstSlot; other < cell.EndSlot(); other++ {
		if other != slot && a.plan[other] != model.Unmet && model.TooClose(channel, a.plan[other], cell.Spacing) {
			return false
		}
	}
	if cell.Group == nil {
		return true
	}
	_, blamed := cell.Group.ConflictsAt(a.plan, slot, channel)
	return !blamed
}

// mend gives steps to the slots that are too close to others, and raises the
// walls that they stay on, until none is left or the steps are spent.
func (a *annealer) mend(steps int, temperature float64, rise int64) (work int) {
	for _, slot := range a.movable {
		a.sore.set(slot, a.clashes(slot))
	}
	for work = 5 * len(a.movable); steps > 0 && len(a.sore.items) > 0; steps-- {
		slot := a.sore.pick(&a.dice)
		if a.clashes(slot) {
			work += a.step(slot, temperature)
		}
		if a.sore.set(slot, a.clashes(slot)); a.clashes(slot) {
			work += a.raiseWalls(slot, rise)
		}
	}
	return work
}

func (a *annealer) raiseWalls(slot int32, amount int64) (work int) {
	index := a.m.SlotCell[slot]
	for k := range a.walls[index] {
		w := &a.walls[index][k]
		other := &a.m.Cells[w.to]
		for theirs := other.FirstSlot; theirs < other.EndSlot(); theirs++ {
			if a.plan[theirs] != model.Unmet && model.TooClose(a.plan[slot], a.plan[theirs], w.separation) {
				a.reweigh(index, w, min(w.weight+amount, heaviestWall))
				a.sore.set(theirs, !a.pinned[theirs])
				a.raises++
			}
		}
	}
	return 60 + 5*len(a.walls[index])
}

// lowerWalls takes each weight that is above the least a part of the way there.
func (a *annealer) lowerWalls(least int64, part float64) (work int) {
	for i := range a.walls {
		for k := range a.walls[i] {
			if w := &a.walls[i][k]; int(w.to) > i && w.weight > least {
				a.reweigh(int32(i), w, w.weight-int64(part*float64(w.weight-least)))
				work += 40
			}
		}
		work += 2 * len(a.walls[i])
	}
	return work
}
