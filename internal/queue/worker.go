package queue

import (
	"context"
	"fmt"
	"time"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
)

const (
	// queuePoll is how often an idle worker looks for what other processes left, and a held-up one tries again.
	queuePoll = time.Second

	// mostCrashes ends a run that kills its process, which would otherwise do so for ever.
	mostCrashes = 2
)

// Work works the queue, one run at a time since each takes most cores, until ctx
// ends. A run that is cut short by that goes back to the queue with its best
// plan. Database errors are logged and retried; only the last run's is returned.
// Each run has a process of its own, unless start is nil.
func (q *Queue) Work(ctx context.Context, start Starter) error {
	for {
		claim, err := q.ClaimNext(context.WithoutCancel(ctx))
		if q.report(troubleOf("taking up a run", 0, err)); claim.ID != 0 {
			err = q.WorkClaimed(ctx, claim, start)
			q.report(troubleOf("working a run", claim.ID, err))
		}
		switch {
		case ctx.Err() != nil && claim.ID != 0:
			return err
		case ctx.Err() == nil && claim.ID != 0 && err == nil:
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

// WorkClaimed works a run to its end, or until ctx ends, and releases the claim. Start is as for [Queue.Work].
func (q *Queue) WorkClaimed(ctx context.Context, claim db.Claim, start Starter) error {
	defer claim.Release()
	switch {
	case claim.Crashes >= mostCrashes:
		return q.fail(ctx, claim.Run, fmt.Errorf("the process that worked this run died %d times, so it is not tried again. "+
			"Unless it was killed on purpose, it lacked memory: try fewer threads, or rules that separate fewer pairs", claim.Crashes))
	case start != nil:
		return q.workApart(ctx, claim.Run, start)
	}
	return q.workHere(ctx, claim.Run)
}

func (q *Queue) workHere(ctx context.Context, run db.Run) error {
	keep, failure := q.attempt(ctx, run)
	if ctx.Err() != nil {
		if requeued, err := q.requeue(ctx, run); err != nil || requeued {
			return err
		}
	}
	if failure == nil {
		failure = q.persist(ctx, run, keep)
	}
	// A run that only the disk holds up at the shutdown is left abandoned, to be taken up again.
	if failure == nil || fault.KindOf(failure) == fault.KindUnavailable {
		return failure
	}
	return q.fail(ctx, run, failure)
}

// requeue hands back a run that a shutdown cut short, unless it was asked to end.
func (q *Queue) requeue(ctx context.Context, run db.Run) (requeued bool, _ error) {
	ctx = context.WithoutCancel(ctx)
	err := q.asOwner(ctx, run, func(tx *db.Tx, run db.Run) error {
		if requeued = run.EndRequest == ""; !requeued {
			return nil
		}
		return tx.RequeueRun(ctx, run.ID)
	})
	return requeued, err
}

func (q *Queue) fail(ctx context.Context, run db.Run, cause error) error {
	q.report(trouble{Step: "a run failed", RunID: run.ID, Cause: cause.Error(), Recorded: true})
	return q.persist(ctx, run, func(ctx context.Context) error {
		return q.complete(ctx, run, func(tx *db.Tx, run db.Run) error { return tx.FailRun(ctx, run.ID, cause) })
	})
}

// persist repeats a run's last step for as long as the database cannot take it, or until ctx ends.
func (q *Queue) persist(ctx context.Context, run db.Run, step func(context.Context) error) (err error) {
	defer q.recoverAsError(run, &err)
	for {
		if err = step(context.WithoutCancel(ctx)); fault.KindOf(err) != fault.KindUnavailable {
			return err
		}
		q.report(troubleOf("storing a run's result", run.ID, err))
		select {
		case <-ctx.Done():
			return err
		case <-time.After(queuePoll):
		}
	}
}

// attempt does a run's work, and gives the step that stores the result.
func (q *Queue) attempt(ctx context.Context, run db.Run) (keep func(context.Context) error, _ error) {
	keepWith := func(store func(context.Context, *db.Tx) error) func(context.Context) error {
		return func(ctx context.Context) error {
			return q.complete(ctx, run, func(tx *db.Tx, _ db.Run) error { return store(ctx, tx) })
		}
	}
	switch run.Against {
	case plan.AgainstSpectrum:
		tradeoff, err := watched(ctx, q, run, nil, (*planning.Compiled).Tradeoff)
		return keepWith(func(ctx context.Context, tx *db.Tx) error { return tx.CompleteTradeoff(ctx, run.ID, tradeoff) }), err
	case plan.AgainstInterference:
		tradeoff, err := watched(ctx, q, run, nil, (*planning.Compiled).TradeoffInterference)
		return keepWith(func(ctx context.Context, tx *db.Tx) error { return tx.CompleteInterferenceTradeoff(ctx, run, tradeoff) }), err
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
