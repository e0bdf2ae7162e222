package web

import (
	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/views"
	"github.com/chanplan/chanplan/views/ui"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) networkRoutes(e *echo.Echo) {
	e.GET("/networks/new", newNetwork)
	e.POST("/networks", s.createNetwork)
	e.GET("/networks/:id", handler.WithRecord(s.app.Network, s.showCells))
	e.GET("/networks/:id/versions/new", handler.WithRecord(s.app.Network, newNetworkVersion))
	e.POST("/networks/:id/versions", handler.WithRecord(s.app.Network, s.createNetworkVersion))
}

func newNetwork(c echo.Context) error {
	return render(c, views.NewNetwork(ui.Form{}))
}

func (s *server) createNetwork(c echo.Context) error {
	return s.receive(c, upload{kind: views.NetworkUpload}, "files", views.NewNetwork)
}

func (s *server) createNetworkVersion(c echo.Context, network app.Network) error {
	return s.receive(c, upload{kind: views.VersionUpload, networkID: network.ID}, "files",
		func(form ui.Form) templ.Component { return views.NewNetworkVersion(network, form) })
}

func newNetworkVersion(c echo.Context, network app.Network) error {
	return render(c, views.NewNetworkVersion(network, ui.Form{}))
}

func (s *server) showCells(c echo.Context, network app.Network) error {
	ctx := c.Request().Context()
	versions, err := s.app.NetworkVersions(ctx, network.ID)
	if err != nil {
		return err
	}
	version, err := askedVersion(c, versions, func(v app.NetworkVersion) int { return v.Number })
	if err != nil {
		return err
	}
	content, err := s.app.LoadNetwork(ctx, version.ID)
	if err != nil {
		return err
	}
	neighbors, err := s.app.NeighborCounts(ctx, version.ID)
	if err != nil {
		return err
	}
	return render(c, views.Cells(views.CellsPage{Network: network, Version: version, Content: content, Neighbors: neighbors}))
}
