package web

import (
	"context"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/views"
	"github.com/chanplan/chanplan/views/ui"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) demandRoutes(e *echo.Echo) {
	e.GET("/networks/:id/demand", handler.WithRecord(s.app.Network, s.showDemand))
	e.GET("/snapshots/:id/edit", s.withDemand(editSnapshot))
	e.POST("/snapshots/:id/edit", s.withDemand(s.saveSnapshot))
	e.GET("/snapshots/:id/grow", s.withDemand(s.previewGrowth))
	e.POST("/snapshots/:id/grow", s.withDemand(s.deriveSnapshot))
}

// withDemand loads the version of a snapshot that the URL names.
func (s *server) withDemand(handle func(echo.Context, views.CellDemand) error) echo.HandlerFunc {
	return handler.WithRecord(s.app.SnapshotVersions, func(c echo.Context, versions []app.SnapshotVersion) error {
		version, err := askedVersion(c, versions, func(v app.SnapshotVersion) int { return v.Number })
		if err != nil {
			return err
		}
		demand, err := s.cellDemand(c.Request().Context(), version)
		if err != nil {
			return err
		}
		return handle(c, demand)
	})
}

func (s *server) cellDemand(ctx context.Context, version app.SnapshotVersion) (d views.CellDemand, err error) {
	d.Version = version
	if d.Network, err = s.app.Network(ctx, version.NetworkID); err != nil {
		return d, err
	}
	if d.Cells, err = s.app.LoadNetwork(ctx, d.Network.Newest.ID); err != nil {
		return d, err
	}
	d.Amounts, err = s.app.CellDemands(ctx, d.Network.Newest.ID, version.ID)
	return d, err
}

func (s *server) showDemand(c echo.Context, network app.Network) (err error) {
	ctx := c.Request().Context()
	page := views.DemandPage{CellDemand: views.CellDemand{Network: network}}
	if page.Snapshots, err = s.app.Snapshots(ctx, network.ID); err != nil {
		return err
	}
	if len(page.Snapshots) == 0 {
		return render(c, views.Demand(page))
	}
	shown := len(page.Snapshots) - 1
	if asked := c.QueryParam("snapshot"); asked != "" {
		shown = slices.IndexFunc(page.Snapshots, func(v app.SnapshotVersion) bool { return strconv.FormatInt(v.SnapshotID, 10) == asked })
	}
	if shown < 0 {
		return fault.NotFound("this network has no snapshot %q", c.QueryParam("snapshot"))
	}
	if page.CellDemand, err = s.cellDemand(ctx, page.Snapshots[shown]); err != nil {
		return err
	}
	page.Form.Values = url.Values{"snapshot": {strconv.FormatInt(page.Version.SnapshotID, 10)}, "of": {field(c, "of")}}
	page.Charted, err = s.app.DemandOf(ctx, network.Newest.ID, page.Snapshots, typedNames(page.Cells, field(c, "of")))
	if fault.KindOf(err) == fault.KindInvalid {
		page.Form.Error, page.Form.ErrorField = err.Error(), "of"
		page.Charted, err = s.app.DemandOf(ctx, network.Newest.ID, page.Snapshots, nil)
	}
	if err != nil {
		return err
	}
	return render(c, views.Demand(page))
}

func editSnapshot(c echo.Context, d views.CellDemand) error {
	return render(c, views.EditSnapshot(d, openForm(d.Version.Number, url.Values{"date": {d.Version.Date}})))
}

func (s *server) saveSnapshot(c echo.Context, d views.CellDemand) error {
	ctx, id := c.Request().Context(), d.Version.SnapshotID
	versions, err := s.app.SnapshotVersions(ctx, id)
	if err != nil {
		return err
	}
	opened, err := app.Numbered(versions, versionField(c, "opened"))
	if err != nil {
		return err
	}
	again := func(form views.EditForm) templ.Component { return views.EditSnapshot(d, form) }
	var edit app.SnapshotEdit
	if date := field(c, "date"); date != opened.Date {
		edit.Date = date
	}
	if edit.Demands, err = readDemands(c.Request().PostForm, d.Version.Unit); err != nil {
		return s.snapshotHistory().refuse(c, err, id, again)
	}
	saved, err := s.app.EditSnapshot(ctx, id, edit, saveOf(c))
	if cell, ok := strings.CutPrefix(fault.FieldOf(err), views.DemandField); ok && !c.Request().PostForm.Has(views.KeptField+cell) {
		err = fault.Field("pasted", err)
	}
	if err != nil {
		return s.snapshotHistory().refuse(c, err, id, again)
	}
	return s.snapshotHistory().done(c, saved, views.SnapshotURL(id, saved.Version.Number))
}

