package search

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

// A budgetAllocator spends a budget of retunes as a knapsack problem. Each
// component in which another plan differs from its own is an item, which serves
// some demand for some retunes.
type budgetAllocator struct {
	run       *portfolio.Run
	own       *incumbent
	differing sparseSet
	rounds    int
}

func newBudgetAllocator(run *portfolio.Run) *budgetAllocator {
	s := &budgetAllocator{run: run, own: newIncumbent(run.Model), differing: newSparseSet(len(run.Model.Cells))}
	copy(s.own.plan, run.Best.Plan)
	return s
}

// priceCaps are what the ejector may pay for one unmet channel, tried in turn
// so that it shows cheap partial plans as well as costly complete ones.
var priceCaps = [...]int32{maxPrice, 3 * retuneCost / 2, maxPrice, 5 * retuneCost / 2, retuneCost / 2, 4 * retuneCost}

const roundsPerPriceCap = 200

// allocate selects from the repairer's plans, and sets its ejector's price cap.
func (s *budgetAllocator) allocate(r *repairer, recordChanged bool) {
	run := s.run
	r.search.priceCap = maxPrice
	if run.Best.Score.Unmet == 0 && run.Best.Score.Retunes <= run.Goal.Budget {
		return
	}
	s.rounds++
	r.search.priceCap = priceCaps[s.rounds/roundsPerPriceCap%len(priceCaps)]
	if run.Goal.Compare(run.Best.Score, run.Model.Score(s.own.plan)) < 0 {
		copy(s.own.plan, run.Best.Plan)
	}
	s.selectFrom(r.search.plan)
	if recordChanged || s.rounds%16 == 0 {
		s.selectFrom(r.best.plan)
	}
	run.Offer(s.own.plan)
}

// A knapsackItem is what the side of a component with more retunes costs and serves.
type knapsackItem struct {
	component
	price  int
	serves model.Shortfall
}

// worth ranks the items. It only has to be roughly in the order of the tiers.
func (i knapsackItem) worth() (worth float64) {
	const tierRatio = 64
	worth = float64(i.serves.Stranded)
	for _, count := range i.serves.Tiers() {
		worth = tierRatio*worth + float64(count)
	}
	return worth / float64(i.price)
}

func (s *budgetAllocator) selectFrom(other model.Plan) {
	s.differing.clear()
	s.own.compare(other, &s.differing)
	components, work := s.own.components(other, &s.differing)
	s.run.Spend(work + 10*len(other))
	score := s.run.Model.Score(s.own.plan)
	var items []knapsackItem
	for _, g := range components {
		switch {
		case g.short.Sign() <= 0 && g.retunes <= 0:
			s.own.take(g, other)
			score.Shortfall, score.Retunes = score.Plus(g.short), score.Retunes+g.retunes
		case g.short.Sign() < 0:
			items = append(items, knapsackItem{g, g.retunes, model.Shortfall{}.Minus(g.short)})
		case g.retunes < 0:
			items = append(items, knapsackItem{g, -g.retunes, g.short})
		}
	}
	if swaps, next := greedyKnapsack(items, score, s.run.Goal.Budget); s.run.Goal.Compare(next, score) <= 0 {
		for _, g := range swaps {
			s.own.take(g, other)
		}
	}
}

// greedyKnapsack starts from the cheap side of every item, and takes the costly sides
// that serve most for their price. It gives the components to swap, and the outcome.
func greedyKnapsack(items []knapsackItem, score model.Score, budget int) (swaps []component, _ model.Score) {
	for _, b := range items {
		if b.retunes < 0 {
			score.Shortfall, score.Retunes = score.Plus(b.serves), score.Retunes-b.price
		}
	}
	slices.SortStableFunc(items, func(a, b knapsackItem) int { return cmp.Compare(b.worth(), a.worth()) })
	for _, b := range items {
		bought := score.Retunes+b.price <= budget
		if bought {
			score.Shortfall, score.Retunes = score.Minus(b.serves), score.Retunes+b.price
		}
		if bought == (b.retunes > 0) {
			swaps = append(swaps, b.component)
		}
	}
	return swaps, score
}
