package web

import (
	"cmp"
	"context"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/views"
)

func (s *server) diffRoutes(e *echo.Echo) {
	e.GET("/diff", s.showDiff)
}

// askedPlans reads from and to. Left out, from is the baseline of to; either
// is 0 when it is still unknown.
func (s *server) askedPlans(c echo.Context) (from, to int64, err error) {
	if from, err = wholeField(c, "from"); err != nil {
		return 0, 0, err
	}
	if to, err = wholeField(c, "to"); err != nil {
		return 0, 0, err
	}
	if from != 0 || to == 0 {
		return from, to, nil
	}
	plan, err := s.app.Plan(c.Request().Context(), to)
	return plan.BaselineID, to, err
}

func (s *server) compare(ctx context.Context, from, to int64) (comparison views.Comparison, err error) {
	if comparison.From, err = s.app.Plan(ctx, from); err != nil {
		return comparison, err
	}
	if comparison.To, err = s.app.Plan(ctx, to); err != nil {
		return comparison, err
	}
	comparison.Diff, err = s.app.Diff(ctx, from, to)
	return comparison, err
}

func (s *server) showDiff(c echo.Context) error {
	ctx := c.Request().Context()
	from, to, err := s.askedPlans(c)
	if err != nil {
		return err
	}
	plans, err := s.app.Plans(ctx, 0)
	if err != nil {
		return err
	}
	if from == 0 || to == 0 {
		if len(plans) > 1 && to == 0 {
			from, to = cmp.Or(from, plans[0].BaselineID, plans[1].ID), plans[0].ID
		}
		return render(c, views.PickPlans(plans, from, to))
	}
	page := views.DiffPage{Plans: plans}
	if page.Comparison, err = s.compare(ctx, from, to); err != nil {
		return err
	}
	if page.Network, err = s.app.LoadNetwork(ctx, page.To.Network.VersionID); err != nil {
		return err
	}
	if page.Rollout, err = s.app.Rollout(ctx, from, to); err != nil {
		return err
	}
	if page.Before, err = s.diffSide(ctx, page.From); err != nil {
		return err
	}
	if page.After, err = s.diffSide(ctx, page.To); err != nil {
		return err
	}
	return render(c, views.Diff(page))
}

func (s *server) diffSide(ctx context.Context, plan app.Plan) (side views.DiffSide, err error) {
	if side.Tuning, err = s.tuning(ctx, plan); err != nil || !side.Tuning.HasRoles {
		return side, err
	}
	content, err := s.app.LoadPlan(ctx, plan.ID)
	if err != nil {
		return side, err
	}
	side.Controls = make(map[string]int, len(content.Cells))
	for _, cell := range content.Cells {
		if control := cell.Control(content.HasRoles); control != nil {
			side.Controls[cell.Cell] = *control
		}
	}
	return side, nil
}
