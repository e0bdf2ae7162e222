package api

import (
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/web/internal/handler"
)

// Each list is empty where the plan has no such data.
func (s *server) qualityRoutes() {
	s.list("/plans/:id/blocking", handler.WithRecord(s.app.Quality, func(c echo.Context, q *app.Quality) error {
		return sendPage(c, optional.Value(q.Blocking).Cells, asIs)
	}))
	s.list("/plans/:id/worst-cells", handler.WithRecord(s.app.Quality, func(c echo.Context, q *app.Quality) error {
		return sendPage(c, optional.Value(q.Interference).Cells, asIs)
	}))
	s.list("/plans/:id/worst-pairs", handler.WithRecord(s.app.Quality, func(c echo.Context, q *app.Quality) error {
		return sendPage(c, optional.Value(q.Interference).Pairs, asIs)
	}))
}

// frequencies are nil for a channel that no band or raster has.
type frequencies struct {
	Uplink   *spectrum.Hertz `json:"uplink_hz"`
	Downlink *spectrum.Hertz `json:"downlink_hz"`
}

func frequenciesOf(numbering spectrum.Numbering, channel int) frequencies {
	if up, down, ok := numbering.Frequencies(channel); ok {
		return frequencies{&up, &down}
	}
	return frequencies{}
}
