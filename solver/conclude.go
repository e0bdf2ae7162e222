package solver

import (
	"errors"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/portfolio"
	"github.com/chanplan/chanplan/solver/internal/search"
)

func scoreOf(board portfolio.Board) Score {
	best := board.Best.Score
	return Score{
		Unmet: best.Unmet, Span: best.Span, SpanBound: board.Floor.Span,
		Retunes: best.Retunes, RetunesBound: board.Floor.Retunes,
	}
}

// result turns the final board into a checked result, without its reason.
func (s *solve) result(board portfolio.Board) (Result, error) {
	if s.goal.Retunes && s.options.Algorithm == "" {
		board.Best = s.withoutNeedlessRetunes(board.Best)
	}
	if board.Best.Score.Retunes > s.goal.Budget {
		return Result{}, s.overBudget(board)
	}
	result := Result{Score: scoreOf(board), Plan: s.fromModel(board.Best.Plan), Algorithm: board.Best.Method}
	if err := s.confirm(result, board.Floor); err != nil {
		return Result{}, fmt.Errorf("%w: the plan from %s was withheld: %w", ErrInternal, result.Algorithm, err)
	}
	switch {
	case result.Unmet == 0 && board.Proven(s.goal):
		result.Status = Optimal
	case result.Unmet == 0:
		result.Status = Feasible
	case board.Floor.Unmet > 0:
		result.Status = Infeasible
	default:
		result.Status = Partial
	}
	return result, nil
}

func (s *solve) withoutNeedlessRetunes(best *portfolio.Candidate) *portfolio.Candidate {
	plan, within := slices.Clone(best.Plan), s.model.Band()
	if s.goal.Span && s.goal.Budgeted() && best.Score.Retunes <= s.goal.Budget {
		within = plan.Used()
	}
	search.Restore(s.model, plan, within)
	return &portfolio.Candidate{Plan: plan, Score: s.model.Score(plan), Method: best.Method}
}

func (s *solve) overBudget(board portfolio.Board) error {
	found, least := board.Best.Score.Retunes, board.Floor.Repair
	takes := counted(found, "retune")
	if least < found {
		takes = fmt.Sprintf("at least %d and at most %d retunes (more time may tell)", least, found)
	}
	return fmt.Errorf("the baseline breaks the rules, and repairing it takes %s, but the budget is %d", takes, s.goal.Budget)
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
