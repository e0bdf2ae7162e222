// Package spectrum holds frequencies, bands, rasters and lists of channels.
package spectrum

import (
	"slices"

	"github.com/chanplan/chanplan/internal/optional"
)

// A Band names a standard numbering of channels. Empty means none.
type Band string

// The GSM bands.
const (
	GSM850  Band = "gsm850"
	PGSM900 Band = "pgsm900"
	EGSM900 Band = "egsm900"
	DCS1800 Band = "dcs1800"
	PCS1900 Band = "pcs1900"
)

// Bands lists the standard bands.
func Bands() []Band { return []Band{GSM850, PGSM900, EGSM900, DCS1800, PCS1900} }

// Title is the band's name as planners write it, or empty.
func (b Band) Title() string {
	return map[Band]string{GSM850: "GSM 850", PGSM900: "P-GSM 900", EGSM900: "E-GSM 900", DCS1800: "DCS 1800", PCS1900: "PCS 1900"}[b]
}

// A Raster numbers evenly spaced channels, from FirstChannel upward.
type Raster struct {
	FirstChannel int
	First        Hertz // the uplink of FirstChannel
	Step         Hertz
	Duplex       Hertz // downlink less uplink
}

const (
	gsmStep = 200 * Kilohertz

	// E-GSM numbers the channels under 0 from 975 to 1023.
	egsmFirst, egsmWrap = 975, 1024

	// openRasterWidth is how many channels a raster offers when the profile lists none.
	openRasterWidth = 2000
)

// A tuning is a raster of frequency steps, and the last of them.
type tuning struct {
	Raster
	last int
}

var bandTunings = map[Band]tuning{
	GSM850:  {Raster{128, 824_200 * Kilohertz, gsmStep, 45 * Megahertz}, 251},
	PGSM900: {Raster{1, 890_200 * Kilohertz, gsmStep, 45 * Megahertz}, 124},
	EGSM900: {Raster{egsmFirst - egsmWrap, 880_200 * Kilohertz, gsmStep, 45 * Megahertz}, 124},
	DCS1800: {Raster{512, 1_710_200 * Kilohertz, gsmStep, 95 * Megahertz}, 885},
	PCS1900: {Raster{512, 1_850_200 * Kilohertz, gsmStep, 80 * Megahertz}, 810},
}

// A Numbering gives channel numbers their frequencies, by a band or by a
// raster. With neither, the numbers are bare steps from 0.
type Numbering struct {
	Band   Band
	Raster *Raster
}

// tuning has no step where there is neither band nor raster.
func (n Numbering) tuning() tuning {
	switch {
	case n.Band != "":
		return bandTunings[n.Band]
	case n.Raster != nil:
		return tuning{*n.Raster, MaxChannel}
	}
	return tuning{last: MaxChannel}
}

// HasFrequencies says whether there is a band or a raster.
func (n Numbering) HasFrequencies() bool { return n.Band != "" || n.Raster != nil }

// SameBand says whether two numberings give a number the same frequency, so that their channels can clash.
func (n Numbering) SameBand(other Numbering) bool {
	return n.Band.Parent() == other.Band.Parent() && optional.Equal(n.Raster, other.Raster)
}

// IsOfAnotherBand says whether a number is no channel of this standard band, but of another.
func (n Numbering) IsOfAnotherBand(channel int) bool {
	return n.Band != "" && BandOf(channel) != "" && !n.Has(channel)
}

// Has says whether a number is one of the channels.
func (n Numbering) Has(channel int) bool {
	t, step := n.tuning(), n.Step(channel)
	return channel >= 0 && step >= t.FirstChannel && step <= t.last
}

// Frequencies gives those of a channel, unless the band or raster has no such channel.
func (n Numbering) Frequencies(channel int) (uplink, downlink Hertz, ok bool) {
	t := n.tuning()
	if t.Step == 0 || !n.Has(channel) {
		return 0, 0, false
	}
	uplink = t.First + Hertz(n.Step(channel)-t.FirstChannel)*t.Step
	return uplink, uplink + t.Duplex, true
}

// ChannelAtUplink is the inverse of Frequencies.
func (n Numbering) ChannelAtUplink(uplink Hertz) (channel int, ok bool) {
	t := n.tuning()
	above := uplink - t.First
	if t.Step == 0 || above < 0 || above%t.Step != 0 || above/t.Step > Hertz(t.last-t.FirstChannel) {
		return 0, false
	}
	return n.Number(t.FirstChannel + int(above/t.Step)), true
}

// ChannelAtDownlink is ChannelAtUplink for the other direction.
func (n Numbering) ChannelAtDownlink(downlink Hertz) (channel int, ok bool) {
	return n.ChannelAtUplink(downlink - n.tuning().Duplex)
}

// Channels is the whole band, or the start of a raster. It is nil with neither.
func (n Numbering) Channels() ChannelList {
	if !n.HasFrequencies() {
		return nil
	}
	t := n.tuning()
	return n.Between(t.FirstChannel, min(t.last, t.FirstChannel+openRasterWidth-1))
}

// Between lists the channels from one step to another.
func (n Numbering) Between(lowStep, highStep int) (channels ChannelList) {
	for step := lowStep; step <= highStep; step++ {
		channels = append(channels, n.Number(step))
	}
	slices.Sort(channels)
	return channels
}

// Step turns a channel's number into its step in frequency, and Number turns it
// back. Every conversion goes through these two, because a band's numbers need
// not follow its frequencies. A number that the band lacks stays as it is, so
// no two numbers share a step.
func (n Numbering) Step(number int) int {
	if n.Band == EGSM900 && number >= egsmFirst && number < egsmWrap {
		return number - egsmWrap
	}
	return number
}

// Number is the inverse of Step.
func (n Numbering) Number(step int) int {
	if n.Band == EGSM900 && step < 0 && step >= egsmFirst-egsmWrap {
		return step + egsmWrap
	}
	return step
}

// LastStep is the upper end of the physical band.
func (n Numbering) LastStep() int { return n.tuning().last }

// Parent is the band that holds all of this one's frequencies under the same
// numbers, or the band itself. Channels can clash only under one parent.
func (b Band) Parent() Band {
	if b == PGSM900 {
		return EGSM900
	}
	return b
}
