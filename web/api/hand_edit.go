package api

import (
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) handEditRoutes() {
	s.post("/plans/:id/edit", handler.WithRecord(s.app.Plan, s.editPlan))
	s.post("/plans/:id/check-edit", handler.WithRecord(s.app.Plan, s.checkPlanEdit))
}

type planEdit struct {
	Unlock []lock `json:"unlock"`
	Moves  []move `json:"moves"`
	Lock   []lock `json:"lock"`
	Note   string `json:"note"`
}

// A lock tells a channel that was left out from channel 0.
type lock struct {
	Cell    string `json:"cell"`
	Channel *int   `json:"channel"`
}

type move struct {
	Cell string `json:"cell"`
	From *int   `json:"from"`
	To   *int   `json:"to"`
}

func readLocks(key string, locks []lock) ([]plan.CellChannel, error) {
	channels := make([]plan.CellChannel, len(locks))
	for i, l := range locks {
		if l.Channel == nil {
			return nil, missing(item(key, i) + ".channel")
		}
		channels[i] = plan.CellChannel{Cell: l.Cell, Channel: *l.Channel}
	}
	return channels, nil
}

func readPlanEdit(c echo.Context, p app.Plan) (edit app.PlanEdit, _ error) {
	body, err := readJSON[planEdit](c)
	if err != nil {
		return edit, err
	}
	edit = app.PlanEdit{PlanID: p.ID, Note: body.Note}
	edit.Moves = lists.Map(body.Moves, func(m move) planning.Move { return planning.Move(m) })
	if edit.Unlock, err = readLocks("unlock", body.Unlock); err != nil {
		return edit, err
	}
	edit.Lock, err = readLocks("lock", body.Lock)
	return edit, err
}

// underMoves ties an error about a part of a move to the list of moves.
func underMoves(err error) error {
	switch fault.FieldOf(err) {
	case "cell", "from", "to":
		return fault.Field("moves", err)
	}
	return err
}

func (s *server) editPlan(c echo.Context, p app.Plan) error {
	edit, err := readPlanEdit(c, p)
	if err != nil {
		return err
	}
	stored, err := s.app.EditPlan(c.Request().Context(), edit)
	if err != nil {
		return underMoves(err)
	}
	return sendStored(c, true, pathOf("plans", stored.ID), planOf(stored))
}

type editCheck struct {
	Allowed   bool                   `json:"allowed"`
	Conflicts []constraint.Violation `json:"conflicts"`
	plan.Score
	Interference *float64 `json:"interference"`
}

func (s *server) checkPlanEdit(c echo.Context, p app.Plan) error {
	edit, err := readPlanEdit(c, p)
	if err != nil {
		return err
	}
	edited, err := s.app.CheckPlanEdit(c.Request().Context(), edit)
	if err != nil {
		return underMoves(err)
	}
	audit := edited.Audit
	return sendOK(c, editCheck{len(edited.Conflicts) == 0, edited.Conflicts, audit.Score, audit.Interference})
}
