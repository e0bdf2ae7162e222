package app

import (
	"context"
	"fmt"
	"strings"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/naming"
	"github.com/chanplan/chanplan/internal/network"
)

// EditNetwork stores the newest version, with the changes made, as the next.
func (a *App) EditNetwork(ctx context.Context, networkID int64, edit network.Edit, save Save) (Saved[NetworkVersion], error) {
	return a.reviseNetwork(ctx, networkID, save, func(old *network.Network) (*network.Network, []string, error) {
		return old.Edited(edit)
	})
}

// RestoreNetwork stores an earlier version again, as the next.
func (a *App) RestoreNetwork(ctx context.Context, networkID int64, number int, save Save) (Saved[NetworkVersion], error) {
	return a.reviseNetwork(ctx, networkID, save.restoring(number), func(*network.Network) (*network.Network, []string, error) {
		network, err := a.LoadNetworkNumbered(ctx, networkID, number)
		return network, nil, err
	})
}

// LoadNetworkNumbered is LoadNetwork by the version's number.
func (a *App) LoadNetworkNumbered(ctx context.Context, networkID int64, number int) (*network.Network, error) {
	versions, err := a.NetworkVersions(ctx, networkID)
	if err != nil {
		return nil, err
	}
	version, err := Numbered(versions, number)
	if err != nil {
		return nil, err
	}
	return a.LoadNetwork(ctx, version.ID)
}

func (a *App) reviseNetwork(ctx context.Context, id int64, save Save,
	revise func(*network.Network) (*network.Network, []string, error),
) (Saved[NetworkVersion], error) {
	return db.Transact(ctx, a.store, func(tx *db.Tx) (saved Saved[NetworkVersion], _ error) {
		network, err := tx.Network(ctx, id)
		if err != nil {
			return saved, err
		}
		if err := save.check("network", network.Name, network.Newest.Version); err != nil {
			return saved, err
		}
		old, err := a.LoadNetwork(ctx, network.Newest.ID)
		if err != nil {
			return saved, err
		}
		revised, warnings, err := revise(old)
		if err != nil || old.Equal(revised) {
			return Saved[NetworkVersion]{Version: network.Newest}, err
		}
		version, err := tx.AddNetworkVersion(ctx, id, revised, save.remark())
		return Saved[NetworkVersion]{version, true, warnings}, err
	})
}

// RenameNetwork changes a network's name. Its versions and plans stay with it.
func (a *App) RenameNetwork(ctx context.Context, id int64, name string) (Network, error) {
	name = strings.TrimSpace(name)
	return db.Transact(ctx, a.store, func(tx *db.Tx) (Network, error) {
		network, err := tx.Network(ctx, id)
		if err != nil || network.Name == name {
			return network, err
		}
		if err := checkNewNetworkName(ctx, tx, name); err != nil {
			return network, err
		}
		if err := tx.RenameNetwork(ctx, id, name); err != nil {
			return network, err
		}
		return tx.Network(ctx, id)
	})
}

// ArchiveNetwork puts a network aside, or brings it back. Nothing is deleted.
func (a *App) ArchiveNetwork(ctx context.Context, id int64, archived bool) (Network, error) {
	return db.Transact(ctx, a.store, func(tx *db.Tx) (Network, error) {
		if err := tx.ArchiveNetwork(ctx, id, archived); err != nil {
			return Network{}, err
		}
		return tx.Network(ctx, id)
	})
}

// CopyNetwork starts a new network from the newest version of another and of
// each of its snapshots, with its import settings. The two share their profile.
// Plans are not copied.
func (a *App) CopyNetwork(ctx context.Context, id int64, name string) (Network, error) {
	name = strings.TrimSpace(name)
	return db.Transact(ctx, a.store, func(tx *db.Tx) (Network, error) {
		source, err := tx.Network(ctx, id)
		if err != nil {
			return Network{}, err
		}
		if err := checkNewNetworkName(ctx, tx, name); err != nil {
			return Network{}, err
		}
		content, err := a.LoadNetwork(ctx, source.Newest.ID)
		if err != nil {
			return Network{}, err
		}
		copyID, err := tx.AddNetwork(ctx, name, source.ProfileID)
		if err != nil {
			return Network{}, err
		}
		remark := db.Remark{Note: fmt.Sprintf("Copied from %s@%d", source.Name, source.Newest.Number)}
		if _, err := tx.AddNetworkVersion(ctx, copyID, content, remark); err != nil {
			return Network{}, err
		}
		if err := a.copySnapshots(ctx, tx, id, copyID, remark); err != nil {
			return Network{}, err
		}
		settings, err := tx.ImportSettings(ctx, id)
		if err != nil {
			return Network{}, err
		}
		if err := tx.SetImportSettings(ctx, copyID, settings); err != nil {
			return Network{}, err
		}
		return tx.Network(ctx, copyID)
	})
}

func (a *App) copySnapshots(ctx context.Context, tx *db.Tx, from, to int64, remark db.Remark) error {
	snapshots, err := tx.Snapshots(ctx, from)
	if err != nil {
		return err
	}
	for _, s := range snapshots {
		content, err := a.LoadSnapshot(ctx, s.ID)
		if err != nil {
			return err
		}
		copied := db.NewSnapshot{NetworkID: to, Name: s.Name, Date: s.Date, Snapshot: content, Remark: remark}
		if _, err := tx.AddSnapshotVersion(ctx, copied); err != nil {
			return err
		}
	}
	return nil
}

func checkNewNetworkName(ctx context.Context, tx *db.Tx, name string) error {
	_, err := tx.NetworkNamed(ctx, name)
	return checkNewName("network", name, err)
}

// checkNewName refuses a bad name, and one whose look-up found something. Its
// errors are tied to "name".
func checkNewName(what, name string, lookUpErr error) error {
	switch {
	case lookUpErr == nil:
		return fault.Field("name", fault.Conflict("there is already a %s %q", what, name))
	case !fault.IsNotFound(lookUpErr):
		return lookUpErr
	}
	return fault.Field("name", naming.Check(what, name))
}
