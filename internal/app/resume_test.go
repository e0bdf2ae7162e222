package app

import (
	"context"
	"strings"
	"testing"
	"time"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/solver"
)

func timedPlan() PlanRequest {
	request := townPlan()
	request.Options.Steps, request.Options.Time = 0, time.Hour
	return request
}

// crashedRun leaves a run as a dead worker would. Its saved plan is as narrow as
// can be, and the mirror image of the one that a fresh solve finds.
func crashedRun(t *testing.T, a *App, request PlanRequest) (Run, solver.Plan) {
	ctx := t.Context()
	must(a.StartRun(ctx, request))
	claimed := claim(t, a)
	defer claimed.Release()
	saved := must(solver.Solve(ctx, must(a.compile(ctx, claimed.Recipe)).Problem, solver.Options{Threads: 1})).Plan
	for _, channels := range saved {
		for i := range channels {
			channels[i] = 10 - channels[i]
		}
	}
	same(t, a.store.Update(ctx, func(tx *db.Tx) error {
		same(t, tx.SaveCheckpoint(ctx, claimed.ID, saved), nil)
		return tx.ReportProgress(ctx, claimed.ID, 40*time.Minute, []solver.Progress{{Elapsed: time.Minute}})
	}), nil)
	return claimed.Run, saved
}

func TestCrashedRunGoesOnFromItsPlan(t *testing.T) {
	for name, finish := range map[string]func(*testing.T, *App){
		"by a worker":         func(t *testing.T, a *App) { same(t, a.workRun(t.Context(), claim(t, a)), nil) },
		"by the same request": func(t *testing.T, a *App) { must(a.SolvePlan(t.Context(), timedPlan(), nil)) },
	} {
		t.Run(name, func(t *testing.T) {
			ctx, a := t.Context(), openTown(t)
			run, saved := crashedRun(t, a, timedPlan())
			same(t, must(a.resumedOptions(ctx, must(a.Run(ctx, run.ID)), nil)).Time, 20*time.Minute)
			finish(t, a)
			plan := must(a.Plan(ctx, must(a.Run(ctx, run.ID)).PlanID))
			same(t, must(a.LoadPlan(ctx, plan.ID)).Cells[1].Channels[0].Channel, saved[1][0])
			same(t, plan.Summary.Seconds >= 2400, true)
			chart := must(a.RunProgress(ctx, run.ID))
			same(t, chart[0].Elapsed == time.Minute && chart[1].Elapsed >= 40*time.Minute, true)
			same(t, must(a.Checkpoint(ctx, run.ID)), nil)
			same(t, len(must(a.Runs(ctx, 0))), 1)
		})
	}
}

func TestAnotherRequestLeavesACrashedRunAlone(t *testing.T) {
	ctx, a := t.Context(), openTown(t)
	run, _ := crashedRun(t, a, timedPlan())
	other := timedPlan()
	other.Options.Seed++
	must(a.SolvePlan(ctx, other, nil))
	same(t, must(a.AbandonedRuns(ctx)), []int64{run.ID})
}

func TestRunOfStepsBeginsAgain(t *testing.T) {
	ctx, a := t.Context(), openTown(t)
	crashedRun(t, a, townPlan())
	heir := claim(t, a)
	same(t, heir.Spent, 0)
	same(t, must(a.Checkpoint(ctx, heir.ID)), nil)
}

func TestShutdownSavesTheBestPlan(t *testing.T) {
	ctx, a := t.Context(), openTown(t)
	must(a.StartRun(ctx, timedPlan()))
	working, shutDown := context.WithCancel(ctx)
	shutDown()
	same(t, a.workRun(working, claim(t, a)), nil)
	heir := claim(t, a)
	same(t, heir.Spent > 0, true)
	same(t, len(must(a.Checkpoint(ctx, heir.ID))), 3)
}

func TestRunSavesAsItGoesAndSurvivesPanics(t *testing.T) {
	ctx, a := t.Context(), openTown(t)
	must(a.StartRun(ctx, timedPlan()))
	run, best := claim(t, a).Run, solver.Plan{{1, 3}, {2}, {1}}
	patient, cancel := context.WithTimeout(ctx, time.Minute)
	defer cancel()
	_, err := watched(ctx, a, run, nil, func(_ *planning.Compiled, _ context.Context, o planning.SolveOptions) (*int, error) {
		o.Improved(func() (solver.Plan, error) { return best, nil })
		for must(a.Checkpoint(patient, run.ID)) == nil {
			time.Sleep(10 * time.Millisecond)
		}
		panic("in the search")
	})
	same(t, strings.HasSuffix(err.Error(), "in the search"), true)
	w := &watcher{app: a, run: run, unsaved: func() (solver.Plan, error) { panic("in the check") }}
	w.report(ctx, true)
	same(t, must(a.Checkpoint(ctx, run.ID)), best)
}
