package app

import (
	"context"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/catalog"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/importer"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/synth"
	"github.com/chanplan/chanplan/solver"
)

const demoName = "Demo town"

// The band is just wide enough for the last snapshot, so growth costs retunes.
// The seeds are ones whose plans are all proven well within the steps.
var (
	demoTown    = synth.Spec{Cells: 300, Seed: 6, Channels: 28}
	demoOptions = options.Solve{Steps: 300_000, Seed: 1, Threads: 2}
)

// A demoStage is one snapshot of the demo and, once solved, its plan.
type demoStage struct {
	name, date, note string
	onAir            bool
	growth           synth.Growth // since the stage before

	snapshot *network.Snapshot
	outcome  *plan.Outcome
	progress []solver.Progress
}

// AddDemo adds a generated town with three snapshots of growing demand, each
// planned on the one before. It does nothing if the town is there already.
func (a *App) AddDemo(ctx context.Context) error {
	if _, err := a.NetworkNamed(ctx, demoName); !fault.IsNotFound(err) {
		return err
	}
	town := synth.Sectored(demoTown)
	stages := []demoStage{
		{name: "Spring", date: "2026-03-02", note: "The first plan, from scratch"},
		{name: "Summer", date: "2026-06-01", note: "Growth around a few hot spots", onAir: true, growth: synth.Growth{Seed: 1, Share: 0.06}},
		{name: "Autumn", date: "2026-09-07", note: "Forecast growth, on the plan that is on air", growth: synth.Growth{Seed: 23, Share: 0.06}},
	}
	if err := solveDemo(ctx, town, stages); err != nil {
		return err
	}
	return a.store.Update(ctx, func(tx *db.Tx) error {
		if _, err := tx.NetworkNamed(ctx, demoName); !fault.IsNotFound(err) {
			return err
		}
		var baseline Plan
		for _, stage := range stages {
			var err error
			if baseline, err = a.storeDemoStage(ctx, tx, town, stage, baseline.ID); err != nil {
				return err
			}
		}
		return nil
	})
}

func solveDemo(ctx context.Context, town planning.Case, stages []demoStage) error {
	for i := range stages {
		stage := &stages[i]
		if i > 0 {
			town.Baseline = stages[i-1].outcome.Plan
			town.Snapshot = synth.Grow(town.Snapshot, town.Network, stage.growth)
		}
		compiled, err := planning.Compile(town)
		if err != nil {
			return err
		}
		stage.snapshot = town.Snapshot
		stage.outcome, err = compiled.Solve(ctx, demoOptions, planning.Hooks{
			Progress: func(point solver.Progress) { stage.progress = append(stage.progress, point) },
		})
		if err != nil {
			return err
		}
	}
	return ctx.Err()
}

func (a *App) storeDemoStage(ctx context.Context, tx *db.Tx, town planning.Case, stage demoStage, baselineID int64) (Plan, error) {
	// Only the first stage brings the network and its profile.
	input := &input.Input{Snapshot: stage.snapshot, HasDemand: true}
	if baselineID == 0 {
		input.Network, input.Profile, input.HasProfile = town.Network, town.Profile, true
	}
	request := importer.Request{Network: demoName, Snapshot: stage.name, Date: stage.date, Note: "Generated example"}
	stored, err := a.ImportWithin(ctx, tx, request, input)
	if err != nil {
		return Plan{}, err
	}
	recipe := Recipe{BaselineID: baselineID, Options: demoOptions, Remark: db.Remark{Note: stage.note}}
	catalog.Pin(&recipe, stored.Network, stored.Profile, stored.Snapshot)
	run, err := tx.AddRun(ctx, recipe)
	if err != nil {
		return Plan{}, err
	}
	claim, err := tx.ClaimRun(ctx, run.ID)
	if err != nil {
		return Plan{}, err
	}
	defer claim.Release()
	if err := tx.ReportProgress(ctx, run.ID, 0, stage.progress); err != nil {
		return Plan{}, err
	}
	plan, err := tx.CompleteRun(ctx, run, stage.outcome)
	if err != nil {
		return Plan{}, err
	}
	return plan, tx.SetOnAir(ctx, plan.ID, stage.onAir)
}
