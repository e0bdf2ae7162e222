package app

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/rules"
)

// An importInput is what an import's files say, in the light of what was stored when they were read.
type importInput struct {
	*formats.Input

	// against is the network as it was then; zero if it is new.
	against  Network
	settings db.ImportSettings
}

// read gives an input with no network when the request brings no cells. Beside an
// error it still has the tables that were looked at.
func (r *ImportRequest) read(stored formats.Stored) (*formats.Input, error) {
	sources := r.Sources
	sources.EveryDate, sources.OwnBaseline, sources.Stored = true, true, stored
	hasPairs := sources.Neighbors != nil || sources.Separations != nil || sources.Interference != nil
	switch {
	case r.hasCells():
	case hasPairs && !sources.Partial:
		return &formats.Input{}, fault.Invalid("neighbors, separations and interference are part of a network: give its cells too, or --partial")
	case sources.Profile == nil && !r.hasDemand() && !hasPairs:
		return &formats.Input{}, fault.Invalid("there is nothing to import: give the cells, the demand or a profile")
	case len(sources.Where) > 0:
		return &formats.Input{}, fault.Invalid("a filter picks rows of the table of cells, and there is none")
	case !r.hasDemand() && !hasPairs:
		profile, err := formats.ReadProfile(*sources.Profile)
		return &formats.Input{Profile: profile, HasProfile: true}, err
	}
	return formats.ReadInput(sources)
}

func (a *App) readSources(ctx context.Context, request ImportRequest) (input importInput, err error) {
	input.Input = &formats.Input{}
	var stored formats.Stored
	input.against, err = a.NetworkNamed(ctx, request.Network)
	switch {
	case err == nil && !request.New:
		if input.settings, err = a.ImportSettings(ctx, input.against.ID); err != nil {
			return input, err
		}
		if stored, err = a.loadStored(ctx, request, input); err != nil {
			return input, err
		}
	case err != nil && !isMissing(err):
		return input, err
	case err != nil && request.Network != "" && (!request.hasCells() || request.Sources.Partial):
		return input, fault.Field("network", err)
	}
	if stored.Profile, err = a.storedProfile(ctx, request, input.against); err != nil {
		return input, err
	}
	if input.Input, err = request.read(stored); err != nil {
		return input, err
	}
	if where := input.settings.Where; len(where) > 0 && len(request.Sources.Where) == 0 && request.hasCells() && !request.Sources.Partial {
		input.Warnings = append(input.Warnings,
			fmt.Sprintf("the last import read only the rows where %s, and this one reads them all", strings.Join(where, " and ")))
	}
	return input, nil
}

func (a *App) loadStored(ctx context.Context, request ImportRequest, input importInput) (stored formats.Stored, err error) {
	network := input.against
	for _, text := range input.settings.Columns {
		if choice, err := formats.ParseColumnChoice(text); err == nil {
			stored.Columns = append(stored.Columns, choice)
		}
	}
	if stored.Network, err = a.LoadNetwork(ctx, network.Newest.ID); err != nil {
		return stored, err
	}
	if network.OnAirPlanID != 0 {
		if stored.OnAir, err = a.LoadPlan(ctx, network.OnAirPlanID); err != nil {
			return stored, err
		}
	}
	if !request.Sources.Partial {
		return stored, nil
	}
	// A partial table changes the snapshot that it is for or, for a new one, the latest.
	snapshots, err := a.Snapshots(ctx, network.ID)
	if err != nil || len(snapshots) == 0 {
		return stored, err
	}
	at := slices.IndexFunc(snapshots, func(s SnapshotVersion) bool { return s.Name == cmp.Or(request.Snapshot, request.Date, today()) })
	if at < 0 {
		at = len(snapshots) - 1
	}
	stored.Snapshot, err = a.LoadSnapshot(ctx, snapshots[at].ID)
	return stored, err
}

// storedProfile is the one that applies if the input brings none, or nil.
func (a *App) storedProfile(ctx context.Context, request ImportRequest, network Network) (_ *rules.Profile, err error) {
	var version ProfileVersion
	if request.ProfileName == "" && network.ID != 0 {
		version, err = newest(a.ProfileVersions(ctx, network.ProfileID))
	} else {
		version, err = newest(a.ProfileNamed(ctx, cmp.Or(request.ProfileName, request.Network)))
	}
	if err != nil || version.ID == 0 {
		return nil, err
	}
	profile, err := a.LoadProfile(ctx, version.ID)
	return &profile, err
}
