package queue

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
// plan. Database errors are logged and retried; only the last run's is returned.
func (q *Queue) Work(ctx context.Context) error {
	for {
		run, err := q.ClaimNext(context.WithoutCancel(ctx))
		if err == nil && run.ID != 0 {
			err = q.WorkClaimed(ctx, run)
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
		case <-q.queued:
		case <-time.After(queuePoll):
		}
	}
}

// ClaimNext takes the run whose turn it is. It gives a zero claim when no run waits.
func (q *Queue) ClaimNext(ctx context.Context) (none db.Claim, _ error) {
	// Looking first spares an idle worker the write lock.
	if id, err := q.store.NextRun(ctx); id == 0 {
		return none, err
	}
	return db.Transact(ctx, q.store, func(tx *db.Tx) (db.Claim, error) {
		id, err := tx.NextRun(ctx)
		if id == 0 {
			return none, err
		}
		return tx.ClaimRun(ctx, id)
	})
}

// WorkClaimed works a run to its end, or until ctx ends, and releases the claim.
func (q *Queue) WorkClaimed(ctx context.Context, claim db.Claim) error {
	defer claim.Release()
	run := claim.Run
	keep, failure := q.attempt(ctx, run)
	uncancelled := context.WithoutCancel(ctx)
	if ctx.Err() != nil {
		requeued := false
		err := q.asOwner(uncancelled, run, func(tx *db.Tx, run db.Run) error {
			if requeued = run.EndRequest == ""; !requeued {
				return nil
			}
			return tx.RequeueRun(uncancelled, run.ID)
		})
		if err != nil || requeued {
			return err
		}
	}
	if failure == nil {
		failure = func() (err error) {
			defer recoverAsError(run, &err)
			return keep(uncancelled)
		}()
	}
	// A run that only the disk holds up is left abandoned, to be taken up again.
	if failure == nil || fault.KindOf(failure) == fault.KindUnavailable {
		return failure
	}
	return q.asOwner(uncancelled, run, func(tx *db.Tx, run db.Run) error { return tx.FailRun(uncancelled, run.ID, failure) })
}

// attempt does a run's work, and gives the step that stores the result.
func (q *Queue) attempt(ctx context.Context, run db.Run) (keep func(context.Context) error, _ error) {
	if run.TradeoffOf != 0 {
		tradeoff, err := watched(ctx, q, run, nil, (*planning.Compiled).Tradeoff)
		return func(ctx context.Context) error { return q.completeTradeoff(ctx, run, tradeoff) }, err
	}
	outcome, err := q.solveRun(ctx, run, nil)
	return func(ctx context.Context) error {
		_, err := q.completeRun(ctx, run, outcome)
		return err
	}, err
}

// completeRun gives a zero plan if the run was cancelled or is no longer ours.
func (q *Queue) completeRun(ctx context.Context, run db.Run, outcome *plan.Outcome) (plan db.Plan, _ error) {
	err := q.complete(ctx, run, func(tx *db.Tx, run db.Run) (err error) {
		plan, err = tx.CompleteRun(ctx, run, outcome)
		return err
	})
	return plan, err
}

// complete stores a run's result, unless the run was cancelled meanwhile.
func (q *Queue) complete(ctx context.Context, run db.Run, store func(*db.Tx, db.Run) error) error {
	return q.asOwner(ctx, run, func(tx *db.Tx, run db.Run) error {
		if run.EndRequest == db.EndCancel {
			return tx.CancelRun(ctx, run.ID)
		}
		return store(tx, run)
	})
}

// asOwner applies change to the run as it now stands, unless another worker has
// claimed it since. So no run ends twice.
func (q *Queue) asOwner(ctx context.Context, claimed db.Run, change func(*db.Tx, db.Run) error) error {
	return q.store.Update(ctx, func(tx *db.Tx) error {
		run, err := tx.Run(ctx, claimed.ID)
		if err != nil || !stillOwned(claimed, run) {
			return err
		}
		return change(tx, run)
	})
}

func stillOwned(claimed, now db.Run) bool {
	return now.State == db.RunRunning && now.Attempt == claimed.Attempt
}

func (q *Queue) completeTradeoff(ctx context.Context, run db.Run, tradeoff *plan.Tradeoff) error {
	return q.complete(ctx, run, func(tx *db.Tx, run db.Run) error { return tx.CompleteTradeoff(ctx, run.ID, tradeoff) })
}