// readDemands gathers what was pasted and typed. It leaves all that was typed
// among the form's kept fields, from which a refused form is filled again.
func readDemands(form url.Values, unit network.DemandUnit) (demands []network.Demand, _ error) {
	for _, name := range slices.Collect(maps.Keys(form)) {
		if cell, ok := strings.CutPrefix(name, views.DemandField); ok {
			form.Set(views.KeptField+cell, strings.TrimSpace(form.Get(name)))
		}
	}
	maps.DeleteFunc(form, func(name string, _ []string) bool {
		return strings.HasPrefix(name, views.KeptField) && form.Get(name) == ""
	})
	add := func(name, cell, text string) (err error) {
		demand := network.Demand{Cell: cell}
		if unit == network.InErlangs {
			demand.Erlangs, err = formfield.ParseNumber(name, text)
		} else {
			demand.Channels, err = formfield.ParseCount(name, text)
		}
		if demands = append(demands, demand); err != nil {
			return fault.InvalidField(name, "cell %s: %w", cell, err)
		}
		return nil
	}
	pasted, err := typedPairs("pasted", form.Get("pasted"))
	if err != nil {
		return nil, err
	}
	for _, line := range pasted {
		if form.Has(views.KeptField + line.cell) {
			return nil, fault.InvalidField("pasted", "cell %s has a new demand in the table too", line.cell)
		}
		if err := add("pasted", line.cell, line.value); err != nil {
			return nil, err
		}
	}
	for _, name := range slices.Sorted(maps.Keys(form)) {
		if cell, ok := strings.CutPrefix(name, views.KeptField); ok {
			if err := add(views.DemandField+cell, cell, form.Get(name)); err != nil {
				return nil, err
			}
		}
	}
	return demands, nil
}

func readGrowth(c echo.Context, net *network.Network) (network.Growth, error) {
	percent, err := formfield.ParseNumber("percent", field(c, "percent"))
	return network.Growth{Percent: percent, Cells: typedNames(net, field(c, "cells")), Rounding: network.Rounding(field(c, "rounding"))}, err
}

func (s *server) previewGrowth(c echo.Context, d views.CellDemand) error {
	if !c.QueryParams().Has("preview") {
		return render(c, views.GrowSnapshot(d, ui.Form{Values: url.Values{"percent": {"10"}}}, nil))
	}
	preview, err := s.growthPreview(c, d)
	if err != nil {
		return refuse(c, err, func(form ui.Form) templ.Component {
			form.Values = c.QueryParams()
			return views.GrowSnapshot(d, form, nil)
		})
	}
	return render(c, views.GrowSnapshot(d, ui.Form{Values: c.QueryParams()}, preview))
}

func (s *server) growthPreview(c echo.Context, d views.CellDemand) (*views.GrowthPreview, error) {
	growth, err := readGrowth(c, d.Cells)
	if err != nil {
		return nil, err
	}
	grown, effect, err := s.app.Grow(c.Request().Context(), d.Version, growth)
	if err != nil {
		return nil, err
	}
	before, err := s.app.LoadSnapshot(c.Request().Context(), d.Version.ID)
	if err != nil {
		return nil, err
	}
	return &views.GrowthPreview{GrowthEffect: effect, Differences: network.DiffSnapshots(before, grown)}, nil
}

func (s *server) deriveSnapshot(c echo.Context, d views.CellDemand) error {
	again := func(form ui.Form) templ.Component { return views.GrowSnapshot(d, form, nil) }
	growth, err := readGrowth(c, d.Cells)
	if err != nil {
		return refuse(c, err, again)
	}
	save := saveOf(c)
	version, effect, err := s.app.DeriveSnapshot(c.Request().Context(), app.DeriveRequest{
		From: d.Version.ID, Growth: growth, Name: field(c, "name"), Date: field(c, "date"), Note: save.Note,
	})
	if err != nil {
		return refuse(c, err, again)
	}
	flash(c, "stored the snapshot "+version.Name+": "+views.DescribeGrowth(effect, version.Unit))
	return redirect(c, views.SnapshotURL(version.SnapshotID, version.Number))
}
