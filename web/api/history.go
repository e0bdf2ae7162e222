package api

import (
	"context"
	"fmt"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/compare"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/web/internal/handler"
)

// A history is what networks, snapshots and profiles do alike with their
// versions. V is a stored version, and T the API's form of it.
type history[V versioned, T any] struct {
	collection string
	load       func(ctx context.Context, id int64) ([]V, error)
	restore    func(ctx context.Context, id int64, number int, save app.Save) (app.Saved[V], error)
	diff       func(ctx context.Context, fromVersionID, toVersionID int64) ([]compare.Difference, error)
	owner      func(V) int64
	convert    func(V) T
}

func (s *server) networks() history[app.NetworkVersion, networkVersion] {
	owner := func(v app.NetworkVersion) int64 { return v.NetworkID }
	return history[app.NetworkVersion, networkVersion]{
		"networks", s.networkVersions, s.app.RestoreNetwork, s.app.DiffNetworks, owner, networkVersionOf,
	}
}

func (s *server) snapshots() history[app.SnapshotVersion, snapshot] {
	owner := func(v app.SnapshotVersion) int64 { return v.SnapshotID }
	return history[app.SnapshotVersion, snapshot]{
		"snapshots", s.app.SnapshotVersions, s.app.RestoreSnapshot, s.app.DiffSnapshots, owner, snapshotOf,
	}
}

func (s *server) profiles() history[app.ProfileVersion, profile] {
	owner := func(v app.ProfileVersion) int64 { return v.ProfileID }
	return history[app.ProfileVersion, profile]{"profiles", s.app.ProfileVersions, s.app.RestoreProfile, s.app.DiffProfiles, owner, profileOf}
}

func (s *server) historyRoutes() {
	s.networks().routes(s)
	s.snapshots().routes(s)
	s.profiles().routes(s)
}

func (h history[V, T]) routes(s *server) {
	path := "/" + h.collection + "/:id"
	s.list(path+"/versions", handler.WithRecord(h.load, func(c echo.Context, versions []V) error { return sendPage(c, versions, h.convert) }))
	s.post(path+"/restore", handler.WithRecord(h.load, h.restoreVersion))
	s.list(path+"/diff", handler.WithRecord(h.load, h.listDifferences), "from", "to", "from_id")
}

// save is what every edit and restore says about itself.
type save struct {
	BaseVersion int    `json:"base_version"`
	Note        string `json:"note"`
}

func (s save) read() app.Save { return app.Save{Base: s.BaseVersion, Note: s.Note} }

type saved[T any] struct {
	Newest   T        `json:"newest"`
	Stored   bool     `json:"stored"`
	Warnings []string `json:"warnings"`
}

// sendSaved answers with the outcome of an edit or a restore.
func (h history[V, T]) sendSaved(c echo.Context, result app.Saved[V], err error) error {
	if err != nil {
		return renameField(err, "base", "base_version")
	}
	return sendStored(c, result.Stored, pathOf(h.collection, h.owner(result.Version)), saved[T]{
		h.convert(result.Version), result.Stored, result.Warnings,
	})
}

type restoreRequest struct {
	Version *int `json:"version"`
	save
}

func (h history[V, T]) restoreVersion(c echo.Context, versions []V) error {
	body, err := readJSON[restoreRequest](c)
	if err != nil {
		return err
	}
	if body.Version == nil {
		return missing("version")
	}
	old, err := numbered(versions, "version", *body.Version)
	if err != nil {
		return err
	}
	result, err := h.restore(c.Request().Context(), h.owner(old), *body.Version, body.read())
	return h.sendSaved(c, result, err)
}

type difference struct {
	Kind     compare.Kind `json:"kind"`
	Property string       `json:"property"`
	Cell     *string      `json:"cell"`
	Other    *string      `json:"other"`
	Cells    *int         `json:"cells"`
	Old      *string      `json:"old"`
	New      *string      `json:"new"`
}

func (h history[V, T]) listDifferences(c echo.Context, versions []V) error {
	to, err := askedVersion(c, versions, "to", versions[0].Base().Number)
	if err != nil {
		return err
	}
	from, err := h.olderSide(c, versions, to.Base().Number)
	if err != nil {
		return err
	}
	differences, err := h.diff(c.Request().Context(), from.Base().ID, to.Base().ID)
	if err != nil {
		return err
	}
	return sendPage(c, differences, func(d compare.Difference) difference {
		return difference{
			d.Kind, d.Property, optional.NonZero(d.Cell), optional.NonZero(d.Other), optional.NonZero(d.Cells), optional.NonZero(d.Old),
			optional.NonZero(d.New),
		}
	})
}

// olderSide defaults to the version before, or to the newest of another record.
func (h history[V, T]) olderSide(c echo.Context, versions []V, to int) (none V, _ error) {
	if !c.QueryParams().Has("from_id") {
		return askedVersion(c, versions, "from", max(to-1, 1))
	}
	id, err := requiredNumber(c, "from_id")
	if err != nil {
		return none, err
	}
	others, err := h.load(c.Request().Context(), int64(id))
	if err != nil {
		return none, fault.Field("from_id", err)
	}
	return askedVersion(c, others, "from", others[0].Base().Number)
}

// item names one entry of a list in a request.
func item(list string, index int) string { return fmt.Sprintf("%s.%d", list, index) }
