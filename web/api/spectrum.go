package api

import (
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/planning"
)

func (s *server) spectrumRoutes() {
	s.list("/plans/:id/spectrum", withRecord(s.app.Plan, s.listSpectrum))
	s.list("/plans/:id/availability", withRecord(s.app.Spectrum, listAvailability), "cell")
	s.list("/plans/:id/cells", withRecord(s.app.Plan, s.listPlanCells), "cell", "channel")
}

type channelUse struct {
	Channel int  `json:"channel"`
	Cells   int  `json:"cells"`
	Locked  int  `json:"locked"`
	InBand  bool `json:"in_band"`
	frequencies
}

func (s *server) listSpectrum(c echo.Context, p app.Plan) error {
	spectrum, err := s.app.Spectrum(c.Request().Context(), p.ID)
	if err != nil {
		return err
	}
	profile, err := s.app.LoadProfile(c.Request().Context(), p.Profile.VersionID)
	if err != nil {
		return err
	}
	return sendPage(c, spectrum.Channels, func(use planning.ChannelUse) channelUse {
		return channelUse{use.Channel, len(use.Cells), use.Locked, use.InBand, frequenciesOf(profile, use.Channel)}
	})
}

type channelOption struct {
	Channel  int                   `json:"channel"`
	State    planning.ChannelState `json:"state"`
	Blockers []planning.Obstructor `json:"blockers"`
}

func listAvailability(c echo.Context, spectrum *planning.Spectrum) error {
	if !c.QueryParams().Has("cell") {
		return missing("cell")
	}
	availability, err := spectrum.Availability(c.QueryParam("cell"))
	if err != nil {
		return fault.Field("cell", err)
	}
	return sendPage(c, availability.Options, func(option planning.ChannelOption) channelOption {
		blockers := each(availability.Blockers(option.Channel), func(b planning.Blocker) planning.Obstructor {
			return planning.Obstructor{CellChannel: b.CellChannel, Rule: b.Cause.Rule, Required: b.Required}
		})
		return channelOption{option.Channel, option.State, blockers}
	})
}

type planCell struct {
	Cell     string `json:"cell"`
	Channels []int  `json:"channels"`
	Control  *int   `json:"control"`
	Locked   []int  `json:"locked"`
	Unmet    int    `json:"unmet"`
}

func planCellOf(cell planning.CellPlan, hasRoles bool) planCell {
	row := planCell{Cell: cell.Cell, Unmet: cell.Unmet}
	for _, held := range cell.Channels {
		row.Channels = append(row.Channels, held.Channel)
		if held.Locked {
			row.Locked = append(row.Locked, held.Channel)
		}
	}
	if hasRoles && len(row.Channels) > 0 {
		row.Control = &row.Channels[0]
	}
	return row
}

func (s *server) listPlanCells(c echo.Context, p app.Plan) error {
	content, err := s.app.LoadPlan(c.Request().Context(), p.ID)
	if err != nil {
		return err
	}
	const anyChannel = -1
	channel, err := queryNumber(c, "channel", anyChannel)
	if err != nil {
		return err
	}
	name, anyName := c.QueryParam("cell"), !c.QueryParams().Has("cell")
	cells := slices.DeleteFunc(slices.Clone(content.Cells), func(cell planning.CellPlan) bool {
		holds := channel == anyChannel || slices.ContainsFunc(cell.Channels, func(a planning.Assignment) bool { return a.Channel == channel })
		return !holds || !anyName && cell.Cell != name
	})
	return sendPage(c, cells, func(cell planning.CellPlan) planCell { return planCellOf(cell, content.HasRoles) })
}
