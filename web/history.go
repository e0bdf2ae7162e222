package web

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strconv"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/compare"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/views"
	"github.com/chanplan/chanplan/views/ui"
	"github.com/chanplan/chanplan/web/internal/handler"
)

// A history serves what networks, snapshots and profiles have in common:
// comparing versions, restoring one, and answering a save. V is a version.
type history[V interface{ Base() app.Version }] struct {
	describe func(V) views.Revision
	version  func(ctx context.Context, versionID int64) (V, error)
	versions func(ctx context.Context, ownerID int64) ([]V, error)
	diff     func(ctx context.Context, from, to int64) ([]compare.Difference, error)
	restore  func(ctx context.Context, ownerID int64, number int, save app.Save) (app.Saved[V], error)

	// peers gives a version of each thing that this one may be compared with.
	peers func(context.Context, V) ([]V, error)

	// cells, if set, gives the network on which to draw a version.
	cells func(context.Context, V) (*network.Network, error)
}

func (s *server) historyRoutes(e *echo.Echo) {
	e.GET("/networks/:id/history", handler.WithRecord(s.app.Network, s.showHistory))
	s.networkHistory().routes(e, "networks")
	s.snapshotHistory().routes(e, "snapshots")
	s.profileHistory().routes(e, "profiles")
}

func (s *server) showHistory(c echo.Context, network app.Network) error {
	versions, err := s.app.NetworkVersions(c.Request().Context(), network.ID)
	if err != nil {
		return err
	}
	return render(c, views.NetworkHistory(network, versions))
}

func (s *server) networkHistory() history[app.NetworkVersion] {
	return history[app.NetworkVersion]{
		describe: views.NetworkRevision, version: s.app.NetworkVersion, versions: s.app.NetworkVersions,
		diff: s.app.DiffNetworks, restore: s.app.RestoreNetwork,
		peers: func(ctx context.Context, _ app.NetworkVersion) (newest []app.NetworkVersion, _ error) {
			networks, err := s.app.Networks(ctx)
			for _, network := range networks {
				newest = append(newest, network.Newest)
			}
			return newest, err
		},
		cells: func(ctx context.Context, v app.NetworkVersion) (*network.Network, error) {
			return s.app.LoadNetwork(ctx, v.ID)
		},
	}
}

func (s *server) snapshotHistory() history[app.SnapshotVersion] {
	return history[app.SnapshotVersion]{
		describe: views.SnapshotRevision, version: s.app.SnapshotVersion, versions: s.app.SnapshotVersions,
		diff: s.app.DiffSnapshots, restore: s.app.RestoreSnapshot,
		peers: func(ctx context.Context, v app.SnapshotVersion) ([]app.SnapshotVersion, error) {
			return s.app.Snapshots(ctx, v.NetworkID)
		},
		cells: func(ctx context.Context, v app.SnapshotVersion) (*network.Network, error) {
			network, err := s.app.Network(ctx, v.NetworkID)
			if err != nil {
				return nil, err
			}
			return s.app.LoadNetwork(ctx, network.Newest.ID)
		},
	}
}

func (s *server) profileHistory() history[app.ProfileVersion] {
	return history[app.ProfileVersion]{
		describe: views.ProfileRevision, version: s.app.ProfileVersion, versions: s.app.ProfileVersions,
		diff: s.app.DiffProfiles, restore: s.app.RestoreProfile,
		peers: func(ctx context.Context, _ app.ProfileVersion) ([]app.ProfileVersion, error) {
			return s.app.Profiles(ctx)
		},
	}
}

func (h history[V]) routes(e *echo.Echo, nouns string) {
	e.GET("/compare/"+nouns, h.showComparison)
	e.Match([]string{http.MethodGet, http.MethodPost}, "/"+nouns+"/:id/restore", handler.WithRecord(h.versions, h.restoreVersion))
}

func (h history[V]) compare(ctx context.Context, from, to V) (d views.VersionDiff, err error) {
	d.From, d.To = h.describe(from), h.describe(to)
	if d.Differences, err = h.diff(ctx, d.From.ID, d.To.ID); err != nil {
		return d, err
	}
	if d.From.OwnerID == d.To.OwnerID && d.From.Date != d.To.Date {
		date := compare.Difference{Kind: compare.InBoth, Property: "date", Old: d.From.Date, New: d.To.Date}
		d.Differences = slices.Concat([]compare.Difference{date}, d.Differences)
	}
	if h.cells != nil {
		d.Cells, err = h.cells(ctx, to)
	}
	return d, err
}

