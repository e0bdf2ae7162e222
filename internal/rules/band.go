package rules

import (
	"slices"

	"github.com/chanplan/chanplan/internal/spectrum"
)

func (p Profile) Numbering() spectrum.Numbering {
	return spectrum.Numbering{Band: p.Band, Raster: p.Raster}
}

// HasFrequencies says whether a band or a raster gives the channels frequencies, in any layer.
func (p Profile) HasFrequencies() bool {
	return p.Numbering().HasFrequencies() || slices.ContainsFunc(p.Layers, func(l Layer) bool { return l.Band != "" || l.Raster != nil })
}

// Frequencies gives those of a channel, unless the band or raster has no such channel.
func (p Profile) Frequencies(channel int) (uplink, downlink spectrum.Hertz, ok bool) {
	return p.Numbering().Frequencies(channel)
}

// UsableChannels is Channels or else the whole band, and nil where that is unlimited.
func (p Profile) UsableChannels() spectrum.ChannelList {
	if p.Channels != nil {
		return p.Channels
	}
	return p.Numbering().Channels()
}

func (p Profile) validateBand() error {
	if p.Band != "" && !slices.Contains(spectrum.Bands(), p.Band) {
		return InvalidKey("band", "is %q, and must be gsm850, pgsm900, egsm900, dcs1800 or pcs1900", p.Band)
	}
	switch r := p.Raster; {
	case r == nil:
	case p.Band != "":
		return InvalidKey("raster", "and band both number the channels; keep only one of them")
	case r.FirstChannel < 0 || r.FirstChannel > spectrum.MaxChannel:
		return InvalidKey("raster.first_channel", "is %d, which is not between 0 and %d", r.FirstChannel, spectrum.MaxChannel)
	case r.First <= 0 || r.First > spectrum.MaxFrequency:
		return InvalidKey("raster.first_mhz", "must be over 0, and at most %s", spectrum.MaxFrequency.In(spectrum.Megahertz))
	case r.Step <= 0 || r.Step > spectrum.MaxFrequency:
		return InvalidKey("raster.step_khz", "must be over 0, and at most %s", spectrum.MaxFrequency.In(spectrum.Kilohertz))
	case r.Duplex <= -r.First || r.Duplex > spectrum.MaxFrequency:
		return InvalidKey("raster.duplex_mhz", "must leave the downlink over 0, and be at most %s", spectrum.MaxFrequency.In(spectrum.Megahertz))
	}
	return p.validateChannels("channels", p.Channels)
}

// validateChannels checks a list that may be left out.
func (p Profile) validateChannels(key string, list spectrum.ChannelList) error {
	if list != nil && len(list) == 0 {
		return InvalidKey(key, "is empty; leave it out to allow every channel")
	}
	if !list.Valid() {
		return InvalidKey(key, "must ascend, from 0 to at most %d", spectrum.MaxChannel)
	}
	for _, channel := range list {
		switch _, _, ok := p.Frequencies(channel); {
		case ok:
		case p.Raster != nil:
			return InvalidKey(key, "holds %d, but the raster starts at channel %d", channel, p.Raster.FirstChannel)
		case p.Band != "":
			return InvalidKey(key, "holds %d, but %s has the channels %s", channel, p.Band, Profile{Band: p.Band}.UsableChannels())
		}
	}
	return nil
}
