package api

import (
	"cmp"

	"github.com/go-json-experiment/json/jsontext"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
)

type tradeoff struct {
	Run int64 `json:"run"`
	plan.Tradeoff
}

type interferenceTradeoff struct {
	Run      int64               `json:"run"`
	Points   []interferencePoint `json:"points"`
	Warnings []string            `json:"warnings"`
}

type interferencePoint struct {
	plan.InterferencePoint
	Picked *int64 `json:"plan"`
}

func readAgainst(text string) (plan.Against, error) {
	against := cmp.Or(plan.Against(text), plan.AgainstSpectrum)
	if against != plan.AgainstSpectrum && against != plan.AgainstInterference {
		return "", fault.InvalidField("against", "against must be %s or %s", plan.AgainstSpectrum, plan.AgainstInterference)
	}
	return against, nil
}

func (s *server) showTradeoff(c echo.Context, p app.Plan) error {
	against, err := readAgainst(c.QueryParam("against"))
	if err != nil {
		return err
	}
	found, err := s.app.TradeoffOf(c.Request().Context(), p.ID, against)
	switch {
	case err != nil:
		return err
	case found.Spectrum != nil:
		return sendOK(c, tradeoff{found.MadeBy.ID, *found.Spectrum})
	case found.Interference != nil:
		points := lists.Map(found.Interference.Points, func(point plan.InterferencePoint) interferencePoint {
			return interferencePoint{point, optional.NonZero(found.Interference.Picked[point.Retunes])}
		})
		return sendOK(c, interferenceTradeoff{found.MadeBy.ID, points, found.Interference.Warnings})
	}
	return fault.NotFound("plan %d has no finished tradeoff; POST to this address starts one", p.ID)
}

type tradeoffRequest struct {
	Time    jsontext.Value `json:"time"`
	Against string         `json:"against"`
}

func (s *server) startTradeoff(c echo.Context, p app.Plan) error {
	body, err := readJSON[tradeoffRequest](c)
	if err != nil {
		return err
	}
	var chosen options.Solve
	against, err := readAgainst(body.Against)
	if err := cmp.Or(err, options.Named("time").ReadJSON(&chosen, body.Time)); err != nil {
		return err
	}
	started, err := s.app.StartTradeoff(c.Request().Context(), app.TradeoffRequest{PlanID: p.ID, Against: against, Time: chosen.Time})
	if err != nil {
		return err
	}
	return s.sendQueued(c, started)
}

type pickRequest struct {
	Retunes *int `json:"retunes"`
}

func (s *server) pickPoint(c echo.Context, run app.Run) error {
	body, err := readJSON[pickRequest](c)
	if err != nil {
		return err
	}
	if body.Retunes == nil {
		return missing("retunes")
	}
	picked, isNew, err := s.app.PickPoint(c.Request().Context(), run, *body.Retunes)
	if err != nil {
		return fault.Field("retunes", err)
	}
	return sendStored(c, isNew, pathOf("plans", picked.ID), planOf(picked))
}
