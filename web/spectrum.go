package web

import (
	"context"
	"strconv"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/views"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) spectrumRoutes(e *echo.Echo) {
	e.GET("/plans/:id/spectrum", handler.WithRecord(s.planSpectrum, showSpectrum))
	e.GET("/plans/:id/channels", handler.WithRecord(s.planSpectrum, listChannels))
	e.GET("/plans/:id/channels/:channel", handler.WithRecord(s.planSpectrum, showChannel))
	e.GET("/plans/:id/cell", handler.WithRecord(s.planSpectrum, s.showPlanCell))
	e.POST("/plans/:id/moves", handler.WithRecord(s.planSpectrum, s.editPlanCell(readMove)))
	e.POST("/plans/:id/locks", handler.WithRecord(s.planSpectrum, s.editPlanCell(readLocks)))
}

// planSpectrum loads what the pages below a plan share.
func (s *server) planSpectrum(ctx context.Context, id int64) (p views.PlanSpectrum, err error) {
	if p.Plan, err = s.app.Plan(ctx, id); err != nil {
		return p, err
	}
	if p.Content, err = s.app.LoadPlan(ctx, id); err != nil {
		return p, err
	}
	if p.Network, err = s.app.LoadNetwork(ctx, p.Plan.Network.VersionID); err != nil {
		return p, err
	}
	if p.Tuning, err = s.tuning(ctx, p.Plan); err != nil {
		return p, err
	}
	p.Spectrum, err = s.app.Spectrum(ctx, id)
	return p, err
}

func (s *server) tuning(ctx context.Context, plan app.Plan) (views.Tuning, error) {
	content, err := s.app.LoadPlan(ctx, plan.ID)
	if err != nil {
		return views.Tuning{}, err
	}
	profile, err := s.app.LoadProfile(ctx, plan.Profile.VersionID)
	tuning := views.Tuning{PlanID: plan.ID, Profile: profile, HasRoles: content.HasRoles}
	if err != nil || len(profile.Layers) == 0 {
		return tuning, err
	}
	network, err := s.app.LoadNetwork(ctx, plan.Network.VersionID)
	if err != nil {
		return tuning, err
	}
	tuning.Layers = profile.CellLayers(network)
	return tuning, nil
}

func showSpectrum(c echo.Context, p views.PlanSpectrum) error {
	from, err := channelField(c, "from")
	if err != nil {
		return err
	}
	band, err := p.Spectrum.OfLayer(c.QueryParam("layer"))
	if err != nil {
		return err
	}
	return render(c, views.Spectrum(p.InBand(band), from))
}

func listChannels(c echo.Context, p views.PlanSpectrum) error {
	band, err := p.Spectrum.OfLayer(c.QueryParam("layer"))
	if err != nil {
		return err
	}
	return render(c, views.Channels(p.InBand(band)))
}

func showChannel(c echo.Context, p views.PlanSpectrum) error {
	channel, err := strconv.Atoi(c.Param("channel"))
	if err != nil {
		return echo.ErrNotFound
	}
	band := p.Spectrum.OfChannel(channel)
	if layer := c.QueryParam("layer"); layer != "" {
		if band, err = band.OfLayer(layer); err != nil {
			return err
		}
	}
	reuse, err := band.Reuse(channel)
	if err != nil {
		return err
	}
	return render(c, views.Channel(views.ChannelPage{PlanSpectrum: p.InBand(band), Reuse: reuse}))
}

// channelField reads a channel number, or nil from an empty field.
func channelField(c echo.Context, name string) (channel *int, _ error) {
	if text := field(c, name); text != "" {
		number, err := strconv.ParseUint(text, 10, 31)
		if err != nil {
			return nil, fault.InvalidField(name, "%q is not a channel number", text)
		}
		channel = new(int(number))
	}
	return channel, nil
}
