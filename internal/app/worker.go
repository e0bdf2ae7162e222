package app

import (
	"context"
	"log/slog"
	"time"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
)

// queuePoll is how often an idle worker looks for what other processes left.
const queuePoll = time.Second

// Work works the queue, one run at a time since each takes most cores, until ctx
// ends. A run that is cut short by that goes back to the queue with its best
// plan. Trouble with the database is logged and outlasted; only the last run's is returned.
func (a *App) Work(ctx context.Context) error {
	for {
		run, err := a.claimRun(context.WithoutCancel(ctx))
		if err == nil && run.ID != 0 {
			err = a.workRun(ctx, run)
		}
		if ctx.Err() != nil {
			return err
		}
		if err != nil {
			slog.Error("working the run queue", "run", run.ID, "error", err)
		} else if run.ID != 0 {
			continue
		}
		select {
		case <-ctx.Done():
			return nil
		case <-a.queued:
		case <-time.After(queuePoll):
		}
	}
}

// claimRun gives a zero claim when no run waits.
func (a *App) claimRun(ctx context.Context) (none db.Claim, _ error) {
	// Looking first spares an idle worker the write lock.
	if id, err := a.NextRun(ctx); id == 0 {
		return none, err
	}
	return transact(ctx, a, func(tx *db.Tx) (db.Claim, error) {
		id, err := tx.NextRun(ctx)
		if id == 0 {
			return none, err
		}
		return tx.ClaimRun(ctx, id)
	})
}

func (a *App) workRun(ctx context.Context, claim db.Claim) error {
	defer claim.Release()
	run := claim.Run
	keep, failure := a.attempt(ctx, run)
	lasting := context.WithoutCancel(ctx)
	if ctx.Err() != nil {
		requeued := false
		err := a.asOwner(lasting, run, func(tx *db.Tx, run Run) error {
			if requeued = run.Asked == ""; !requeued {
				return nil
			}
			return tx.RequeueRun(lasting, run.ID)
		})
		if err != nil || requeued {
			return err
		}
	}
	if failure == nil {
		failure = func() (err error) {
			defer contain(run, &err)
			return keep(lasting)
		}()
	}
	// A run that only the disk holds up is left abandoned, to be taken up again.
	if failure == nil || fault.KindOf(failure) == fault.KindUnavailable {
		return failure
	}
	return a.asOwner(lasting, run, func(tx *db.Tx, run Run) error { return tx.FailRun(lasting, run.ID, failure) })
}

// attempt does a run's work, and gives the step that stores the result.
func (a *App) attempt(ctx context.Context, run Run) (keep func(context.Context) error, _ error) {
	if run.TradeoffOf != 0 {
		tradeoff, err := watched(ctx, a, run, nil, (*planning.Compiled).Tradeoff)
		return func(ctx context.Context) error { return a.completeTradeoff(ctx, run, tradeoff) }, err
	}
	outcome, err := a.solveRun(ctx, run, nil)
	return func(ctx context.Context) error {
		_, err := a.completeRun(ctx, run, outcome)
		return err
	}, err
}

// completeRun gives a zero plan if the run was cancelled or is no longer ours.
func (a *App) completeRun(ctx context.Context, run Run, outcome *plan.Outcome) (plan Plan, _ error) {
	err := a.asOwner(ctx, run, func(tx *db.Tx, run Run) (err error) {
		if run.Asked == db.AskCancel {
			return tx.CancelRun(ctx, run.ID)
		}
		plan, err = tx.CompleteRun(ctx, run, outcome)
		return err
	})
	return plan, err
}

// asOwner applies change to the run as it now stands, unless another worker has
// claimed it since. So no run ends twice.
func (a *App) asOwner(ctx context.Context, claimed Run, change func(*db.Tx, Run) error) error {
	return a.store.Update(ctx, func(tx *db.Tx) error {
		run, err := tx.Run(ctx, claimed.ID)
		if err != nil || !stillOwned(claimed, run) {
			return err
		}
		return change(tx, run)
	})
}

func stillOwned(claimed, now Run) bool {
	return now.State == RunRunning && now.Attempt == claimed.Attempt
}
