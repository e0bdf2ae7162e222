package solver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

// A Point says what the band takes in retunes when it ends at HighestChannel.
type Point struct {
	HighestChannel int
	Unmet          int

	// No plan in that band that serves as much has fewer retunes than RetunesBound.
	Retunes, RetunesBound int
}

// tradeoffHandles is where a plan fits any wider band, and a bound holds in any narrower one.
const tradeoffHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Baseline | kind.KeptViolations

// Tradeoff weighs retunes against spectrum. It varies the top of the band,
// keeping its gaps, and goes past the problem's own top as far as the channel
// last. The points ascend from the narrowest band in which demand was met to
// the narrowest in which no retune is left to save. If demand is met in none,
// the one point is the widest band.
//
// The options' time or steps are for all the points together. A baseline is
// required, and of the other options only Scope, KeepViolations, Seed and Threads apply. It fails for
// cells in several bands, which have no one top.
func Tradeoff(ctx context.Context, problem *Problem, last int, options Options) ([]Point, error) {
	part, options, err := tradeoffCase(problem.withoutInterference(), options)
	if err != nil {
		return nil, err
	}
	s, err := newSolve(part.Problem, options)
	if err != nil {
		return nil, err
	}
	if problem.hasSeveralBands() {
		return nil, errors.New("a tradeoff varies the top of one band, and the cells are in several")
	}
	if err := s.constraints.beyond(tradeoffHandles); err != nil {
		return nil, fmt.Errorf("a tradeoff does not apply: %w", err)
	}
	if channels := problem.bandChannels(); channels != nil && len(channels) == 0 {
		return nil, errors.New("the band has no channels")
	}
	t := &tradeoff{solve: s, allowance: allowance{whole: options, stepsLeft: options.Steps}}
	inTime, cancel := withDeadline(ctx, s.began, options.limit(), 0)
	defer cancel()
	if err := errors.Join(t.descend(ctx, inTime, min(last, maxChannel)), t.refine(ctx, inTime)); err != nil {
		return nil, err
	}
	return t.points(), nil
}

// tradeoffCase gives the part of a problem that a tradeoff may change, and the options for it.
func tradeoffCase(problem *Problem, o Options) (part district, _ Options, _ error) {
	if o.Baseline == nil {
		return part, o, errors.New("a tradeoff needs a baseline")
	}
	problem, err := problem.under(o)
	if err == nil {
		err = cmp.Or(problem.validate(), problem.validatePlan("the baseline", o.Baseline))
	}
	if err == nil {
		part, err = problem.district()
	}
	return part, Options{Baseline: pick(o.Baseline, part.original), Time: o.Time, Steps: o.Steps, Seed: o.Seed, Threads: o.Threads}, err
}

type tradeoff struct {
	*solve
	allowance allowance
	bands     []band // widest first
}

// A band is one top channel and the best that is known about it.
type band struct {
	Point
	plan Plan
}

// descend lowers the top a channel at a time, each plan starting from the one
// before, until demand can no longer be met.
func (t *tradeoff) descend(ctx, inTime context.Context, last int) error {
	const share, longShare = 1.0 / 24, 1.0 / 3
	// Nothing above the old channels, and the room that first fit takes, saves a retune.
	roomy, err := t.solveBand(ctx, inTime, t.roomyTop(ctx, last), nil, 2*share, nil)
	if t.bands = []band{roomy}; err != nil || roomy.Unmet > 0 {
		return err
	}
	lowest := t.lowestTop()
	for {
		wider := &t.bands[len(t.bands)-1]
		if len(t.bands) == 1 {
			wider.HighestChannel = highestOf(t.problem.withoutFixed(wider.plan), lowest)
		}
		top, exists := t.problem.channelBelow(wider.HighestChannel)
		if !exists || top < lowest {
			return nil
		}
		next, err := t.solveBand(ctx, inTime, top, wider.plan, longShare, decided)
		if err == nil && next.Unmet == 0 && next.Retunes > next.RetunesBound {
			next, err = t.solveBand(ctx, inTime, top, next.plan, share, nil)
		}
		if err != nil || next.Unmet > 0 {
			return err
		}
		if len(t.bands) == 1 && next.Retunes <= wider.Retunes {
			t.bands = t.bands[:0]
		}
		t.bands = append(t.bands, next)
	}
}

