package solver

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
	"github.com/chanplan/chanplan/solver/internal/search"
)

func (s *solve) score(board portfolio.Board) Score {
	best := board.Best.Score
	return Score{
		Unmet: best.Unmet, Dark: best.Dark, Lost: best.Lost, Span: s.span(board.Best), SpanBound: board.LowerBound.Span,
		Retunes: best.Retunes, RetunesBound: board.LowerBound.Retunes,
		Interference: float64(best.Interference) / s.costScale, InterferenceBound: float64(board.LowerBound.Interference) / s.costScale,
	}
}

// result turns the final board into a checked result, without its reason.
func (s *solve) result(board portfolio.Board) (Result, error) {
	if s.goal.Retunes && s.options.Algorithm == "" {
		board.Best = s.withoutNeedlessRetunes(board.Best)
	}
	if board.Best.Score.Stranded > 0 {
		return Result{}, s.lockLacksControl(board.Best.Plan)
	}
	if board.Best.Score.Retunes > s.goal.Budget {
		return Result{}, s.overBudget(board)
	}
	result, err := s.checked(board)
	if err != nil {
		return Result{}, err
	}
	switch {
	case result.Unmet == 0 && board.MeetsBounds(s.model, s.goal):
		result.Status = Optimal
	case result.Unmet == 0 && board.LowerBound.SearchComplete:
		result.Status, result.Warnings = Feasible, []string{s.priceOfControls()}
	case result.Unmet == 0:
		result.Status = Feasible
	case board.LowerBound.Unmet > 0:
		result.Status = Infeasible
	default:
		result.Status = Partial
	}
	return result, nil
}

// priceOfControls says why a search that got to its end is not optimal.
func (s *solve) priceOfControls() string {
	gain := "a smaller span"
	if s.goal.Interference {
		gain = "less interference"
	}
	return "a plan with as few retunes has " + gain + ", but it changes more control channels, so this one was preferred"
}

func (s *solve) checked(board portfolio.Board) (Result, error) {
	result := Result{Score: s.score(board), Plan: s.fromModel(board.Best.Plan), Algorithm: board.Best.Method}
	if err := s.verify(&result, board); err != nil {
		return Result{}, withheldError(result.Algorithm, err)
	}
	return result, nil
}

func (s *solve) withoutNeedlessRetunes(best *portfolio.Candidate) *portfolio.Candidate {
	plan, within := slices.Clone(best.Plan), s.model.Band()
	if s.goal.Span && s.goal.Budgeted() && best.Score.Retunes <= s.goal.Budget {
		within = plan.Used()
	}
	search.Restore(s.model, plan, within)
	if restored := portfolio.NewCandidate(s.model, s.model.Clean(plan), best.Method); s.goal.Compare(restored.Score, best.Score) < 0 {
		return restored
	}
	return best
}

func (s *solve) lockLacksControl(plan model.Plan) error {
	var cells []int32
	for i := range s.model.Cells {
		if cell := &s.model.Cells[i]; len(cell.Locked) > 0 && plan.LacksControl(cell) {
			cells = append(cells, int32(i))
		}
	}
	return fmt.Errorf("the locks cannot all hold: no control channel was found for the locked traffic channels of %s",
		s.problem.listCells(s.cellsOf(cells)))
}

func (s *solve) overBudget(board portfolio.Board) error {
	found, least := board.Best.Score.Retunes, board.LowerBound.Repair
	takes := words.Count(found, "retune")
	if least < found {
		takes = fmt.Sprintf("at least %d and at most %d retunes (more time may tell)", least, found)
	}
	return fmt.Errorf("the baseline breaks the rules, and repairing it takes %s, but the budget is %d", takes, s.goal.Budget)
}

// verify holds the engines' plan, figures and bounds to the checker's, and counts what the plan inherits.
func (s *solve) verify(result *Result, board portfolio.Board) error {
	if board.LowerBound.Exceeds(board.Best.Score.Shortfall) {
		return errBeatsBound
	}
	return s.problem.verify(result, s.baseline, s.costTolerance())
}

var (
	errFiguresDiffer = errors.New("its figures differ from the checker's")
	errBeatsBound    = errors.New("it is better than a bound")
)

// costTolerance is what rounding the costs of interference may add up to.
func (s *solve) costTolerance() float64 {
	return 4 * float64(len(s.model.SlotCell)+len(s.problem.Interference)) / s.costScale
}

func (p *Problem) verify(result *Result, baseline Plan, costTolerance float64) error {
	found, score, retunes := audit(p, result.Plan, baseline, nil), result.Score, 0
	for i, old := range baseline {
		retunes += Diff(withoutRepeats(old), result.Plan[i], p.Cells[i].Demand).Retuned
	}
	switch faults := found.faults(); {
	case len(faults) > 0:
		return errors.New(p.describe(faults[0]))
	case [...]int{found.Unmet, found.Dark, found.Lost, found.Span, retunes} !=
		[...]int{score.Unmet, score.Dark, score.Lost, score.Span, score.Retunes} ||
		math.Abs(found.Interference-score.Interference) > 1e-9*found.Interference+costTolerance:
		return errFiguresDiffer
	case score.RetunesBound > score.Retunes || found.Unmet == 0 && score.SpanBound > found.Span ||
		score.InterferenceBound > score.Interference:
		return errBeatsBound
	}
	result.Inherited = len(found.Violations)
	return nil
}
