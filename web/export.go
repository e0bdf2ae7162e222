package web

import (
	"fmt"
	"io"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats/export"
	"github.com/chanplan/chanplan/web/api"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) exportRoutes(e *echo.Echo) {
	for _, fileType := range []export.FileType{export.CSV, export.XLSX, export.GeoJSON} {
		e.GET("/plans/:id/export."+string(fileType), handler.WithRecord(s.app.Plan, s.exportPlan))
	}
	e.GET("/diff.csv", s.exportDiff)
	e.GET("/diff.xlsx", s.exportDiff)
	e.GET("/networks/:id/export.zip", handler.WithRecord(s.app.Network, s.exportNetwork))
}

func (s *server) exportPlan(c echo.Context, plan app.Plan) error {
	format, err := api.AskedFormat(c)
	if err != nil {
		return err
	}
	return handler.SendFile(c, format.FileName(fmt.Sprint("plan-", plan.ID)), format.Type.MediaType(), func(w io.Writer) error {
		return s.app.ExportPlan(c.Request().Context(), w, plan.ID, format)
	})
}

func (s *server) exportDiff(c echo.Context) error {
	format, err := api.AskedFormat(c)
	if err != nil {
		return err
	}
	from, to, err := s.askedPlans(c)
	if err != nil {
		return err
	}
	if from == 0 || to == 0 {
		return fault.Invalid("name two plans, as in %s?from=1&to=2", c.Path())
	}
	diff, err := s.app.Diff(c.Request().Context(), from, to)
	if err != nil {
		return err
	}
	return handler.SendFile(c, format.FileName(fmt.Sprintf("diff-%d-to-%d", from, to)), format.Type.MediaType(), func(w io.Writer) error {
		return export.WriteDiff(w, diff, format)
	})
}

func (s *server) exportNetwork(c echo.Context, network app.Network) error {
	return api.SendNetwork(c, s.app, network)
}
