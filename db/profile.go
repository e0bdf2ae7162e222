package db

import (
	"context"
	"database/sql"
	"errors"
	"fmt"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/rules"
)

// A ProfileVersion describes one version of a profile.
type ProfileVersion struct {
	Version
	ProfileID int64
	Name      string
}

type profileRow interface {
	sqlgen.GetProfileVersionRow | sqlgen.ListProfilesRow | sqlgen.ListProfileVersionsRow
}

func profileVersion[Row profileRow](from Row) ProfileVersion {
	row := sqlgen.GetProfileVersionRow(from)
	v := row.ProfileVersion
	return ProfileVersion{
		Version:   newVersion(v.ID, v.Number, v.CreatedAt, v.Note, v.Author),
		ProfileID: v.ProfileID,
		Name:      row.Name,
	}
}

// Profiles lists the newest version of each profile, by name.
func (r Reader) Profiles(ctx context.Context) ([]ProfileVersion, error) {
	rows, err := r.q.ListProfiles(ctx)
	return lists.Map(rows, profileVersion), err
}

// ProfileVersions lists a profile's versions, newest first. There is at least one.
func (r Reader) ProfileVersions(ctx context.Context, profileID int64) ([]ProfileVersion, error) {
	rows, err := r.q.ListProfileVersions(ctx, profileID)
	if err == nil && len(rows) == 0 {
		err = sql.ErrNoRows
	}
	return lists.Map(rows, profileVersion), missing(err, "profile", profileID)
}

// ProfileNamed is ProfileVersions by the profile's name.
func (r Reader) ProfileNamed(ctx context.Context, name string) ([]ProfileVersion, error) {
	id, err := r.q.FindProfile(ctx, name)
	if err != nil {
		return nil, missing(err, "profile", name)
	}
	return r.ProfileVersions(ctx, id)
}

// ProfileVersion finds a version of a profile by the version's id.
func (r Reader) ProfileVersion(ctx context.Context, versionID int64) (ProfileVersion, error) {
	row, err := r.q.GetProfileVersion(ctx, versionID)
	return profileVersion(row), missing(err, "profile version", versionID)
}

// LoadProfile reads the rules of a profile's version.
func (r Reader) LoadProfile(ctx context.Context, versionID int64) (rules.Profile, error) {
	row, err := r.q.GetProfileVersion(ctx, versionID)
	if err != nil {
		return rules.Profile{}, missing(err, "profile version", versionID)
	}
	profile, err := rules.LoadTOML(row.ProfileVersion.Rules)
	if err != nil {
		return profile, fault.Invalid("the rules of profile %s@%d cannot be read, as if a newer release had stored them: %w",
			row.Name, row.ProfileVersion.Number, err)
	}
	return profile, nil
}

// AddProfileVersion stores p as the next version of the named profile, which
// may be new.
func (t *Tx) AddProfileVersion(ctx context.Context, name string, p rules.Profile, remark Remark) (ProfileVersion, error) {
	// A version never changes, so one that does not read back would be lost for good.
	text := p.TOML()
	if back, err := rules.LoadTOML(text); err != nil || !back.Equal(p) {
		return ProfileVersion{}, errors.Join(fmt.Errorf("the rules of profile %s would not read back", name), err)
	}
	profileID, err := t.q.FindProfile(ctx, name)
	if errors.Is(err, sql.ErrNoRows) {
		profileID, err = t.q.InsertProfile(ctx, name)
	}
	if err != nil {
		return ProfileVersion{}, err
	}
	number, err := t.q.NextProfileNumber(ctx, profileID)
	if err != nil {
		return ProfileVersion{}, err
	}
	id, err := t.q.InsertProfileVersion(ctx, sqlgen.InsertProfileVersionParams{
		ProfileID: profileID, Number: number, CreatedAt: timeText(t.now), Note: remark.Note, Author: remark.author(ctx), Rules: text,
	})
	if err != nil {
		return ProfileVersion{}, err
	}
	return t.ProfileVersion(ctx, id)
}
