package catalog

import (
	"context"
	"fmt"

	"github.com/chanplan/chanplan/internal/cache"
	"github.com/chanplan/chanplan/internal/compare"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
)

// DiffNetworks compares two versions of any networks, by the versions' ids.
// The result is shared: never change it.
func (c *Catalog) DiffNetworks(ctx context.Context, from, to int64) ([]compare.Difference, error) {
	return diffVersions(ctx, c, compare.Network, from, to, c.LoadNetwork, network.Diff)
}

// DiffSnapshots is DiffNetworks for the demand of snapshots.
func (c *Catalog) DiffSnapshots(ctx context.Context, from, to int64) ([]compare.Difference, error) {
	return diffVersions(ctx, c, compare.Snapshot, from, to, c.LoadSnapshot, network.DiffSnapshots)
}

// DiffProfiles is DiffNetworks for profiles.
func (c *Catalog) DiffProfiles(ctx context.Context, from, to int64) ([]compare.Difference, error) {
	return diffVersions(ctx, c, compare.Profile, from, to, c.LoadProfile, rules.Diff)
}

func diffVersions[T any](ctx context.Context, c *Catalog, what compare.Subject, from, to int64,
	load func(context.Context, int64) (T, error), diff func(before, after T) []compare.Difference,
) ([]compare.Difference, error) {
	size := func(d []compare.Difference) int { return 128 * (len(d) + 1) }
	key := fmt.Sprintf("%s diff %d %d", what, from, to)
	return cache.Load(ctx, c.cache, key, size, func(ctx context.Context) ([]compare.Difference, error) {
		before, err := load(ctx, from)
		if err != nil {
			return nil, err
		}
		after, err := load(ctx, to)
		if err != nil {
			return nil, err
		}
		return diff(before, after), nil
	})
}
