package web

import (
	"context"
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/views"
	"github.com/chanplan/chanplan/views/ui"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) runRoutes(e *echo.Echo) {
	e.GET("/networks/:id/runs", handler.WithRecord(s.app.Network, s.listRuns))
	e.GET("/networks/:id/runs/new", handler.WithRecord(s.choices, s.newRun))
	e.POST("/networks/:id/runs", handler.WithRecord(s.choices, s.createRun))
	e.GET("/networks/:id/runs/in-order", handler.WithRecord(s.choices, newRunsInOrder))
	e.POST("/networks/:id/runs/in-order", handler.WithRecord(s.choices, s.createRunsInOrder))
	e.GET("/runs", s.showQueue)
	e.GET("/runs/:id", handler.WithRecord(s.app.Run, s.showRun))
	e.POST("/runs/:id/stop", handler.WithRecord(s.app.Run, endRun(s.app.Queue.Stop)))
	e.POST("/runs/:id/cancel", handler.WithRecord(s.app.Run, endRun(s.app.Queue.Cancel)))
}

// choices loads what a network can be planned with.
func (s *server) choices(ctx context.Context, networkID int64) (choices views.Choices, err error) {
	if choices.Network, err = s.app.Network(ctx, networkID); err != nil {
		return choices, err
	}
	if choices.Snapshots, err = s.app.Snapshots(ctx, networkID); err != nil {
		return choices, err
	}
	if choices.Profiles, err = s.app.Profiles(ctx); err != nil {
		return choices, err
	}
	choices.Plans, err = s.app.Plans(ctx, networkID)
	return choices, err
}

// planDefaults suggests the latest snapshot, the profile last used and the
// plan on air. The query can suggest others.
func planDefaults(c echo.Context, choices views.Choices) ui.Form {
	values := url.Values{"time": {views.DefaultSeconds}, "baseline": {views.NoBaseline}}
	if id := choices.Network.DefaultBaselineID; id != 0 {
		values.Set("baseline", strconv.FormatInt(id, 10))
	}
	if n := len(choices.Snapshots); n > 0 {
		values.Set("snapshot", choices.Snapshots[n-1].Name)
	}
	for _, profile := range choices.Profiles {
		if profile.ProfileID == choices.Network.ProfileID {
			values.Set("profile", profile.Name)
		}
	}
	maps.Copy(values, c.QueryParams())
	return ui.Form{Values: values}
}

func (s *server) listRuns(c echo.Context, network app.Network) error {
	runs, err := s.app.Runs(c.Request().Context(), network.ID)
	if err != nil {
		return err
	}
	return renderRuns(c, runs, views.Runs(network, runs))
}

func (s *server) showQueue(c echo.Context) error {
	runs, err := s.app.Runs(c.Request().Context(), 0)
	if err != nil {
		return err
	}
	return renderRuns(c, runs, views.Queue(runs))
}

// renderRuns leaves a list alone that is up to date, so that it keeps the focus.
func renderRuns(c echo.Context, runs []app.Run, page templ.Component) error {
	if c.Request().Header.Get("Queue-Seen") == views.QueueStamp(runs) {
		return c.NoContent(http.StatusNoContent)
	}
	return render(c, page)
}

// newRunsInOrder suggests the first snapshot, and as its baseline only a plan
// for that snapshot that is on air or was imported.
func newRunsInOrder(c echo.Context, choices views.Choices) error {
	form := planDefaults(c, choices)
	form.Values.Set("baseline", views.NoBaseline)
	if len(choices.Snapshots) > 0 {
		first := choices.Snapshots[0]
		form.Values.Set("snapshot", first.Name)
		for _, plan := range slices.Backward(choices.Plans) {
			if plan.Snapshot.ID == first.SnapshotID && (plan.OnAir || plan.Imported) {
				if form.Values.Set("baseline", strconv.FormatInt(plan.ID, 10)); plan.OnAir {
					break
				}
			}
		}
	}
	maps.Copy(form.Values, c.QueryParams())
	return render(c, views.NewRunsInOrder(choices, form))
}

