package db

import (
	"context"
	"database/sql"
	"errors"

	"github.com/chanplan/chanplan/db/internal/sqlgen"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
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
	hops, hopsErr := r.q.ListHopRules(ctx, versionID)
	distances, distancesErr := r.q.ListDistanceRules(ctx, versionID)
	channels, channelsErr := spectrum.ParseChannelList(row.ProfileVersion.Channels)
	raster, rasterErr := r.loadRaster(ctx, versionID)
	control, controlErr := r.loadControl(ctx, versionID)
	traffic, trafficErr := r.loadTraffic(ctx, versionID)
	layers, layersErr := r.loadLayers(ctx, versionID)
	return rules.Profile{
		Separation:     lists.Map(hops, func(separation int64) int { return int(separation) }),
		WrittenAsReuse: row.ProfileVersion.AsReuse == 1,
		SameSite:       int(row.ProfileVersion.SameSite),
		Channels:       channels,
		Distances: lists.Map(distances, func(rule sqlgen.ListDistanceRulesRow) rules.DistanceRule {
			return rules.DistanceRule{Within: rule.CloserThan, Separation: int(rule.Separation)}
		}),
		Band:            spectrum.Band(optional.Value(row.ProfileVersion.Band)),
		Raster:          raster,
		Intermodulation: rules.Intermodulation(optional.Value(row.ProfileVersion.Intermodulation)),
		Control:         control,
		Traffic:         traffic,
		Layers:          layers,
	}, errors.Join(hopsErr, distancesErr, channelsErr, rasterErr, controlErr, trafficErr, layersErr)
}

// AddProfileVersion stores p as the next version of the named profile, which
// may be new.
func (t *Tx) AddProfileVersion(ctx context.Context, name string, p rules.Profile, remark Remark) (ProfileVersion, error) {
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
		ProfileID:       profileID,
		Number:          number,
		CreatedAt:       timeText(t.now),
		Note:            remark.Note,
		Author:          remark.author(ctx),
		SameSite:        int64(p.SameSite),
		Channels:        p.Channels.String(),
		AsReuse:         flag(p.WrittenAsReuse),
		Band:            optional.NonZero(string(p.Band)),
		Intermodulation: optional.NonZero(string(p.Intermodulation)),
	})
	if err != nil {
		return ProfileVersion{}, err
	}
	if err := t.insertRules(ctx, id, p); err != nil {
		return ProfileVersion{}, err
	}
	if err := t.insertRadioRules(ctx, id, p); err != nil {
		return ProfileVersion{}, err
	}
	if err := t.insertLayers(ctx, id, p.Layers); err != nil {
		return ProfileVersion{}, err
	}
	return t.ProfileVersion(ctx, id)
}

func (t *Tx) insertRules(ctx context.Context, versionID int64, p rules.Profile) error {
	rows := t.bulk(ctx, "hop_rules", "profile_version_id", "hops", "separation")
	for hops, separation := range p.Separation {
		rows.add(versionID, hops, separation)
	}
	if err := rows.close(); err != nil {
		return err
	}
	rows = t.bulk(ctx, "distance_rules", "profile_version_id", "ordinal", "closer_than", "separation")
	for i, rule := range p.Distances {
		rows.add(versionID, i, rule.Within, rule.Separation)
	}
	return rows.close()
}
