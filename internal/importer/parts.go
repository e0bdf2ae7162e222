package importer

import (
	"cmp"
	"context"
	"fmt"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/catalog"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/naming"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
)

// An importTx stores the parts of one input within one transaction.
type importTx struct {
	catalog *catalog.Catalog
	tx      *db.Tx
	request Request
	input   importInput
	remark  db.Remark
	network db.Network // as it was before; zero if it is new
	result  Result

	// The versions that were the newest before; zero where there was none.
	oldProfile   db.ProfileVersion
	oldSnapshots []db.SnapshotVersion // one for each of result.Snapshots

	// The audit of the input's channels, and how they differ from those on air, if any.
	audit plan.Audit
	diff  *plan.Diff
}

func (imp *Importer) storeInput(ctx context.Context, tx *db.Tx, request Request, input importInput) (*importTx, error) {
	im := &importTx{
		catalog: imp.catalog, tx: tx, request: request, input: input,
		remark: db.Remark{Note: request.Note},
		result: Result{Warnings: append([]string{}, input.Warnings...)},
	}
	for _, step := range []func(context.Context) error{
		im.findNetwork, im.storeProfile, im.storeNetwork, im.storeSnapshots, im.storePlan, im.storeSettings,
	} {
		if err := step(ctx); err != nil {
			return im, err
		}
	}
	return im, nil
}

func (im *importTx) findNetwork(ctx context.Context) (err error) {
	if im.request.Network == "" {
		return nil
	}
	im.network, err = im.tx.NetworkNamed(ctx, im.request.Network)
	switch {
	case err == nil && im.request.New:
		err = fault.Conflict("there is already a network %q", im.request.Network)
	case fault.IsNotFound(err) && im.input.Network != nil:
		err = nil
	case err == nil && im.request.Sources.Partial &&
		(im.input.against.Newest.ID != im.network.Newest.ID || im.input.against.OnAirPlanID != im.network.OnAirPlanID):
		return fault.Field("basis", fault.Conflict("the network changed while the files were read; import them again"))
	}
	return fault.Field("network", err)
}

// storeSettings remembers how the files were read, for the next export.
func (im *importTx) storeSettings(ctx context.Context) error {
	if len(im.input.Tables) == 0 {
		return nil
	}
	settings := db.ImportSettings{Where: im.input.settings.Where}
	for _, choice := range im.input.Remember {
		settings.Columns = append(settings.Columns, choice.String())
	}
	if im.request.hasCells() && !im.request.Sources.Partial {
		settings.Where = nil
		for _, filter := range im.request.Sources.Where {
			settings.Where = append(settings.Where, filter.String())
		}
	}
	return im.tx.SetImportSettings(ctx, im.result.Network.NetworkID, settings)
}

func (im *importTx) warnf(format string, args ...any) {
	im.result.Warnings = append(im.result.Warnings, fmt.Sprintf(format, args...))
}

func (im *importTx) storeProfile(ctx context.Context) (err error) {
	name := cmp.Or(im.request.ProfileName, im.request.Network)
	if !im.input.HasProfile && im.request.ProfileName == "" && im.network.ID != 0 {
		im.result.Profile, err = catalog.Newest(im.tx.ProfileVersions(ctx, im.network.ProfileID))
	} else {
		im.result.Profile, err = catalog.Newest(im.tx.ProfileNamed(ctx, name))
	}
	im.oldProfile = im.result.Profile
	switch stored := im.result.Profile; {
	case err != nil:
		return err
	case stored.ID != 0 && im.request.New && im.request.Network == "":
		return fault.Field("profile_name", fault.Conflict("there is already a profile %q", name))
	case stored.ID != 0 && !im.input.HasProfile:
		im.replaceDefaultWarning(formats.Profile, fmt.Sprintf("no profile is given, so the stored profile %q applies", stored.Name))
		return nil
	case stored.ID != 0:
		old, err := im.tx.LoadProfile(ctx, stored.ID)
		if err != nil || old.Equal(im.input.Profile) {
			return err
		}
	case !im.input.HasProfile && im.input.Network == nil:
		return fault.Field("profile_name", fault.NotFound("there is no profile %q", name))
	case !im.input.HasProfile && im.network.ID != 0:
		// A misspelt name must not put the default in place of the network's rules.
		return fault.Field("profile_name", fault.NotFound("there is no profile %q, and the input has none to store", name))
	}
	im.result.NewProfile = true
	im.result.Profile, err = im.tx.AddProfileVersion(ctx, name, im.input.Profile, im.remark)
	return err
}

