package api

import (
	"context"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) planRoutes() {
	s.qualityRoutes()
	s.list("/networks/:id/plans", handler.WithRecord(s.app.Network, s.listPlans))
	s.post("/networks/:id/plans", handler.WithRecord(s.app.Network, s.importPlan))
	s.get("/plans/:id", handler.WithRecord(s.app.Plan, func(c echo.Context, p app.Plan) error { return sendOK(c, planOf(p)) }))
	s.list("/plans/:id/bounds", handler.WithRecord(s.app.Plan, listFindings(s.app.Bounds)))
	s.list("/plans/:id/violations", handler.WithRecord(s.app.Plan, listFindings(s.violations)))
	s.list("/plans/:id/baseline-violations", handler.WithRecord(s.app.Plan, listFindings(s.app.BaselineFaults)))
	s.list("/plans/:id/obstacle", handler.WithRecord(s.app.Plan, listFindings(s.app.Obstacle)))
	s.act("/plans/:id/on-air", handler.WithRecord(s.app.Plan, s.setOnAir(true)))
	s.act("/plans/:id/off-air", handler.WithRecord(s.app.Plan, s.setOnAir(false)))
}

// A planBody has the summary's keys beside its id, as the plan command prints them.
type planBody struct {
	ID int64 `json:"id"`

	// Status hides the summary's, to be null for a plan that breaks rules.
	Status *solver.Status `json:"status"`
	plan.Summary
	OnAir      bool   `json:"on_air"`
	Imported   bool   `json:"imported"`
	Parent     *int64 `json:"parent"`
	Violations int    `json:"violations"`
	Assigned   int    `json:"assigned"`
	recipe
}

func planOf(p app.Plan) planBody {
	return planBody{
		ID: p.ID, Status: optional.NonZero(p.Summary.Status), Summary: p.Summary,
		OnAir: p.OnAir, Imported: p.Imported, Parent: optional.NonZero(p.ParentID), Violations: p.Violations,
		Assigned: p.Channels, recipe: recipeOf(p.Recipe, p.CreatedAt),
	}
}

func (s *server) listPlans(c echo.Context, n app.Network) error {
	ctx := c.Request().Context()
	plans, err := s.app.Plans(ctx, n.ID)
	if err != nil {
		return err
	}
	plans, place, err := cut(c, plans)
	if err != nil {
		return err
	}
	for i := range plans { // the listing leaves out the warnings
		if plans[i], err = s.app.Plan(ctx, plans[i].ID); err != nil {
			return err
		}
	}
	return sendOK(c, page[planBody]{lists.Map(plans, planOf), place})
}

func (s *server) importPlan(c echo.Context, n app.Network) error {
	request := app.PlanRequest{Network: n.Name}
	var file *formats.File
	var columns formats.Columns
	parts := upload{
		texts: map[string]*string{"snapshot": &request.Snapshot, "profile": &request.Profile, "note": &request.Note},
		files: map[string]**formats.File{"plan": &file},
		flags: map[string]*bool{"partial": &request.Partial},
		lists: map[string]func(string) error{"column": appendParsed(&columns, rowreader.ParseColumnChoice)},
	}
	if err := parts.read(c); err != nil {
		return err
	}
	if file == nil {
		return missing("plan")
	}
	file.Columns = columns
	stored, err := s.app.ImportPlan(c.Request().Context(), request, *file)
	if err != nil {
		return err
	}
	return sendStored(c, true, pathOf("plans", stored.ID), planOf(stored))
}

func listFindings[T any](load func(context.Context, int64) ([]T, error)) func(echo.Context, app.Plan) error {
	return func(c echo.Context, p app.Plan) error {
		rows, err := load(c.Request().Context(), p.ID)
		if err != nil {
			return err
		}
		return sendPage(c, rows, asIs)
	}
}

func (s *server) violations(ctx context.Context, planID int64) ([]constraint.Violation, error) {
	audit, err := s.app.Audit(ctx, planID)
	return audit.Violations, err
}

func (s *server) setOnAir(onAir bool) func(echo.Context, app.Plan) error {
	return func(c echo.Context, p app.Plan) error {
		if err := s.app.SetOnAir(c.Request().Context(), p.ID, onAir); err != nil {
			return err
		}
		p.OnAir = onAir
		return sendOK(c, planOf(p))
	}
}
