package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver/internal/construct"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

// cheapBoundsSteps is the work that a construction alone spends on its bound.
const cheapBoundsSteps = 50_000

// An Algorithm says what one of the guaranteed constructions does for a problem.
type Algorithm struct {
	Name    string
	Applies bool

	// Reason says why the algorithm does not apply, or else what was
	// recognized and which variant is used.
	Reason string

	// Ratio guarantees a span of at most Ratio times the least, plus a constant
	// that does not depend on demand. It is 0 where none is guaranteed.
	Ratio float64

	// Span is that of the algorithm's plan, where it applies.
	Span int

	// NeverRetunes says that each cell draws on a set of channels of its own,
	// so that the plan follows any change in demand with no retune.
	NeverRetunes bool
}

// Algorithms tries every guaranteed construction on a problem, and checks each
// plan that results. It fails only when the problem is malformed or its locks
// cannot all hold. With several bands, a construction applies if it does in each.
func Algorithms(problem *Problem) ([]Algorithm, error) {
	if problem.hasSeveralBands() {
		return algorithmsByBand(problem)
	}
	in, err := newInstance(problem, nil)
	if err != nil {
		return nil, err
	}
	network, refusal := in.recognize()
	var algorithms []Algorithm
	for _, name := range construct.Names() {
		outcome, reason := construct.Outcome{}, refusal
		if reason == nil {
			outcome, reason = network.Build(name)
		}
		if reason != nil {
			algorithms = append(algorithms, Algorithm{Name: name, Reason: reason.Error()})
			continue
		}
		audit, err := Check(problem, in.fromModel(outcome.Plan))
		if err == nil && len(audit.Violations) > 0 {
			err = errors.New(problem.describe(audit.Violations[0]))
		} else if err == nil && audit.Unmet > 0 {
			err = errors.New("it leaves demand unmet")
		}
		if err != nil {
			return nil, withheldError(name, err)
		}
		algorithms = append(algorithms, Algorithm{
			Name: name, Applies: true, Reason: outcome.Variant, Ratio: outcome.Ratio, Span: audit.Span, NeverRetunes: outcome.OwnSets,
		})
	}
	return algorithms, nil
}

func algorithmsByBand(problem *Problem) (whole []Algorithm, _ error) {
	parts, err := problem.splitByBand()
	if err != nil {
		return nil, err
	}
	for _, part := range parts {
		algorithms, err := Algorithms(part.Problem)
		if err != nil {
			return nil, err
		}
		for i, own := range algorithms {
			if own.Reason = part.inBand(strings.TrimSuffix(own.Reason, ".") + "."); i == len(whole) {
				whole = append(whole, own)
			} else {
				whole[i] = whole[i].combinedWith(own)
			}
		}
	}
	return whole, nil
}

// combinedWith is what a construction does for two bands. The weaker guarantee holds for the sum of their spans.
func (a Algorithm) combinedWith(other Algorithm) Algorithm {
	switch {
	case !a.Applies:
		return a
	case !other.Applies:
		return other
	case a.Ratio == 0 || other.Ratio == 0:
		a.Ratio = 0
	default:
		a.Ratio = max(a.Ratio, other.Ratio)
	}
	a.Reason, a.Span, a.NeverRetunes = a.Reason+" "+other.Reason, a.Span+other.Span, a.NeverRetunes && other.NeverRetunes
	return a
}

// bestConstruction is the construction that scores best, if it beats the rival.
// Without a baseline it also wins a tie. None is begun once the time is up.
func (s *solve) bestConstruction(ctx context.Context, rival *portfolio.Candidate) *portfolio.Candidate {
	ctx, cancel := withDeadline(ctx, s.began, s.options.limit(), 0)
	defer cancel()
	// No construction keeps old channels on purpose, so none is worth trying against a plan that loses none.
	if s.goal.Retunes && !s.goal.Span && rival.Score.Unmet == 0 && rival.Score.Retunes <= s.model.Forced {
		return rival
	}
	// Every construction serves each cell, so none can do better than this.
	least := 0
	for i := range s.model.Cells {
		least = max(least, int(s.model.Cells[i].Spacing)*int(s.model.Cells[i].Demand-1))
	}
	if ctx.Err() != nil || least >= int(s.model.Width) {
		return rival
	}
	network, refusal := s.recognize()
	if refusal != nil {
		return rival
	}
	best := rival
	for _, name := range network.Contenders() {
		if ctx.Err() != nil || best != rival && best.Score.Span == least && !s.goal.Retunes {
			break
		}
		outcome, reason := network.Build(name)
		if reason != nil {
			continue
		}
		if lowest := outcome.Plan.Used().Low; !s.goal.Retunes {
			for slot := range outcome.Plan {
				outcome.Plan[slot] -= lowest
			}
		}
		built := portfolio.NewCandidate(s.model, outcome.Plan, name)
		if order := s.goal.Compare(built.Score, best.Score); order < 0 || order == 0 && best == rival && !s.goal.Retunes {
			best = built
		}
	}
	return best
}

// constructOnly is a solve by the one algorithm that the options name.
func (s *solve) constructOnly(ctx context.Context) (Result, error) {
	name := s.options.Algorithm
	if err := checkAlgorithmName(name); err != nil {
		return Result{}, err
	}
	var outcome construct.Outcome
	network, reason := s.recognize()
	if reason == nil {
		outcome, reason = network.Build(name)
	}
	if reason != nil {
		return Result{}, fmt.Errorf("algorithm %s does not apply: %w", name, reason)
	}
	built := portfolio.NewCandidate(s.model, outcome.Plan, name)
	if built.Score.Retunes > s.goal.Budget {
		return Result{}, constructionOverBudget(name, built.Score.Retunes, s.goal.Budget)
	}
	steps := min(cmp.Or(s.options.Steps, cheapBoundsSteps), cheapBoundsSteps)
	board, err := portfolio.Solve(ctx, s.boundsConfig(steps, s.improved), portfolio.NewBoard(s.model, built))
	if err != nil {
		return Result{}, internalError(err)
	}
	return s.conclude(ctx, board)
}

func checkAlgorithmName(name string) error {
	if !slices.Contains(construct.Names(), name) {
		return fmt.Errorf("there is no algorithm %q: the algorithms are %s", name, words.And(construct.Names()))
	}
	return nil
}

func constructionOverBudget(name string, retunes, budget int) error {
	return fmt.Errorf("algorithm %s takes %s, but the budget is %d", name, words.Count(retunes, "retune"), budget)
}
