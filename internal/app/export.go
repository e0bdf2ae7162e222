package app

import (
	"context"
	"io"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/export"
	"github.com/chanplan/chanplan/internal/network"
)

// ExportPlan writes a plan. If the plan cannot be read, it writes nothing.
func (a *App) ExportPlan(ctx context.Context, w io.Writer, planID int64, format export.Format) error {
	record, err := a.Plan(ctx, planID)
	if err != nil {
		return err
	}
	content := export.Plan{Format: format}
	if content.Plan, err = a.LoadPlan(ctx, planID); err != nil {
		return err
	}
	if content.Baseline, err = a.LoadBaseline(ctx, record.Recipe); err != nil {
		return err
	}
	if content.Profile, err = a.LoadRules(ctx, record.Recipe); err != nil {
		return err
	}
	if format.Type == export.GeoJSON || len(content.Profile.Layers) > 0 {
		if content.Network, err = a.LoadNetwork(ctx, record.Network.VersionID); err != nil {
			return err
		}
	}
	return export.WritePlan(w, content)
}

// An ExportRequest names a network, a snapshot and a profile as a PlanRequest
// does. An empty Snapshot is the network's latest, if it has any.
type ExportRequest struct{ Network, Snapshot, Profile string }

// Exported names the versions in an export. Snapshot is zero if the network has none.
type Exported struct {
	Network  NetworkVersion
	Profile  ProfileVersion
	Snapshot SnapshotVersion
}

// ExportNetwork gives the files of an input folder, and the versions in them.
func (a *App) ExportNetwork(ctx context.Context, request ExportRequest) ([]formats.File, Exported, error) {
	versions, err := a.exportedVersions(ctx, request)
	if err != nil {
		return nil, versions, err
	}
	net, err := a.LoadNetwork(ctx, versions.Network.ID)
	if err != nil {
		return nil, versions, err
	}
	profile, err := a.LoadProfile(ctx, versions.Profile.ID)
	if err != nil {
		return nil, versions, err
	}
	var snapshot *network.Snapshot
	if versions.Snapshot.ID != 0 {
		if snapshot, err = a.LoadSnapshot(ctx, versions.Snapshot.ID); err != nil {
			return nil, versions, err
		}
	}
	files, err := export.NetworkFiles(net, profile, snapshot)
	return files, versions, err
}

func (a *App) exportedVersions(ctx context.Context, request ExportRequest) (v Exported, err error) {
	var network Network
	if network, v.Network, err = a.FindNetworkVersion(ctx, request.Network); err != nil {
		return v, err
	}
	if v.Profile, err = a.FindProfileVersion(ctx, network, request.Profile); err != nil {
		return v, err
	}
	if request.Snapshot != "" {
		v.Snapshot, err = a.FindSnapshotVersion(ctx, network, request.Snapshot)
		return v, err
	}
	snapshots, err := a.Snapshots(ctx, network.ID)
	if len(snapshots) > 0 {
		v.Snapshot = snapshots[len(snapshots)-1]
	}
	return v, err
}
