package app

import (
	"context"
	"fmt"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/rules"
)

// LoadNetwork gives a network's version. It is shared: never change it.
func (a *App) LoadNetwork(ctx context.Context, versionID int64) (*network.Network, error) {
	return cached(ctx, a.cache, fmt.Sprint("network ", versionID), networkBytes,
		func(ctx context.Context) (*network.Network, error) { return a.store.LoadNetwork(ctx, versionID) })
}

// LoadSnapshot gives a snapshot's version. It is shared: never change it.
func (a *App) LoadSnapshot(ctx context.Context, versionID int64) (*network.Snapshot, error) {
	return cached(ctx, a.cache, fmt.Sprint("snapshot ", versionID), snapshotBytes,
		func(ctx context.Context) (*network.Snapshot, error) { return a.store.LoadSnapshot(ctx, versionID) })
}

// LoadPlan gives a plan's channels. They are shared: never change them.
func (a *App) LoadPlan(ctx context.Context, id int64) (*plan.Plan, error) {
	return cached(ctx, a.cache, fmt.Sprint("plan ", id), planBytes,
		func(ctx context.Context) (*plan.Plan, error) { return a.store.LoadPlan(ctx, id) })
}

// Compiled gives the case that a plan was made for. It is shared: never change it.
func (a *App) Compiled(ctx context.Context, planID int64) (*planning.Compiled, error) {
	plan, err := a.Plan(ctx, planID)
	if err != nil {
		return nil, err
	}
	return a.compile(ctx, plan.Recipe)
}

// caseKey names all of a recipe that compiling reads.
func caseKey(r Recipe) string {
	key := fmt.Sprintf("case %d %d %d %d [%s]",
		r.Network.VersionID, r.Profile.VersionID, r.Snapshot.VersionID, r.BaselineID, r.Options.Channels)
	if r.Options.UniformDemand != nil {
		key += fmt.Sprint(*r.Options.UniformDemand)
	}
	return key
}

func (a *App) compile(ctx context.Context, r Recipe) (*planning.Compiled, error) {
	return cached(ctx, a.cache, caseKey(r), compiledBytes, func(ctx context.Context) (*planning.Compiled, error) {
		input, err := a.loadCase(ctx, r)
		if err != nil {
			return nil, err
		}
		compiled, err := planning.Compile(input)
		if err == nil && input.Baseline != nil {
			compiled.Warnings = append(compiled.Warnings, formats.NearMatches("the baseline", input.Baseline, input.Network)...)
		}
		return compiled, err
	})
}

func (a *App) loadCase(ctx context.Context, r Recipe) (c planning.Case, err error) {
	if c.Network, err = a.LoadNetwork(ctx, r.Network.VersionID); err != nil {
		return c, err
	}
	if c.Profile, err = a.loadRules(ctx, r); err != nil {
		return c, err
	}
	if c.Baseline, err = a.loadBaseline(ctx, r); err != nil {
		return c, err
	}
	if r.Options.UniformDemand != nil {
		c.Snapshot = network.UniformSnapshot(c.Network, *r.Options.UniformDemand)
		return c, nil
	}
	c.Snapshot, err = a.LoadSnapshot(ctx, r.Snapshot.VersionID)
	return c, err
}

// loadRules gives the recipe's profile, as its options change it.
func (a *App) loadRules(ctx context.Context, r Recipe) (rules.Profile, error) {
	profile, err := a.LoadProfile(ctx, r.Profile.VersionID)
	return profile.WithChannels(r.Options.Channels), err
}

func (a *App) loadBaseline(ctx context.Context, r Recipe) (*plan.Plan, error) {
	if r.BaselineID == 0 {
		return nil, nil
	}
	return a.LoadPlan(ctx, r.BaselineID)
}

// The sizes below are rough, and serve only to bound the cache.

func networkBytes(n *network.Network) int {
	size := 224*len(n.Cells) + 16*len(n.Neighbors) + 32*(len(n.Separations)+len(n.Interference))
	for _, cell := range n.Cells {
		size += 8*len(cell.Blocked) + len(cell.Layer) + cell.Tags.Bytes()
	}
	return size
}

func snapshotBytes(s *network.Snapshot) int { return 48 * len(s.Demands) }

func planBytes(p *plan.Plan) int {
	size := 64 * len(p.Cells)
	for _, cell := range p.Cells {
		size += 24 * len(cell.Channels)
	}
	return size
}

// compiledBytes counts the case's parts again, since it keeps them alive.
func compiledBytes(c *planning.Compiled) int {
	size := networkBytes(c.Network) + snapshotBytes(c.Snapshot) +
		176*len(c.Problem.Cells) + 28*len(c.Problem.Separations) + 32*len(c.Problem.Interference) +
		16*(len(c.Problem.Channels)+len(c.Network.Neighbors))
	if c.Baseline != nil {
		size += 2 * planBytes(c.Baseline)
	}
	return size
}
