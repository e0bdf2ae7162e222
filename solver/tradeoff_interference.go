package solver

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"github.com/chanplan/chanplan/solver/internal/portfolio"
	"github.com/chanplan/chanplan/solver/internal/search"
)

const (
	// A curve has about so many budgets, where the retunes leave room for that.
	fewestBudgets, mostBudgets = 11, 14

	// A point at the end of a curve is left out if it adds less than this part of all that is gained.
	negligibleGain = 0.003
)

// TradeoffInterference weighs retunes against interference. The results ascend from the
// fewest retunes to where more buy almost nothing. Each has less interference than the one
// before, and leaves the same demand unmet. Its status and bounds are those of a solve
// with its retunes as MaxRetunes, but it has no reason for unmet demand.
//
// The options' time or steps are for all the results together. A baseline and rows of
// interference are required, and of the other options only Scope, KeepViolations, Seed and Threads apply.
func TradeoffInterference(ctx context.Context, problem *Problem, options Options) ([]Result, error) {
	began, baseline := time.Now(), options.Baseline
	part, options, err := tradeoffCase(problem, options)
	if err != nil {
		return nil, err
	}
	if len(problem.Interference) == 0 {
		return nil, errors.New("a tradeoff against interference needs measured interference")
	}
	s, err := newSolve(part.Problem, options)
	if err != nil {
		return nil, err
	}
	// Checking each result takes about as long as reading the problem did.
	inTime, cancel := withDeadline(ctx, began, options.limit(), min(mostBudgets*time.Since(began), options.limit()/4))
	defer cancel()
	c := &curve{solve: s, allowance: allowance{whole: options, stepsLeft: options.Steps}}
	if err := c.draw(ctx, inTime); err != nil {
		return nil, err
	}
	results, err := c.results()
	for i := 0; i < len(results) && err == nil; i++ {
		results[i], err = part.resultInWhole(results[i], baseline)
	}
	if err != nil {
		return nil, err
	}
	return results, nil
}

// A curve holds the best that is known for each of some budgets, the smallest first.
type curve struct {
	*solve
	allowance allowance
	budgets   []int
	boards    []portfolio.Board
	spendings []search.Spending
}

// draw finds the fewest retunes, which is the first plan for every budget.
func (c *curve) draw(ctx, inTime context.Context) error {
	const firstShare = 0.25
	fewest := c.under(c.goal.Budget)
	fewest.enough = repaired
	board, err := c.allowance.search(inTime, fewest, portfolio.NewBoard(c.model, c.firstPlan(ctx)), firstShare)
	if err != nil {
		return err
	}
	if board.Best = fewest.withoutNeedlessRetunes(board.Best); board.Best.Score.Stranded > 0 {
		return c.lockLacksControl(board.Best.Plan)
	}
	c.budgets = budgetsBetween(board.Best.Score.Retunes, c.model.Keepable)
	// What is proven without a budget holds under any, for plans that serve as much.
	proven := portfolio.LowerBound{
		Shortfall: board.LowerBound.Shortfall, Obstacle: board.LowerBound.Obstacle,
		Repair: board.LowerBound.Repair, Retunes: board.LowerBound.Retunes,
	}
	c.boards = slices.Repeat([]portfolio.Board{{Best: board.Best, LowerBound: proven}}, len(c.budgets))
	c.spendings = newSpendings(c.options.threads())
	return c.refine(inTime)
}

// The parts of the time for the ways up and down the budgets, and for so many retries.
const (
	firstUp, down, again, lastUp = 0.03, 0.56, 0.33, 0.08
	retries                      = 5
)

// refine goes up the budgets, each search adding to the best plan below it, a district at a time. On
// the way down each cools the whole of the plan above it. That owes much to luck, so the points that
// lag are tried again, as boldly as has suited this network, before the way up once more.
func (c *curve) refine(ctx context.Context) (err error) {
	// More is open under a larger budget, but the last only shows where the curve ends.
	weights, total, left := make([]float64, len(c.budgets)), 0.0, 1.0
	for at, budget := range c.budgets {
		if weights[at] = math.Sqrt(float64(budget - c.budgets[0] + 2)); at == len(c.budgets)-1 {
			weights[at] /= 2
		}
		total += weights[at]
	}
	improve := func(at int, whole bool, share float64) {
		if ctx.Err() == nil && err == nil {
			err = c.improve(ctx, at, whole, min(1, share/left))
		}
		left = max(left-share, 1e-9)
	}
	for at := range c.budgets {
		improve(at, false, firstUp*weights[at]/total)
	}
	wins := make([]float64, len(c.spendings))
	for at := range slices.Backward(c.budgets) {
		improve(at, true, down*weights[at]/total)
		best := slices.MinFunc(c.spendings, func(a, b search.Spending) int { return cmp.Compare(a.Reached, b.Reached) })
		wins[slices.IndexFunc(c.spendings, func(s search.Spending) bool { return s.Reached == best.Reached })] += weights[at]
	}
	boldness := c.spendings[slices.Index(wins, slices.Max(wins))].Boldness
	for i := range c.spendings {
		c.spendings[i].Boldness = boldness
	}
	tries := make([]int, len(c.budgets))
	for range retries {
		at := c.lagging(tries)
		tries[at]++
		improve(at, true, again/retries)
	}
	for at := range c.budgets {
		improve(at, false, lastUp*weights[at]/total)
	}
	return err
}

