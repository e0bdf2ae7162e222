package db

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"math"
	"time"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/limits"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/solver"
)

// AddRun queues a run.
func (t *Tx) AddRun(ctx context.Context, recipe Recipe) (Run, error) {
	return t.AddRunAfter(ctx, recipe, 0)
}

// AddRunAfter queues a run that waits for another, and takes its plan as the
// baseline. The other must not have ended.
func (t *Tx) AddRunAfter(ctx context.Context, recipe Recipe, earlierID int64) (Run, error) {
	return t.addRun(ctx, recipe, sqlgen.InsertRunParams{AfterRunID: optional.NonZero(earlierID)})
}

func (t *Tx) addRun(ctx context.Context, recipe Recipe, row sqlgen.InsertRunParams) (Run, error) {
	if waiting, err := t.RunsAhead(ctx, math.MaxInt64); err != nil {
		return Run{}, err
	} else if waiting >= limits.MaxQueuedRuns {
		return Run{}, fault.Conflict("another run would go over %v; wait for some to end, or cancel them", limits.QueuedRuns)
	}
	recipeID, err := t.insertRecipe(ctx, recipe)
	if err != nil {
		return Run{}, err
	}
	row.RecipeID, row.CreatedAt = recipeID, timeText(t.now)
	id, err := t.q.InsertRun(ctx, row)
	if err != nil {
		return Run{}, err
	}
	return t.Run(ctx, id)
}

// NextRun gives the id of the run that a worker should take, or 0: an abandoned
// one, else the oldest in the queue.
func (r Reader) NextRun(ctx context.Context) (int64, error) {
	abandoned, err := r.AbandonedRuns(ctx)
	if err != nil {
		return 0, err
	}
	if len(abandoned) > 0 {
		return abandoned[0], nil
	}
	id, err := r.q.NextRun(ctx)
	if errors.Is(err, sql.ErrNoRows) {
		return 0, nil
	}
	return id, err
}

// RunsAhead counts the runs, of any network, that a queued run waits behind.
func (r Reader) RunsAhead(ctx context.Context, id int64) (int, error) {
	count, err := r.q.CountRunsAhead(ctx, id)
	return int(count), err
}

// ReportProgress adds points to a run's chart, and notes the time that it has used.
func (t *Tx) ReportProgress(ctx context.Context, id int64, spent time.Duration, points []solver.Progress) error {
	for _, p := range points {
		err := t.q.InsertProgress(ctx, sqlgen.InsertProgressParams{
			RunID: id, ElapsedNs: int64(p.Elapsed),
			Unmet: int64(p.Unmet), Span: int64(p.Span), SpanBound: int64(p.SpanBound),
			Retunes: int64(p.Retunes), RetunesBound: int64(p.RetunesBound),
			Interference: p.Interference, InterferenceBound: p.InterferenceBound,
		})
		if err != nil {
			return err
		}
	}
	return t.q.SetRunSpent(ctx, sqlgen.SetRunSpentParams{ID: id, SpentNs: int64(spent)})
}

// RequestEnd records that a run's worker is to end it.
func (t *Tx) RequestEnd(ctx context.Context, id int64, request EndRequest) error {
	return t.q.AskRun(ctx, sqlgen.AskRunParams{ID: id, Asked: string(request)})
}

// RequeueRun hands a run back to the queue.
func (t *Tx) RequeueRun(ctx context.Context, id int64) error {
	return t.q.RequeueRun(ctx, id)
}

// CancelRun ends a run without a plan.
func (t *Tx) CancelRun(ctx context.Context, id int64) error {
	return t.finishRun(ctx, sqlgen.FinishRunParams{ID: id, State: string(RunCancelled)})
}

// FailRun ends a run with an error.
func (t *Tx) FailRun(ctx context.Context, id int64, cause error) error {
	return t.finishRun(ctx, sqlgen.FinishRunParams{ID: id, State: string(RunFailed), Error: cause.Error()})
}

// finishRun also settles the runs that wait for this one: they take its plan as
// their baseline, or are cancelled if it made none.
func (t *Tx) finishRun(ctx context.Context, end sqlgen.FinishRunParams) error {
	end.FinishedAt = new(timeText(t.now))
	if err := t.q.FinishRun(ctx, end); err != nil {
		return err
	}
	if err := t.q.DeleteCheckpoint(ctx, end.ID); err != nil {
		return err
	}
	if end.PlanID != nil {
		return t.q.HandOnBaseline(ctx, sqlgen.HandOnBaselineParams{BaselineID: end.PlanID, AfterRunID: &end.ID})
	}
	waiting, err := t.q.ListWaitingRuns(ctx, &end.ID)
	if err != nil {
		return err
	}
	why := fmt.Sprintf("it was to build on run %d, which ended without a plan", end.ID)
	for _, id := range waiting {
		if err := t.finishRun(ctx, sqlgen.FinishRunParams{ID: id, State: string(RunCancelled), Error: why}); err != nil {
			return err
		}
	}
	return nil
}

// DiscardRun removes a run that made no plan, leaving no trace.
func (t *Tx) DiscardRun(ctx context.Context, run Run) error {
	if err := t.q.DeleteRun(ctx, run.ID); err != nil {
		return err
	}
	return t.q.DeleteRecipe(ctx, run.recipeID)
}
