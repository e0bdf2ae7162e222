package web

import (
	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/views"
	"github.com/chanplan/chanplan/views/ui"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) snapshotRoutes(e *echo.Echo) {
	e.GET("/networks/:id/snapshots/new", handler.WithRecord(s.app.Network, newSnapshot))
	e.POST("/networks/:id/snapshots", handler.WithRecord(s.app.Network, s.createSnapshot))
	e.GET("/snapshots/:id", handler.WithRecord(s.app.SnapshotVersions, s.showSnapshot))
}

func newSnapshot(c echo.Context, network app.Network) error {
	return render(c, views.NewSnapshot(network, ui.Form{Values: c.QueryParams()}))
}

func (s *server) createSnapshot(c echo.Context, network app.Network) error {
	return s.receive(c, upload{kind: views.DemandUpload, networkID: network.ID}, "file",
		func(form ui.Form) templ.Component { return views.NewSnapshot(network, form) })
}

func (s *server) showSnapshot(c echo.Context, versions []app.SnapshotVersion) error {
	ctx := c.Request().Context()
	version, err := askedVersion(c, versions, func(v app.SnapshotVersion) int { return v.Number })
	if err != nil {
		return err
	}
	page := views.SnapshotPage{Versions: versions}
	if page.Content, err = s.app.LoadSnapshot(ctx, version.ID); err != nil {
		return err
	}
	if page.CellDemand, err = s.cellDemand(ctx, version); err != nil {
		return err
	}
	return render(c, views.Snapshot(page))
}
