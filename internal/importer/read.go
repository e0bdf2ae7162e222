package importer

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/catalog"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/naming"
	"github.com/chanplan/chanplan/internal/rules"
)

// An importInput is what an import's files say, in the light of what was stored when they were read.
type importInput struct {
	*input.Input

	// against is the network as it was then; zero if it is new.
	against  db.Network
	settings db.ImportSettings
}

// read gives an input with no network when the request brings no cells. Beside an
// error it still has the tables that were looked at.
func (r *Request) read(stored input.Stored) (*input.Input, error) {
	sources := r.Sources
	sources.EveryDate, sources.OwnBaseline, sources.Stored = true, true, stored
	hasPairs := sources.Neighbors != nil || sources.Separations != nil || sources.Interference != nil
	switch {
	case r.hasCells():
	case hasPairs && !sources.Partial:
		return &input.Input{}, fault.Invalid("neighbors, separations and interference are part of a network: give its cells too, or --partial")
	case sources.Profile == nil && !r.hasDemand() && !hasPairs:
		return &input.Input{}, fault.Invalid("there is nothing to import: give the cells, the demand or a profile")
	case len(sources.Where) > 0:
		return &input.Input{}, fault.Invalid("a filter picks rows of the table of cells, and there is none")
	case !r.hasDemand() && !hasPairs:
		profile, err := formats.ReadProfile(*sources.Profile)
		return &input.Input{Profile: profile, HasProfile: true}, err
	}
	return input.Read(sources)
}

func (imp *Importer) readSources(ctx context.Context, request Request) (in importInput, err error) {
	in.Input = &input.Input{}
	var stored input.Stored
	in.against, err = imp.catalog.NetworkNamed(ctx, request.Network)
	switch {
	case err == nil && !request.New:
		if in.settings, err = imp.catalog.ImportSettings(ctx, in.against.ID); err != nil {
			return in, err
		}
		if stored, err = imp.loadStored(ctx, request, in); err != nil {
			return in, err
		}
	case err != nil && !fault.IsNotFound(err):
		return in, err
	case err != nil && request.Network != "" && (!request.hasCells() || request.Sources.Partial):
		return in, fault.Field("network", err)
	}
	if stored.Profile, err = imp.storedProfile(ctx, request, in.against); err != nil {
		return in, err
	}
	if in.Input, err = request.read(stored); err != nil {
		return in, err
	}
	if where := in.settings.Where; len(where) > 0 && len(request.Sources.Where) == 0 && request.hasCells() && !request.Sources.Partial {
		in.Warnings = append(in.Warnings,
			fmt.Sprintf("the last import read only the rows where %s, and this one reads them all", strings.Join(where, " and ")))
	}
	return in, nil
}

func (imp *Importer) loadStored(ctx context.Context, request Request, input importInput) (stored input.Stored, err error) {
	network := input.against
	for _, text := range input.settings.Columns {
		if choice, err := rowreader.ParseColumnChoice(text); err == nil {
			stored.Columns = append(stored.Columns, choice)
		}
	}
	if stored.Network, err = imp.catalog.LoadNetwork(ctx, network.Newest.ID); err != nil {
		return stored, err
	}
	if network.OnAirPlanID != 0 {
		if stored.OnAir, err = imp.catalog.LoadPlan(ctx, network.OnAirPlanID); err != nil {
			return stored, err
		}
	}
	if !request.Sources.Partial {
		return stored, nil
	}
	// A partial table changes the snapshot that it is for or, for a new one, the latest.
	snapshots, err := imp.catalog.Snapshots(ctx, network.ID)
	if err != nil || len(snapshots) == 0 {
		return stored, err
	}
	at := slices.IndexFunc(snapshots, func(s db.SnapshotVersion) bool {
		return s.Name == cmp.Or(request.Snapshot, request.Date, naming.Today())
	})
	if at < 0 {
		at = len(snapshots) - 1
	}
	stored.Snapshot, err = imp.catalog.LoadSnapshot(ctx, snapshots[at].ID)
	return stored, err
}

// storedProfile is the one that applies if the input brings none, or nil.
func (imp *Importer) storedProfile(ctx context.Context, request Request, network db.Network) (_ *rules.Profile, err error) {
	var version db.ProfileVersion
	if request.ProfileName == "" && network.ID != 0 {
		version, err = catalog.Newest(imp.catalog.ProfileVersions(ctx, network.ProfileID))
	} else {
		version, err = catalog.Newest(imp.catalog.ProfileNamed(ctx, cmp.Or(request.ProfileName, request.Network)))
	}
	if err != nil || version.ID == 0 {
		return nil, err
	}
	profile, err := imp.catalog.LoadProfile(ctx, version.ID)
	return &profile, err
}
