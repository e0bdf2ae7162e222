package main

import (
	"context"
	"slices"
	"time"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/plan"
)

// A listing is what a database holds, with every version, oldest first.
type listing struct {
	Networks  []listedNetwork  `json:"networks"`
	Snapshots []listedSnapshot `json:"snapshots"`
	Profiles  []listedVersion  `json:"profiles"`
	Plans     []listedPlan     `json:"plans"`
}

type listedVersion struct {
	Name      string    `json:"name"`
	Version   int       `json:"version"`
	CreatedAt time.Time `json:"created_at"`
	Note      string    `json:"note"`
}

type listedNetwork struct {
	listedVersion
	Cells     int `json:"cells"`
	Sites     int `json:"sites"`
	Neighbors int `json:"neighbors"`
}

type listedSnapshot struct {
	Network string `json:"network"`
	listedVersion
	Date   string             `json:"date"`
	Demand float64            `json:"demand"`
	Unit   network.DemandUnit `json:"unit"`
}

type listedPlan struct {
	ID              int64   `json:"id"`
	Network         string  `json:"network"`
	NetworkVersion  int     `json:"network_version"`
	Snapshot        string  `json:"snapshot"`
	SnapshotVersion int     `json:"snapshot_version"`
	Profile         string  `json:"profile"`
	ProfileVersion  int     `json:"profile_version"`
	Baseline        *int64  `json:"baseline"`
	Parent          *int64  `json:"parent"` // the plan that it was changed from by hand
	OnAir           bool    `json:"on_air"`
	Imported        bool    `json:"imported"`
	Interrupted     bool    `json:"interrupted"`
	Status          *string `json:"status"` // nil for a plan that breaks rules
	Violations      int     `json:"violations"`
	plan.Score
	Retunes   *int      `json:"retunes"`
	Released  *int      `json:"released"`
	CreatedAt time.Time `json:"created_at"`
	Note      string    `json:"note"`
}

func listVersion(name string, v app.Version) listedVersion {
	return listedVersion{Name: name, Version: v.Number, CreatedAt: v.CreatedAt, Note: v.Note}
}

// readListing lists the given networks, and every profile.
func readListing(ctx context.Context, a *app.App, networks []app.Network) (*listing, error) {
	l := &listing{[]listedNetwork{}, []listedSnapshot{}, []listedVersion{}, []listedPlan{}}
	for _, network := range networks {
		for _, add := range []func(context.Context, *app.App, app.Network) error{l.addVersions, l.addSnapshots, l.addPlans} {
			if err := add(ctx, a, network); err != nil {
				return nil, err
			}
		}
	}
	profiles, err := a.Profiles(ctx)
	if err != nil {
		return nil, err
	}
	for _, profile := range profiles {
		versions, err := a.ProfileVersions(ctx, profile.ProfileID)
		if err != nil {
			return nil, err
		}
		for _, v := range slices.Backward(versions) {
			l.Profiles = append(l.Profiles, listVersion(v.Name, v.Version))
		}
	}
	return l, nil
}

func (l *listing) addVersions(ctx context.Context, a *app.App, network app.Network) error {
	versions, err := a.NetworkVersions(ctx, network.ID)
	for _, v := range slices.Backward(versions) {
		l.Networks = append(l.Networks, listedNetwork{listVersion(v.Name, v.Version), v.Cells, v.Sites, v.Neighbors})
	}
	return err
}

func (l *listing) addSnapshots(ctx context.Context, a *app.App, network app.Network) error {
	snapshots, err := a.Snapshots(ctx, network.ID)
	if err != nil {
		return err
	}
	for _, snapshot := range snapshots {
		versions, err := a.SnapshotVersions(ctx, snapshot.SnapshotID)
		if err != nil {
			return err
		}
		for _, v := range slices.Backward(versions) {
			l.Snapshots = append(l.Snapshots, listedSnapshot{network.Name, listVersion(v.Name, v.Version), v.Date, v.Total, v.Unit})
		}
	}
	return nil
}

func (l *listing) addPlans(ctx context.Context, a *app.App, network app.Network) error {
	plans, err := a.Plans(ctx, network.ID)
	for _, p := range slices.Backward(plans) {
		row := listedPlan{
			ID: p.ID, Baseline: optional.NonZero(p.BaselineID), Parent: optional.NonZero(p.ParentID), OnAir: p.OnAir, Imported: p.Imported,
			Network: p.Network.Name, NetworkVersion: p.Network.Number,
			Snapshot: p.Snapshot.Name, SnapshotVersion: p.Snapshot.Number,
			Profile: p.Profile.Name, ProfileVersion: p.Profile.Number,
			Violations: p.Violations, Score: p.Summary.Score, Retunes: p.Summary.Retunes, Released: p.Summary.Released,
			Interrupted: p.Summary.Interrupted, CreatedAt: p.CreatedAt, Note: p.Note,
		}
		if p.Summary.Status != "" {
			row.Status = new(string(p.Summary.Status))
		}
		l.Plans = append(l.Plans, row)
	}
	return err
}
