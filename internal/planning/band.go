package planning

import (
	"fmt"
	"math"
	"strings"
)

// Hertz is a frequency. It is whole, so that no sum leaves a residue.
type Hertz int64

// The units in which frequencies are written.
const (
	Kilohertz Hertz = 1_000
	Megahertz Hertz = 1_000_000

	maxFrequency = 1_000_000 * Megahertz
)

// ToHertz converts an amount of a unit, and fails unless that is whole hertz up to 1 THz.
func ToHertz(amount float64, unit Hertz) (Hertz, bool) {
	exact := amount * float64(unit)
	whole := math.Round(exact)
	if math.Abs(whole) <= float64(maxFrequency) && math.Abs(exact-whole) < 1e-3 {
		return Hertz(whole), true
	}
	return 0, false
}

// In writes the frequency exactly, as a decimal number of a unit such as Megahertz.
func (h Hertz) In(unit Hertz) string {
	if h < 0 {
		return "-" + (-h).In(unit)
	}
	fraction := strings.TrimRight(fmt.Sprint(int64(unit + h%unit))[1:], "0")
	return strings.TrimSuffix(fmt.Sprintf("%d.%s", h/unit, fraction), ".")
}

// MHz writes the frequency in megahertz with at least one decimal, as in 890.0.
func (h Hertz) MHz() string {
	if h%Megahertz == 0 {
		return h.In(Megahertz) + ".0"
	}
	return h.In(Megahertz)
}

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

// A tuning is a raster of the solver's channels, and the last of them.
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

// tuning has no step for a profile with neither band nor raster.
func (p Profile) tuning() tuning {
	switch {
	case p.Band != "":
		return bandTunings[p.Band]
	case p.Raster != nil:
		return tuning{*p.Raster, MaxChannel}
	}
	return tuning{last: MaxChannel}
}

// HasFrequencies says whether a band or a raster gives the channels frequencies.
func (p Profile) HasFrequencies() bool { return p.Band != "" || p.Raster != nil }

// Frequencies gives those of a channel, unless the band or raster has no such channel.
func (p Profile) Frequencies(channel int) (uplink, downlink Hertz, ok bool) {
	t, step := p.tuning(), p.solverChannel(channel)
	if t.Step == 0 || channel < 0 || step < t.FirstChannel || step > t.last {
		return 0, 0, false
	}
	uplink = t.First + Hertz(step-t.FirstChannel)*t.Step
	return uplink, uplink + t.Duplex, true
}

// ChannelAt is the inverse of Frequencies.
func (p Profile) ChannelAt(uplink Hertz) (channel int, ok bool) {
	t := p.tuning()
	above := uplink - t.First
	if t.Step == 0 || above < 0 || above%t.Step != 0 || above/t.Step > Hertz(t.last-t.FirstChannel) {
		return 0, false
	}
	return p.channelNumber(t.FirstChannel + int(above/t.Step)), true
}

// UsableChannels is Channels or else the whole band, and nil where that is unlimited.
func (p Profile) UsableChannels() ChannelList {
	if p.Channels != nil || !p.HasFrequencies() {
		return p.Channels
	}
	t := p.tuning()
	numbers := stepsBetween(t.FirstChannel, min(t.last, t.FirstChannel+openRasterWidth-1))
	for i, step := range numbers {
		numbers[i] = p.channelNumber(step)
	}
	return asSet(numbers)
}

// solverChannel turns a planner's channel number into the solver's frequency
// step, and channelNumber turns it back. Every conversion goes through these
// two, because a band's numbers need not follow its frequencies. A number that
// the band lacks stays as it is, so no two numbers share a step.
func (p Profile) solverChannel(number int) int {
	if p.Band == EGSM900 && number >= egsmFirst && number < egsmWrap {
		return number - egsmWrap
	}
	return number
}

func (p Profile) channelNumber(channel int) int {
	if p.Band == EGSM900 && channel < 0 && channel >= egsmFirst-egsmWrap {
		return channel + egsmWrap
	}
	return channel
}

// lastChannel is the end of the physical band, as the solver's channel.
func (p Profile) lastChannel() int { return p.tuning().last }

// solverChannels converts a list, keeping nil as nil.
func (p Profile) solverChannels(numbers ChannelList) []int {
	if numbers == nil {
		return nil
	}
	channels := make([]int, len(numbers))
	for i, number := range numbers {
		channels[i] = p.solverChannel(number)
	}
	return asSet(channels)
}

func (p Profile) validateBand() error {
	if _, known := bandTunings[p.Band]; !known && p.Band != "" {
		return invalidKey("band", "is %q, and must be gsm850, pgsm900, egsm900, dcs1800 or pcs1900", p.Band)
	}
	switch r := p.Raster; {
	case r == nil:
	case p.Band != "":
		return invalidKey("raster", "and band both number the channels; keep only one of them")
	case r.FirstChannel < 0 || r.FirstChannel > MaxChannel:
		return invalidKey("raster.first_channel", "is %d, which is not between 0 and %d", r.FirstChannel, MaxChannel)
	case r.First <= 0 || r.First > maxFrequency:
		return invalidKey("raster.first_mhz", "must be over 0, and at most %s", maxFrequency.In(Megahertz))
	case r.Step <= 0 || r.Step > maxFrequency:
		return invalidKey("raster.step_khz", "must be over 0, and at most %s", maxFrequency.In(Kilohertz))
	case r.Duplex <= -r.First || r.Duplex > maxFrequency:
		return invalidKey("raster.duplex_mhz", "must leave the downlink over 0, and be at most %s", maxFrequency.In(Megahertz))
	}
	return p.validateChannels("channels", p.Channels)
}

// validateChannels checks a list that may be left out.
func (p Profile) validateChannels(key string, list ChannelList) error {
	if list != nil && len(list) == 0 {
		return invalidKey(key, "is empty; leave it out to allow every channel")
	}
	if !list.valid() {
		return invalidKey(key, "must ascend, from 0 to at most %d", MaxChannel)
	}
	for _, channel := range list {
		switch _, _, ok := p.Frequencies(channel); {
		case ok:
		case p.Raster != nil:
			return invalidKey(key, "holds %d, but the raster starts at channel %d", channel, p.Raster.FirstChannel)
		case p.Band != "":
			return invalidKey(key, "holds %d, but %s has the channels %s", channel, p.Band, Profile{Band: p.Band}.UsableChannels())
		}
	}
	return nil
}
