// Package queue works the runs of a database. A worker claims a run, saves its
// best plan as it goes, and resumes the runs that a crash left.
package queue

import (
	"context"
	"sync/atomic"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/catalog"
	"github.com/chanplan/chanplan/internal/plan"
)

// A Queue is safe for concurrent use, also beside those of other processes.
type Queue struct {
	store   *db.Store
	catalog *catalog.Catalog
	queued  chan struct{} // wakes Work

	// report takes the outcome of each step that can fail unseen. In a run's own process it passes that on.
	report  func(trouble)
	current atomic.Pointer[trouble]
}

// New gives the queue in store.
func New(store *db.Store, versions *catalog.Catalog) *Queue {
	q := &Queue{store: store, catalog: versions, queued: make(chan struct{}, 1)}
	q.report = q.note
	return q
}

// Add queues a run for Work.
func (q *Queue) Add(ctx context.Context, recipe db.Recipe) (db.Run, error) {
	run, err := db.Transact(ctx, q.store, func(tx *db.Tx) (db.Run, error) { return tx.AddRun(ctx, recipe) })
	if err != nil {
		return db.Run{}, err
	}
	q.wakeWorker()
	return run, nil
}

// AddInOrder queues runs of which each takes the plan of the one before as its baseline.
func (q *Queue) AddInOrder(ctx context.Context, recipes []db.Recipe) ([]db.Run, error) {
	runs := make([]db.Run, len(recipes))
	err := q.store.Update(ctx, func(tx *db.Tx) (err error) {
		var earlierID int64
		for i, recipe := range recipes {
			if runs[i], err = tx.AddRunAfter(ctx, recipe, earlierID); err != nil {
				return err
			}
			earlierID = runs[i].ID
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	q.wakeWorker()
	return runs, nil
}

// AddTradeoff queues a run for a plan's tradeoff, or gives the one under way.
func (q *Queue) AddTradeoff(ctx context.Context, recipe db.Recipe, planID int64, against plan.Against) (db.Run, error) {
	run, err := db.Transact(ctx, q.store, func(tx *db.Tx) (db.Run, error) {
		runs, err := tx.TradeoffRuns(ctx, planID, against)
		if err != nil {
			return db.Run{}, err
		}
		if len(runs) > 0 && runs[0].State.Active() {
			return runs[0], nil
		}
		return tx.AddTradeoffRun(ctx, recipe, planID, against)
	})
	q.wakeWorker()
	return run, err
}

func (q *Queue) wakeWorker() {
	select {
	case q.queued <- struct{}{}:
	default:
	}
}

// Stop ends a run and keeps its best plan. A queued run has none, and is
// cancelled.
func (q *Queue) Stop(ctx context.Context, id int64) error { return q.requestEnd(ctx, id, db.EndStop) }

// Cancel ends a run and keeps nothing.
func (q *Queue) Cancel(ctx context.Context, id int64) error {
	return q.requestEnd(ctx, id, db.EndCancel)
}

// requestEnd goes through the database, since another process may have the run.
func (q *Queue) requestEnd(ctx context.Context, id int64, request db.EndRequest) error {
	return q.store.Update(ctx, func(tx *db.Tx) error {
		run, err := tx.Run(ctx, id)
		switch {
		case err != nil:
			return err
		case run.State == db.RunQueued:
			return tx.CancelRun(ctx, id)
		case run.State == db.RunRunning && run.EndRequest != db.EndCancel:
			return tx.RequestEnd(ctx, id, request)
		}
		return nil
	})
}
