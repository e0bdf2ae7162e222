package catalog

import (
	"context"
	"fmt"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/cache"
	"github.com/chanplan/chanplan/internal/formats/cellnames"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/rules"
)

// LoadNetwork gives a network's version. It is shared: never change it.
func (c *Catalog) LoadNetwork(ctx context.Context, versionID int64) (*network.Network, error) {
	return cache.LoadShared(ctx, c.cache, fmt.Sprint("network ", versionID), networkParts,
		func(ctx context.Context) (*network.Network, error) { return c.Reader.LoadNetwork(ctx, versionID) })
}

// LoadSnapshot gives a snapshot's version. It is shared: never change it.
func (c *Catalog) LoadSnapshot(ctx context.Context, versionID int64) (*network.Snapshot, error) {
	return cache.LoadShared(ctx, c.cache, fmt.Sprint("snapshot ", versionID), snapshotParts,
		func(ctx context.Context) (*network.Snapshot, error) { return c.Reader.LoadSnapshot(ctx, versionID) })
}

// LoadPlan gives a plan's channels. They are shared: never change them.
func (c *Catalog) LoadPlan(ctx context.Context, id int64) (*plan.Plan, error) {
	return cache.LoadShared(ctx, c.cache, fmt.Sprint("plan ", id), planParts,
		func(ctx context.Context) (*plan.Plan, error) { return c.Reader.LoadPlan(ctx, id) })
}

// Compiled gives the case that a plan was made for. It is shared: never change it.
func (c *Catalog) Compiled(ctx context.Context, planID int64) (*planning.Compiled, error) {
	plan, err := c.Plan(ctx, planID)
	if err != nil {
		return nil, err
	}
	return c.Compile(ctx, plan.Recipe)
}

// CaseKey names all of a recipe that compiling reads.
func CaseKey(r db.Recipe) string {
	return fmt.Sprintf("case %d %d %d %d [%s]",
		r.Network.VersionID, r.Profile.VersionID, r.Snapshot.VersionID, r.BaselineID, options.OfCase.Identity(r.Options))
}

// Compile gives a recipe's case. It is shared: never change it.
func (c *Catalog) Compile(ctx context.Context, r db.Recipe) (*planning.Compiled, error) {
	return cache.LoadShared(ctx, c.cache, CaseKey(r), CompiledParts, func(ctx context.Context) (*planning.Compiled, error) {
		input, err := c.LoadCase(ctx, r)
		if err != nil {
			return nil, err
		}
		compiled, err := planning.Compile(input)
		if err == nil && input.Baseline != nil {
			compiled.Warnings = append(compiled.Warnings, cellnames.NearMatches("the baseline", input.Baseline, input.Network)...)
		}
		return compiled, err
	})
}

// LoadCase gives the parts of a recipe's case, not yet compiled.
func (c *Catalog) LoadCase(ctx context.Context, r db.Recipe) (input planning.Case, err error) {
	if input.Network, err = c.LoadNetwork(ctx, r.Network.VersionID); err != nil {
		return input, err
	}
	if input.Profile, err = c.LoadRules(ctx, r); err != nil {
		return input, err
	}
	if input.Baseline, err = c.LoadBaseline(ctx, r); err != nil {
		return input, err
	}
	if input.Live = r.Options.Only(options.OfLive); r.Options.UniformDemand != nil {
		input.Snapshot = network.UniformSnapshot(input.Network, *r.Options.UniformDemand)
		return input, nil
	}
	input.Snapshot, err = c.LoadSnapshot(ctx, r.Snapshot.VersionID)
	return input, err
}

// LoadRules gives the recipe's profile, as its options change it.
func (c *Catalog) LoadRules(ctx context.Context, r db.Recipe) (rules.Profile, error) {
	profile, err := c.LoadProfile(ctx, r.Profile.VersionID)
	return profile.WithChannels(r.Options.Channels), err
}

// LoadBaseline gives nil for a recipe with none.
func (c *Catalog) LoadBaseline(ctx context.Context, r db.Recipe) (*plan.Plan, error) {
	if r.BaselineID == 0 {
		return nil, nil
	}
	return c.LoadPlan(ctx, r.BaselineID)
}