func (h history[V]) askedByID(c echo.Context, name string) (none V, _ error) {
	id, err := wholeField(c, name)
	if err != nil {
		return none, err
	}
	return h.version(c.Request().Context(), id)
}

func (h history[V]) showComparison(c echo.Context) error {
	ctx := c.Request().Context()
	from, err := h.askedByID(c, "from")
	if err != nil {
		return err
	}
	to, err := h.askedByID(c, "to")
	if err != nil {
		return err
	}
	d, err := h.compare(ctx, from, to)
	if err != nil {
		return err
	}
	peers, err := h.peers(ctx, to)
	if err != nil {
		return err
	}
	listed := map[int64]bool{}
	for _, peer := range append(peers, from) {
		owner := h.describe(peer).OwnerID
		if listed[owner] {
			continue
		}
		listed[owner] = true
		versions, err := h.versions(ctx, owner)
		if err != nil {
			return err
		}
		for _, v := range versions {
			d.Choices = append(d.Choices, h.describe(v))
		}
	}
	return render(c, views.CompareVersions(d))
}

func (h history[V]) restoreVersion(c echo.Context, versions []V) error {
	ctx := c.Request().Context()
	old, err := askedVersion(c, versions, func(v V) int { return v.Base().Number })
	if err != nil {
		return err
	}
	d, err := h.compare(ctx, versions[0], old)
	if err != nil {
		return err
	}
	page := func(form views.EditForm) templ.Component { return views.RestoreVersion(d, form) }
	if c.Request().Method == http.MethodGet {
		return render(c, page(openForm(d.From.Number, url.Values{})))
	}
	saved, err := h.restore(ctx, d.To.OwnerID, d.To.Number, saveOf(c))
	if err != nil {
		return h.refuse(c, err, d.To.OwnerID, page)
	}
	return h.done(c, saved, d.To.HistoryURL())
}

// openForm starts a form that was filled from the newest version.
func openForm(newest int, values url.Values) views.EditForm {
	values.Set("base", strconv.Itoa(newest))
	values.Set("opened", strconv.Itoa(newest))
	return views.EditForm{Form: ui.Form{Values: values}}
}

// versionField gives 0, which is no version, for anything but a number.
func versionField(c echo.Context, name string) int {
	number, _ := strconv.Atoi(field(c, name))
	return number
}

func saveOf(c echo.Context) app.Save {
	return app.Save{Base: versionField(c, "base"), Note: field(c, "note")}
}

// refuse shows a form again. After an outdated save it also shows what was
// missed, and moves the form's base on, so that saving again goes through.
func (h history[V]) refuse(c echo.Context, cause error, ownerID int64, page func(views.EditForm) templ.Component) error {
	var missed *views.VersionDiff
	if fault.KindOf(cause) == fault.KindConflict && fault.FieldOf(cause) == "base" {
		versions, err := h.versions(c.Request().Context(), ownerID)
		if err != nil {
			return err
		}
		base, err := app.Numbered(versions, versionField(c, "base"))
		if err != nil {
			return errors.Join(cause, err)
		}
		d, err := h.compare(c.Request().Context(), base, versions[0])
		if err != nil {
			return err
		}
		missed = &d
		c.Request().PostForm.Set("base", strconv.Itoa(d.To.Number))
	}
	return refuse(c, cause, func(form ui.Form) templ.Component { return page(views.EditForm{Form: form, Missed: missed}) })
}

// done says what a save stored, on the page that follows.
func (h history[V]) done(c echo.Context, saved app.Saved[V], next string) error {
	message := "nothing differs from what is stored, so no version was added."
	if r := h.describe(saved.Version); saved.Stored {
		message = fmt.Sprintf("stored version %d of the %s %s.", r.Number, r.Noun, r.Name)
	}
	flash(c, message, saved.Warnings...)
	return redirect(c, next)
}
