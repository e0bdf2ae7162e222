package search

import (
	"math"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

// maxTable is the most cells times channels that an annealer takes on.
const maxTable = 20_000_000

const (
	// coolingRatio is the first temperature over the last.
	coolingRatio = 11.0

	// heatShare is the most of what heat can add to the interference that the first temperature does.
	heatShare = 0.12

	// Penalties start at firstPenalty times the first temperature. Each raise adds
	// penaltyRise times the present one, and after so many raises all decay a
	// part of the way back. Low penalties that rise slowly give the best plans.
	firstPenalty   = 7.0
	penaltyRise    = 0.05
	raisesPerDecay = 3000.0
	penaltyDecay   = 0.05
	lastUrgency    = 5.0

	swapsPerStep = 4

	// conflictShare is the steps for broken separations, beside a sweep's.
	conflictShare = 0.5
)

const annealHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands | kind.KeptViolations

// Anneal is the method that lowers interference. It cools a few times, ever
// more slowly, and then spends the rest of the solve on so many coolings. One
// is best where interference is dense, and several where the separations are
// tight and much depends on luck.
func Anneal(coolings int) portfolio.Method {
	return annealing(func(c *cooler) func() {
		sweeps, lastShare := 40.0, 0.0
		return func() {
			switch run, began := c.run, c.run.Spent; {
			case began > 0.95:
				c.cool(c.from(c.hot/coolingRatio*2), func(done int) float64 { return float64(done) / 200 })
			case lastShare < 0.01:
				if c.cool(c.from(c.hot), func(done int) float64 { return float64(done) / sweeps }) {
					sweeps, lastShare = 6*sweeps, run.Spent-began
				}
			default:
				left := max(1, math.Round(float64(coolings)*(0.98-began)))
				c.cool(c.from(c.hot), func(int) float64 { return (run.Spent - began) / (0.98 - began) * left })
				// The calibration is rough, so the next cooling tries a little to one side.
				c.hot = c.calibrated * math.Pow(2, 1.6*run.Rand.Float64()-0.4)
			}
		}
	})
}

// annealing calibrates, and then has a strategy cool again and again, each time from the best plan.
func annealing(strategy func(*cooler) (coolOnce func())) portfolio.Method {
	return portfolio.Method{Name: "annealing", Share: 1, Handles: annealHandles, Work: func(run *portfolio.Run) {
		m := run.Model
		if m.InterfererCount == 0 || len(m.Cells)*int(m.Width) > maxTable {
			return
		}
		c := &cooler{run: run, annealer: newAnnealer(m, run.Rand.Uint64()), best: m.EmptyPlan()}
		for coolOnce := strategy(c); !run.Stopped(); {
			switch {
			case !c.restart():
				run.Idle()
			case c.hot == 0:
				c.calibrate()
			default:
				coolOnce()
			}
		}
	}}
}

// A schedule is one cooling. It starts with a surplus of retunes, which dwindles to none.
type schedule struct{ hot, cold, surplus float64 }

func (c *cooler) from(hot float64) schedule { return schedule{hot: hot, cold: c.hot / coolingRatio} }

type cooler struct {
	*annealer
	run   *portfolio.Run
	began model.Score // of the plan that it last loaded

	hot, calibrated float64

	allowed    int // retunes
	best       model.Plan
	bestEnergy int64
	unoffered  bool
}

// restart loads the best plan, and reports whether there is anything to do on it.
func (c *cooler) restart() bool {
	run := c.run
	c.began, c.allowed = run.Best.Score, run.Goal.Budget
	if !run.Goal.Budgeted() {
		c.allowed = c.began.Retunes
	}
	if c.began.Retunes > c.allowed || c.began.Interference == 0 {
		return false
	}
	// Until demand is settled, this work may be thrown away.
	if run.Share = 1; !run.ServesMost() {
		run.Share = 0.3
	}
	c.begin(run.Best.Plan)
	c.bestEnergy, c.unoffered = c.energy, false
	return len(c.movable) > 0
}

func (c *cooler) begin(plan model.Plan) {
	penalty := int64(4 * maxRowCost)
	if c.softPenalties() {
		penalty = c.leastPenalty()
	}
	c.target = c.allowed
	c.run.Spend(c.start(plan, !c.run.Goal.Budgeted(), penalty))
}

// softPenalties is false where the retunes are as few as can be, since breaking a separation is then the one way to save any.
func (c *cooler) softPenalties() bool {
	return c.hot > 0 && (!c.m.HasBaseline || c.run.Goal.Budgeted())
}

func (c *cooler) leastPenalty() int64 {
	if c.run.Goal.Budgeted() {
		return int64(budgetPenalty*c.hot + penaltyByPrice*float64(c.retunePrice))
	}
	return int64(firstPenalty * c.hot)
}

// outdated reports whether another method has done better in what comes before interference.
func (c *cooler) outdated() bool {
	best := c.run.Best.Score
	return c.began.Exceeds(best.Shortfall) ||
		!c.run.Goal.Budgeted() && (best.Retunes < c.began.Retunes || best.ControlChanges < c.began.ControlChanges)
}

// calibrate cools once, quickly, to find the temperature at which plans take
// shape: where the heat adds as much interference as is left in the cold, or a
// share of all that it can add.
func (c *cooler) calibrate() {
	type reading struct{ temperature, energy float64 }
	var readings []reading
	sweeps := max(1, 2000/len(c.movable))
	for temperature := float64(maxRowCost); temperature > costUnit && !c.run.Stopped(); temperature *= 0.75 {
		c.uphill = 0
		for range sweeps {
			c.sweep(temperature, 1)
			c.retunePrice, c.priceSlope = 0, 0
		}
		readings = append(readings, reading{temperature, float64(c.energy)})
		if c.uphill*1000 < sweeps*len(c.movable) && len(readings) > 20 {
			break
		}
	}
	c.hot, c.retunePrice = costUnit, maxRowCost
	for _, r := range readings {
		cold, hottest := readings[len(readings)-1].energy, readings[0].energy
		if c.hot = r.temperature; r.energy-cold <= min(max(cold, (hottest-cold)/200), heatShare*(hottest-cold)) {
			break
		}
	}
	c.calibrated = c.hot
	c.offer()
}

// cool goes from hot to cold as progress, which is told the sweeps done, goes
// from 0 to 1. It reports whether it got there.
func (c *cooler) cool(s schedule, progress func(done int) float64) bool {
	for done := 0; progress(done) < 1; done++ {
		if c.run.Stopped() || c.outdated() {
			c.offer()
			return false
		}
		// Toward the end the penalties rise ever faster, since only a valid plan counts.
		part := progress(done)
		c.target = c.allowed + int(s.surplus*(1-part)*(1+surplusSwing*math.Sin(2*math.Pi*float64(done)/sweepsPerSwing)))
		if c.sweep(s.hot*math.Pow(s.cold/s.hot, part), math.Pow(lastUrgency, max(0, part-0.8)/0.2)); done%200 == 0 {
			c.offer()
		}
	}
	c.target = c.allowed
	for tries := 0; tries < 12 || tries < 300 && (c.broken > 0 || c.retunes > c.allowed); tries++ {
		c.sweep(s.cold/float64(1+tries), 10*lastUrgency*float64(1+tries))
	}
	c.offer()
	return true
}

// sweep gives each slot a step, and those that clash some more. Penalties rise faster by the urgency.
func (c *cooler) sweep(temperature, urgency float64) {
	work := 0
	for _, slot := range c.movable {
		for range swapsPerStep {
			work += c.swap(slot, temperature)
		}
		if work += c.step(slot, temperature); work > 50_000 {
			if !c.run.Spend(work) {
				return
			}
			work = 0
		}
		if c.m.HasBaseline {
			c.recordIfBest()
		}
	}
	if c.broken > 0 {
		steps := 1 + int(min(conflictShare*urgency, 2)*float64(len(c.movable)))
		work += c.resolveConflicts(steps, temperature, int64(penaltyRise*urgency*temperature)+costUnit)
	}
	if float64(c.raises) > raisesPerDecay*urgency && c.softPenalties() {
		c.raises = 0
		work += c.decayPenalties(c.leastPenalty(), penaltyDecay)
	}
	c.recordIfBest()
	c.priceRetunes(temperature)
	c.run.Spend(work + 100)
}

// recordIfBest records the plan if it is valid and the best so far.
func (c *cooler) recordIfBest() {
	if c.energy < c.bestEnergy && c.broken == 0 && c.retunes <= c.allowed {
		c.bestEnergy, c.unoffered = c.energy, true
		copy(c.best, c.plan)
	}
}

// priceRetunes steers the price so that the retunes stay near their target.
// It starts high, so the retunes that gain most come first.
func (c *cooler) priceRetunes(temperature float64) {
	excess := float64(c.retunes-c.target) - 0.3
	change := min(max(excess, -15), 30) * (0.01*float64(c.retunePrice) + 0.02*temperature)
	if c.run.Goal.Budgeted() {
		c.priceSlope, change = int64(slopeByHeat*temperature)&^countMask, gentleness*change
	}
	c.retunePrice = min(max(c.retunePrice+int64(change), 0), maxPenalty) &^ countMask
}

func (c *cooler) offer() {
	if c.unoffered {
		c.run.Offer(c.best)
		c.unoffered = false
	}
}
