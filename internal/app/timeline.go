package app

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/cache"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/plan"
)

// A Stage is one snapshot of a timeline, with the plan that stands for it.
type Stage struct {
	Snapshot SnapshotVersion // its newest version
	Plan     Plan            // zero if the snapshot has none

	// Change counts what happens to channels since the plan FromID: that of the
	// planned stage before, or for the first such stage its baseline. It is nil
	// without either.
	FromID int64
	Change *plan.Counts
}

// Timeline gives a network's snapshots by date. Each shows the plan that the
// next one's plan descends from, or else its own newest. A throughID other than
// 0 puts that plan in its snapshot's place, and leaves out the later snapshots.
func (a *App) Timeline(ctx context.Context, networkID, throughID int64) ([]Stage, error) {
	_, networkErr := a.Network(ctx, networkID)
	plans, plansErr := a.Plans(ctx, networkID)
	snapshots, snapshotsErr := a.Snapshots(ctx, networkID)
	if err := errors.Join(networkErr, plansErr, snapshotsErr); err != nil {
		return nil, err
	}
	stages, err := chooseStages(snapshots, plans, throughID)
	if err != nil {
		return nil, err
	}
	var previousID int64
	for i := range stages {
		stage := &stages[i]
		if stage.Plan.ID == 0 {
			continue
		}
		if stage.FromID = previousID; previousID == 0 {
			stage.FromID = stage.Plan.BaselineID
		}
		if previousID = stage.Plan.ID; stage.FromID != 0 {
			if stage.Change, err = a.countChanges(ctx, stage.FromID, stage.Plan.ID); err != nil {
				return nil, err
			}
		}
	}
	return stages, nil
}

// chooseStages takes the plans newest first.
func chooseStages(snapshots []SnapshotVersion, plans []Plan, throughID int64) ([]Stage, error) {
	byID, newest := map[int64]Plan{}, map[int64]Plan{}
	for _, plan := range slices.Backward(plans) {
		byID[plan.ID], newest[plan.Snapshot.ID] = plan, plan
	}
	later, found := byID[throughID]
	if found {
		last := slices.IndexFunc(snapshots, func(s SnapshotVersion) bool { return s.SnapshotID == later.Snapshot.ID })
		snapshots = snapshots[:last+1]
	} else if throughID != 0 {
		return nil, fault.NotFound("this network has no plan %d", throughID)
	}
	stages := make([]Stage, len(snapshots))
	for i, snapshot := range slices.Backward(snapshots) {
		plan := later
		for plan.ID != 0 && plan.Snapshot.ID != snapshot.SnapshotID {
			plan = byID[plan.BaselineID]
		}
		if plan.ID == 0 {
			plan = newest[snapshot.SnapshotID]
		}
		if stages[i] = (Stage{Snapshot: snapshot, Plan: plan}); plan.ID != 0 {
			later = plan
		}
	}
	return stages, nil
}

// countChanges keeps only the counts, which outlast the plans in the cache.
func (a *App) countChanges(ctx context.Context, fromID, toID int64) (*plan.Counts, error) {
	size := func(*plan.Counts) int { return 128 }
	return cache.Load(ctx, a.cache, fmt.Sprint("changes ", fromID, toID), size, func(ctx context.Context) (*plan.Counts, error) {
		from, fromErr := a.LoadPlan(ctx, fromID)
		to, toErr := a.LoadPlan(ctx, toID)
		if err := errors.Join(fromErr, toErr); err != nil {
			return nil, err
		}
		return new(plan.Compare(from, to).Counts), nil
	})
}

// CellOverTime gives what happens to a cell at each stage, since the plan that
// the stage's change is counted from. An entry is nil where the stage has no
// plan, or its plan lacks the cell.
func (a *App) CellOverTime(ctx context.Context, stages []Stage, name string) ([]*plan.CellDiff, error) {
	history := make([]*plan.CellDiff, len(stages))
	for i, stage := range stages {
		if stage.Plan.ID == 0 {
			continue
		}
		from, fromErr := a.LoadPlan(ctx, cmp.Or(stage.FromID, stage.Plan.ID))
		to, toErr := a.LoadPlan(ctx, stage.Plan.ID)
		if err := errors.Join(fromErr, toErr); err != nil {
			return nil, err
		}
		history[i] = plan.CompareCell(from, to, name)
	}
	if !slices.ContainsFunc(history, func(c *plan.CellDiff) bool { return c != nil }) {
		return nil, fault.Field("cell", fault.NotFound("none of these plans has a cell %q", name))
	}
	return history, nil
}
