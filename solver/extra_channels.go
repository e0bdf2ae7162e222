package solver

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/chanplan/chanplan/internal/words"
)

// ExtraChannels says that Count more channels at the top of a band would meet all its demand.
type ExtraChannels struct {
	Count int

	// Fewest is set when it is proven that fewer would not.
	Fewest bool

	// Cells take the extra channels, in the plan that shows it. No other cell needs them.
	Cells []int
}

// extraChannels looks for the fewest channels above the band that meet demand, by bisection.
// It leaves so many steps, and a part of the time, to others.
func (e *explainer) extraChannels(ctx context.Context, reserved int64) (extra ExtraChannels, found bool) {
	band := e.problem.bandChannels()
	if len(band) == 0 || e.problem.hasSeveralBands() {
		return extra, false
	}
	if deadline, timed := ctx.Deadline(); timed && e.options.limit() > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)*2/3)
		defer cancel()
	}
	top, tooFew, provenTooFew := slices.Max(band), 0, -1
	if bounds := e.bounds(); len(bounds) > 0 && bounds[0].Value >= int(e.model.Width) {
		provenTooFew = e.origin + bounds[0].Value - 1 - top
		tooFew = provenTooFew
	}
	for extra.Count == 0 || extra.Count > tooFew+1 && e.stepsLeft > reserved {
		count := (tooFew + extra.Count) / 2
		if extra.Count == 0 {
			count = min(8*tooFew+64, maxChannel-top)
		}
		t := e.tryTop(ctx, top+count, extra.Count > 0)
		if t.Best == nil || count <= tooFew {
			break
		}
		if t.meetsDemand() {
			extra = channelsAbove(t.problem.withoutFixed(t.fromModel(t.Best.Plan)), top)
			extra.Count = max(extra.Count, 1)
		} else if tooFew = count; t.LowerBound.Unmet > 0 {
			provenTooFew = count
		}
	}
	extra.Fewest = extra.Count == provenTooFew+1
	return extra, len(extra.Cells) > 0
}

// tryTop stays close to the plan at hand, so that few cells take the extra channels. If that
// settles nothing it may try afresh, which finds and proves more in a tight band.
func (e *explainer) tryTop(ctx context.Context, top int, mayTryAfresh bool) trial {
	wider := e.problem.withTop(top)
	if e.goal.Budgeted() {
		return e.try(ctx, wider, e.replanning(e.options.MaxRetunes), decided)
	}
	isDecided := func(t trial) bool { return t.Best != nil && decided(t.Board) }
	near := e.try(ctx, wider, Options{Baseline: e.plan}, decided)
	if isDecided(near) || !mayTryAfresh {
		return near
	}
	if afresh := e.try(ctx, wider, Options{Start: e.plan}, decided); isDecided(afresh) {
		return afresh
	}
	return near
}

func channelsAbove(plan Plan, top int) (extra ExtraChannels) {
	for cell := range plan {
		if above := highestOf(plan[cell:cell+1], top) - top; above > 0 {
			extra.Count, extra.Cells = max(extra.Count, above), append(extra.Cells, cell)
		}
	}
	return extra
}

func (p *Problem) describeExtraChannels(extra ExtraChannels) string {
	top, where := slices.Max(p.bandChannels()), "the band"
	if p.Control != nil && slices.ContainsFunc(p.layersInUse(), func(l Layer) bool {
		return slices.Contains(l.ControlChannels, top) || slices.Contains(l.TrafficChannels, top)
	}) {
		where = "the band, and of each pool that ends there,"
	}
	lead := "Fewer may do. They are"
	if extra.Count == 1 {
		lead = "It is"
	} else if extra.Fewest {
		lead = "No fewer would. They are"
	}
	return fmt.Sprintf("%s at the top of %s would meet all demand. %s for %s.",
		words.Count(extra.Count, "more channel"), where, lead, listFirstFew(extra.Cells, p.cellName))
}
