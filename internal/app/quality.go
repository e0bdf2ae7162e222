package app

import (
	"context"
	"fmt"

	"github.com/chanplan/chanplan/internal/cache"
	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/plan"
)

// Quality is how well a plan serves calls, beyond keeping its rules.
type Quality struct {
	Blocking     *plan.Blocking              // nil unless the snapshot is in erlangs
	Interference *explain.InterferenceReport // nil without measurements
}

// Quality measures a plan. The result is shared: never change it.
func (a *App) Quality(ctx context.Context, planID int64) (*Quality, error) {
	return cache.Load(ctx, a.cache, fmt.Sprint("quality ", planID), qualityBytes, func(ctx context.Context) (*Quality, error) {
		record, err := a.Plan(ctx, planID)
		if err != nil {
			return nil, err
		}
		input, err := a.LoadCase(ctx, withoutBaseline(record.Recipe))
		if err != nil {
			return nil, err
		}
		plan, err := a.LoadPlan(ctx, planID)
		if err != nil {
			return nil, err
		}
		return &Quality{
			explain.Blocking(input.Network, input.Snapshot, input.Profile, plan), explain.Interference(input.Network, input.Profile, plan),
		}, nil
	})
}

func qualityBytes(q *Quality) int {
	size := 64
	if q.Blocking != nil {
		size += 48 * len(q.Blocking.Cells)
	}
	if q.Interference != nil {
		size += 24*len(q.Interference.Cells) + 56*len(q.Interference.Pairs)
	}
	return size
}

// Measured says whether a recipe's network has interference data, which a run then lowers.
func (a *App) Measured(ctx context.Context, r Recipe) (bool, error) {
	version, err := a.NetworkVersion(ctx, r.Network.VersionID)
	return version.Interference > 0, err
}
