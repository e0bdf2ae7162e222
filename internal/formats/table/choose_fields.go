package table

import (
	"slices"

	"github.com/chanplan/chanplan/internal/spectrum"
)

// mostLayers is above the number of carriers in any network.
const mostLayers = 64

func namesBand(text string) bool { return spectrum.BandNamed(text) != "" }

func (c *chooser) chooseLayer() {
	if !c.isOpen(Layer) {
		return
	}
	inProfile := func(place int) float64 {
		return c.Share(place, func(text string) bool { return slices.Contains(c.Layers, text) })
	}
	bands := func(place int) bool { return c.Share(place, namesBand) >= mostShare }
	places := c.free(func(place int) bool {
		h := c.Headings[place]
		fit := h.Fit(Layer)
		switch {
		case len(c.Values(place)) == 0:
			return false
		case fit >= Hinted:
			return fit == Usual || c.countDistinct(place) <= mostLayers
		case h.Fit(Channel) > NoFit && (h.Fit(Channel) == Usual || h.number >= 0 || h.has(wordControl|wordTraffic|wordHopping|wordTRX)):
			return false // 850 is a channel too
		case inProfile(place) >= mostShare:
			return !c.IsNumeric(place) || h.has(wordBand|wordChannel|wordCarrier)
		case !bands(place) || c.filledShare(place) < 0.5 || c.countDistinct(place) > len(spectrum.Bands())+1:
			return false
		}
		// A bare 900 names a band only under a heading about frequency.
		return fit == Faint || h.has(wordChannel|wordMHz) || !c.IsNumeric(place) && c.Share(place, spectrum.IsBandName) == 1
	})
	if own := slices.IndexFunc(places, func(place int) bool { return c.Headings[place].Text == Layer.String() }); own >= 0 {
		c.decide(Layer, places[own:own+1], ByHeading, always)
		return
	}
	places = best(places, 1, inProfile)
	places = prefer(places, func(place int) bool { return c.Headings[place].has(wordCarrierNumber) })
	places = best(best(prefer(places, bands), 0.9, c.filledShare), 1, c.fit(Layer))
	places = best(places, 1, func(place int) float64 { return c.Share(place, spectrum.IsBandName) })
	reason := c.headingReason(Layer, places)
	if reason != ByHeading && len(places) > 0 && inProfile(places[0]) >= mostShare {
		reason = NamesLayers
	} else if reason != ByHeading && len(places) > 0 && bands(places[0]) {
		reason = NamesBands
	}
	c.decide(Layer, places, reason, c.sameGroups)
}

// mostTRX is above the transceivers of any cell.
const mostTRX = 64

// UsualTRX is the most that a real cell has.
const UsualTRX = 24

func (c *chooser) chooseDemand() {
	if !c.isOpen(Demand) {
		return
	}
	places := c.free(func(place int) bool {
		fit := c.Headings[place].Fit(Demand)
		if fit == NoFit || c.numbersRows(place) {
			return false
		}
		return fit >= Loose || c.Place(Erlangs) < 0 && c.mostlyWithin(place, 0, mostTRX) && c.Share(place, isWhole) >= mostShare
	})
	// "Channels" is a count to some tools, and the channels themselves to others.
	if slices.Contains(c.wanted, Channel) {
		others := len(places) > 1
		places = slices.DeleteFunc(places, func(place int) bool {
			return c.Headings[place].folded == "channels" && (others || c.listsChannels(place))
		})
	}
	all := best(places, 1, c.fit(Demand))
	places = prefer(all, func(place int) bool { return len(c.Values(place)) > 0 })
	places = prefer(places, func(place int) bool { return c.Headings[place].has(wordRequired) })
	c.decide(Demand, places, c.headingReason(Demand, all), c.sameValues)
}

// numbersRows is true of a TRX column that differs between the rows of one cell.
func (c *chooser) numbersRows(place int) bool {
	if !slices.Contains(c.wanted, Channel) || c.Place(Cell) < 0 || c.free(c.isLoneChannel) == nil {
		return false
	}
	share, repeats := c.agreement(c.cellKey(), Joined(place))
	return repeats > 0 && share < 0.5
}

// cellKey gives what tells one cell from another in a row.
func (c *chooser) cellKey() func(row []string) string {
	name, area := Joined(c.Fields[Cell].Places...), c.Place(Area)
	return func(row []string) string {
		if key := name(row); key != "" {
			return key + "\n" + At(row, area)
		}
		return ""
	}
}

// chooseAntenna asks no question about what no rule depends on.
func (c *chooser) chooseAntenna() {
	for _, f := range []Field{Azimuth, BSIC, Height, Tilt, Beamwidth, VerticalBeamwidth, Power} {
		if !c.isOpen(f) {
			continue
		}
		places := c.free(func(place int) bool {
			fit := c.Headings[place].Fit(f)
			return fit >= Loose || fit == Hinted && c.Share(place, IsNumber) >= 0.5
		})
		places = best(prefer(places, func(place int) bool { return c.Headings[place].has(wordTotal) }), 1, c.fit(f))
		if reason := ByHeading; f == Azimuth || len(places) == 1 {
			if f == Azimuth {
				reason = c.headingReason(f, places)
			}
			c.decide(f, best(places, 1, c.filledShare), reason, always)
		}
	}
}