func (im *importTx) storeNetwork(ctx context.Context) (err error) {
	if im.request.Network == "" {
		return nil
	}
	id, profileID := im.network.ID, im.result.Profile.ProfileID
	if id == 0 {
		id, err = im.tx.AddNetwork(ctx, im.request.Network, profileID)
	} else {
		err = im.tx.UseProfile(ctx, id, profileID)
	}
	im.result.Network = im.network.Newest
	if err != nil || im.input.Network == nil {
		return err
	}
	if im.network.ID != 0 {
		old, err := im.catalog.LoadNetwork(ctx, im.network.Newest.ID)
		if err != nil || old.Equal(im.input.Network) {
			return err
		}
		im.warnOfLostTables(old)
	}
	im.result.NewNetwork = true
	im.result.Network, err = im.tx.AddNetworkVersion(ctx, id, im.input.Network, im.remark)
	return err
}

// warnOfLostTables points out a table that was probably forgotten.
func (im *importTx) warnOfLostTables(old *network.Network) {
	warn := func(table string) {
		if im.request.Sources.Previewed && im.input.LacksPairs {
			return
		}
		im.warnf("version %d of the network lists %s and this input does not; if they still apply, import again with that table or --keep-pairs",
			im.network.Newest.Number, table)
	}
	if len(old.Neighbors) > 0 && !old.NeighborsDerived && im.input.Network.NeighborsDerived {
		warn("neighbors")
	}
	if len(old.Separations) > 0 && len(im.input.Network.Separations) == 0 {
		warn("pair separations")
	}
	if len(old.Interference) > 0 && len(im.input.Network.Interference) == 0 {
		warn("interference")
	}
}

// snapshots lists the input's demand, with the dates that its headings give.
func (im *importTx) snapshots() []input.DatedSnapshot {
	if im.input.Dated == nil && im.input.Snapshot != nil {
		return []input.DatedSnapshot{{Snapshot: im.input.Snapshot}}
	}
	return im.input.Dated
}

func (im *importTx) storeSnapshots(ctx context.Context) error {
	snapshots, name, date := im.snapshots(), im.request.Snapshot, im.request.Date
	if len(snapshots) > 1 && name+date != "" {
		name, date = "", ""
		im.warnf("the demand has %d dates, so each snapshot is named after its own, and the name or date given is not used", len(snapshots))
	}
	for _, dated := range snapshots {
		day := cmp.Or(date, dated.Date)
		if err := im.storeSnapshot(ctx, cmp.Or(name, day, naming.Today()), day, dated.Snapshot); err != nil {
			return err
		}
		last := Snapshot{im.result.Snapshot, im.result.Snapshot.ID != im.oldSnapshots[len(im.result.Snapshots)].ID}
		im.result.Snapshots = append(im.result.Snapshots, last)
	}
	return nil
}

func (im *importTx) storeSnapshot(ctx context.Context, name, date string, snapshot *network.Snapshot) error {
	stored, err := im.findSnapshot(ctx, name)
	if err != nil {
		return err
	}
	im.oldSnapshots = append(im.oldSnapshots, stored)
	if naming.IsDate(name) {
		date = cmp.Or(date, stored.Date, name)
	}
	date = cmp.Or(date, stored.Date, naming.Today())
	im.result.Snapshot = stored
	switch {
	case stored.ID != 0 && !im.input.HasDemand:
		im.replaceDefaultWarning(formats.Demand, fmt.Sprintf("no demand is given, so the stored snapshot %q stays as it is", stored.Name))
		return nil
	case stored.ID != 0 && stored.Date == date:
		old, err := im.catalog.LoadSnapshot(ctx, stored.ID)
		if err != nil || old.Equal(snapshot) {
			return err
		}
	}
	im.result.NewSnapshot = true
	im.result.Snapshot, err = im.tx.AddSnapshotVersion(ctx, db.NewSnapshot{
		NetworkID: im.result.Network.NetworkID, Name: name, Date: date, Snapshot: snapshot, Remark: im.remark,
	})
	return err
}

// findSnapshot gives the stored version that the input's demand is compared
// with. An input that says nothing of demand gets the network's latest, so that
// an assumed snapshot never follows the real ones unasked.
func (im *importTx) findSnapshot(ctx context.Context, name string) (db.SnapshotVersion, error) {
	if im.input.HasDemand || im.request.Snapshot != "" {
		return catalog.Newest(im.tx.SnapshotNamed(ctx, im.result.Network.NetworkID, name))
	}
	snapshots, err := im.tx.Snapshots(ctx, im.result.Network.NetworkID)
	if len(snapshots) == 0 {
		return db.SnapshotVersion{}, err
	}
	return snapshots[len(snapshots)-1], err
}

// replaceDefaultWarning replaces the warning about a default that is not used after all.
func (im *importTx) replaceDefaultWarning(part formats.Part, actual string) {
	if i, assumed := im.input.Defaults[part]; assumed {
		im.result.Warnings[i] = actual
	}
}