// lagging gives the budget that promises most from another try: one with much to gain between the points
// beside it, of which it has gained little, and which has had few tries.
func (c *curve) lagging(tries []int) (worst int) {
	cost := func(at int) float64 { return float64(c.boards[at].Best.Score.Interference) }
	place := func(at int) float64 { return math.Log(float64(c.budgets[at] - c.budgets[0] + 1)) }
	most := 0.0
	for at := 1; at < len(c.budgets)-1; at++ {
		expected := cost(at-1) + (cost(at+1)-cost(at-1))*(place(at)-place(at-1))/(place(at+1)-place(at-1))
		// Luck counts for more under a larger budget.
		promise := (cost(at) - expected + (cost(at-1)-cost(at+1))/4) * place(at) / float64(1+tries[at])
		if promise > most && !c.boards[at].Proven(c.model, c.under(c.budgets[at]).goal) {
			worst, most = at, promise
		}
	}
	return worst
}

func (c *curve) under(budget int) *solve {
	s := &solve{instance: c.instance, options: c.options, goal: c.goal, began: c.began}
	s.goal.Budget = budget
	return s
}

// improve searches under one budget, and passes the plan on to every other that it suits. A proof holds for the smaller ones.
func (c *curve) improve(ctx context.Context, at int, whole bool, share float64) error {
	s := c.under(c.budgets[at])
	if c.boards[at].Proven(s.model, s.goal) {
		return nil
	}
	s.spendings, s.options.Seed = c.spendings, s.options.Seed+uint64(c.allowance.searches)
	for i := range s.spendings {
		spending := &s.spendings[i]
		if spending.WholeUntil, spending.Start = 0, nil; whole {
			spending.WholeUntil, spending.Start = 0.9, c.boards[min(at+1, len(c.boards)-1)].Best.Plan
		}
	}
	board, err := c.allowance.search(ctx, s, c.boards[at], share)
	if err != nil {
		return err
	}
	board.Best = s.withoutNeedlessRetunes(board.Best)
	c.boards[at] = board
	for i := range c.boards {
		switch order := c.under(c.budgets[i]).goal.Compare(board.Best.Score, c.boards[i].Best.Score); {
		case order <= 0 && i < at && board.Proven(s.model, s.goal):
			c.boards[i] = board
		case order < 0:
			c.boards[i].Best = board.Best
		}
	}
	return nil
}

// results leaves out the plans that serve less than another, or gain nothing.
func (c *curve) results() (results []Result, _ error) {
	served := c.boards[len(c.boards)-1].Best.Score.Shortfall
	for i, board := range c.boards {
		score, before := board.Best.Score, len(results)-1
		if score.Exceeds(served) || before >= 0 && c.score(board).Interference >= results[before].Interference {
			continue
		}
		result, err := c.under(c.budgets[i]).result(board)
		if err != nil {
			return nil, err
		}
		result.Elapsed = time.Since(c.began)
		results = append(results, result)
	}
	for last := len(results) - 1; last > 1; last-- {
		if results[last-1].Interference-results[last].Interference >= negligibleGain*(results[0].Interference-results[last].Interference) {
			break
		}
		results = results[:last]
	}
	return results, nil
}

// roundNumbers are ever finer series of the budgets that a planner would name, between 10 and 100.
var roundNumbers = [][]int{
	{10, 20, 50}, {10, 20, 30, 50}, {10, 15, 20, 30, 50, 70}, {10, 12, 15, 20, 25, 30, 40, 50, 60, 70, 80, 90},
}

// budgetsBetween gives both ends, and round numbers that are denser at the low end, where a retune gains most.
func budgetsBetween(least, most int) (budgets []int) {
	for _, series := range roundNumbers {
		budgets = nil
		for scale := 1; scale <= most; scale *= 10 {
			for _, tenfold := range series {
				if n := tenfold * scale / 10; n > least && n < most && n*10 == tenfold*scale {
					budgets = append(budgets, n)
				}
			}
		}
		if len(budgets)+2 >= fewestBudgets {
			break
		}
	}
	if len(budgets)+2 < fewestBudgets {
		budgets = nil
		for i := range fewestBudgets {
			budgets = append(budgets, min(most, least+max(i, (most-least)*i*i/(fewestBudgets*fewestBudgets))))
		}
	}
	return distinct(append(budgets[max(0, len(budgets)+2-mostBudgets):], least, most))
}
