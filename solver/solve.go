package solver

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/chanplan/chanplan/solver/internal/bounds"
	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
	"github.com/chanplan/chanplan/solver/internal/search"
)

const (
	defaultTime = 10 * time.Second
	maxThreads  = 256

	// explainingShare is the part of the time that is kept, while demand is
	// unmet, for finding out why.
	explainingShare = 0.12
)

// Solve finds a plan that breaks no rule, but for those that a scope or
// KeepViolations lets it inherit. It seeks, in this order, the fewest dark cells, the
// fewest lost channels, the least unmet demand, the fewest retunes, and the least interference or, where none
// is given, the least span; the span does not count when there is both a
// baseline and a limited band, or several bands. Of plans with equally few retunes it prefers
// those that change fewer control channels. No bound rests on that preference, so
// where it costs interference or span the plan is Feasible and not Optimal.
//
// It stops when the plan is proven best, when the time or the steps run out, or
// when the context ends, and in each case returns the best plan so far. It
// fails when the problem is malformed, when its locks cannot all hold, and when
// MaxRetunes is too few to repair the baseline.
func Solve(ctx context.Context, problem *Problem, options Options) (Result, error) {
	if options.Scope != nil {
		return solveInScope(ctx, problem, options)
	}
	problem, err := problem.under(options)
	if err != nil {
		return Result{}, err
	}
	return solveWhole(ctx, problem, options)
}

// solveWhole takes a problem that has the options' standings already.
func solveWhole(ctx context.Context, problem *Problem, options Options) (Result, error) {
	// A budget is all that can tie bands together. A search under one takes them as one model.
	if problem.hasSeveralBands() && (options.MaxRetunes == nil || options.Algorithm != "") {
		return solveByBand(ctx, problem, options)
	}
	s, err := newSolve(problem, options)
	if err != nil {
		return Result{}, err
	}
	// Checking the result takes about as long as reading the problem did.
	limit := options.limit()
	inTime, cancel := withDeadline(ctx, s.began, limit, time.Since(s.began))
	defer cancel()
	if options.Algorithm != "" {
		return s.constructOnly(inTime)
	}
	searching, stopSearching := leavingTimeToExplain(inTime, limit, &s.short)
	defer stopSearching()
	board, err := s.search(searching, s.firstPlan(ctx))
	if err != nil {
		return Result{}, err
	}
	return s.conclude(inTime, board)
}

// leavingTimeToExplain ends the context early if demand is unmet by then.
func leavingTimeToExplain(ctx context.Context, limit time.Duration, short *atomic.Bool) (context.Context, context.CancelFunc) {
	searching, stop := context.WithCancel(ctx)
	if limit == 0 {
		return searching, stop
	}
	timer := time.AfterFunc(time.Duration((1-explainingShare)*float64(limit)), func() {
		if short.Load() {
			stop()
		}
	})
	return searching, func() {
		timer.Stop()
		stop()
	}
}

func (s *solve) conclude(ctx context.Context, board portfolio.Board) (Result, error) {
	result, err := s.result(board)
	if err == nil && result.Unmet > 0 {
		err = s.explain(ctx, board, &result)
	}
	if err != nil {
		return Result{}, err
	}
	if s.goal.Span || result.Unmet > 0 {
		result.Bounds = s.bounds()
	}
	result.Elapsed = time.Since(s.began)
	return result, nil
}

// withDeadline ends the context a reserve before the limit, unless that is zero.
func withDeadline(ctx context.Context, began time.Time, limit, reserve time.Duration) (context.Context, context.CancelFunc) {
	if limit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithDeadline(ctx, began.Add(limit-reserve))
}

type solve struct {
	*instance
	options    Options
	goal       model.Goal
	began      time.Time
	spanBounds bounds.Results
	short      atomic.Bool // the best plan leaves demand unmet

	// spendings is set in a solve that follows others under different budgets.
	spendings []search.Spending

	// enough, if set, ends the search early.
	enough func(portfolio.Board) bool
}

func newSolve(problem *Problem, options Options) (*solve, error) {
	s := &solve{options: options, began: time.Now()}
	err := options.validate()
	if err == nil {
		s.instance, err = newInstance(problem, options.Baseline)
	}
	if err == nil {
		err = problem.validatePlan("the start", options.Start)
	}
	if err != nil {
		return nil, err
	}
	if s.goal = s.model.Goal(); options.MaxRetunes != nil {
		s.goal.Budget = min(*options.MaxRetunes, s.model.Keepable)
	}
	s.goal.Span = s.goal.Span && !s.model.Kinds.Has(kind.SeveralBands)
	return s, nil
}

// firstPlan's first fit is made whatever the time limit, and gives way only to the caller's context.
func (s *solve) firstPlan(ctx context.Context) *portfolio.Candidate {
	fit := func(start [][]int32, method string) *portfolio.Candidate {
		return portfolio.NewCandidate(s.model, search.FirstFit(s.model, start, func() bool { return ctx.Err() != nil }), method)
	}
	first := s.bestConstruction(ctx, fit(nil, "first-fit"))
	if s.options.Start == nil {
		return first
	}
	if given := fit(s.channelsByRole(s.options.Start), "start"); s.goal.Compare(given.Score, first.Score) <= 0 {
		return given
	}
	return first
}

func (s *solve) config(first *portfolio.Candidate) (portfolio.Config, error) {
	threads := s.options.threads()
	methods, err := s.methods(threads, first.Score)
	return portfolio.Config{
		Model: s.model, Goal: s.goal, Methods: methods,
		Threads: threads, Seed: s.options.Seed, Steps: s.options.Steps, Improved: s.improved,
	}, err
}

func (s *solve) search(ctx context.Context, first *portfolio.Candidate) (portfolio.Board, error) {
	return s.searchOn(ctx, portfolio.NewBoard(s.model, first))
}

// searchOn goes on from what is known.
func (s *solve) searchOn(ctx context.Context, known portfolio.Board) (portfolio.Board, error) {
	config, err := s.config(known.Best)
	if err != nil {
		return portfolio.Board{}, err
	}
	board, err := portfolio.Solve(ctx, config, known)
	return board, internalError(err)
}

// improved reports progress, and says whether the search should go on.
func (s *solve) improved(board portfolio.Board) bool {
	best := board.Best.Score
	if best.Retunes > s.goal.Budget || best.Stranded > 0 {
		return true
	}
	s.short.Store(best.Unmet > 0)
	score := s.score(board)
	s.options.report(Progress{Score: score, Elapsed: time.Since(s.began)}, func() (Plan, error) {
		result, err := s.checked(board)
		return result.Plan, err
	})
	return (s.enough == nil || !s.enough(board)) && !s.options.stopsAt(s.goal, score)
}
