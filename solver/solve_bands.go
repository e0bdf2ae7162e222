package solver

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

// A bandedSolve gives each band a solve of its own, and adds up what they find.
// They share the threads, so a band that is proven leaves its time to the others.
type bandedSolve struct {
	problem *Problem
	options Options
	goal    model.Goal
	began   time.Time
	parts   []subproblem
	solves  []*solve
	boards  []portfolio.Board
	short   atomic.Bool
}

func newBandedSolve(problem *Problem, options Options) (*bandedSolve, error) {
	b := &bandedSolve{problem: problem, options: options, began: time.Now(), goal: model.Goal{
		Retunes: options.Baseline != nil, Interference: len(problem.Interference) > 0, Budget: model.NoBudget,
	}}
	b.goal.Span = !b.goal.Retunes && !b.goal.Interference
	var err error
	if b.parts, err = problem.splitByBand(); err != nil {
		return nil, err
	}
	if err := cmp.Or(problem.validatePlan("the baseline", options.Baseline), problem.validatePlan("the start", options.Start)); err != nil {
		return nil, err
	}
	for _, part := range b.parts {
		own := options
		own.Baseline, own.Start = pick(options.Baseline, part.original), pick(options.Start, part.original)
		own.Progress, own.Improved, own.StopAt = nil, nil, nil
		s, err := newSolve(part.Problem, own)
		if err != nil {
			return nil, err
		}
		s.began, s.goal.Span = b.began, b.goal.Span
		b.solves = append(b.solves, s)
	}
	return b, nil
}

func solveByBand(ctx context.Context, problem *Problem, options Options) (Result, error) {
	b, err := newBandedSolve(problem, options)
	if err != nil {
		return Result{}, err
	}
	inTime, cancel := withDeadline(ctx, b.began, options.limit(), time.Since(b.began))
	defer cancel()
	if options.Algorithm != "" {
		return b.constructOnly(inTime)
	}
	searching, stopSearching := leavingTimeToExplain(inTime, options.limit(), &b.short)
	defer stopSearching()
	configs := make([]portfolio.Config, len(b.solves))
	for i, s := range b.solves {
		first := s.firstPlan(ctx)
		if configs[i], err = s.config(first); err != nil {
			return Result{}, err
		}
		b.boards = append(b.boards, portfolio.NewBoard(s.model, first))
		configs[i].Improved = func(board portfolio.Board) bool {
			b.boards[i] = board
			return b.improved()
		}
	}
	if b.boards, err = portfolio.SolveEach(searching, configs, slices.Clone(b.boards)); err != nil {
		return Result{}, internalError(err)
	}
	results, err := b.conclude(inTime)
	if err != nil {
		return Result{}, err
	}
	return b.combine(results)
}

// improved is solve.improved for all the bands together.
func (b *bandedSolve) improved() bool {
	boards, scores := slices.Clone(b.boards), make([]Score, len(b.boards))
	for i, board := range boards {
		if scores[i] = b.solves[i].score(board); board.Best.Score.Stranded > 0 {
			return true
		}
	}
	score := b.sum(scores)
	b.short.Store(score.Unmet > 0)
	b.options.report(Progress{Score: score, Elapsed: time.Since(b.began)}, func() (Plan, error) {
		results := make([]Result, len(boards))
		for i, board := range boards {
			var err error
			if results[i], err = b.solves[i].checked(board); err != nil {
				return nil, err
			}
		}
		return b.wholePlan(results), nil
	})
	return !b.options.stopsAt(b.goal, score)
}

// conclude shares the time that is left among the bands that have unmet demand to explain.
func (b *bandedSolve) conclude(ctx context.Context) ([]Result, error) {
	results := make([]Result, len(b.solves))
	for i, s := range b.solves {
		short := 0
		for _, board := range b.boards[i:] {
			short += min(1, board.Best.Score.Unmet)
		}
		var share time.Duration
		if deadline, timed := ctx.Deadline(); timed && short > 1 && b.options.limit() > 0 {
			share = time.Until(deadline) / time.Duration(short)
		}
		inTime, cancel := withDeadline(ctx, time.Now(), share, 0)
		var err error
		results[i], err = s.conclude(inTime, b.boards[i])
		if cancel(); err != nil {
			return nil, err
		}
	}
	return results, nil
}

