package rules

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/rules/tomlfile"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// Numbering gives the channels frequencies, by a band or by a raster but not both.
type Numbering spectrum.Numbering

// Numbering gives that of the profile itself.
func (p Profile) Numbering() spectrum.Numbering { return spectrum.Numbering(Get[Numbering](p)) }

// HasFrequencies says whether a band or a raster gives the channels frequencies, in any layer.
func (p Profile) HasFrequencies() bool {
	return p.Numbering().HasFrequencies() || slices.ContainsFunc(p.Layers, func(l Layer) bool { return l.Own.HasFrequencies() })
}

var numberingSpec = spec{byLayer: true, keys: []tomlfile.Key{
	{
		Path: "band", Shape: tomlfile.Quoted, Takes: `one of "gsm850", "pgsm900", "egsm900", "dcs1800" and "pcs1900"`,
		Help: "gsm850, pgsm900, egsm900, dcs1800 or pcs1900. It gives each channel its MHz.",
	},
	{
		Path: "raster", Shape: tomlfile.Single, Takes: "written as [raster], with first_channel, first_mhz, step_khz and duplex_mhz below it",
		Help: "In place of band: first_channel, first_mhz, step_khz and duplex_mhz.",
	},
	{Path: "raster.first_channel", Takes: "a whole number"},
	{Path: "raster.first_mhz", Takes: "a number"},
	{Path: "raster.step_khz", Takes: "a number"},
	{Path: "raster.duplex_mhz", Takes: "a number"},
}}

// A rasterFrequency is one of a raster's three, under its key and in the key's unit.
type rasterFrequency struct {
	key   string
	unit  spectrum.Hertz
	value *spectrum.Hertz
}

func frequenciesOf(r *spectrum.Raster) []rasterFrequency {
	return []rasterFrequency{
		{"first_mhz", spectrum.Megahertz, &r.First}, {"step_khz", spectrum.Kilohertz, &r.Step}, {"duplex_mhz", spectrum.Megahertz, &r.Duplex},
	}
}

func (f rasterFrequency) path() string { return "raster." + f.key }

func (Numbering) spec() *spec   { return &numberingSpec }
func (n Numbering) isSet() bool { return spectrum.Numbering(n).HasFrequencies() }

func (n Numbering) validate(Profile) error {
	if n.Band != "" && !slices.Contains(spectrum.Bands(), n.Band) {
		return invalidKey("band", "is %q, and must be gsm850, pgsm900, egsm900, dcs1800 or pcs1900", n.Band)
	}
	const most = spectrum.MaxFrequency
	switch r := n.Raster; {
	case r == nil:
	case n.Band != "":
		return invalidKey("raster", "and band both number the channels; keep only one of them")
	case r.FirstChannel < 0 || r.FirstChannel > spectrum.MaxChannel:
		return invalidKey("raster.first_channel", "is %d, which is not between 0 and %d", r.FirstChannel, spectrum.MaxChannel)
	case r.First <= 0 || r.First > most:
		return invalidKey("raster.first_mhz", "must be over 0, and at most %s", most.In(spectrum.Megahertz))
	case r.Step <= 0 || r.Step > most:
		return invalidKey("raster.step_khz", "must be over 0, and at most %s", most.In(spectrum.Kilohertz))
	case r.Duplex <= -r.First || r.Duplex > most:
		return invalidKey("raster.duplex_mhz", "must leave the downlink over 0, and be at most %s", most.In(spectrum.Megahertz))
	}
	return nil
}

// validateChannels checks a key's list, which may be left out, against the numbering.
func (p Profile) validateChannels(key string, list spectrum.ChannelList) error {
	if err := Get[Numbering](p).validate(p); err != nil {
		return err
	}
	if list != nil && len(list) == 0 {
		return invalidKey(key, "is empty; leave it out to allow every channel")
	}
	if !list.Valid() {
		return invalidKey(key, "must ascend, from 0 to at most %d", spectrum.MaxChannel)
	}
	n := p.Numbering()
	for _, channel := range list {
		switch {
		case n.Has(channel):
		case n.Raster != nil:
			return invalidKey(key, "holds %d, but the raster starts at channel %d", channel, n.Raster.FirstChannel)
		case n.Band != "":
			return invalidKey(key, "holds %d, but %s has the channels %s", channel, n.Band, n.Channels())
		}
	}
	return nil
}

