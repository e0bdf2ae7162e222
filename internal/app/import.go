package app

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/planning"
)

// An ImportRequest brings a network, a profile and a snapshot, or only the
// demand or the profile of a stored network.
type ImportRequest struct {
	Sources formats.Sources

	// Network may be empty when a profile alone is stored, under ProfileName.
	Network string

	// New refuses a network that exists or, with no network, a profile that does.
	New bool

	// ProfileName defaults to the network's name.
	ProfileName string

	// Snapshot defaults to the date. Date, written 2006-01-02, defaults to the
	// snapshot's name if that is a date, else to its stored date, else to today.
	Snapshot, Date string

	Note string

	// Basis, if set, is a preview's. If what that was compared with has changed
	// since, nothing is stored, and the error is a conflict tied to "basis".
	Basis string
}

// Imported gives the versions that an import stored or found up to date. A
// part that does not apply has the id 0.
type Imported struct {
	Network  NetworkVersion
	Profile  ProfileVersion
	Snapshot SnapshotVersion

	// Snapshots has every snapshot that the input touched, in order of date.
	// Snapshot is the last.
	Snapshots []ImportedSnapshot

	// Each of these is set if a version was stored.
	NewNetwork, NewProfile, NewSnapshot bool

	Warnings []string
}

// An ImportedSnapshot is a version that an import stored or found up to date.
type ImportedSnapshot struct {
	SnapshotVersion
	Stored bool
}

// Import stores each part of the input that differs from its newest version,
// all or nothing. A default that the input merely assumes replaces nothing.
func (a *App) Import(ctx context.Context, request ImportRequest) (Imported, error) {
	if err := request.settle(); err != nil {
		return Imported{}, err
	}
	input, err := a.readSources(ctx, request)
	if err != nil {
		return Imported{}, err
	}
	var imported Imported
	err = a.store.Update(ctx, func(tx *db.Tx) error {
		im, err := a.storeInput(ctx, tx, request, input)
		imported = im.result
		return cmp.Or(err, checkBasis(request.Basis, im.basis()))
	})
	if err != nil {
		return Imported{}, err
	}
	return imported, nil
}

// StandsAlone says whether the request needs nothing that is already stored.
func (r *ImportRequest) StandsAlone() bool { return r.hasCells() || r.Network == "" }

// Check finds, with no database, the mistakes of a request that stands alone.
func (r *ImportRequest) Check() error {
	if err := r.settle(); err != nil {
		return err
	}
	_, err := r.readAlone()
	return err
}

func (r *ImportRequest) hasCells() bool { return len(r.Sources.Input) > 0 || r.Sources.Cells != nil }

func (r *ImportRequest) hasDemand() bool {
	return r.Sources.Demand != nil || r.Sources.UniformDemand != nil
}

// settle trims and checks the names.
func (r *ImportRequest) settle() error {
	for _, text := range []*string{&r.Network, &r.ProfileName, &r.Snapshot, &r.Date} {
		*text = strings.TrimSpace(*text)
	}
	if err := checkDate(r.Date); err != nil {
		return err
	}
	if r.Network != "" || r.ProfileName == "" || r.hasCells() || r.hasDemand() {
		if err := checkName("network", r.Network); err != nil {
			return fault.Field("network", err)
		}
	}
	if err := checkName("profile", cmp.Or(r.ProfileName, r.Network)); err != nil {
		return fault.Field("profile_name", err)
	}
	return fault.Field("snapshot", checkName("snapshot", cmp.Or(r.Snapshot, today())))
}

func isDate(text string) bool {
	_, err := time.Parse(time.DateOnly, text)
	return err == nil
}

func today() string { return time.Now().Format(time.DateOnly) }

// readAlone reads all but the demand for a stored network.
func (r *ImportRequest) readAlone() (_ *formats.Input, err error) {
	sources := r.Sources
	sources.EveryDate = true
	switch {
	case r.hasCells():
		return formats.ReadInput(sources)
	case sources.Neighbors != nil || sources.Separations != nil || sources.Interference != nil:
		return nil, fault.Invalid("neighbors, separations and interference are part of a network: give its cells too")
	case sources.Profile == nil && !r.hasDemand():
		return nil, fault.Invalid("there is nothing to import: give the cells, the demand or a profile")
	}
	input := &formats.Input{HasProfile: sources.Profile != nil, HasDemand: r.hasDemand()}
	if input.HasProfile {
		if input.Profile, err = formats.ReadProfile(*sources.Profile); err != nil {
			return nil, err
		}
	}
	return input, nil
}

// readSources gives an input with no network when the request brings no cells.
func (a *App) readSources(ctx context.Context, request ImportRequest) (*formats.Input, error) {
	input, err := request.readAlone()
	if err != nil || input.Network != nil || !input.HasDemand {
		return input, err
	}
	sources := request.Sources
	stored, err := a.NetworkNamed(ctx, request.Network)
	if err != nil {
		return nil, fault.Field("network", err)
	}
	network, err := a.LoadNetwork(ctx, stored.Newest.ID)
	if err != nil {
		return nil, err
	}
	if sources.UniformDemand != nil {
		input.Snapshot = planning.UniformSnapshot(network, *sources.UniformDemand)
		return input, nil
	}
	demand := *sources.Demand
	demand.Columns = slices.Concat(sources.Columns, demand.Columns)
	return input, input.ReadDemand(demand, network)
}
