package api

import (
	"slices"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/web/internal/handler"
)

func (s *server) spectrumRoutes() {
	s.list("/plans/:id/spectrum", handler.WithRecord(s.app.Spectrum, listSpectrum), "layer")
	s.list("/plans/:id/availability", handler.WithRecord(s.app.Spectrum, listAvailability), "cell")
	s.list("/plans/:id/cells", handler.WithRecord(s.app.Plan, s.listPlanCells), "cell", "channel", "layer")
}

type channelUse struct {
	Channel int  `json:"channel"`
	Cells   int  `json:"cells"`
	Locked  int  `json:"locked"`
	InBand  bool `json:"in_band"`
	frequencies

	// Layers are those of the channel's band.
	Layers []string `json:"layers"`
}

// listSpectrum gives the bands one after the other, or the one that a layer is in.
func listSpectrum(c echo.Context, spectrum *explain.Spectrum) error {
	bands := spectrum.Bands
	if layer := c.QueryParam("layer"); layer != "" {
		band, err := spectrum.OfLayer(layer)
		if err != nil {
			return fault.Field("layer", err)
		}
		bands = []*explain.Spectrum{band}
	}
	var uses []channelUse
	for _, band := range bands {
		for _, use := range band.Channels {
			hertz := frequenciesOf(band.Numbering(), use.Channel)
			uses = append(uses, channelUse{use.Channel, len(use.Cells), use.Locked, use.InBand, hertz, band.Layers})
		}
	}
	return sendPage(c, uses, asIs)
}

type channelOption struct {
	Channel  int                  `json:"channel"`
	State    explain.ChannelState `json:"state"`
	Blockers []explain.Blocker    `json:"blockers"`
}

func listAvailability(c echo.Context, spectrum *explain.Spectrum) error {
	if !c.QueryParams().Has("cell") {
		return missing("cell")
	}
	availability, err := spectrum.Availability(c.QueryParam("cell"))
	if err != nil {
		return fault.Field("cell", err)
	}
	return sendPage(c, availability.Options, func(option explain.ChannelOption) channelOption {
		return channelOption{option.Channel, option.State, availability.InTheWay(option.Channel)}
	})
}

type planCell struct {
	Cell     string  `json:"cell"`
	Channels []int   `json:"channels"`
	Control  *int    `json:"control"`
	Locked   []int   `json:"locked"`
	Unmet    int     `json:"unmet"`
	Layer    *string `json:"layer"`
}

func planCellOf(cell plan.CellPlan, layer string, hasRoles bool) planCell {
	row := planCell{
		Cell: cell.Cell, Channels: cell.Numbers(), Control: cell.Control(hasRoles), Unmet: cell.Unmet, Layer: optional.NonZero(layer),
	}
	for _, held := range cell.Channels {
		if held.Locked {
			row.Locked = append(row.Locked, held.Channel)
		}
	}
	return row
}

func (s *server) listPlanCells(c echo.Context, p app.Plan) error {
	content, err := s.app.LoadPlan(c.Request().Context(), p.ID)
	if err != nil {
		return err
	}
	network, err := s.app.LoadNetwork(c.Request().Context(), p.Network.VersionID)
	if err != nil {
		return err
	}
	const anyChannel = -1
	channel, err := queryNumber(c, "channel", anyChannel)
	if err != nil {
		return err
	}
	name, anyName := c.QueryParam("cell"), !c.QueryParams().Has("cell")
	layer, anyLayer := c.QueryParam("layer"), !c.QueryParams().Has("layer")
	var places []int // a stored plan has the network's cells in their order
	for i, cell := range content.Cells {
		holds := channel == anyChannel || slices.ContainsFunc(cell.Channels, func(a plan.Assignment) bool { return a.Channel == channel })
		if holds && (anyName || cell.Cell == name) && (anyLayer || network.Cells[i].Layer == layer) {
			places = append(places, i)
		}
	}
	return sendPage(c, places, func(i int) planCell { return planCellOf(content.Cells[i], network.Cells[i].Layer, content.HasRoles) })
}
