package api

import (
	"context"
	"slices"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) networkRoutes() {
	s.list("/networks", s.listNetworks, "name")
	s.get("/networks/:id", handler.WithRecord(s.app.Network, func(c echo.Context, n app.Network) error { return sendOK(c, networkOf(n)) }))
	s.list("/networks/:id/cells", s.withContent(listCells), "version")
	s.list("/networks/:id/neighbors", s.withContent(listNeighbors), "version")
	s.list("/networks/:id/separations", s.withContent(listSeparations), "version")
	s.list("/networks/:id/interference", s.withContent(listInterference), "version")
}

type networkBody struct {
	ID         int64          `json:"id"`
	Name       string         `json:"name"`
	CreatedAt  time.Time      `json:"created_at"`
	Archived   bool           `json:"archived"`
	Newest     networkVersion `json:"newest"`
	Profile    int64          `json:"profile_id"`
	OnAirPlan  *int64         `json:"on_air_plan"`
	NewestPlan *int64         `json:"newest_plan"`
	Snapshots  int            `json:"snapshots"`
	Plans      int            `json:"plans"`
}

func networkOf(n app.Network) networkBody {
	return networkBody{
		ID: n.ID, Name: n.Name, CreatedAt: n.CreatedAt.UTC(), Archived: n.Archived, Newest: networkVersionOf(n.Newest),
		Profile: n.ProfileID, OnAirPlan: optional.NonZero(n.OnAirPlanID),
		NewestPlan: optional.NonZero(n.NewestPlanID), Snapshots: n.Snapshots, Plans: n.Plans,
	}
}

type networkVersion struct {
	ID      int64  `json:"id"`
	Name    string `json:"name"`
	Version int    `json:"version"`
	stamp
	Coordinates      network.Coordinates `json:"coordinates"`
	NeighborsDerived bool                `json:"neighbors_derived"`
	Cells            int                 `json:"cells"`
	Sites            int                 `json:"sites"`
	Neighbors        int                 `json:"neighbors"`
	Separations      int                 `json:"separations"`
	Interference     int                 `json:"interference"`
}

func networkVersionOf(v app.NetworkVersion) networkVersion {
	return networkVersion{
		ID: v.NetworkID, Name: v.Name, Version: v.Number, stamp: stampOf(v.Version),
		Coordinates: v.Coordinates, NeighborsDerived: v.NeighborsDerived,
		Cells: v.Cells, Sites: v.Sites, Neighbors: v.Neighbors, Separations: v.Separations, Interference: v.Interference,
	}
}

func (s *server) listNetworks(c echo.Context) error {
	networks, err := s.app.Networks(c.Request().Context())
	if err != nil {
		return err
	}
	return sendPage(c, named(c, networks, func(n app.Network) string { return n.Name }), networkOf)
}

// named keeps the rows with the query's name, which is how a script finds an id.
func named[R any](c echo.Context, rows []R, name func(R) string) []R {
	if !c.QueryParams().Has("name") {
		return rows
	}
	return slices.DeleteFunc(rows, func(row R) bool { return name(row) != c.QueryParam("name") })
}

// networkVersions fails for a network that does not exist.
func (s *server) networkVersions(ctx context.Context, id int64) ([]app.NetworkVersion, error) {
	if _, err := s.app.Network(ctx, id); err != nil {
		return nil, err
	}
	return s.app.NetworkVersions(ctx, id)
}

func (s *server) withContent(handle func(echo.Context, *network.Network) error) echo.HandlerFunc {
	return withVersion(s.networkVersions, func(c echo.Context, version app.NetworkVersion) error {
		content, err := s.app.LoadNetwork(c.Request().Context(), version.ID)
		if err != nil {
			return err
		}
		return handle(c, content)
	})
}
