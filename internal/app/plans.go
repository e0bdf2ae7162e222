package app

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/cache"
	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
)

// SetOnAir marks a plan as its network's one plan on air, or takes the mark off.
func (a *App) SetOnAir(ctx context.Context, planID int64, onAir bool) error {
	return a.store.Update(ctx, func(tx *db.Tx) error { return tx.SetOnAir(ctx, planID, onAir) })
}

// Diff compares any two stored plans, and explains each retune under the rules
// of the later one. The diff is shared: never change it.
func (a *App) Diff(ctx context.Context, fromID, toID int64) (*plan.Diff, error) {
	return cache.Load(ctx, a.cache, fmt.Sprint("diff ", fromID, toID), diffBytes,
		func(ctx context.Context) (*plan.Diff, error) { return a.explainDiff(ctx, fromID, toID) })
}

// Rollout orders the work between any two stored plans, under the rules of the later one. It is shared: never change it.
func (a *App) Rollout(ctx context.Context, fromID, toID int64) (*plan.Rollout, error) {
	size := func(r *plan.Rollout) (size int) {
		for _, step := range r.Steps {
			size += 32 + 16*len(step)
		}
		return 256 + size
	}
	return cache.Load(ctx, a.cache, fmt.Sprint("rollout ", fromID, toID), size, func(ctx context.Context) (*plan.Rollout, error) {
		from, fromErr := a.LoadPlan(ctx, fromID)
		to, toErr := a.LoadPlan(ctx, toID)
		compiled, err := a.Compiled(ctx, toID)
		if err := cmp.Or(fromErr, toErr, err); err != nil {
			return nil, err
		}
		return compiled.Rollout(from, to)
	})
}

func diffBytes(d *plan.Diff) int {
	return 256 + 320*len(d.Cells) + 16*(d.Kept+d.Added+d.Released) + 320*d.Retuned + 48*len(d.Layers)
}

func (a *App) explainDiff(ctx context.Context, fromID, toID int64) (*plan.Diff, error) {
	from, err := a.LoadPlan(ctx, fromID)
	if err != nil {
		return nil, err
	}
	to, err := a.LoadPlan(ctx, toID)
	if err != nil {
		return nil, err
	}
	retunes, err := a.retunesBetween(ctx, fromID, toID, from, to)
	if err != nil {
		return nil, err
	}
	diff := plan.Compare(from, to)
	diff.Explain(retunes)
	earlier, earlierErr := a.Plan(ctx, fromID)
	record, err := a.Plan(ctx, toID)
	if err := cmp.Or(earlierErr, err); err != nil {
		return nil, err
	}
	// Outside a scope a plan does not record the demand, so a difference in that alone says nothing.
	if earlier.Options.Scope != nil || record.Options.Scope != nil {
		diff.Cells = slices.DeleteFunc(diff.Cells, func(c plan.CellDiff) bool {
			return slices.Equal(c.Old, c.New) && !c.ControlChanged && c.NewDemand == len(c.New)
		})
	}
	if diff.Profile, err = a.LoadRules(ctx, record.Recipe); err != nil || len(diff.Profile.Layers) == 0 {
		return diff, err
	}
	// The earlier network knows the layers of the cells that have gone since.
	before, beforeErr := a.networkOf(ctx, fromID)
	after, afterErr := a.networkOf(ctx, toID)
	if err := cmp.Or(beforeErr, afterErr); err != nil {
		return nil, err
	}
	diff.Layers = diff.Profile.CellLayers(before, after)
	return diff, nil
}

func (a *App) networkOf(ctx context.Context, planID int64) (*network.Network, error) {
	record, err := a.Plan(ctx, planID)
	if err != nil {
		return nil, err
	}
	return a.LoadNetwork(ctx, record.Network.VersionID)
}

func (a *App) retunesBetween(ctx context.Context, fromID, toID int64, from, to *plan.Plan) ([]plan.Retune, error) {
	record, err := a.Plan(ctx, toID)
	if err != nil {
		return nil, err
	}
	if record.BaselineID == fromID {
		return a.Retunes(ctx, toID)
	}
	compiled, err := a.Compile(ctx, record.Recipe)
	if err != nil {
		return nil, err
	}
	return explain.Retunes(compiled.Set, from, to)
}
