package api

import (
	"errors"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/plan"
)

func (s *server) diffRoutes() {
	s.list("/diff", s.withDiff(s.showDiff), "from", "to")
	s.get("/rollout", s.withPlans(s.showRollout), "from", "to")
}

type planPair struct {
	From int64 `json:"from"`
	To   int64 `json:"to"`
}

// A diff counts every cell, and holds one page of those that changed.
type diff struct {
	planPair
	plan.Counts
	InterferenceBefore *float64        `json:"interference_before"`
	InterferenceAfter  *float64        `json:"interference_after"`
	Cells              []plan.CellDiff `json:"cells"`
	paging
}

func (s *server) withDiff(handle func(echo.Context, planPair, *plan.Diff) error) echo.HandlerFunc {
	return s.withPlans(func(c echo.Context, plans planPair) error {
		changes, err := s.app.Diff(c.Request().Context(), plans.From, plans.To)
		if err != nil {
			return err
		}
		return handle(c, plans, changes)
	})
}

func (s *server) withPlans(handle func(echo.Context, planPair) error) echo.HandlerFunc {
	return func(c echo.Context) error {
		to, err := s.askedPlan(c, "to")
		if err != nil {
			return err
		}
		plans := planPair{From: to.BaselineID, To: to.ID}
		if c.QueryParams().Has("from") {
			from, err := s.askedPlan(c, "from")
			if err != nil {
				return err
			}
			plans.From = from.ID
		} else if plans.From == 0 {
			return fault.InvalidField("from", "plan %d has no baseline, so from is required", to.ID)
		}
		return handle(c, plans)
	}
}

func (s *server) askedPlan(c echo.Context, name string) (app.Plan, error) {
	id, err := requiredNumber(c, name)
	if err != nil {
		return app.Plan{}, err
	}
	found, err := s.app.Plan(c.Request().Context(), int64(id))
	return found, fault.Field(name, err)
}

func (s *server) showDiff(c echo.Context, plans planPair, changes *plan.Diff) error {
	cells, place, err := cut(c, changes.Cells)
	if err != nil {
		return err
	}
	from, fromErr := s.app.Plan(c.Request().Context(), plans.From)
	to, toErr := s.app.Plan(c.Request().Context(), plans.To)
	if err := errors.Join(fromErr, toErr); err != nil {
		return err
	}
	return sendOK(c, diff{plans, changes.Counts, from.Summary.Interference, to.Summary.Interference, cells, place})
}

type rollout struct {
	planPair
	plan.Rollout
}

func (s *server) showRollout(c echo.Context, plans planPair) error {
	order, err := s.app.Rollout(c.Request().Context(), plans.From, plans.To)
	if err != nil {
		return err
	}
	return sendOK(c, rollout{plans, *order})
}