func (Numbering) readTOML(t tomlfile.Table) Setting {
	n := Numbering{Band: spectrum.Band(t.Word("band"))}
	if !t.Has("raster") {
		return n
	}
	n.Raster = &spectrum.Raster{FirstChannel: optional.Value(t.Int("raster.first_channel"))}
	complete := t.Has("raster.first_channel") && t.Has("raster.first_mhz") && t.Has("raster.step_khz")
	if !complete {
		t.Problemf("raster", "[raster] needs first_channel, first_mhz and step_khz")
	}
	for _, frequency := range frequenciesOf(n.Raster) {
		amount := optional.Value(t.Float(frequency.path()))
		hertz, whole := spectrum.ToHertz(amount, frequency.unit)
		if *frequency.value = hertz; complete && !whole {
			t.Problemf(frequency.path(), "%s is %v, which is not a whole number of hertz up to 1 THz", frequency.path(), amount)
		}
	}
	return n
}

func (n Numbering) writeTOML(w *tomlfile.Writer) {
	if w.Plain().Text("band", string(n.Band)); n.Raster == nil {
		return
	}
	table := w.Table("raster")
	table.Int("first_channel", n.Raster.FirstChannel)
	for _, frequency := range frequenciesOf(n.Raster) {
		table.Literal(frequency.key, frequency.value.In(frequency.unit))
	}
}

// customRaster is the value of the band field that asks for the raster's fields.
const customRaster = "raster"

var rasterFields = []formfield.Field{
	{Name: "raster.first_channel", Label: "Raster: first channel", Kind: formfield.Number, Hint: "These four are only for a custom raster."},
	{Name: "raster.first_mhz", Label: "Its uplink in MHz", Kind: formfield.Number},
	{Name: "raster.step_khz", Label: "Step in kHz", Kind: formfield.Number, Hint: "From one channel to the next."},
	{Name: "raster.duplex_mhz", Label: "Duplex in MHz", Kind: formfield.Number, Hint: "Downlink less uplink."},
}

func (Numbering) fields(f form) [][]formfield.Field {
	field := formfield.Field{Name: "band", Label: "Band", Kind: formfield.Select}
	none, custom := "As above", "A custom raster"
	if !f.inLayer {
		none, custom = "None: plain channel numbers", "A custom raster, as for TETRA or PMR"
		field.Hint = "Gives each channel its MHz. Separations then count in frequency, so E-GSM's 1023 and 0 are adjacent."
	}
	field.Options = []formfield.Option{{Label: none}}
	for _, band := range spectrum.Bands() {
		option := formfield.Option{Value: string(band), Label: band.Title()}
		if !f.inLayer {
			option.Label += fmt.Sprintf(" (channels %s)", spectrum.Numbering{Band: band}.Channels())
		}
		field.Options = append(field.Options, option)
	}
	field.Options = append(field.Options, formfield.Option{Value: customRaster, Label: custom})
	return [][]formfield.Field{{field}, rasterFields}
}

func (n Numbering) fillForm(f form) {
	f.Set("band", string(n.Band))
	if f.clear(rasterFields); n.Raster == nil {
		return
	}
	f.Set("band", customRaster)
	f.setCount("raster.first_channel", n.Raster.FirstChannel)
	for _, frequency := range frequenciesOf(n.Raster) {
		f.Set(frequency.path(), frequency.value.In(frequency.unit))
	}
}

func (Numbering) readForm(f form) (Setting, error) {
	if band := f.text("band"); band != customRaster {
		return Numbering{Band: spectrum.Band(band)}, f.requireEmpty(rasterFields, "choose a custom raster as the band")
	}
	channel, err := f.count("raster.first_channel")
	raster := &spectrum.Raster{FirstChannel: channel}
	for _, frequency := range frequenciesOf(raster) {
		name := frequency.path()
		amount, amountErr := formfield.ParseNumber(name, cmp.Or(f.text(name), "0"))
		hertz, whole := spectrum.ToHertz(amount, frequency.unit)
		if !whole {
			amountErr = fault.InvalidField(name, "%q is not a whole number of hertz, up to 1 THz", f.text(name))
		}
		*frequency.value, err = hertz, cmp.Or(err, amountErr)
	}
	return Numbering{Raster: raster}, err
}

func (n Numbering) describe(d *description) {
	if d.property("band", string(n.Band)); n.Band != "" {
		d.fact("Band", n.Band.Title())
	}
	if r := n.Raster; r != nil {
		step := r.Step.In(spectrum.Kilohertz)
		d.fact("Raster", fmt.Sprintf("channel %d at %s MHz, in steps of %s kHz, with a duplex of %s MHz",
			r.FirstChannel, r.First.MHz(), step, r.Duplex.MHz()))
		d.property("raster", fmt.Sprintf("channel %d at %s MHz, steps of %s kHz, duplex %s MHz",
			r.FirstChannel, r.First.In(spectrum.Megahertz), step, r.Duplex.In(spectrum.Megahertz)))
	}
}

// constrain has nothing to add: the mapping follows the numbering, and Channels keeps to the band.
func (Numbering) constrain(*constraint.Set, Profile) error { return nil }
