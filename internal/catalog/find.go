package catalog

import (
	"context"
	"strconv"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/naming"
)

// findVersion resolves "NAME" to its newest version and "NAME@3" to its third.
// The look-up lists a name's versions, newest first.
func findVersion[V interface{ Base() db.Version }](what, text string, lookUp func(name string) ([]V, error)) (V, error) {
	var none V
	name, number := naming.SplitVersion(text)
	if name == "" {
		return none, fault.InvalidField(what, "choose a %s", what)
	}
	versions, err := lookUp(name)
	if err != nil {
		return none, fault.Field(what, err)
	}
	if number == "" {
		return versions[0], nil
	}
	wanted, _ := strconv.Atoi(number) // too large a number matches no version
	for _, version := range versions {
		if version.Base().Number == wanted {
			return version, nil
		}
	}
	return none, fault.Field(what, fault.NotFound("%s %q has no version %s; its newest is %d",
		what, name, number, versions[0].Base().Number))
}

// Newest gives the first of a look-up's versions, or a zero one if the name is new.
func Newest[V any](versions []V, err error) (version V, _ error) {
	switch {
	case err == nil:
		return versions[0], nil
	case fault.IsNotFound(err):
		return version, nil
	}
	return version, err
}

// FindNetworkVersion takes NAME for its newest version, or NAME@3.
func (c *Catalog) FindNetworkVersion(ctx context.Context, text string) (network db.Network, version db.NetworkVersion, err error) {
	version, err = findVersion("network", text, func(name string) (_ []db.NetworkVersion, err error) {
		if network, err = c.NetworkNamed(ctx, name); err != nil {
			return nil, err
		}
		return c.NetworkVersions(ctx, network.ID)
	})
	return network, version, err
}

// FindSnapshotVersion looks among one network's snapshots.
func (c *Catalog) FindSnapshotVersion(ctx context.Context, network db.Network, text string) (db.SnapshotVersion, error) {
	return findVersion("snapshot", text, func(name string) ([]db.SnapshotVersion, error) { return c.SnapshotNamed(ctx, network.ID, name) })
}

// FindProfileVersion takes no name for the profile last used with the network.
func (c *Catalog) FindProfileVersion(ctx context.Context, network db.Network, text string) (db.ProfileVersion, error) {
	if text == "" {
		return Newest(c.ProfileVersions(ctx, network.ProfileID))
	}
	return findVersion("profile", text, func(name string) ([]db.ProfileVersion, error) { return c.ProfileNamed(ctx, name) })
}

// Pin sets the ids of a recipe's references, which is all that compiling and
// storing need.
func Pin(recipe *db.Recipe, network db.NetworkVersion, profile db.ProfileVersion, snapshot db.SnapshotVersion) {
	recipe.Network = db.Ref{ID: network.NetworkID, VersionID: network.ID}
	recipe.Profile = db.Ref{ID: profile.ProfileID, VersionID: profile.ID}
	recipe.Snapshot = db.Ref{ID: snapshot.SnapshotID, VersionID: snapshot.ID}
}
