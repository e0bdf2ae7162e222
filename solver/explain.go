package solver

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

const (
	// explainingSteps is all that an explanation may take, and trialSteps what
	// one what-if may take of that.
	explainingSteps = 2_000_000
	trialSteps      = 100_000
)

// An explainer finds out why demand is unmet by solving variants of the
// problem, so each thing that it says has been shown.
type explainer struct {
	*solve
	plan      Plan
	unmet     int
	stepsLeft int64
	err       error
}

func (s *solve) explain(ctx context.Context, board portfolio.Board, result *Result) error {
	e := &explainer{solve: s, plan: result.Plan, unmet: result.Unmet, stepsLeft: explainingSteps}
	if s.options.Steps > 0 {
		e.stepsLeft = min(e.stepsLeft, max(s.options.Steps/8, trialSteps))
	}
	// Half of the steps are left for the cause, however many the last trial takes.
	reserved := e.stepsLeft / 2
	extra, isFound := e.extraChannels(ctx, reserved)
	e.stepsLeft = max(e.stepsLeft, reserved)
	cause, help := "No plan that meets demand was found, and more time may give one.", ""
	var found obstacle
	if cells := e.obstacleInOneBand(ctx); cells != nil {
		found, cause, help = e.explainObstacle(ctx, cells)
		result.Status = Infeasible
	} else if result.Status == Infeasible {
		found, cause, help = e.findCause(ctx, board.LowerBound.Obstacle)
	} else if s.goal.Budgeted() {
		help = e.largerBudget(e.try(ctx, s.problem, e.replanning(nil), nil))
	}
	_, fixed := s.problem.partLocks(found.locks)
	for _, l := range fixed {
		result.InTheWay = append(result.InTheWay, l.cell)
	}
	result.Obstacle, result.InTheWay = found.cells, distinct(result.InTheWay)
	channels := ""
	if isFound {
		extra.Fewest = extra.Fewest || extra.Count == 1 && result.Status == Infeasible
		result.ExtraChannels, channels = []ExtraChannels{extra}, s.problem.describeExtraChannels(extra)
	}
	sentences := []string{cause, help, channels, s.problem.describeUnmet(result.Plan)}
	result.Reason = strings.Join(slices.DeleteFunc(sentences, func(text string) bool { return text == "" }), " ")
	return e.err
}

// replanning gives the options for a variant of the whole problem.
func (e *explainer) replanning(maxRetunes *int) Options {
	return Options{Baseline: e.baseline, Start: e.plan, MaxRetunes: maxRetunes}
}

// A trial is the outcome of a variant. It is zero when there was no time for it.
type trial struct {
	*instance
	portfolio.Board
}

func (t trial) meetsDemand() bool { return t.Best != nil && t.Best.Score.Unmet == 0 }

func decided(board portfolio.Board) bool {
	return board.Best.Score.Unmet == 0 || board.LowerBound.Unmet > 0
}

// repaired reports whether the shortfall and the retunes are both proven least.
func repaired(board portfolio.Board) bool {
	return board.ServesMost() && board.Best.Score.Retunes <= board.LowerBound.Retunes
}

func (e *explainer) try(ctx context.Context, problem *Problem, options Options, enough func(portfolio.Board) bool) trial {
	if ctx.Err() != nil || e.stepsLeft <= 0 {
		return trial{}
	}
	options.Steps, options.Threads, options.Seed = trialSteps, 1, e.options.Seed
	s, err := newSolve(problem.withoutInterference(), options)
	if err != nil {
		// Freeing a lock can give another a role that it cannot have.
		return trial{}
	}
	s.enough = enough
	board, err := s.search(ctx, s.firstPlan(ctx))
	if e.err = errors.Join(e.err, err); err != nil || board.Best.Score.Retunes > s.goal.Budget {
		return trial{}
	}
	// Most trials end at once, and are charged for their size alone.
	if e.stepsLeft -= 500 + int64(len(problem.Separations)/4); enough == nil || !enough(board) {
		e.stepsLeft -= trialSteps
	}
	return trial{s.instance, board}
}

func (e *explainer) largerBudget(unbudgeted trial) string {
	if !unbudgeted.meetsDemand() || unbudgeted.Best.Score.Retunes <= e.goal.Budget {
		return ""
	}
	return fmt.Sprintf("A budget of %s would meet all demand.", words.Count(unbudgeted.Best.Score.Retunes, "retune"))
}

// findCause says what cannot hold together, and what would help besides channels.
func (e *explainer) findCause(ctx context.Context, proof *portfolio.Obstacle) (found obstacle, cause, help string) {
	if e.goal.Budgeted() {
		unbudgeted := e.try(ctx, e.problem, e.replanning(nil), func(board portfolio.Board) bool { return board.LowerBound.Unmet > 0 })
		if unbudgeted.LowerBound.Obstacle == nil {
			cause = fmt.Sprintf("Demand cannot be met within the budget of %s.", words.Count(e.goal.Budget, "retune"))
			return found, cause, e.largerBudget(unbudgeted)
		}
		proof = unbudgeted.LowerBound.Obstacle
	}
	return e.explainObstacle(ctx, e.cellsOf(proof.Cells))
}

// obstacleInOneBand tries each band of a model that has several by itself, since
// the bounds of a wide band hide that a narrow one is too small. It gives nil without a proof.
func (e *explainer) obstacleInOneBand(ctx context.Context) []int {
	if !e.model.Kinds.Has(kind.SeveralBands) {
		return nil
	}
	parts, err := e.problem.splitByBand()
	e.err = errors.Join(e.err, err)
	for _, part := range parts {
		if t := e.try(ctx, part.Problem, Options{Start: pick(e.plan, part.original)}, decided); t.LowerBound.Obstacle != nil {
			return pick(part.original, t.cellsOf(t.LowerBound.Obstacle.Cells))
		}
	}
	return nil
}

// explainObstacle narrows down cells that are proven impossible to serve together, and describes them.
func (e *explainer) explainObstacle(ctx context.Context, cells []int) (found obstacle, cause, help string) {
	found = e.shrink(ctx, e.problem.obstacleAround(cells))
	locks, _ := e.problem.partLocks(found.locks)
	return found, e.problem.describeObstacle(found), e.freeLocks(ctx, locks)
}

func (e *explainer) freeLocks(ctx context.Context, locks []lock) string {
	if len(locks) == 0 {
		return ""
	}
	freed := *e.problem
	freed.Cells = slices.Clone(freed.Cells)
	for _, l := range locks {
		cell := &freed.Cells[l.cell]
		cell.ControlLocked = cell.ControlLocked && cell.Locked[0] != l.channel
		cell.Locked = slices.DeleteFunc(slices.Clone(cell.Locked), func(channel int) bool { return channel == l.channel })
	}
	these := "these locks"
	if len(locks) == 1 {
		these = "this lock"
	}
	e.stepsLeft = max(e.stepsLeft, 1)
	served := func(board portfolio.Board) bool { return board.Best.Score.Unmet == 0 }
	switch t := e.try(ctx, &freed, e.replanning(e.options.MaxRetunes), served); {
	case t.meetsDemand():
		return fmt.Sprintf("Freeing %s would meet all demand.", these)
	case t.Best != nil && t.Best.Score.Unmet < e.unmet:
		return fmt.Sprintf("Freeing %s would serve %s.", these, words.Count(e.unmet-t.Best.Score.Unmet, "more channel"))
	}
	return ""
}
