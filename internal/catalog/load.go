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
	return cache.Load(ctx, c.cache, fmt.Sprint("network ", versionID), networkBytes,
		func(ctx context.Context) (*network.Network, error) { return c.Reader.LoadNetwork(ctx, versionID) })
}

// LoadSnapshot gives a snapshot's version. It is shared: never change it.
func (c *Catalog) LoadSnapshot(ctx context.Context, versionID int64) (*network.Snapshot, error) {
	return cache.Load(ctx, c.cache, fmt.Sprint("snapshot ", versionID), snapshotBytes,
		func(ctx context.Context) (*network.Snapshot, error) { return c.Reader.LoadSnapshot(ctx, versionID) })
}

// LoadPlan gives a plan's channels. They are shared: never change them.
func (c *Catalog) LoadPlan(ctx context.Context, id int64) (*plan.Plan, error) {
	return cache.Load(ctx, c.cache, fmt.Sprint("plan ", id), PlanBytes,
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
	return cache.Load(ctx, c.cache, CaseKey(r), CompiledBytes, func(ctx context.Context) (*planning.Compiled, error) {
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
	if r.Options.UniformDemand != nil {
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

// The sizes below are rough, and serve only to bound the cache.

func networkBytes(n *network.Network) int {
	size := 224*len(n.Cells) + 16*len(n.Neighbors) + 32*(len(n.Separations)+len(n.Interference))
	for _, cell := range n.Cells {
		size += 8*len(cell.Blocked) + len(cell.Layer) + cell.Tags.Bytes()
	}
	return size
}

func snapshotBytes(s *network.Snapshot) int { return 48 * len(s.Demands) }

// PlanBytes is the size of a plan.
func PlanBytes(p *plan.Plan) int {
	size := 64 * len(p.Cells)
	for _, cell := range p.Cells {
		size += 24 * len(cell.Channels)
	}
	return size
}

// CompiledBytes counts the case's parts again, since it keeps them alive.
func CompiledBytes(c *planning.Compiled) int {
	size := networkBytes(c.Network) + snapshotBytes(c.Snapshot) +
		176*len(c.Problem.Cells) + 28*len(c.Problem.Separations) + 32*len(c.Problem.Interference) +
		16*(len(c.Problem.Channels)+len(c.Network.Neighbors))
	if c.Baseline != nil {
		size += 2 * PlanBytes(c.Baseline)
	}
	return size
}
