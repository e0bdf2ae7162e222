package search

import (
	"math"

	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

const (
	// A surplus of retunes swings, so that chains of them form and are pruned again.
	surplusSwing   = 0.5
	sweepsPerSwing = 50

	// A retune starts at firstPrice times the temperature, and costs slopeByHeat times it more for each
	// one over the target. That holds the count within a sweep, so the price itself moves by a gentle part of its usual steps.
	firstPrice  = 5
	slopeByHeat = 2
	gentleness  = 0.3

	// Breaking a separation saves a retune, so its penalty grows with their price.
	budgetPenalty  = 1.3 * firstPenalty
	penaltyByPrice = 0.7

	// mostSweeps ends the cooling of a small network, and any in a solve that has no end.
	mostSweeps = 200_000

	districtSlots  = 60
	districtSweeps = 50
)

// A Spending says how one search spends a budget of retunes, and carries what it learns to the next
// on the same model. It is not for two searches at once.
type Spending struct {
	// WholeUntil is the part of the solve that goes to one cooling of the whole network.
	WholeUntil float64

	// Boldness, from 0 to 1, says how far that cooling strays from the plan that it starts from.
	Boldness float64

	// Start, if set, is a good plan with too many retunes, to cool in place of the best.
	Start model.Plan

	// Reached is the cost at which that cooling last ended, for comparing one boldness with another.
	Reached int64

	heat float64
}

// AnnealInBudget is the method that spends a budget of retunes on interference. It cools
// the whole network, which finds retunes that gain only together. Then it cools one
// district after another, which keeps what it has won elsewhere.
func AnnealInBudget(s *Spending) portfolio.Method {
	return annealing(func(c *cooler) func() {
		c.hot = s.heat
		return func() {
			if s.heat = c.hot; c.priceSlope == 0 {
				c.retunePrice = int64(firstPrice*c.hot*c.lift(s.Boldness)) &^ countMask
			}
			if c.run.Spent < s.WholeUntil {
				c.coolWhole(s)
			} else {
				c.coolDistrict()
			}
		}
	})
}

// lift is how much more heat a budget takes than a fresh plan: the fewer the retunes, the more each one gains.
func (c *cooler) lift(boldness float64) float64 {
	return math.Pow(float64(c.m.Keepable+1)/float64(c.allowed+1), 0.45*boldness)
}

// coolWhole starts with up to twice the budget, since pruning finds more than adding does.
func (c *cooler) coolWhole(s *Spending) {
	if s.Start != nil && c.m.Shortfall(s.Start) == c.began.Shortfall {
		c.begin(s.Start)
	}
	began, until, hot := c.run.Spent, s.WholeUntil, c.hot*c.lift(s.Boldness)
	surplus := s.Boldness * min(float64(c.allowed+6), 0.6*float64(c.m.Keepable-c.allowed), float64(len(c.movable))/4)
	c.cool(schedule{hot, hot / coolingRatio, surplus}, func(done int) float64 {
		return max((c.run.Spent-began)/(until-began), float64(done)/mostSweeps)
	})
	s.Reached = c.energy
}

func (c *cooler) coolDistrict() {
	random := c.run.Rand.Float64
	c.confineToDistrict(int(districtSlots * math.Pow(2, 2*random()-1)))
	hot := c.hot * math.Pow(2, 2.6*random()-0.4) * c.lift(random()/2)
	c.cool(c.from(hot), func(done int) float64 { return float64(done) / districtSweeps })
}

// confineToDistrict leaves movable about so many slots around a random one, and
// some retuned ones elsewhere, whose going back can pay for retunes there.
func (c *cooler) confineToDistrict(size int) {
	inside, movable := c.growDistrict(size), c.movable[:0]
	for _, slot := range c.movable {
		index := c.m.SlotCell[slot]
		if inside[index] || !c.m.Cells[index].IsOld(c.plan[slot]) && c.rng.below(c.retunes+1) < size/3 {
			movable = append(movable, slot)
		} else {
			c.pinned[slot] = true
		}
	}
	c.movable = movable
}

// growDistrict follows separations and, by choice the stronger, interference.
func (c *cooler) growDistrict(size int) (inside []bool) {
	m, below := c.m, c.rng.below
	cells := []int32{m.SlotCell[c.movable[below(len(c.movable))]]}
	inside = make([]bool, len(m.Cells))
	inside[cells[0]] = true
	for slots, tries := 0, 0; slots < size && tries < 20*size; tries++ {
		next := cells[min(below(len(cells)), below(len(cells)))]
		if from := &m.Cells[next]; len(from.Arcs) > 0 && below(2) == 0 {
			next = from.Arcs[below(len(from.Arcs))].To
		} else if n := len(from.Interferers); n > 0 {
			one, other := from.Interferers[below(n)], from.Interferers[below(n)]
			if next = one.To; other.Co > one.Co {
				next = other.To
			}
		}
		if !inside[next] {
			inside[next], cells, slots = true, append(cells, next), slots+int(m.Cells[next].Demand)
		}
	}
	return inside
}
