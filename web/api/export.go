package api

import (
	"fmt"
	"io"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats/export"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) exportRoutes() {
	for _, extension := range []string{".csv", ".xlsx"} {
		s.get("/plans/:id/export"+extension, handler.WithRecord(s.app.Plan, s.exportPlan), "form")
		s.get("/diff"+extension, s.withDiff(exportDiff), "from", "to", "form")
	}
	s.get("/plans/:id/export.geojson", handler.WithRecord(s.app.Plan, s.exportPlan))
	s.get("/networks/:id/export.zip", handler.WithRecord(s.app.Network, func(c echo.Context, n app.Network) error {
		return SendNetwork(c, s.app, n)
	}), "version", "snapshot", "profile")
}

// AskedFormat reads the type of a download from its route, and its form from the query.
func AskedFormat(c echo.Context) (export.Format, error) {
	form := c.QueryParam("form")
	if form != "" && form != "long" && form != "wide" {
		return export.Format{}, fault.InvalidField("form", "form must be long or wide, not %q", form)
	}
	return export.ChooseFormat(form, c.Path())
}

func (s *server) exportPlan(c echo.Context, p app.Plan) error {
	format, err := AskedFormat(c)
	if err != nil {
		return err
	}
	return handler.SendFile(c, format.FileName(fmt.Sprint("plan-", p.ID)), format.Type.MediaType(), func(w io.Writer) error {
		return s.app.ExportPlan(c.Request().Context(), w, p.ID, format)
	})
}

func exportDiff(c echo.Context, plans planPair, changes *plan.Diff) error {
	format, err := AskedFormat(c)
	if err != nil {
		return err
	}
	name := format.FileName(fmt.Sprintf("diff-%d-to-%d", plans.From, plans.To))
	return handler.SendFile(c, name, format.Type.MediaType(), func(w io.Writer) error { return export.WriteDiff(w, changes, format) })
}

// SendNetwork answers with a zip of the version, snapshot and profile that the query names.
func SendNetwork(c echo.Context, a *app.App, n app.Network) error {
	version, err := queryNumber(c, "version", n.Newest.Number)
	if err != nil {
		return err
	}
	files, _, err := a.ExportNetwork(c.Request().Context(), app.ExportRequest{
		Network: fmt.Sprintf("%s@%d", n.Name, version), Snapshot: c.QueryParam("snapshot"), Profile: c.QueryParam("profile"),
	})
	if err != nil {
		return err
	}
	name := fmt.Sprintf("network-%d-version-%d.zip", n.ID, version)
	return handler.SendFile(c, name, export.Zip.MediaType(), func(w io.Writer) error { return export.WriteZip(w, files) })
}
