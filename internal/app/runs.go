package app

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/solver"
)

// StartRun queues a run for Work. Its versions and baseline are fixed now.
func (a *App) StartRun(ctx context.Context, request PlanRequest) (Run, error) {
	recipe, _, err := a.prepare(ctx, request.leavingACore())
	if err != nil {
		return Run{}, err
	}
	run, err := transact(ctx, a, func(tx *db.Tx) (Run, error) { return tx.AddRun(ctx, recipe) })
	if err != nil {
		return Run{}, err
	}
	a.wakeWorker()
	return run, nil
}

// StartRunsInOrder queues a run for each of a network's snapshots by date, from
// the request's snapshot on, or from the first if it names none. The first run
// takes the request's baseline, and each other the plan of the run before. If a
// run fails or is cancelled, those after it are cancelled.
func (a *App) StartRunsInOrder(ctx context.Context, request PlanRequest) ([]Run, error) {
	recipes, err := a.recipesInOrder(ctx, request.leavingACore())
	if err != nil {
		return nil, err
	}
	runs := make([]Run, len(recipes))
	err = a.store.Update(ctx, func(tx *db.Tx) (err error) {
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
	a.wakeWorker()
	return runs, nil
}

func (a *App) recipesInOrder(ctx context.Context, request PlanRequest) ([]Recipe, error) {
	network, err := a.NetworkNamed(ctx, versionSuffix.ReplaceAllString(strings.TrimSpace(request.Network), ""))
	if err != nil {
		return nil, fault.Field("network", err)
	}
	snapshots, err := a.Snapshots(ctx, network.ID)
	if err != nil {
		return nil, err
	}
	if request.Snapshot == "" && len(snapshots) > 0 {
		request.Snapshot = snapshots[0].Name
	}
	// A budget holds for the later runs even if the first has no baseline.
	options, err := settleOptions(request.Options)
	if err != nil {
		return nil, err
	}
	if request.Fresh || request.BaselineID == 0 && network.NewestPlanID == 0 {
		request.Options.MaxRetunes = nil
	}
	first, _, err := a.prepare(ctx, request)
	if err != nil {
		return nil, err
	}
	recipes := []Recipe{first}
	start := slices.IndexFunc(snapshots, func(s SnapshotVersion) bool { return s.SnapshotID == first.Snapshot.ID })
	for _, snapshot := range snapshots[start+1:] {
		next := first
		next.Snapshot = Ref{ID: snapshot.SnapshotID, VersionID: snapshot.ID}
		next.BaselineID, next.Options.MaxRetunes = 0, options.MaxRetunes
		recipes = append(recipes, next)
	}
	return recipes, nil
}

func (a *App) wakeWorker() {
	select {
	case a.queued <- struct{}{}:
	default:
	}
}

// SolvePlan works a run here and now, and gives its plan. Cancelling ctx stores
// the best plan so far; a failure stores nothing. After a crash or a full disk,
// the same request goes on from the saved plan. Progress may be nil.
func (a *App) SolvePlan(ctx context.Context, request PlanRequest, progress func(solver.Progress)) (Plan, error) {
	lasting := context.WithoutCancel(ctx)
	recipe, _, err := a.prepare(lasting, request)
	if err != nil {
		return Plan{}, err
	}
	claim, err := a.claimRecipe(lasting, recipe)
	if err != nil {
		return Plan{}, err
	}
	defer claim.Release()
	run := claim.Run
	outcome, err := a.solveRun(ctx, run, progress)
	var plan Plan
	if err == nil {
		plan, err = a.completeRun(lasting, run, outcome)
	}
	if fault.KindOf(err) == fault.KindUnavailable {
		return Plan{}, err
	}
	if err != nil {
		return Plan{}, errors.Join(err, a.asOwner(lasting, run, func(tx *db.Tx, run Run) error {
			if run.Attempt > 1 { // others may know of it, or wait for it
				return tx.FailRun(lasting, run.ID, err)
			}
			return tx.DiscardRun(lasting, run)
		}))
	}
	if plan.ID == 0 {
		return Plan{}, fault.Conflict("run %d was cancelled or taken over elsewhere", run.ID)
	}
	return plan, nil
}

// StopRun ends a run and keeps its best plan. A queued run has none, and is
// cancelled.
func (a *App) StopRun(ctx context.Context, id int64) error { return a.askRun(ctx, id, db.AskStop) }

// CancelRun ends a run and keeps nothing.
func (a *App) CancelRun(ctx context.Context, id int64) error { return a.askRun(ctx, id, db.AskCancel) }

// askRun goes through the database, since another process may have the run.
func (a *App) askRun(ctx context.Context, id int64, ask db.Ask) error {
	return a.store.Update(ctx, func(tx *db.Tx) error {
		run, err := tx.Run(ctx, id)
		switch {
		case err != nil:
			return err
		case run.State == RunQueued:
			return tx.CancelRun(ctx, id)
		case run.State == RunRunning && run.Asked != db.AskCancel:
			return tx.AskRun(ctx, id, ask)
		}
		return nil
	})
}
