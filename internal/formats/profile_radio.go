package formats

import (
	"fmt"
	"strings"

	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/sheettext"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/internal/words"
)

// radioKeys are the radio rules of profile.toml.
type radioKeys struct {
	Band            *string `toml:"band"`
	Intermodulation *string `toml:"intermodulation"`
	Raster          struct {
		FirstChannel *int     `toml:"first_channel"`
		First        *float64 `toml:"first_mhz"`
		Step         *float64 `toml:"step_khz"`
		Duplex       float64  `toml:"duplex_mhz"`
	} `toml:"raster"`
	Control struct {
		Channels        *string `toml:"channels"`
		TrafficChannels *string `toml:"traffic_channels"`
		Handover        []int   `toml:"handover"`
	} `toml:"control"`
	Traffic struct {
		Blocking *float64 `toml:"blocking"`
		Circuits []int    `toml:"circuits"`
	} `toml:"traffic"`
}

func (f radioKeys) fill(profile *rules.Profile, r *Report, keys keyList) {
	word := func(key string, text *string) string {
		if text == nil {
			return ""
		}
		if sheettext.Trim(*text) == "" {
			keys.refuse(r, key)
		}
		return strings.ToLower(sheettext.Trim(*text))
	}
	profile.Band = spectrum.Band(word("band", f.Band))
	profile.Intermodulation = rules.Intermodulation(word("intermodulation", f.Intermodulation))
	if keys.has("raster") {
		profile.Raster = f.raster(r, keys)
	}
	if keys.has("control") {
		profile.Control = &rules.Control{
			Channels:        keys.channelList(r, "control.channels", f.Control.Channels),
			TrafficChannels: keys.channelList(r, "control.traffic_channels", f.Control.TrafficChannels),
		}
		if copy(profile.Control.Handover[:], f.Control.Handover); keys.has("control.handover") && len(f.Control.Handover) != len(profile.Control.Handover) {
			keys.refuse(r, "control.handover")
		}
	}
	switch {
	case !keys.has("traffic"):
	case f.Traffic.Blocking == nil:
		r.Problemf(keys.place("traffic", 0), "[traffic] needs blocking, as in blocking = 0.02")
	case keys.has("traffic.circuits") && len(f.Traffic.Circuits) == 0:
		keys.refuse(r, "traffic.circuits")
	default:
		profile.Traffic = &rules.Traffic{Blocking: *f.Traffic.Blocking, Circuits: f.Traffic.Circuits}
	}
}

func (f radioKeys) raster(r *Report, keys keyList) *spectrum.Raster {
	given := f.Raster
	if given.FirstChannel == nil || given.First == nil || given.Step == nil {
		r.Problemf(keys.place("raster", 0), "[raster] needs first_channel, first_mhz and step_khz")
		return nil
	}
	hertz := func(key string, amount float64, unit spectrum.Hertz) spectrum.Hertz {
		whole, ok := spectrum.ToHertz(amount, unit)
		if !ok {
			r.Problemf(keys.place(key, 0), "%s is %v, which is not a whole number of hertz up to 1 THz", key, amount)
		}
		return whole
	}
	return &spectrum.Raster{
		FirstChannel: *given.FirstChannel,
		First:        hertz("raster.first_mhz", *given.First, spectrum.Megahertz),
		Step:         hertz("raster.step_khz", *given.Step, spectrum.Kilohertz),
		Duplex:       hertz("raster.duplex_mhz", given.Duplex, spectrum.Megahertz),
	}
}

// writeRadioRules follows the other plain keys, since it opens tables.
func writeRadioRules(text *strings.Builder, profile rules.Profile) {
	writeQuoted(text, "band", string(profile.Band))
	writeQuoted(text, "intermodulation", string(profile.Intermodulation))
	writeRadioTables(text, "", profile.Raster, profile.Control, profile.Traffic)
}

func writeQuoted(text *strings.Builder, key, value string) {
	if value != "" {
		fmt.Fprintf(text, "%s = %q\n", key, value)
	}
}

// writeRadioTables puts a prefix before each table's name.
func writeRadioTables(text *strings.Builder, prefix string, r *spectrum.Raster, c *rules.Control, t *rules.Traffic) {
	if r != nil {
		fmt.Fprintf(text, "\n[%sraster]\nfirst_channel = %d\nfirst_mhz = %s\nstep_khz = %s\nduplex_mhz = %s\n",
			prefix, r.FirstChannel, r.First.In(spectrum.Megahertz), r.Step.In(spectrum.Kilohertz), r.Duplex.In(spectrum.Megahertz))
	}
	if c != nil {
		fmt.Fprintf(text, "\n[%scontrol]\n", prefix)
		writeQuoted(text, "channels", c.Channels.String())
		writeQuoted(text, "traffic_channels", c.TrafficChannels.String())
		fmt.Fprintf(text, "handover = [%s]\n", words.JoinNumbers(c.Handover[:], ", "))
	}
	if t != nil {
		fmt.Fprintf(text, "\n[%straffic]\nblocking = %s\n", prefix, words.Decimal(t.Blocking))
		if len(t.Circuits) > 0 {
			fmt.Fprintf(text, "circuits = [%s]\n", words.JoinNumbers(t.Circuits, ", "))
		}
	}
}
