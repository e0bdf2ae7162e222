package app

import (
	"context"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
)

// queueSeasons queues the town's three snapshots, which were stored out of order.
func queueSeasons(t *testing.T) (*App, []Run) {
	a := openApp(t)
	for _, s := range [][3]string{{"march", "2026-03-01", "1"}, {"may", "2026-05-01", "3"}, {"april", "2026-04-01", "2"}} {
		request := townImport("cell,demand\nA,2\nB,"+s[2]+"\nC,1\n", neighborsText, profileText)
		request.Snapshot, request.Date = s[0], s[1]
		expect.Must(a.Import(t.Context(), request))
	}
	request := townPlan()
	request.Snapshot, request.Options.MaxRetunes = "", new(5)
	return a, expect.Must(a.StartRunsInOrder(t.Context(), request))
}

func workAll(t *testing.T, a *App) {
	for run := claim(t, a); run.ID != 0; run = claim(t, a) {
		expect.Equal(t, a.Queue.WorkClaimed(t.Context(), run, nil), nil)
	}
}

func TestRunsInOrderBuildOnEachOther(t *testing.T) {
	ctx := t.Context()
	a, _ := queueSeasons(t)
	first := claim(t, a)
	expect.Equal(t, claim(t, a).ID, 0) // a second worker has to wait for the baseline
	expect.Equal(t, a.Queue.Stop(ctx, first.ID), nil)
	expect.Equal(t, a.Queue.WorkClaimed(ctx, first, nil), nil)
	workAll(t, a)
	for i, name := range []string{"march", "april", "may"} {
		plan := expect.Must(a.Plan(ctx, int64(i+1)))
		expect.Equal(t, plan.Snapshot.Name, name)
		expect.Equal(t, plan.BaselineID, int64(i))
		expect.Equal(t, plan.Options.MaxRetunes != nil, i > 0)
	}
}

func TestRunWithoutAPlanCancelsThoseAfterIt(t *testing.T) {
	for state, end := range map[db.RunState]func(*App, int64) error{
		RunCancelled: func(a *App, id int64) error { return a.Queue.Cancel(t.Context(), id) },
		RunFailed: func(a *App, id int64) error {
			return a.store.Update(t.Context(), func(tx *db.Tx) error { return tx.FailRun(t.Context(), id, errors.New("no")) })
		},
	} {
		for ended, want := range [][]db.RunState{{state, RunCancelled, RunCancelled}, {RunDone, state, RunCancelled}} {
			a, runs := queueSeasons(t)
			expect.Equal(t, end(a, runs[ended].ID), nil)
			workAll(t, a)
			for i, run := range runs {
				expect.Equal(t, expect.Must(a.Run(t.Context(), run.ID)).State, want[i])
			}
			expect.Equal(t, expect.Must(a.Run(t.Context(), 3)).Error, "it was to build on run 2, which ended without a plan")
		}
	}
}

func TestTimelineFollowsBaselines(t *testing.T) {
	ctx := t.Context()
	a, _ := queueSeasons(t)
	workAll(t, a)
	aside := townPlan()
	aside.Snapshot, aside.Fresh = "april", true
	expect.Must(a.SolvePlan(ctx, aside, nil))
	for through, want := range map[int64][][2]int64{0: {{0, 1}, {1, 2}, {2, 3}}, 4: {{0, 1}, {1, 4}}} {
		var steps [][2]int64
		stages := expect.Must(a.Timeline(ctx, 1, through))
		for i, cell := range expect.Must(a.CellOverTime(ctx, stages, "B")) {
			steps = append(steps, [2]int64{stages[i].FromID, stages[i].Plan.ID})
			expect.Equal(t, [2]int{len(cell.New), cell.Added}, [2]int{i + 1, min(i, 1)})
			if i > 0 {
				expect.Equal(t, *stages[i].Change, expect.Must(a.Diff(ctx, stages[i].FromID, stages[i].Plan.ID)).Counts)
			}
		}
		expect.Equal(t, steps, want)
	}
}

func TestTradeoffIsQueuedOnceAndStored(t *testing.T) {
	ctx := t.Context()
	a, _ := queueSeasons(t)
	workAll(t, a)
	_, err := a.StartTradeoff(ctx, TradeoffRequest{PlanID: 1, Against: plan.AgainstSpectrum})
	expect.Equal(t, fault.KindOf(err), fault.KindInvalid)

	run := expect.Must(a.StartTradeoff(ctx, TradeoffRequest{PlanID: 3, Against: plan.AgainstSpectrum}))
	expect.Equal(t, expect.Must(a.StartTradeoff(ctx, TradeoffRequest{PlanID: 3, Against: plan.AgainstSpectrum})).ID, run.ID)
	expect.Equal(t, expect.Must(a.TradeoffOf(ctx, 3, plan.AgainstSpectrum)).Spectrum, nil)
	workAll(t, a)
	want := expect.Must(expect.Must(a.Compiled(ctx, 3)).Tradeoff(ctx, options.Solve{Steps: 100_000}, planning.Hooks{}))

	expect.Must(a.StartTradeoff(ctx, TradeoffRequest{PlanID: 3, Against: plan.AgainstSpectrum}))
	again := claim(t, a)
	expect.Equal(t, a.Queue.Cancel(ctx, again.ID), nil)
	expect.Equal(t, a.Queue.WorkClaimed(ctx, again, nil), nil)
	stored := expect.Must(a.TradeoffOf(ctx, 3, plan.AgainstSpectrum))
	expect.Equal(t, stored.Spectrum, want)
	expect.Equal(t, stored.Latest.State, RunCancelled)
	expect.Equal(t, len(expect.Must(a.Plans(ctx, 0))), 3)
}

func TestUnknownAlgorithmQueuesNothing(t *testing.T) {
	a, request := openTown(t), townPlan()
	request.Options.Algorithm = "gready"
	_, alone := a.StartRun(t.Context(), request)
	_, inOrder := a.StartRunsInOrder(t.Context(), request)
	for _, err := range []error{alone, inOrder} {
		if err == nil || !strings.Contains(err.Error(), `no algorithm "gready"`) {
			t.Errorf("got %v", err)
		}
	}
	expect.Equal(t, claim(t, a).ID, 0)
	request.Options.Algorithm = "greedy"
	expect.Equal(t, expect.Must(a.StartRun(t.Context(), request)).State, RunQueued)
}

func TestWorkGoesOnAfterAFailedRun(t *testing.T) {
	ctx, a := t.Context(), openClashingLocks(t)
	working, stop := context.WithTimeout(ctx, time.Minute)
	defer stop()
	done := make(chan error)
	go func() { done <- a.Queue.Work(working, nil) }()
	fresh := townPlan()
	fresh.Fresh = true
	bad, good := expect.Must(a.StartRun(ctx, townPlan())), expect.Must(a.StartRun(ctx, fresh))
	for working.Err() == nil && expect.Must(a.Run(ctx, good.ID)).State.Active() {
		time.Sleep(5 * time.Millisecond)
	}
	stop()
	expect.Equal(t, <-done, nil)
	expect.Equal(t, expect.Must(a.Run(ctx, good.ID)).State, RunDone)
	if bad = expect.Must(a.Run(ctx, bad.ID)); bad.State != RunFailed || !strings.Contains(bad.Error, "lock") {
		t.Errorf("the bad run is %s: %q", bad.State, bad.Error)
	}
}

func claim(t *testing.T, a *App) db.Claim {
	claimed := expect.Must(a.Queue.ClaimNext(t.Context()))
	t.Cleanup(claimed.Release)
	return claimed
}
