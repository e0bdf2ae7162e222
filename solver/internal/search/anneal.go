package search

import (
	"math"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// An annealer lowers interference. A step draws how much worse one slot may
// become, and moves it to any channel within that (slice sampling), so that few
// steps are wasted even at low temperature. Separations may be broken on the way, at
// weights that rise where they stay broken; that keeps the barriers between valid
// plans as low as they can be.
type annealer struct {
	*priceTable
	rng rng

	open        [][]model.Range // by cell
	movable     []int32         // slots
	pinned      []bool
	conflicting sparseSet // slots that may be too close to another
	picks       []int32
	draws       [1024]float64 // of the exponential distribution

	// A retune costs retunePrice where they are on target, and priceSlope more for each one over.
	retunes, target         int
	retunePrice, priceSlope int64

	raises int
	uphill int // moves
}

// maxPenalty outweighs all the interference that a slot can meet many times.
const maxPenalty = 64 * maxRowCost

func newAnnealer(m *model.Model, seed uint64) *annealer {
	slots := len(m.SlotCell)
	a := &annealer{
		priceTable: newPriceTable(m), rng: rng(seed),
		pinned: make([]bool, slots), conflicting: newSparseSet(slots), picks: make([]int32, m.Width+1),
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
func (a *annealer) start(plan model.Plan, pinControls bool, penaltyWeight int64) (work int) {
	a.retunes, a.movable = a.m.Keepable, a.movable[:0]
	a.conflicting.clear()
	for slot, channel := range plan {
		cell := &a.m.Cells[a.m.SlotCell[slot]]
		a.retunes -= indicator(cell.IsOld(channel))
		a.pinned[slot] = channel == model.Unmet || int32(slot) < cell.FirstFree() || pinControls && cell.HadControl && channel == cell.OldControl
		if !a.pinned[slot] {
			a.movable = append(a.movable, int32(slot))
		}
	}
	return a.load(plan, min(penaltyWeight, maxPenalty)&^countMask)
}

func (a *annealer) step(slot int32, temperature float64) (work int) {
	index := a.m.SlotCell[slot]
	cell, from := &a.m.Cells[index], a.plan[slot]
	prices := a.entries[a.row(index):][:a.m.Width]
	// Old channels are cheaper while the slot chooses.
	retunePrice := a.priceOfRetune(a.retunes + indicator(cell.IsOld(from)))
	for _, old := range cell.Old {
		prices[old] -= retunePrice
	}
	limit, found := (prices[from]+a.drawThreshold(temperature))|countMask, 0
	for _, open := range a.open[index] {
		found += gather(a.picks[found:], prices[open.Low:open.High+1], open.Low, limit)
		work += 5 + int(open.Len())*2/3
	}
	for _, old := range cell.Old {
		prices[old] += retunePrice
	}
	to := a.picks[a.rng.below(found)]
	if work += 20; to == from || !a.fitsOwn(cell, slot, to) {
		return work
	}
	a.uphill += indicator(prices[to] > prices[from])
	a.retunes += indicator(cell.IsOld(from)) - indicator(cell.IsOld(to))
	return work + a.move(slot, to)
}

// priceOfRetune is that of the nth.
func (a *annealer) priceOfRetune(n int) int64 {
	return min(max(a.retunePrice+int64(n-a.target)*a.priceSlope, 0), maxPenalty)
}

// swap lets a slot exchange channels with one that it is separated from,
// which single steps could do only by breaking the separation.
func (a *annealer) swap(slot int32, temperature float64) (work int) {
	index := a.m.SlotCell[slot]
	penalties := a.penalties[index]
	if len(penalties) == 0 {
		return 0
	}
	w := &penalties[a.rng.below(len(penalties))]
	cell, other := &a.m.Cells[index], &a.m.Cells[w.to]
	partner := other.FirstSlot + int32(a.rng.below(int(other.Demand)))
	ours, theirs := a.plan[slot], a.plan[partner]
	if a.pinned[partner] || w.tolerant || model.TooClose(ours, theirs, w.separation) {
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
		retunes = indicator(cell.IsOld(ours)) - indicator(cell.IsOld(theirs)) + indicator(other.IsOld(theirs)) - indicator(other.IsOld(ours))
	}
	change += int64(retunes) * a.priceOfRetune(a.retunes+max(retunes, 0))
	if change > a.drawThreshold(temperature) || cell.Group != nil || other.Group != nil ||
		!cell.Allows(theirs) || !other.Allows(ours) || !a.fitsOwn(cell, slot, theirs) || !a.fitsOwn(other, partner, ours) {
		return 20
	}
	a.retunes += retunes
	return 50 + a.move(slot, theirs) + a.move(partner, ours)
}

// drawThreshold draws how much worse a move may make the plan.
func (a *annealer) drawThreshold(temperature float64) int64 {
	return int64(temperature * a.draws[a.rng.next()%uint64(len(a.draws))])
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
		if other != slot && a.plan[other] != model.Unmet && model.TooClose(channel, a.plan[other], cell.Spacing) &&
			!cell.Tolerates(channel, a.m.SlotCell[slot], a.plan[other]) {
			return false
		}
	}
	if cell.Group == nil {
		return true
	}
	_, causes := cell.Group.ConflictsAt(a.plan, slot, channel)
	return !causes
}

// resolveConflicts gives steps to the slots that are too close to others, and raises the
// penalties of the pairs that stay so, until none is left or the steps are spent.
func (a *annealer) resolveConflicts(steps int, temperature float64, rise int64) (work int) {
	for _, slot := range a.movable {
		a.conflicting.set(slot, a.clashes(slot))
	}
	for work = 5 * len(a.movable); steps > 0 && len(a.conflicting.items) > 0; steps-- {
		slot := a.conflicting.pick(&a.rng)
		if a.clashes(slot) {
			work += a.step(slot, temperature)
		}
		if a.conflicting.set(slot, a.clashes(slot)); a.clashes(slot) {
			work += a.raisePenalties(slot, rise)
		}
	}
	return work
}

func (a *annealer) raisePenalties(slot int32, amount int64) (work int) {
	index := a.m.SlotCell[slot]
	for k := range a.penalties[index] {
		w := &a.penalties[index][k]
		other := &a.m.Cells[w.to]
		for theirs := other.FirstSlot; theirs < other.EndSlot(); theirs++ {
			if a.breaks(index, w, a.plan[slot], a.plan[theirs]) {
				a.reweigh(index, w, min(w.weight+amount, maxPenalty))
				a.conflicting.set(theirs, !a.pinned[theirs])
				a.raises++
			}
		}
	}
	return 60 + 5*len(a.penalties[index])
}

// decayPenalties takes each weight that is above the least a part of the way there.
func (a *annealer) decayPenalties(least int64, part float64) (work int) {
	for i := range a.penalties {
		for k := range a.penalties[i] {
			if w := &a.penalties[i][k]; int(w.to) > i && w.weight > least {
				a.reweigh(int32(i), w, w.weight-int64(part*float64(w.weight-least)))
				work += 40
			}
		}
		work += 2 * len(a.penalties[i])
	}
	return work
}
