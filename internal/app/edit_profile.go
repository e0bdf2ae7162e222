package app

import (
	"context"
	"strings"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/rules"
)

// CreateProfile stores the first version of a profile, whose name must be new.
// The save's Base is not read.
func (a *App) CreateProfile(ctx context.Context, name string, profile rules.Profile, save Save) (ProfileVersion, error) {
	name = strings.TrimSpace(name)
	return db.Transact(ctx, a.store, func(tx *db.Tx) (ProfileVersion, error) {
		_, err := tx.ProfileNamed(ctx, name)
		if err := checkNewName("profile", name, err); err != nil {
			return ProfileVersion{}, err
		}
		if err := profile.Validate(); err != nil {
			return ProfileVersion{}, err
		}
		return tx.AddProfileVersion(ctx, name, profile, save.remark())
	})
}

// EditProfile stores the rules as a profile's next version.
func (a *App) EditProfile(ctx context.Context, profileID int64, profile rules.Profile, save Save) (Saved[ProfileVersion], error) {
	return db.Transact(ctx, a.store, func(tx *db.Tx) (saved Saved[ProfileVersion], _ error) {
		versions, err := tx.ProfileVersions(ctx, profileID)
		if err != nil {
			return saved, err
		}
		current := versions[0]
		if err := save.check("profile", current.Name, current.Version); err != nil {
			return saved, err
		}
		if err := profile.Validate(); err != nil {
			return saved, err
		}
		old, err := tx.LoadProfile(ctx, current.ID)
		if err != nil || old.Equal(profile) {
			return Saved[ProfileVersion]{Version: current}, err
		}
		version, err := tx.AddProfileVersion(ctx, current.Name, profile, save.remark())
		return Saved[ProfileVersion]{Version: version, Stored: true}, err
	})
}

// RestoreProfile stores an earlier version again, as the next.
func (a *App) RestoreProfile(ctx context.Context, profileID int64, number int, save Save) (none Saved[ProfileVersion], _ error) {
	versions, err := a.ProfileVersions(ctx, profileID)
	if err != nil {
		return none, err
	}
	version, err := Numbered(versions, number)
	if err != nil {
		return none, err
	}
	profile, err := a.LoadProfile(ctx, version.ID)
	if err != nil {
		return none, err
	}
	return a.EditProfile(ctx, profileID, profile, save.restoring(number))
}