func (b *bandedSolve) constructOnly(ctx context.Context) (Result, error) {
	if err := checkAlgorithmName(b.options.Algorithm); err != nil {
		return Result{}, err
	}
	results := make([]Result, len(b.solves))
	for i, s := range b.solves {
		var err error
		if results[i], err = s.constructOnly(ctx); err != nil {
			return Result{}, fmt.Errorf("in %s, %w", b.parts[i].layerNames(), err)
		}
		b.boards = append(b.boards, portfolio.NewBoard(s.model, nil))
	}
	result, err := b.combine(results)
	if err != nil {
		return Result{}, err
	}
	if budget := b.options.MaxRetunes; budget != nil && result.Retunes > *budget {
		return Result{}, constructionOverBudget(b.options.Algorithm, result.Retunes, *budget)
	}
	b.options.report(Progress{Score: result.Score, Elapsed: result.Elapsed}, func() (Plan, error) { return result.Plan, nil })
	return result, nil
}

// sum adds up the bands' scores. A band's bound on an objective assumes that the
// band does no worse in those before it. The whole could trade one band against
// another, so such a bound counts only where the others are proven to have nothing to gain.
func (b *bandedSolve) sum(scores []Score) (total Score) {
	// openUnmet and openRetunes are 1 for a band that might do better.
	openUnmet, openRetunes := make([]int, len(scores)), make([]int, len(scores))
	allOpenUnmet, allOpenRetunes := 0, 0
	for i, score := range scores {
		if bound := b.boards[i].LowerBound; !bound.SearchComplete {
			openRetunes[i] = min(1, score.Retunes-score.RetunesBound)
			if score.Unmet > 0 && !b.boards[i].ServesMost() {
				openUnmet[i] = 1
			}
		}
		allOpenUnmet, allOpenRetunes = allOpenUnmet+openUnmet[i], allOpenRetunes+openRetunes[i]
	}
	for i, score := range scores {
		if allOpenUnmet > openUnmet[i] {
			score.RetunesBound = b.boards[i].LowerBound.Repair
		}
		if allOpenUnmet > 0 || allOpenRetunes > openRetunes[i] {
			if score.InterferenceBound = 0; b.goal.Retunes {
				score.SpanBound = 0
			}
		}
		total = Score{
			Unmet: total.Unmet + score.Unmet, Dark: total.Dark + score.Dark, Lost: total.Lost + score.Lost,
			Span: total.Span + score.Span, SpanBound: total.SpanBound + score.SpanBound,
			Retunes: total.Retunes + score.Retunes, RetunesBound: total.RetunesBound + score.RetunesBound,
			Interference: total.Interference + score.Interference, InterferenceBound: total.InterferenceBound + score.InterferenceBound,
		}
	}
	return total
}

func (b *bandedSolve) wholePlan(results []Result) Plan {
	plan := make(Plan, len(b.problem.Cells))
	for i, part := range b.parts {
		for cell, original := range part.original {
			plan[original] = results[i].Plan[cell]
		}
	}
	return plan
}

// statusOrder ends with the status that decides that of the whole.
var statusOrder = []Status{Optimal, Feasible, Partial, Infeasible}

func (b *bandedSolve) combine(results []Result) (Result, error) {
	whole := Result{Plan: b.wholePlan(results), Status: Optimal}
	var scores []Score
	var algorithms, reasons []string
	for i, result := range results {
		scores, whole.Warnings = append(scores, result.Score), append(whole.Warnings, result.Warnings...)
		if slices.Index(statusOrder, result.Status) > slices.Index(statusOrder, whole.Status) {
			whole.Status = result.Status
		}
		if !slices.Contains(algorithms, result.Algorithm) {
			algorithms = append(algorithms, result.Algorithm)
		}
		if result.Reason != "" {
			reasons = append(reasons, b.parts[i].inBand(result.Reason))
		}
		whole.Obstacle = append(whole.Obstacle, pick(b.parts[i].original, result.Obstacle)...)
		whole.InTheWay = append(whole.InTheWay, pick(b.parts[i].original, result.InTheWay)...)
		whole.ExtraChannels = append(whole.ExtraChannels, b.parts[i].extraChannelsInWhole(result)...)
	}
	slices.Sort(whole.Obstacle)
	slices.Sort(whole.InTheWay)
	whole.Warnings = slices.Compact(whole.Warnings)
	whole.Score, whole.Algorithm, whole.Reason = b.sum(scores), strings.Join(algorithms, "+"), strings.Join(reasons, " ")
	if b.goal.Span || whole.Unmet > 0 {
		whole.Bounds = b.bounds()
	}
	if err := b.verify(&whole); err != nil {
		return Result{}, withheldError(whole.Algorithm, err)
	}
	whole.Elapsed = time.Since(b.began)
	return whole, nil
}

// verify has the checker read the problem as it was given. Each band's plan has
// passed already, so this guards against a mistake in splitting or joining them.
func (b *bandedSolve) verify(whole *Result) error {
	tolerance := 0.0
	for _, s := range b.solves {
		tolerance += s.costTolerance()
	}
	return b.problem.verify(whole, b.options.Baseline, tolerance)
}
