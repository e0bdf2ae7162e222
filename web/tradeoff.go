package web

import (
	"context"
	"net/url"

	"github.com/a-h/templ"
	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/views"
	"github.com/chanplan/chanplan/views/ui"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) tradeoffRoutes(e *echo.Echo) {
	for path, against := range map[string]plan.Against{
		"/plans/:id/tradeoff": plan.AgainstSpectrum, "/plans/:id/tradeoff/interference": plan.AgainstInterference,
	} {
		load := func(ctx context.Context, planID int64) (views.TradeoffPage, error) {
			return s.tradeoffPage(ctx, planID, against)
		}
		e.GET(path, handler.WithRecord(load, showTradeoff))
		e.POST(path, handler.WithRecord(load, s.startTradeoff))
	}
	e.POST("/runs/:id/pick", handler.WithRecord(s.app.Run, s.pickPoint))
}

func (s *server) tradeoffPage(ctx context.Context, planID int64, against plan.Against) (page views.TradeoffPage, err error) {
	page.Against = against
	if page.Plan, err = s.app.Plan(ctx, planID); err != nil {
		return page, err
	}
	if page.PlanTradeoff, err = s.app.TradeoffOf(ctx, planID, against); err != nil {
		return page, err
	}
	if page.Plan.BaselineID != 0 && page.Latest.ID == 0 {
		compiled, err := s.app.Compiled(ctx, planID)
		if err != nil {
			return page, err
		}
		page.Unfit = compiled.CheckTradeoff(against) != nil
	}
	page.HoldUp = s.app.HoldUp(page.Latest)
	page.Ahead, err = s.app.RunsAhead(ctx, page.Latest.ID)
	return page, err
}

func showTradeoff(c echo.Context, page views.TradeoffPage) error {
	if c.Request().Header.Get("HX-Target") == "progress" && !page.Latest.State.Active() {
		return redirect(c, page.URL()) // the whole page has changed
	}
	return render(c, views.Tradeoff(page, ui.Form{Values: url.Values{"time": {views.DefaultSeconds}}}))
}

func (s *server) startTradeoff(c echo.Context, page views.TradeoffPage) error {
	var chosen options.Solve
	err := options.Named("time").ReadField(&chosen, c.FormValue("time"))
	if err == nil {
		_, err = s.app.StartTradeoff(c.Request().Context(), app.TradeoffRequest{PlanID: page.Plan.ID, Against: page.Against, Time: chosen.Time})
	}
	if err != nil {
		return refuse(c, err, func(form ui.Form) templ.Component { return views.Tradeoff(page, form) })
	}
	return redirect(c, page.URL())
}

func (s *server) pickPoint(c echo.Context, run app.Run) error {
	retunes, err := formfield.ParseCount("retunes", field(c, "retunes"))
	if err != nil {
		return err
	}
	picked, _, err := s.app.PickPoint(c.Request().Context(), run, retunes)
	if err != nil {
		return err
	}
	return redirect(c, views.PlanURL(picked.ID))
}
