package web

import (
	"net/url"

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

func (s *server) editRoutes(e *echo.Echo) {
	e.GET("/networks/:id/edit", handler.WithRecord(s.app.Network, s.editCell))
	e.POST("/networks/:id/edit", handler.WithRecord(s.app.Network, s.saveCell))
	e.GET("/networks/:id/edit/several", handler.WithRecord(s.app.Network, editSeveralCells))
	e.POST("/networks/:id/edit/several", handler.WithRecord(s.app.Network, s.saveSeveralCells))
	e.GET("/networks/:id/settings", handler.WithRecord(s.app.Network, showSettings))
	e.POST("/networks/:id/rename", handler.WithRecord(s.app.Network, s.renameNetwork))
	e.POST("/networks/:id/copy", handler.WithRecord(s.app.Network, s.copyNetwork))
	e.POST("/networks/:id/archive", handler.WithRecord(s.app.Network, s.archiveNetwork(true, "archived ")))
	e.POST("/networks/:id/unarchive", handler.WithRecord(s.app.Network, s.archiveNetwork(false, "brought back ")))
}

func (s *server) editCell(c echo.Context, network app.Network) error {
	content, err := s.app.LoadNetwork(c.Request().Context(), network.Newest.ID)
	if err != nil {
		return err
	}
	page := views.EditPage{Network: network, Content: content, Cell: c.QueryParam("cell")}
	cell, err := cellFormOf(content, page.Cell)
	if err != nil {
		return err
	}
	return render(c, views.EditNetwork(page, openForm(network.Newest.Number, cell.values())))
}

// saveCell stores only what differs from the version that filled the form, so
// that saving after someone else does not undo their work.
func (s *server) saveCell(c echo.Context, network app.Network) error {
	ctx := c.Request().Context()
	opened, err := s.app.LoadNetworkNumbered(ctx, network.ID, versionField(c, "opened"))
	if err != nil {
		return err
	}
	page := views.EditPage{Network: network, Content: opened, Cell: c.QueryParam("cell")}
	before, err := cellFormOf(opened, page.Cell)
	if err != nil {
		return err
	}
	again := func(form views.EditForm) templ.Component { return views.EditNetwork(page, form) }
	edit, name, err := before.read(c)
	if err != nil {
		return s.networkHistory().refuse(c, err, network.ID, again)
	}
	saved, err := s.app.EditNetwork(ctx, network.ID, edit, saveOf(c))
	if err != nil {
		return s.networkHistory().refuse(c, err, network.ID, again)
	}
	if page.Cell == "" {
		saved.Warnings = append(saved.Warnings, "the new cell needs no channels until a snapshot gives it demand")
	}
	return s.networkHistory().done(c, saved, views.EditCellURL(network.ID, name))
}

func editSeveralCells(c echo.Context, network app.Network) error {
	values := url.Values{"cells": {c.QueryParam("cells")}, "change": {c.QueryParam("change")}}
	return render(c, views.EditSeveralCells(network, openForm(network.Newest.Number, values)))
}

func (s *server) saveSeveralCells(c echo.Context, network app.Network) error {
	ctx := c.Request().Context()
	content, err := s.app.LoadNetwork(ctx, network.Newest.ID)
	if err != nil {
		return err
	}
	again := func(form views.EditForm) templ.Component { return views.EditSeveralCells(network, form) }
	edit, err := readSeveralCells(c, content)
	if err != nil {
		return s.networkHistory().refuse(c, err, network.ID, again)
	}
	saved, err := s.app.EditNetwork(ctx, network.ID, edit, saveOf(c))
	if err != nil {
		return s.networkHistory().refuse(c, err, network.ID, again)
	}
	return s.networkHistory().done(c, saved, views.NetworkURL(network.ID)+"/history")
}

func readSeveralCells(c echo.Context, net *network.Network) (edit network.Edit, _ error) {
	change := field(c, "change")
	if change == "derive" {
		return network.Edit{DeriveNeighbors: true}, nil
	}
	cells, err := net.CellsNamed(typedNames(net, field(c, "cells")))
	switch {
	case err != nil:
		return edit, err
	case len(cells) == 0:
		return edit, fault.InvalidField("cells", "name at least one cell or site")
	case change == "remove":
		return network.Edit{RemoveCells: cells}, nil
	case change != "block" && change != "unblock":
		return edit, fault.InvalidField("change", "choose what to do with the cells")
	}
	channels, err := formfield.ParseChannels("blocked", field(c, "blocked"))
	if err == nil && len(channels) == 0 {
		err = fault.InvalidField("blocked", "give the channels to %s", change)
	}
	for _, name := range cells {
		cell := network.CellEdit{Name: name, Block: channels}
		if change == "unblock" {
			cell = network.CellEdit{Name: name, Unblock: channels}
		}
		edit.ChangeCells = append(edit.ChangeCells, cell)
	}
	return edit, err
}

func showSettings(c echo.Context, network app.Network) error {
	return render(c, views.NetworkSettings(network, ui.Form{}))
}

func refuseSetting(c echo.Context, err error, network app.Network) error {
	return refuse(c, err, func(form ui.Form) templ.Component { return views.NetworkSettings(network, form) })
}

func (s *server) renameNetwork(c echo.Context, network app.Network) error {
	renamed, err := s.app.RenameNetwork(c.Request().Context(), network.ID, field(c, "rename"))
	if err != nil {
		return refuseSetting(c, err, network)
	}
	flash(c, "the network is now called "+renamed.Name+".")
	return redirect(c, views.NetworkURL(network.ID))
}

func (s *server) copyNetwork(c echo.Context, network app.Network) error {
	made, err := s.app.CopyNetwork(c.Request().Context(), network.ID, field(c, "copy"))
	if err != nil {
		return refuseSetting(c, err, network)
	}
	flash(c, "copied "+network.Name+" as "+made.Name+".")
	return redirect(c, views.NetworkURL(made.ID))
}

func (s *server) archiveNetwork(archived bool, done string) func(echo.Context, app.Network) error {
	return func(c echo.Context, network app.Network) error {
		if _, err := s.app.ArchiveNetwork(c.Request().Context(), network.ID, archived); err != nil {
			return err
		}
		flash(c, done+network.Name+".")
		return redirect(c, views.NetworkURL(network.ID)+"/settings")
	}
}
