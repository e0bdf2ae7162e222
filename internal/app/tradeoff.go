package app

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
)

// A TradeoffRequest asks what a plan's retunes buy: spectrum, or less interference.
type TradeoffRequest struct {
	PlanID  int64
	Against plan.Against
	Time    time.Duration // for all the points together; 0 is the default
}

// StartTradeoff queues a run for a plan's tradeoff, on the plan's own versions
// and baseline. If one is under way already, it gives that one.
func (a *App) StartTradeoff(ctx context.Context, request TradeoffRequest) (Run, error) {
	plan, err := a.Plan(ctx, request.PlanID)
	if err != nil {
		return Run{}, err
	}
	if plan.BaselineID == 0 {
		return Run{}, fault.Invalid("plan %d has no baseline, so it has no retunes to weigh", plan.ID)
	}
	compiled, err := a.Compile(ctx, plan.Recipe)
	if err != nil {
		return Run{}, err
	}
	if err := compiled.CheckTradeoff(request.Against); err != nil {
		return Run{}, err
	}
	recipe := plan.Recipe
	recipe.Remark = db.Remark{}
	recipe.Options = options.Solve{Time: request.Time, Seed: plan.Options.Seed}.With(options.OfCase, plan.Options)
	if recipe.Options, err = recipe.Options.Settle(); err != nil {
		return Run{}, err
	}
	if err := compiled.CheckMemory(recipe.Options, queuedHolders); err != nil {
		return Run{}, err
	}
	return a.Queue.AddTradeoff(ctx, recipe, plan.ID, request.Against)
}

// A PlanTradeoff is how far a plan's tradeoff has come.
type PlanTradeoff struct {
	// Latest is the newest run for it, and zero if there was none.
	Latest Run

	// MadeBy is the newest finished run, and zero until there is one. What it found is in one of the other two.
	MadeBy       Run
	Spectrum     *plan.Tradeoff
	Interference *db.InterferenceTradeoff
}

// TradeoffOf gives a plan's stored tradeoff. It solves nothing.
func (a *App) TradeoffOf(ctx context.Context, planID int64, against plan.Against) (t PlanTradeoff, _ error) {
	runs, err := a.TradeoffRuns(ctx, planID, against)
	if err != nil {
		return t, err
	}
	if len(runs) == 0 {
		_, err = a.Plan(ctx, planID)
		return t, err
	}
	t.Latest = runs[0]
	done := slices.IndexFunc(runs, func(run Run) bool { return run.State == RunDone })
	if done < 0 {
		return t, nil
	}
	if t.MadeBy = runs[done]; against == plan.AgainstSpectrum {
		t.Spectrum, err = a.Tradeoff(ctx, t.MadeBy.ID)
	} else {
		t.Interference, err = a.InterferenceTradeoff(ctx, t.MadeBy.ID)
	}
	return t, err
}

// PickPoint stores a point of a run's tradeoff against interference as a plan, whose budget is
// the point's retunes. A point that was picked before gives the same plan.
func (a *App) PickPoint(ctx context.Context, run Run, retunes int) (picked Plan, isNew bool, _ error) {
	point, err := a.LoadPoint(ctx, run.ID, retunes)
	if err != nil {
		return picked, false, err
	}
	compiled, err := a.Compile(ctx, run.Recipe)
	if err != nil {
		return picked, false, err
	}
	outcome, err := compiled.PickedOutcome(point)
	if err != nil {
		return picked, false, err
	}
	recipe := run.Recipe
	recipe.Options.MaxRetunes, outcome.Summary.Seconds = &retunes, run.Spent.Round(time.Microsecond).Seconds()
	recipe.Remark = db.Remark{Note: fmt.Sprint("Picked from the tradeoff of plan ", run.TradeoffOf)}
	picked, err = db.Transact(ctx, a.store, func(tx *db.Tx) (none Plan, err error) {
		var id int64
		if id, isNew, err = tx.AddPickedPlan(ctx, run.ID, recipe, outcome); err != nil {
			return none, err
		}
		return tx.Plan(ctx, id)
	})
	return picked, isNew, err
}
