package app

import (
	"context"
	"fmt"
	"log/slog"
	"runtime/debug"
	"sync"
	"time"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/solver"
)

const (
	watchEvery     = 200 * time.Millisecond
	heartbeatEvery = 5 * time.Second

	// maxPendingPoints thins a burst of improvements to what a chart can show.
	maxPendingPoints = 8
)

// solveRun solves a claimed run. It ends early with the best plan so far when
// ctx ends or the run is asked to.
func (a *App) solveRun(ctx context.Context, run Run, progress func(solver.Progress)) (*planning.Outcome, error) {
	return watched(ctx, a, run, progress, (*planning.Compiled).Solve)
}

// watched does a claimed run's work outside any transaction, under a watcher.
func watched[T any](ctx context.Context, a *App, run Run, progress func(solver.Progress),
	work func(*planning.Compiled, context.Context, planning.SolveOptions) (*T, error),
) (_ *T, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			slog.Error("a run panicked", "run", run.ID, "cause", cause, "stack", string(debug.Stack()))
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	lasting := context.WithoutCancel(ctx)
	solving, stop := context.WithCancel(ctx)
	w := &watcher{app: a, run: run, reported: time.Now()}
	var watching sync.WaitGroup
	watching.Go(func() { w.watch(lasting, solving.Done(), stop) })
	defer func() {
		stop()
		watching.Wait()
		w.report(lasting)
	}()

	compiled, err := a.compile(ctx, run.Recipe)
	if err != nil {
		return nil, err
	}
	return work(compiled, solving, solveOptions(run.Options, func(point solver.Progress) {
		w.note(point)
		if progress != nil {
			progress(point)
		}
	}))
}

// A watcher carries news between a solve and its row, so that the search never
// waits on the database.
type watcher struct {
	app      *App
	run      Run
	reported time.Time

	mu      sync.Mutex
	pending []solver.Progress
}

func (w *watcher) note(point solver.Progress) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.pending = append(w.pending[:min(len(w.pending), maxPendingPoints-1)], point)
}

func (w *watcher) watch(ctx context.Context, done <-chan struct{}, stop func()) {
	ticker := time.NewTicker(watchEvery)
	defer ticker.Stop()
	for {
		select {
		case <-done:
			return
		case <-ticker.C:
		}
		if run, err := w.app.Run(ctx, w.run.ID); err == nil && (run.Asked != "" || !stillOwned(w.run, run)) {
			stop()
		}
		w.report(ctx)
	}
}

// report only logs a failure: the plan matters more than its chart.
func (w *watcher) report(ctx context.Context) {
	w.mu.Lock()
	points := w.pending
	w.pending = nil
	w.mu.Unlock()
	if len(points) == 0 && time.Since(w.reported) < heartbeatEvery {
		return
	}
	w.reported = time.Now()
	err := w.app.asOwner(ctx, w.run, func(tx *db.Tx, run Run) error { return tx.ReportProgress(ctx, run.ID, points) })
	if err != nil {
		slog.Warn("saving a run's progress", "run", w.run.ID, "error", err)
	}
}
