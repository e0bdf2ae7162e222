package api

import (
	"context"
	"net/http"
	"time"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) runRoutes() {
	s.list("/runs", func(c echo.Context) error { return s.listRuns(c, app.Network{}) })
	s.list("/networks/:id/runs", handler.WithRecord(s.app.Network, s.listRuns))
	s.post("/networks/:id/runs", handler.WithRecord(s.app.Network, s.startRun))
	s.post("/networks/:id/plan-all", handler.WithRecord(s.app.Network, s.startRunsInOrder))
	s.get("/runs/:id", handler.WithRecord(s.app.Run, func(c echo.Context, r app.Run) error { return sendOK(c, s.runOf(r)) }))
	s.list("/runs/:id/progress", handler.WithRecord(s.app.Run, s.listProgress))
	s.act("/runs/:id/stop", handler.WithRecord(s.app.Run, s.endRun(s.app.Queue.Stop)))
	s.act("/runs/:id/cancel", handler.WithRecord(s.app.Run, s.endRun(s.app.Queue.Cancel)))
}

type run struct {
	ID         int64         `json:"id"`
	State      string        `json:"state"`
	Stopping   bool          `json:"stopping"`
	HeldUp     *string       `json:"held_up"`
	Plan       *int64        `json:"plan"`
	Reason     *string       `json:"reason"`
	AfterRun   *int64        `json:"after_run"`
	TradeoffOf *int64        `json:"tradeoff_of"`
	Against    *plan.Against `json:"against"`
	recipe
	StartedAt  *time.Time `json:"started_at"`
	FinishedAt *time.Time `json:"finished_at"`
}

func (s *server) runOf(r app.Run) run {
	return run{
		ID: r.ID, State: string(r.State), Stopping: r.Stopping, Plan: optional.NonZero(r.PlanID), Reason: optional.NonZero(r.Error),
		AfterRun: optional.NonZero(r.AfterRunID), TradeoffOf: optional.NonZero(r.TradeoffOf), Against: optional.NonZero(r.Against),
		HeldUp: optional.NonZero(s.app.HoldUp(r)),
		recipe: recipeOf(r.Recipe, r.CreatedAt), StartedAt: timeOrNull(r.StartedAt), FinishedAt: timeOrNull(r.FinishedAt),
	}
}

func (s *server) listRuns(c echo.Context, n app.Network) error {
	runs, err := s.app.Runs(c.Request().Context(), n.ID)
	if err != nil {
		return err
	}
	return sendPage(c, runs, s.runOf)
}

type runRequest struct {
	Snapshot       string      `json:"snapshot"`
	NetworkVersion *int        `json:"network_version"`
	Profile        string      `json:"profile"`
	Baseline       *int64      `json:"baseline"`
	Fresh          bool        `json:"fresh"`
	NeverRetune    bool        `json:"never_retune"`
	Options        sentOptions `json:"options"`
	Note           string      `json:"note"`
}

func readRun(c echo.Context, n app.Network) (request app.PlanRequest, _ error) {
	r, err := readJSON[runRequest](c)
	if err != nil {
		return request, err
	}
	request = app.PlanRequest{
		Snapshot: r.Snapshot, Profile: r.Profile, BaselineID: optional.Value(r.Baseline), Fresh: r.Fresh, NeverRetune: r.NeverRetune,
		Note: r.Note,
	}
	if request.Options, err = r.Options.read(); err != nil {
		return request, err
	}
	if r.Baseline != nil && *r.Baseline < 1 {
		return request, fault.InvalidField("baseline", "baseline must be a plan's id; for no baseline, set fresh")
	}
	if r.NeverRetune && request.Options.Algorithm != "" {
		return request, fault.InvalidField("never_retune", "never_retune chooses the algorithm, so leave that out")
	}
	request.Network, err = networkAt(n, r.NetworkVersion)
	return request, err
}

func runError(err error) error { return underOptions(renameField(err, "method", "never_retune")) }

func (s *server) startRun(c echo.Context, n app.Network) error {
	request, err := readRun(c, n)
	if err != nil {
		return err
	}
	started, err := s.app.StartRun(c.Request().Context(), request)
	if err != nil {
		return runError(err)
	}
	return s.sendQueued(c, started)
}

func (s *server) sendQueued(c echo.Context, r app.Run) error {
	c.Response().Header().Set(echo.HeaderLocation, root+pathOf("runs", r.ID))
	return send(c, http.StatusAccepted, s.runOf(r))
}

type runChain struct {
	Runs []run `json:"runs"`
}

func (s *server) startRunsInOrder(c echo.Context, n app.Network) error {
	request, err := readRun(c, n)
	if err != nil {
		return err
	}
	runs, err := s.app.StartRunsInOrder(c.Request().Context(), request)
	if err != nil {
		return runError(err)
	}
	return send(c, http.StatusAccepted, runChain{lists.Map(runs, s.runOf)})
}

// endRun answers with the run as it stands, which may still be stopping.
func (s *server) endRun(end func(context.Context, int64) error) func(echo.Context, app.Run) error {
	return func(c echo.Context, r app.Run) error {
		ctx := c.Request().Context()
		if err := end(ctx, r.ID); err != nil {
			return err
		}
		r, err := s.app.Run(ctx, r.ID)
		if err != nil {
			return err
		}
		return sendOK(c, s.runOf(r))
	}
}

type progress struct {
	Seconds      float64  `json:"seconds"`
	Unmet        int      `json:"unmet"`
	Span         int      `json:"span"`
	SpanBound    int      `json:"span_bound"`
	Retunes      *int     `json:"retunes"`
	RetunesBound *int     `json:"retunes_bound"`
	Interference *float64 `json:"interference"`
}

func (s *server) listProgress(c echo.Context, r app.Run) error {
	points, err := s.app.RunProgress(c.Request().Context(), r.ID)
	if err != nil {
		return err
	}
	measured, err := s.app.Measured(c.Request().Context(), r.Recipe)
	if err != nil {
		return err
	}
	return sendPage(c, points, func(p solver.Progress) progress {
		point := progress{Seconds: p.Elapsed.Seconds(), Unmet: p.Unmet, Span: p.Span, SpanBound: p.SpanBound}
		if r.BaselineID != 0 {
			point.Retunes, point.RetunesBound = &p.Retunes, &p.RetunesBound
		}
		if measured {
			point.Interference = &p.Interference
		}
		return point
	})
}
