package db

import (
	"context"
	"errors"
	"time"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// A Recipe is everything that goes into a plan.
type Recipe struct {
	Network, Profile, Snapshot Ref
	BaselineID                 int64 // 0 for none
	Options                    options.Solve
	Remark
}

func recipeRecord(r sqlgen.RecipeDetail) (Recipe, error) {
	channels, channelsErr := spectrum.ParseChannelList(r.Channels)
	scope, scopeErr := network.ParseScope(r.Scope)
	return Recipe{
		Network:    Ref{r.NetworkVersionID, r.NetworkID, r.Network, int(r.NetworkVersion), int(r.NetworkNewest)},
		Profile:    Ref{r.ProfileVersionID, r.ProfileID, r.Profile, int(r.ProfileVersion), int(r.ProfileNewest)},
		Snapshot:   Ref{r.SnapshotVersionID, r.SnapshotID, r.Snapshot, int(r.SnapshotVersion), int(r.SnapshotNewest)},
		BaselineID: optional.Value(r.BaselineID),
		Remark:     Remark{r.Note, r.Author},
		Options: options.Solve{
			Time:          time.Duration(r.TimeNs),
			Steps:         r.Steps,
			StopAt:        r.StopAt,
			Seed:          uint64(r.Seed),
			Threads:       int(r.Threads),
			Channels:      channels,
			UniformDemand: resize[int](r.UniformDemand),
			MaxRetunes:    resize[int](r.MaxRetunes),
			Algorithm:     r.Algorithm,

			Scope: scope, Rings: int(r.Rings), KeepViolations: r.KeepViolations == 1,
		},
	}, errors.Join(channelsErr, scopeErr)
}

func (t *Tx) insertRecipe(ctx context.Context, r Recipe) (int64, error) {
	return t.q.InsertRecipe(ctx, sqlgen.InsertRecipeParams{
		NetworkVersionID:  r.Network.VersionID,
		ProfileVersionID:  r.Profile.VersionID,
		SnapshotVersionID: r.Snapshot.VersionID,
		BaselineID:        optional.NonZero(r.BaselineID),
		TimeNs:            int64(r.Options.Time),
		Steps:             r.Options.Steps,
		StopAt:            r.Options.StopAt,
		Seed:              int64(r.Options.Seed), // the same 64 bits
		Threads:           int64(r.Options.Threads),
		Channels:          r.Options.Channels.String(),
		UniformDemand:     resize[int64](r.Options.UniformDemand),
		MaxRetunes:        resize[int64](r.Options.MaxRetunes),
		Algorithm:         r.Options.Algorithm,
		Scope:             r.Options.Scope.String(),
		Rings:             int64(r.Options.Rings),
		KeepViolations:    flag(r.Options.KeepViolations),
		Note:              r.Note,
		Author:            r.author(ctx),
	})
}
