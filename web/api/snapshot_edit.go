package api

import (
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/optional"
)

type snapshotEdit struct {
	save
	Cells []demand `json:"cells"`
	Date  string   `json:"date"`
}

func (e snapshotEdit) changes(unit network.DemandUnit) (app.SnapshotEdit, error) {
	edit, seen := app.SnapshotEdit{Date: e.Date}, map[string]bool{}
	inErlangs := unit == network.InErlangs
	for i, row := range e.Cells {
		if (row.Erlangs != nil) != inErlangs || (row.Demand != nil) == inErlangs {
			key := "demand"
			if inErlangs {
				key = "erlangs"
			}
			return edit, fault.InvalidField(item("cells", i), "this snapshot counts %s, so give each cell its %s alone", unit, key)
		}
		if seen[row.Cell] {
			return edit, fault.InvalidField(item("cells", i), "cell %s is listed twice", row.Cell)
		}
		seen[row.Cell] = true
		edit.Demands = append(edit.Demands, network.Demand{
			Cell: row.Cell, Channels: optional.Value(row.Demand), Erlangs: optional.Value(row.Erlangs),
		})
	}
	return edit, nil
}

func (s *server) editSnapshot(c echo.Context, newest app.SnapshotVersion) error {
	body, err := readJSON[snapshotEdit](c)
	if err != nil {
		return err
	}
	edit, err := body.changes(newest.Unit)
	if err != nil {
		return err
	}
	result, err := s.app.EditSnapshot(c.Request().Context(), newest.SnapshotID, edit, body.read())
	if name, ok := strings.CutPrefix(fault.FieldOf(err), "demand."); ok {
		err = fault.Field(item("cells", slices.IndexFunc(body.Cells, func(row demand) bool { return row.Cell == name })), err)
	}
	return s.snapshots().sendSaved(c, result, err)
}

type deriveRequest struct {
	Version  *int             `json:"version"`
	Name     string           `json:"name"`
	Date     string           `json:"date"`
	Percent  *float64         `json:"percent"`
	Cells    []string         `json:"cells"`
	Rounding network.Rounding `json:"rounding"`
	Note     string           `json:"note"`
}

func (s *server) deriveSnapshot(c echo.Context, versions []app.SnapshotVersion) error {
	body, err := readJSON[deriveRequest](c)
	switch {
	case err != nil:
		return err
	case body.Percent == nil:
		return missing("percent")
	case body.Cells != nil && len(body.Cells) == 0: // a script's filter that matched nothing must not grow everything
		return fault.InvalidField("cells", "cells is empty; leave it out to grow all cells")
	}
	from := versions[0]
	if body.Version != nil {
		if from, err = numbered(versions, "version", *body.Version); err != nil {
			return err
		}
	}
	derived, _, err := s.app.DeriveSnapshot(c.Request().Context(), app.DeriveRequest{
		From: from.ID, Name: body.Name, Date: body.Date, Note: body.Note,
		Growth: network.Growth{Percent: *body.Percent, Cells: body.Cells, Rounding: body.Rounding},
	})
	if err != nil {
		return err
	}
	return sendStored(c, true, pathOf("snapshots", derived.SnapshotID), snapshotOf(derived))
}
