package web

import (
	"slices"
	"strconv"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/views"
	"github.com/chanplan/chanplan/views/ui"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) planRoutes(e *echo.Echo) {
	e.GET("/networks/:id/plans", handler.WithRecord(s.app.Network, s.listPlans))
	e.GET("/networks/:id/plans/new", handler.WithRecord(s.choices, newImportedPlan))
	e.POST("/networks/:id/plans", handler.WithRecord(s.choices, s.importPlan))
	e.GET("/plans/:id", handler.WithRecord(s.app.Plan, s.showPlan))
	e.POST("/plans/:id/on-air", handler.WithRecord(s.app.Plan, s.setOnAir(true)))
	e.POST("/plans/:id/off-air", handler.WithRecord(s.app.Plan, s.setOnAir(false)))
}

func (s *server) listPlans(c echo.Context, network app.Network) error {
	ctx := c.Request().Context()
	// Runs are read first, so that one ending meanwhile shows as its plan.
	runs, err := s.app.Runs(ctx, network.ID)
	if err != nil {
		return err
	}
	plans, err := s.app.Plans(ctx, network.ID)
	if err != nil {
		return err
	}
	active := slices.DeleteFunc(runs, func(r app.Run) bool { return !r.State.Active() })
	return render(c, views.Plans(network, plans, active))
}

func (s *server) showPlan(c echo.Context, plan app.Plan) (err error) {
	ctx := c.Request().Context()
	page := views.PlanPage{Plan: plan, PickedMethod: c.QueryParam("bound"), PickedColor: c.QueryParam("color")}
	page.PickedPair, _ = strconv.Atoi(c.QueryParam("pair")) // anything but a rank highlights nothing
	if page.Content, err = s.app.LoadPlan(ctx, plan.ID); err != nil {
		return err
	}
	if page.Network, err = s.app.LoadNetwork(ctx, plan.Network.VersionID); err != nil {
		return err
	}
	if page.Tuning, err = s.tuning(ctx, plan); err != nil {
		return err
	}
	if page.Quality, err = s.app.Quality(ctx, plan.ID); err != nil {
		return err
	}
	if plan.Violations > 0 {
		audit, err := s.app.Audit(ctx, plan.ID)
		if err != nil {
			return err
		}
		page.Violations = audit.Violations
	}
	if page.BaselineFaults, err = s.app.BaselineFaults(ctx, plan.ID); err != nil {
		return err
	}
	if plan.Options.Scope != nil {
		compiled, err := s.app.Compile(ctx, plan.Recipe)
		if err != nil {
			return err
		}
		page.Scope, page.ScopeText = compiled.Scope, compiled.ScopeText()
	}
	if page.Obstacle, err = s.app.Obstacle(ctx, plan.ID); err != nil {
		return err
	}
	if page.Bounds, err = s.app.Bounds(ctx, plan.ID); err != nil {
		return err
	}
	return render(c, views.Plan(page))
}

func (s *server) setOnAir(onAir bool) func(echo.Context, app.Plan) error {
	return func(c echo.Context, plan app.Plan) error {
		if err := s.app.SetOnAir(c.Request().Context(), plan.ID, onAir); err != nil {
			return err
		}
		return redirect(c, views.PlanURL(plan.ID))
	}
}

func newImportedPlan(c echo.Context, choices views.Choices) error {
	return render(c, views.ImportPlan(choices, planDefaults(c, choices)))
}

func (s *server) importPlan(c echo.Context, choices views.Choices) error {
	return s.receive(c, upload{kind: views.PlanUpload, networkID: choices.Network.ID}, "file",
		func(form ui.Form) templ.Component { return views.ImportPlan(choices, form) })
}
