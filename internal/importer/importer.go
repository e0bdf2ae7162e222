// Package importer stores the network, the profile, the demand and the channels
// that files bring, or previews what that would change.
package importer

import (
	"cmp"
	"context"
	"strings"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/catalog"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/naming"
)

// An Importer is safe for concurrent use.
type Importer struct {
	store   *db.Store
	catalog *catalog.Catalog
}

// New makes an importer into store.
func New(store *db.Store, versions *catalog.Catalog) *Importer {
	return &Importer{store: store, catalog: versions}
}

// A Request brings a network, a profile, a snapshot and the channels on
// air, or only some of them for a stored network.
type Request struct {
	Sources input.Sources

	// Network may be empty when a profile alone is stored, under ProfileName.
	Network string

	// New refuses a network that exists or, with no network, a profile that does.
	New bool

	// ProfileName defaults to the network's name.
	ProfileName string

	// Snapshot defaults to the date. Date, written 2006-01-02, defaults to the
	// snapshot's name if that is a date, else to its stored date, else to today.
	Snapshot, Date string

	// OnAir puts the input's channels on air even if another plan is.
	OnAir bool

	Note string

	// Basis, if set, is a preview's. If what that was compared with has changed
	// since, nothing is stored, and the error is a conflict tied to "basis".
	Basis string
}

// A Result gives the versions that an import stored or found up to date. A
// part that does not apply has the id 0.
type Result struct {
	Network  db.NetworkVersion
	Profile  db.ProfileVersion
	Snapshot db.SnapshotVersion

	// Snapshots has every snapshot that the input touched, in order of date.
	// Snapshot is the last.
	Snapshots []Snapshot

	// Plan holds the channels that the input lists.
	Plan db.Plan

	// Each of these is set if a version or a plan was stored.
	NewNetwork, NewProfile, NewSnapshot, NewPlan bool

	Warnings []string
}

// A Snapshot is a version that an import stored or found up to date.
type Snapshot struct {
	db.SnapshotVersion
	Stored bool
}

// Import stores each part of the input that differs from its newest version,
// all or nothing. A default that the input merely assumes replaces nothing.
func (imp *Importer) Import(ctx context.Context, request Request) (Result, error) {
	if err := request.normalize(); err != nil {
		return Result{}, err
	}
	input, err := imp.readSources(ctx, request)
	if err != nil {
		return Result{}, err
	}
	return db.Transact(ctx, imp.store, func(tx *db.Tx) (Result, error) {
		im, err := imp.storeInput(ctx, tx, request, input)
		return im.result, cmp.Or(err, CheckBasis(request.Basis, im.basis()))
	})
}

// ImportWithin stores an input that needs no reading, as part of a larger change.
func (imp *Importer) ImportWithin(ctx context.Context, tx *db.Tx, request Request, input *input.Input) (Result, error) {
	im, err := imp.storeInput(ctx, tx, request, importInput{Input: input})
	return im.result, err
}

// IsSelfContained says whether the request needs nothing that is already stored.
func (r *Request) IsSelfContained() bool { return r.hasCells() || r.Network == "" }

// Check finds, with no database, the mistakes of a request that stands alone.
func (r *Request) Check() error {
	if err := r.normalize(); err != nil {
		return err
	}
	_, err := r.read(input.Stored{})
	return err
}

func (r *Request) hasCells() bool { return len(r.Sources.Input) > 0 || r.Sources.Cells != nil }

func (r *Request) hasDemand() bool {
	return r.Sources.Demand != nil || r.Sources.UniformDemand != nil
}

// normalize trims and checks the names.
func (r *Request) normalize() error {
	for _, text := range []*string{&r.Network, &r.ProfileName, &r.Snapshot, &r.Date} {
		*text = strings.TrimSpace(*text)
	}
	if err := naming.CheckDate(r.Date); err != nil {
		return err
	}
	if r.Network != "" || r.ProfileName == "" || r.hasCells() || r.hasDemand() {
		if err := naming.Check("network", r.Network); err != nil {
			return fault.Field("network", err)
		}
	}
	if err := naming.Check("profile", cmp.Or(r.ProfileName, r.Network)); err != nil {
		return fault.Field("profile_name", err)
	}
	return fault.Field("snapshot", naming.Check("snapshot", cmp.Or(r.Snapshot, naming.Today())))
}
