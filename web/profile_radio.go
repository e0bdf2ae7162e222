package web

import (
	"cmp"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views"
)

// radioValues sets every field of the rules beyond separations, so that it can replace what was typed.
func radioValues(p rules.Profile) url.Values {
	values := url.Values{"band": {string(p.Band)}, "intermodulation": {string(p.Intermodulation)}}
	for _, name := range slices.Concat(rasterFields, controlFields, []string{"control", "traffic.blocking", "traffic.circuits"}) {
		values.Set(name, "")
	}
	if r := p.Raster; r != nil {
		values.Set("band", views.CustomRaster)
		values.Set("raster.first_channel", strconv.Itoa(r.FirstChannel))
		values.Set("raster.first_mhz", r.First.In(spectrum.Megahertz))
		values.Set("raster.step_khz", r.Step.In(spectrum.Kilohertz))
		values.Set("raster.duplex_mhz", r.Duplex.In(spectrum.Megahertz))
	}
	if c := p.Control; c != nil {
		values.Set("control", "on")
		values.Set("control.channels", c.Channels.String())
		values.Set("control.traffic_channels", c.TrafficChannels.String())
		for i, name := range views.HandoverFields {
			values.Set(name, strconv.Itoa(c.Handover[i]))
		}
	}
	if t := p.Traffic; t != nil {
		values.Set("traffic.blocking", words.Decimal(shiftPoint(t.Blocking, 2)))
		values.Set("traffic.circuits", views.NumberList(t.Circuits))
	}
	return values
}

// shiftPoint multiplies by a power of ten in decimal, so that 7% is 0.07 and back.
func shiftPoint(v float64, places int) float64 {
	shifted, _ := strconv.ParseFloat(words.Decimal(v)+"e"+strconv.Itoa(places), 64) // the text is always a number
	return shifted
}

var (
	rasterFields  = []string{"raster.first_channel", "raster.first_mhz", "raster.step_khz", "raster.duplex_mhz"}
	controlFields = append([]string{"control.channels", "control.traffic_channels"}, views.HandoverFields[:]...)
)

// A radioForm reads the fields of the rules beyond separations.
type radioForm url.Values

func (f radioForm) get(name string) string { return strings.TrimSpace(url.Values(f).Get(name)) }

// unused refuses what was typed for a rule that is off, which would otherwise be lost unseen.
func (f radioForm) unused(names []string, switchOn string) error {
	for _, name := range names {
		if f.get(name) != "" {
			return fault.InvalidField(name, "%s, or empty this field", switchOn)
		}
	}
	return nil
}

func (f radioForm) read(p *rules.Profile) error {
	var rasterErr, controlErr, trafficErr error
	p.Band, p.Intermodulation = spectrum.Band(f.get("band")), rules.Intermodulation(f.get("intermodulation"))
	if p.Raster, rasterErr = f.raster(); p.Raster != nil {
		p.Band = ""
	}
	p.Control, controlErr = f.control()
	p.Traffic, trafficErr = f.traffic()
	return cmp.Or(rasterErr, controlErr, trafficErr)
}

func (f radioForm) raster() (*spectrum.Raster, error) {
	if f.get("band") != views.CustomRaster {
		return nil, f.unused(rasterFields, "choose a custom raster as the band")
	}
	channel, channelErr := formfield.ParseCount("raster.first_channel", cmp.Or(f.get("raster.first_channel"), "0"))
	first, firstErr := f.frequency("raster.first_mhz", spectrum.Megahertz)
	step, stepErr := f.frequency("raster.step_khz", spectrum.Kilohertz)
	duplex, duplexErr := f.frequency("raster.duplex_mhz", spectrum.Megahertz)
	return &spectrum.Raster{FirstChannel: channel, First: first, Step: step, Duplex: duplex}, cmp.Or(channelErr, firstErr, stepErr, duplexErr)
}

func (f radioForm) frequency(name string, unit spectrum.Hertz) (spectrum.Hertz, error) {
	amount, err := formfield.ParseNumber(name, cmp.Or(f.get(name), "0"))
	hertz, whole := spectrum.ToHertz(amount, unit)
	if err == nil && !whole {
		err = fault.InvalidField(name, "%q is not a whole number of hertz, up to 1 THz", f.get(name))
	}
	return hertz, err
}

func (f radioForm) control() (_ *rules.Control, err error) {
	if f.get("control") == "" {
		return nil, f.unused(controlFields, "give each cell a control channel")
	}
	var c rules.Control
	if c.Channels, err = formfield.ParseChannels("control.channels", f.get("control.channels")); err != nil {
		return nil, err
	}
	if c.TrafficChannels, err = formfield.ParseChannels("control.traffic_channels", f.get("control.traffic_channels")); err != nil {
		return nil, err
	}
	for i, name := range views.HandoverFields {
		if c.Handover[i], err = formfield.ParseCount(name, cmp.Or(f.get(name), "0")); err != nil {
			return nil, err
		}
	}
	return &c, nil
}

func (f radioForm) traffic() (*rules.Traffic, error) {
	if f.get("traffic.blocking") == "" {
		return nil, f.unused([]string{"traffic.circuits"}, "set a blocking target")
	}
	percent, err := formfield.ParseNumber("traffic.blocking", f.get("traffic.blocking"))
	if err != nil {
		return nil, err
	}
	if percent <= 0 || percent >= 100 {
		return nil, fault.InvalidField("traffic.blocking", "the blocking target must be over 0 and under 100 percent")
	}
	t := &rules.Traffic{Blocking: shiftPoint(percent, -2)}
	for _, text := range splitAt(f.get("traffic.circuits"), ",; ") {
		circuits, err := formfield.ParseCount("traffic.circuits", text)
		if err != nil {
			return nil, err
		}
		t.Circuits = append(t.Circuits, circuits)
	}
	return t, nil
}
