package search

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

// A spender makes the most of a budget of retunes. Each group of cells in which
// another plan differs from its own is a way to buy served demand with retunes,
// and it buys the best bargains that the budget allows.
type spender struct {
	run       *portfolio.Run
	own       *record
	differing pool
	rounds    int
}

func newSpender(run *portfolio.Run) *spender {
	s := &spender{run: run, own: newRecord(run.Model), differing: newPool(len(run.Model.Cells))}
	copy(s.own.plan, run.Best.Plan)
	return s
}

// ceilings are what the ejector may pay for one unmet channel, tried in turn
// so that it shows cheap partial answers as well as dear complete ones.
var ceilings = [...]int32{maxPrice, 3 * retuneCost / 2, maxPrice, 5 * retuneCost / 2, retuneCost / 2, 4 * retuneCost}

const roundsPerCeiling = 200

// pick shops among the repairer's plans, and sets the price that it may pay.
func (s *spender) pick(r *repairer, recordChanged bool) {
	run := s.run
	r.search.ceiling = maxPrice
	if run.Best.Score.Unmet == 0 && run.Best.Score.Retunes <= run.Goal.Budget {
		return
	}
	s.rounds++
	r.search.ceiling = ceilings[s.rounds/roundsPerCeiling%len(ceilings)]
	if run.Goal.Compare(run.Best.Score, run.Model.Score(s.own.plan)) < 0 {
		copy(s.own.plan, run.Best.Plan)
	}
	s.shop(r.search.plan)
	if recordChanged || s.rounds%16 == 0 {
		s.shop(r.best.plan)
	}
	run.Offer(s.own.plan)
}

// A bargain is what the dearer side of a group costs and serves.
type bargain struct {
	group
	price, serves int
}

func (s *spender) shop(other model.Plan) {
	s.differing.clear()
	s.own.compare(other, &s.differing)
	groups, work := s.own.groups(other, &s.differing)
	s.run.Spend(work + 10*len(other))
	score := s.run.Model.Score(s.own.plan)
	var bargains []bargain
	for _, g := range groups {
		switch {
		case g.unmet <= 0 && g.retunes <= 0:
			s.own.take(g, other)
			score.Unmet, score.Retunes = score.Unmet+g.unmet, score.Retunes+g.retunes
		case g.unmet < 0:
			bargains = append(bargains, bargain{g, g.retunes, -g.unmet})
		case g.retunes < 0:
			bargains = append(bargains, bargain{g, -g.retunes, g.unmet})
		}
	}
	if swaps, next := choose(bargains, score, s.run.Goal.Budget); s.run.Goal.Compare(next, score) <= 0 {
		for _, g := range swaps {
			s.own.take(g, other)
		}
	}
}

// choose starts from the cheap side of every bargain, and buys the dear sides
// that serve most for their price. It gives the groups to take, and the outcome.
func choose(bargains []bargain, score model.Score, budget int) (swaps []group, _ model.Score) {
	for _, b := range bargains {
		if b.retunes < 0 {
			score.Unmet, score.Retunes = score.Unmet+b.serves, score.Retunes-b.price
		}
	}
	slices.SortStableFunc(bargains, func(a, b bargain) int { return cmp.Compare(b.serves*a.price, a.serves*b.price) })
	for _, b := range bargains {
		bought := score.Retunes+b.price <= budget
		if bought {
			score.Unmet, score.Retunes = score.Unmet-b.serves, score.Retunes+b.price
		}
		if bought == (b.retunes > 0) {
			swaps = append(swaps, b.group)
		}
	}
	return swaps, score
}
