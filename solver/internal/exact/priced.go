package exact

import (
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
	"github.com/chanplan/chanplan/solver/internal/sat"
)

const (
	// maxPricedChoices is the most growing cells times channels in one formula. Beyond that, Replan's many areas give the better bound.
	maxPricedChoices = 10_000

	pricedShare = 1.0

	// patience is the work without a new core that takes most of the share away.
	patience = 200_000_000
)

// PricedDemand is the method that bounds the retunes while demand is unmet, by Lagrangian
// relaxation. It puts a price on a retune and on an unmet channel, and proves what any plan
// must pay. What the best plan's unmet channels leave of that sum has to be retunes, and what
// a budget leaves of it has to be unmet.
func PricedDemand(retune, channel int64) portfolio.Method {
	return portfolio.Method{Name: "exact", Share: pricedShare, Handles: replanHandles, Work: func(run *portfolio.Run) {
		for run.Model.Width <= maxWindow && run.Best.Score.Unmet > 0 && !run.Stopped() {
			if run.LowerBound.Unmet == 0 || run.Best.Score.Retunes > run.Goal.Budget || run.Best.Score.Stranded > 0 {
				run.Idle()
				continue
			}
			p := pricing{run: run, retune: retune, channel: channel, tier: openTier(run.Board), start: run.Best.Score.Tiers()}
			if !p.prove() {
				return
			}
		}
	}}
}

// openTier is the first in which a plan may do better than the best, or else the last.
// Every plan that is as good as the best has the same count in those before it.
func openTier(board portfolio.Board) (tier int) {
	best, bound := board.Best.Score.Tiers(), board.LowerBound.Tiers()
	for tier < len(best)-1 && best[tier] <= bound[tier] {
		tier++
	}
	return tier
}

// A pricing is an area whose cells may lack the channels of one tier, at a price.
type pricing struct {
	*area
	run             *portfolio.Run
	retune, channel int64
	tier            int
	start           model.Tiers // the best plan's
}

// prove reports whether it should start again, for a later tier.
func (p *pricing) prove() bool {
	run, m := p.run, p.run.Model
	p.area = newArea(m, m.Band(), func(work int) bool {
		run.Share = max(pricedShare/10, run.Share*(1-float64(work)/patience))
		return run.Spend(work)
	})
	p.keepWeight = p.retune
	// Other cells only keep their old channels or not. Giving them choices too makes the cores far harder, and gains little.
	var growing []int32
	for i := range m.Cells {
		if cell := &m.Cells[i]; int(cell.Demand) > len(cell.Old) {
			growing = append(growing, int32(i))
		}
	}
	if len(growing)*int(m.Width) > maxPricedChoices {
		return false
	}
	for _, index := range growing {
		p.openCell(index, p.price)
	}
	p.retunes.minimize(func([]sat.Lit) bool {
		p.publish()
		return openTier(run.Board) == p.tier
	})
	// The sum is final, but the bound still rises as the best plan serves more.
	for p.publish(); openTier(run.Board) == p.tier; p.publish() {
		if !run.Idle() {
			return false
		}
	}
	return true
}

// price takes a cell's literals from requireDemand.
func (p *pricing) price(c *encodedCell, served []sat.Lit) {
	for i, lit := range served {
		for tier, count := range c.Lacking(i + 1).Minus(c.Lacking(i)).Tiers() {
			switch {
			case count == 0:
			case tier == p.tier:
				p.retunes.addWeighted(lit, p.channel)
			case tier < p.tier && p.start[tier] == 0:
				p.Add(lit)
			}
		}
	}
}

func (p *pricing) publish() {
	run := p.run
	sum := p.retunes.cost + p.retune*int64(run.Model.Forced)
	bound := portfolio.LowerBound{Retunes: leastCount(sum-p.channel*int64(run.Best.Score.Tiers()[p.tier]), p.retune)}
	if run.Goal.Budgeted() {
		var tiers model.Tiers
		copy(tiers[:p.tier], p.start[:])
		tiers[p.tier] = leastCount(sum-p.retune*int64(run.Goal.Budget), p.channel)
		bound.Shortfall = tiers.Shortfall()
	}
	// A sum that has stopped rising seldom starts again.
	run.Share = pricedShare
	run.Prove(bound)
}

// leastCount is the fewest things of a price that add up to the sum.
func leastCount(sum, price int64) int { return int(max(0, sum+price-1) / price) }
