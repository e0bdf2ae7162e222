package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"time"

	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
	"github.com/chanplan/chanplan/solver/internal/search"
)

const (
	defaultTime = 10 * time.Second
	maxThreads  = 256
)

// Solve finds a plan that breaks no rule. It seeks, in this order, the least
// unmet demand, the fewest retunes, and the least span; the span does not count
// when there is both a baseline and a limited band.
//
// It stops when the plan is proven best, when the time or the steps run out, or
// when the context ends, and in each case returns the best plan so far. It
// fails when the problem is malformed or its locks cannot all hold.
func Solve(ctx context.Context, problem *Problem, options Options) (Result, error) {
	began := time.Now()
	if options.Time < 0 || options.Steps < 0 || options.Threads < 0 {
		return Result{}, errors.New("time, steps and threads cannot be negative")
	}
	in, err := newInstance(problem, options.Baseline)
	if err != nil {
		return Result{}, err
	}
	s := solve{instance: in, options: options, goal: in.model.Goal(), began: began}
	board, err := s.search(ctx)
	if err != nil {
		return Result{}, err
	}
	return s.result(board)
}

type solve struct {
	*instance
	options Options
	goal    model.Goal
	began   time.Time
}

func (s *solve) search(ctx context.Context) (portfolio.Board, error) {
	// Checking the result takes about as long as reading the problem did.
	reserve := time.Since(s.began)
	first := search.FirstFit(s.model, func() bool { return ctx.Err() != nil })
	if s.options.Steps == 0 || s.options.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithDeadline(ctx, s.began.Add(cmp.Or(s.options.Time, defaultTime)-reserve))
		defer cancel()
	}
	threads := min(cmp.Or(s.options.Threads, runtime.GOMAXPROCS(0)), maxThreads)
	return portfolio.Solve(ctx, portfolio.Config{
		Model: s.model, Goal: s.goal, Methods: s.methods(threads),
		Threads: threads, Seed: s.options.Seed, Steps: s.options.Steps, Improved: s.improved,
	}, portfolio.Board{Best: &portfolio.Candidate{Plan: first, Score: s.model.Score(first), Method: "first-fit"}})
}

// improved passes on the news, and reports whether the search should go on.
func (s *solve) improved(board portfolio.Board) bool {
	if s.options.Progress != nil {
		s.options.Progress(Progress{Score: s.score(board), Elapsed: time.Since(s.began)})
	}
	best := board.Best.Score
	first := best.Span
	if s.goal.Retunes {
		first = best.Retunes
	}
	return s.options.StopAt == nil || best.Unmet > 0 || float64(first) > *s.options.StopAt
}

func (s *solve) score(board portfolio.Board) Score {
	best := board.Best.Score
	return Score{
		Unmet: best.Unmet, Span: best.Span, SpanBound: board.Floor.Span,
		Retunes: best.Retunes, RetunesBound: board.Floor.Retunes,
	}
}

func (s *solve) result(board portfolio.Board) (Result, error) {
	result := Result{Score: s.score(board), Plan: s.fromModel(board.Best.Plan), Algorithm: board.Best.Method}
	if err := s.confirm(result, board.Floor); err != nil {
		return Result{}, fmt.Errorf("internal error: the plan from %s was withheld: %w", result.Algorithm, err)
	}
	switch {
	case result.Unmet == 0 && board.Proven(s.goal):
		result.Status = Optimal
	case result.Unmet == 0:
		result.Status = Feasible
	case board.Floor.Unmet > 0:
		result.Status = Infeasible
		result.Reason = fmt.Sprintf("Demand needs a span of at least %d, which the band does not have. %s",
			result.SpanBound, s.problem.whoIsShort(result.Plan))
	default:
		result.Status = Partial
		result.Reason = "No plan that meets demand was found; more time or more channels may give one. " + s.problem.whoIsShort(result.Plan)
	}
	result.Elapsed = time.Since(s.began)
	return result, nil
}

// confirm holds the engines' plan, figures and bounds to the checker's.
func (s *solve) confirm(result Result, floor portfolio.Floor) error {
	audit, err := Check(s.problem, result.Plan)
	if err != nil {
		return err
	}
	retunes := 0
	for i, old := range s.baseline {
		retunes += Diff(distinct(old), result.Plan[i], s.problem.Cells[i].Demand).Retuned
	}
	switch {
	case len(audit.Violations) > 0:
		return errors.New(s.problem.describe(audit.Violations[0]))
	case audit.Unmet != result.Unmet || audit.Span != result.Span || retunes != result.Retunes:
		return errors.New("its figures differ from the checker's")
	case floor.Unmet > audit.Unmet || result.RetunesBound > retunes || audit.Unmet == 0 && result.SpanBound > audit.Span:
		return errors.New("it is better than a bound")
	}
	return nil
}
