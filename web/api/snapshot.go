package api

import (
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) snapshotRoutes() {
	s.list("/networks/:id/snapshots", handler.WithRecord(s.app.Network, s.listSnapshots), "name")
	s.get("/snapshots/:id", withVersion(s.app.SnapshotVersions, func(c echo.Context, v app.SnapshotVersion) error {
		return sendOK(c, snapshotOf(v))
	}), "version")
	s.list("/snapshots/:id/demand", withVersion(s.app.SnapshotVersions, s.listDemand), "version")
	s.post("/snapshots/:id/versions", withVersion(s.app.SnapshotVersions, s.editSnapshot))
	s.post("/snapshots/:id/derive", handler.WithRecord(s.app.SnapshotVersions, s.deriveSnapshot))
}

type snapshot struct {
	ID      int64  `json:"id"`
	Name    string `json:"name"`
	Version int    `json:"version"`
	stamp
	NetworkID int64              `json:"network_id"`
	Date      string             `json:"date"`
	Unit      network.DemandUnit `json:"unit"`
	Cells     int                `json:"cells"`
	Demand    float64            `json:"demand"`
}

func snapshotOf(v app.SnapshotVersion) snapshot {
	return snapshot{
		ID: v.SnapshotID, Name: v.Name, Version: v.Number, stamp: stampOf(v.Version),
		NetworkID: v.NetworkID, Date: v.Date, Unit: v.Unit, Cells: v.Cells, Demand: v.Total,
	}
}

func (s *server) listSnapshots(c echo.Context, n app.Network) error {
	snapshots, err := s.app.Snapshots(c.Request().Context(), n.ID)
	if err != nil {
		return err
	}
	return sendPage(c, named(c, snapshots, func(v app.SnapshotVersion) string { return v.Name }), snapshotOf)
}

// A demand has the columns of demand.csv, of which the snapshot's unit sets one.
type demand struct {
	Cell    string   `json:"cell"`
	Demand  *int     `json:"demand"`
	Erlangs *float64 `json:"erlangs"`
}

func (s *server) listDemand(c echo.Context, v app.SnapshotVersion) error {
	content, err := s.app.LoadSnapshot(c.Request().Context(), v.ID)
	if err != nil {
		return err
	}
	return sendPage(c, content.Demands, func(row network.Demand) demand {
		if content.Unit == network.InErlangs {
			return demand{Cell: row.Cell, Erlangs: &row.Erlangs}
		}
		return demand{Cell: row.Cell, Demand: &row.Channels}
	})
}
