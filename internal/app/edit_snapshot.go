package app

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/naming"
	"github.com/chanplan/chanplan/internal/network"
)

// A SnapshotEdit changes some cells' demand, and the date unless it is empty.
type SnapshotEdit struct {
	Demands []network.Demand
	Date    string
}

// datedSnapshot is all that a snapshot's version holds.
type datedSnapshot struct {
	*network.Snapshot
	date string
}

// EditSnapshot stores the newest version, with the changes made, as the next.
func (a *App) EditSnapshot(ctx context.Context, snapshotID int64, edit SnapshotEdit, save Save) (Saved[SnapshotVersion], error) {
	return a.reviseSnapshot(ctx, snapshotID, save, func(versions []SnapshotVersion) (datedSnapshot, error) {
		if err := naming.CheckDate(edit.Date); err != nil {
			return datedSnapshot{}, err
		}
		old, network, err := a.loadWithNetwork(ctx, versions[0])
		if err != nil {
			return datedSnapshot{}, err
		}
		edited, err := old.Edited(network, edit.Demands)
		return datedSnapshot{edited, cmp.Or(edit.Date, versions[0].Date)}, err
	})
}

// RestoreSnapshot stores an earlier version again, with its date, as the next.
func (a *App) RestoreSnapshot(ctx context.Context, snapshotID int64, number int, save Save) (Saved[SnapshotVersion], error) {
	return a.reviseSnapshot(ctx, snapshotID, save.restoring(number), func(versions []SnapshotVersion) (datedSnapshot, error) {
		version, err := Numbered(versions, number)
		if err != nil {
			return datedSnapshot{}, err
		}
		content, err := a.LoadSnapshot(ctx, version.ID)
		return datedSnapshot{content, version.Date}, err
	})
}

func (a *App) reviseSnapshot(ctx context.Context, id int64, save Save,
	revise func([]SnapshotVersion) (datedSnapshot, error),
) (Saved[SnapshotVersion], error) {
	return db.Transact(ctx, a.store, func(tx *db.Tx) (saved Saved[SnapshotVersion], _ error) {
		versions, err := tx.SnapshotVersions(ctx, id)
		if err != nil {
			return saved, err
		}
		current := versions[0]
		if err := save.check("snapshot", current.Name, current.Version); err != nil {
			return saved, err
		}
		old, err := a.LoadSnapshot(ctx, current.ID)
		if err != nil {
			return saved, err
		}
		revised, err := revise(versions)
		if err != nil || revised.date == current.Date && old.Equal(revised.Snapshot) {
			return Saved[SnapshotVersion]{Version: current}, err
		}
		version, err := tx.AddSnapshotVersion(ctx, db.NewSnapshot{
			NetworkID: current.NetworkID, Name: current.Name, Date: revised.date, Snapshot: revised.Snapshot, Remark: save.remark(),
		})
		return Saved[SnapshotVersion]{Version: version, Stored: true}, err
	})
}

// loadWithNetwork gives a snapshot's version and the newest of its network.
func (a *App) loadWithNetwork(ctx context.Context, version SnapshotVersion) (*network.Snapshot, *network.Network, error) {
	record, err := a.Network(ctx, version.NetworkID)
	if err != nil {
		return nil, nil, err
	}
	network, err := a.LoadNetwork(ctx, record.Newest.ID)
	if err != nil {
		return nil, nil, err
	}
	snapshot, err := a.LoadSnapshot(ctx, version.ID)
	return snapshot, network, err
}

// A DeriveRequest makes a new snapshot by growing a stored one.
type DeriveRequest struct {
	// From is the id of a snapshot's version.
	From int64
	network.Growth

	// Name must be new in the network. Date defaults to the name if that is a
	// date, else to today or the source's date, whichever is later.
	Name, Date string

	// Note defaults to a description of the growth.
	Note string
}

// Grow gives what DeriveSnapshot would store.
func (a *App) Grow(ctx context.Context, from SnapshotVersion, growth network.Growth) (*network.Snapshot, network.GrowthEffect, error) {
	snapshot, net, err := a.loadWithNetwork(ctx, from)
	if err != nil {
		return nil, network.GrowthEffect{}, err
	}
	return snapshot.Grown(net, growth)
}

// DeriveSnapshot stores a grown snapshot under a new name.
func (a *App) DeriveSnapshot(ctx context.Context, request DeriveRequest) (SnapshotVersion, network.GrowthEffect, error) {
	from, err := a.SnapshotVersion(ctx, request.From)
	if err != nil {
		return SnapshotVersion{}, network.GrowthEffect{}, err
	}
	grown, effect, err := a.Grow(ctx, from, request.Growth)
	if err = cmp.Or(err, naming.CheckDate(request.Date)); err != nil {
		return SnapshotVersion{}, effect, err
	}
	name, date := strings.TrimSpace(request.Name), request.Date
	if naming.IsDate(name) {
		date = cmp.Or(date, name)
	}
	note := fmt.Sprintf("%s@%d with %+g%% in %d of its cells", from.Name, from.Number, request.Percent, effect.Cells)
	if len(request.Cells) == 0 {
		note = fmt.Sprintf("%s@%d with %+g%%", from.Name, from.Number, request.Percent)
	}
	version, err := db.Transact(ctx, a.store, func(tx *db.Tx) (SnapshotVersion, error) {
		_, err := tx.SnapshotNamed(ctx, from.NetworkID, name)
		if err := checkNewName("snapshot", name, err); err != nil {
			return SnapshotVersion{}, err
		}
		return tx.AddSnapshotVersion(ctx, db.NewSnapshot{
			NetworkID: from.NetworkID, Name: name, Date: cmp.Or(date, max(naming.Today(), from.Date)), Snapshot: grown,
			Remark: db.Remark{Note: cmp.Or(request.Note, note)},
		})
	})
	return version, effect, err
}