// roomyTop is a top at which every new channel fits above the old ones.
func (t *tradeoff) roomyTop(ctx context.Context, last int) int {
	used := t.firstPlan(ctx).Plan.Used()
	top := highestOf(t.baseline, t.origin+int(max(used.High, t.model.LastNamed())))
	if channels := t.problem.bandChannels(); channels != nil {
		last = max(last, slices.Max(channels))
	}
	for room, unmet := 16, math.MaxInt; top+room < last; room *= 2 {
		s, err := newSolve(t.problem.withTop(top+room), Options{Baseline: t.baseline})
		if err != nil || ctx.Err() != nil {
			return top + room
		}
		// Room that no role or layer may use does not help, however much of it there is.
		before := unmet
		if unmet = s.firstPlan(ctx).Score.Unmet; unmet == 0 || unmet == before && (t.problem.Control != nil || len(t.problem.Layers) > 1) {
			return min(top+2*room, last)
		}
	}
	return last
}

// lowestTop is the bottom of the band, or the highest lock.
func (t *tradeoff) lowestTop() int {
	lowest := 0
	if channels := t.problem.bandChannels(); channels != nil {
		lowest = channels[0]
	}
	for _, layer := range t.problem.layersInUse() {
		lowest = slices.Min(append([]int{lowest}, layer.Channels...))
	}
	for _, cell := range t.problem.Cells {
		if !cell.fixed {
			lowest = highestOf(Plan{cell.Locked}, lowest)
		}
	}
	return lowest
}

func highestOf(plan Plan, atLeast int) int {
	for _, channels := range plan {
		for _, channel := range channels {
			atLeast = max(atLeast, channel)
		}
	}
	return atLeast
}

// refine shares what is left of the budget among the points that are not proven.
func (t *tradeoff) refine(ctx, inTime context.Context) error {
	t.carryOver()
	for i := range t.bands {
		open := 0
		for _, b := range t.bands[i:] {
			if b.Unmet > 0 || b.Retunes > b.RetunesBound {
				open++
			}
		}
		b := &t.bands[i]
		if b.Unmet == 0 && b.Retunes == b.RetunesBound || inTime.Err() != nil {
			continue
		}
		better, err := t.solveBand(ctx, inTime, b.HighestChannel, b.plan, 1/float64(open), nil)
		if err != nil {
			return err
		}
		better.RetunesBound = max(better.RetunesBound, b.RetunesBound)
		*b = better
		t.carryOver()
	}
	return nil
}

// carryOver uses that a plan fits any wider band, and that a bound holds in any narrower one.
func (t *tradeoff) carryOver() {
	for i := 1; i < len(t.bands); i++ {
		t.bands[i].RetunesBound = max(t.bands[i].RetunesBound, t.bands[i-1].RetunesBound)
	}
	for i := len(t.bands) - 2; i >= 0; i-- {
		if narrower := t.bands[i+1]; narrower.Retunes < t.bands[i].Retunes {
			t.bands[i].Retunes, t.bands[i].plan = narrower.Retunes, narrower.plan
		}
	}
}

// solveBand spends at most a share of what is left.
func (t *tradeoff) solveBand(
	ctx, inTime context.Context, top int, start Plan, share float64, enough func(portfolio.Board) bool,
) (band, error) {
	options := t.options
	options.Start = start
	s, err := newSolve(t.problem.withTop(top), options)
	if err != nil {
		return band{}, err
	}
	s.enough = enough
	board, err := t.allowance.search(inTime, s, portfolio.NewBoard(s.model, s.firstPlan(ctx)), share)
	if err != nil {
		return band{}, err
	}
	if start != nil && board.Best.Score.Stranded > 0 {
		// The locks hold in a wider band, so this one is only too narrow.
		return band{Point: Point{HighestChannel: top, Unmet: board.Best.Score.Unmet}}, nil
	}
	result, err := s.result(board)
	return band{Point{top, result.Unmet, result.Retunes, result.RetunesBound}, result.Plan}, err
}

func (t *tradeoff) points() (points []Point) {
	for _, b := range slices.Backward(t.bands) {
		if points = append(points, b.Point); b.Retunes == t.bands[0].Retunes {
			break
		}
	}
	return points
}