func (s *server) createRunsInOrder(c echo.Context, choices views.Choices) error {
	request, err := readRunForm(c, choices.Network)
	if err == nil {
		_, err = s.app.StartRunsInOrder(c.Request().Context(), request)
	}
	if err != nil {
		return refuse(c, err, func(form ui.Form) templ.Component { return views.NewRunsInOrder(choices, form) })
	}
	return redirect(c, views.NetworkURL(choices.Network.ID)+"/runs")
}

func (s *server) newRun(c echo.Context, choices views.Choices) error {
	form := planDefaults(c, choices)
	var cost views.MethodCost
	if form.Values.Has("cost") || form.Values.Get("method") == views.MethodNeverRetune {
		request, err := readRunCase(form.Values, choices.Network)
		if err == nil {
			cost.NeverRetuneCost, err = s.app.CostOfNeverRetuning(c.Request().Context(), request)
		}
		if err != nil {
			var status int
			if status, cost.Refusal = explain(err); status == http.StatusInternalServerError {
				return err
			}
		}
	}
	return render(c, views.NewRun(choices, form, cost))
}

func (s *server) createRun(c echo.Context, choices views.Choices) error {
	page := func(form ui.Form) templ.Component { return views.NewRun(choices, form, views.MethodCost{}) }
	request, err := readRunForm(c, choices.Network)
	if err != nil {
		return refuse(c, err, page)
	}
	run, err := s.app.StartRun(c.Request().Context(), request)
	if err != nil {
		return refuse(c, err, page)
	}
	return redirect(c, views.WatchURL(run.ID))
}

// readRunCase reads the fields that state a run's problem.
func readRunCase(values url.Values, network app.Network) (request app.PlanRequest, err error) {
	value := func(name string) string { return strings.TrimSpace(values.Get(name)) }
	request = app.PlanRequest{Network: network.Name, Snapshot: value("snapshot"), Profile: value("profile"), Note: value("note")}
	if request.Fresh = value("baseline") == views.NoBaseline; !request.Fresh {
		if request.BaselineID, err = wholeNumber("baseline", value("baseline")); err != nil {
			return request, err
		}
	}
	err = options.OfCase.ReadForm(&request.Options, values)
	return request, err
}

func readRunForm(c echo.Context, network app.Network) (request app.PlanRequest, _ error) {
	values, err := c.FormParams()
	if err != nil {
		return request, fault.Invalid("the form could not be read: %w", err)
	}
	if request, err = readRunCase(values, network); err != nil {
		return request, err
	}
	switch method := field(c, "method"); method {
	case "", views.MethodSearch:
	case views.MethodNeverRetune:
		request.NeverRetune = true
	default:
		return request, fault.InvalidField("method", "there is no method %q", method)
	}
	err = options.OfSearch.ReadForm(&request.Options, values)
	return request, err
}

func (s *server) showRun(c echo.Context, run app.Run) error {
	switch {
	case run.TradeoffOf != 0:
		return redirect(c, views.TradeoffURL(run.TradeoffOf, run.Against))
	case run.PlanID != 0 && c.QueryParam("watch") != "":
		return redirect(c, views.PlanURL(run.PlanID))
	case !run.State.Active() && fromHTMX(c):
		return redirect(c, views.RunURL(run.ID)) // the page's actions have changed too
	}
	progress, err := s.app.RunProgress(c.Request().Context(), run.ID)
	if err != nil {
		return err
	}
	ahead, err := s.app.RunsAhead(c.Request().Context(), run.ID)
	if err != nil {
		return err
	}
	measured, err := s.app.Measured(c.Request().Context(), run.Recipe)
	if err != nil {
		return err
	}
	page := views.RunPage{Run: run, Progress: progress, Ahead: ahead, HoldUp: s.app.HoldUp(run), Measured: measured}
	if len(progress) > 0 { // so its case compiles
		if page.Release, err = s.app.RunRelease(c.Request().Context(), run); err != nil {
			return err
		}
	}
	return render(c, views.Run(page))
}

func endRun(end func(context.Context, int64) error) func(echo.Context, app.Run) error {
	return func(c echo.Context, run app.Run) error {
		if err := end(c.Request().Context(), run.ID); err != nil {
			return err
		}
		return redirect(c, views.WatchURL(run.ID))
	}
}
