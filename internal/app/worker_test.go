package app

import (
	"context"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/chanplan/chanplan/db"
)

func claim(t *testing.T, a *App) db.Claim {
	claimed := must(a.claimRun(t.Context()))
	t.Cleanup(claimed.Release)
	return claimed
}

func TestRunIsClaimedOnce(t *testing.T) {
	a := openTown(t)
	must(a.StartRun(t.Context(), townPlan()))
	var claims atomic.Int32
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			if claim(t, a).ID != 0 {
				claims.Add(1)
			}
		})
	}
	group.Wait()
	same(t, claims.Load(), 1)
}

func TestAbandonedRunEndsOnce(t *testing.T) {
	ctx, a := t.Context(), openTown(t)
	must(a.StartRun(ctx, townPlan()))
	silent := claim(t, a)
	same(t, claim(t, a).ID, 0)
	silent.Release()
	heir := claim(t, a)
	same(t, a.workRun(ctx, silent), nil)
	same(t, len(must(a.Plans(ctx, 0))), 0)
	same(t, a.workRun(ctx, heir), nil)
	same(t, len(must(a.Plans(ctx, 0))), 1)
}

func TestHowRunsEnd(t *testing.T) {
	for name, c := range map[string]struct {
		ask              func(*App, context.Context, int64) error
		queued, shutdown bool
		want             RunState
	}{
		"left alone":            {want: RunDone},
		"stopped":               {ask: (*App).StopRun, want: RunDone},
		"cancelled":             {ask: (*App).CancelRun, want: RunCancelled},
		"stopped while queued":  {ask: (*App).StopRun, queued: true, want: RunCancelled},
		"shut down":             {shutdown: true, want: RunQueued},
		"stopped and shut down": {ask: (*App).StopRun, shutdown: true, want: RunDone},
	} {
		t.Run(name, func(t *testing.T) {
			ctx, a := t.Context(), openTown(t)
			run := db.Claim{Run: must(a.StartRun(ctx, townPlan()))}
			working, shutDown := context.WithCancel(ctx)
			defer shutDown()
			if c.shutdown {
				shutDown()
			}
			if !c.queued {
				run = claim(t, a)
			}
			if c.ask != nil {
				same(t, c.ask(a, ctx, run.ID), nil)
			}
			if !c.queued {
				same(t, a.workRun(working, run), nil)
			}
			same(t, must(a.Run(ctx, run.ID)).State, c.want)
			same(t, len(must(a.Plans(ctx, 0))) == 1, c.want == RunDone)
			same(t, claim(t, a).ID == run.ID, c.want == RunQueued)
		})
	}
}

func TestWatcherStopsTheSearchWhenAsked(t *testing.T) {
	ctx, a := t.Context(), openTown(t)
	must(a.StartRun(ctx, townPlan()))
	w := &watcher{app: a, run: claim(t, a).Run, began: time.Now()}
	same(t, a.StopRun(ctx, w.run.ID), nil)
	solving, stop := context.WithTimeout(ctx, time.Minute)
	defer stop()
	w.watch(ctx, solving.Done(), stop)
	same(t, solving.Err(), context.Canceled)
}

func TestWorkGoesOnAfterAFailedRun(t *testing.T) {
	ctx, a := t.Context(), openClashingLocks(t)
	working, stop := context.WithTimeout(ctx, time.Minute)
	defer stop()
	done := make(chan error)
	go func() { done <- a.Work(working) }()
	fresh := townPlan()
	fresh.Fresh = true
	bad, good := must(a.StartRun(ctx, townPlan())), must(a.StartRun(ctx, fresh))
	for working.Err() == nil && must(a.Run(ctx, good.ID)).State.Active() {
		time.Sleep(5 * time.Millisecond)
	}
	stop()
	same(t, <-done, nil)
	same(t, must(a.Run(ctx, good.ID)).State, RunDone)
	if bad = must(a.Run(ctx, bad.ID)); bad.State != RunFailed || !strings.Contains(bad.Error, "lock") {
		t.Errorf("the bad run is %s: %q", bad.State, bad.Error)
	}
}
