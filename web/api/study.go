package api

import (
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/web/internal/handler"
)

// studyRoutes look at many plans at once: over the snapshots, over the band, or over the retunes.
func (s *server) studyRoutes() {
	s.list("/networks/:id/timeline", handler.WithRecord(s.app.Network, s.listTimeline), "through", "cell")
	s.get("/plans/:id/tradeoff", handler.WithRecord(s.app.Plan, s.showTradeoff), "against")
	s.post("/plans/:id/tradeoff", handler.WithRecord(s.app.Plan, s.startTradeoff))
	s.post("/runs/:id/pick", handler.WithRecord(s.app.Run, s.pickPoint))
}

type stage struct {
	Snapshot snapshot       `json:"snapshot"`
	Plan     *planBody      `json:"plan"`
	From     *int64         `json:"from"`
	Change   *plan.Counts   `json:"change"`
	Cell     *plan.CellDiff `json:"cell"`
}

func (s *server) listTimeline(c echo.Context, n app.Network) error {
	ctx := c.Request().Context()
	through, err := queryNumber(c, "through", 0)
	if err != nil {
		return err
	}
	stages, err := s.app.Timeline(ctx, n.ID, int64(through))
	if fault.KindOf(err) == fault.KindNotFound {
		return fault.Field("through", err)
	} else if err != nil {
		return err
	}
	cells := make([]*plan.CellDiff, len(stages))
	if c.QueryParams().Has("cell") {
		if cells, err = s.app.CellOverTime(ctx, stages, c.QueryParam("cell")); err != nil {
			return err
		}
	}
	items := make([]stage, len(stages))
	for i, st := range stages {
		items[i] = stage{Snapshot: snapshotOf(st.Snapshot), From: optional.NonZero(st.FromID), Change: st.Change, Cell: cells[i]}
		if st.Plan.ID != 0 {
			whole, err := s.app.Plan(ctx, st.Plan.ID) // a stage leaves out the warnings
			if err != nil {
				return err
			}
			items[i].Plan = new(planOf(whole))
		}
	}
	return sendPage(c, items, asIs)
}
