package views

import (
	"cmp"
	"fmt"
	"strconv"

	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/views/ui"
)

// CustomRaster is the value of the band field that asks for the raster's fields.
const CustomRaster = "raster"

// HandoverFields names the four handover fields, in the order of planning.Control.Handover.
var HandoverFields = [4]string{"control.handover", "control.handover.1", "control.handover.2", "control.handover.3"}

var bandNames = map[spectrum.Band]string{
	spectrum.GSM850: "GSM 850", spectrum.PGSM900: "P-GSM 900", spectrum.EGSM900: "E-GSM 900", spectrum.DCS1800: "DCS 1800", spectrum.PCS1900: "PCS 1900",
}

func bandOptions() []formfield.Option {
	options := []formfield.Option{{Label: "None: plain channel numbers"}}
	for _, band := range spectrum.Bands() {
		options = append(options, formfield.Option{Value: string(band), Label: fmt.Sprintf("%s (channels %s)", bandNames[band], rules.Profile{Band: band}.UsableChannels())})
	}
	return append(options, formfield.Option{Value: CustomRaster, Label: "A custom raster, as for TETRA or PMR"})
}

// radioFields are named after the keys of profile.toml, so that its errors find them.
var radioFields = [][]formfield.Field{
	{
		{Name: "band", Label: "Band", Kind: formfield.Select, Options: bandOptions(), Hint: "Gives each channel its MHz. Separations then count in frequency, so E-GSM's 1023 and 0 are adjacent."},
		{Name: "intermodulation", Label: "Intermodulation", Kind: formfield.Select, Hint: "Keeps third-order products off your own channels: no two pairs of them are the same distance apart.", Options: []formfield.Option{
			{Label: "No rule"}, {Value: string(rules.PerCell), Label: "Avoid within each cell"}, {Value: string(rules.PerSite), Label: "Avoid within each site"},
		}},
	},
	{
		{Name: "raster.first_channel", Label: "Raster: first channel", Kind: formfield.Number, Hint: "These four are only for a custom raster."},
		{Name: "raster.first_mhz", Label: "Its uplink in MHz", Kind: formfield.Number},
		{Name: "raster.step_khz", Label: "Step in kHz", Kind: formfield.Number, Hint: "From one channel to the next."},
		{Name: "raster.duplex_mhz", Label: "Duplex in MHz", Kind: formfield.Number, Hint: "Downlink less uplink."},
	},
	{
		{Name: "control", Label: "Control channels (BCCH)", Kind: formfield.Select, Hint: "A replan keeps a cell's control channel where it has the choice.", Options: []formfield.Option{
			{Label: "No roles"}, {Value: "on", Label: "One in each cell"},
		}},
		{Name: "control.channels", Label: "Control pool", Hint: "What control channels may use. Empty: any."},
		{Name: "control.traffic_channels", Label: "Traffic pool", Hint: "What the others (TCH) may use. Empty: any."},
	},
	{
		{Name: HandoverFields[0], Label: "Handover: control to control", Kind: formfield.Number, Hint: "From a cell to a neighbor that it hands calls to."},
		{Name: HandoverFields[1], Label: "Control to traffic", Kind: formfield.Number},
		{Name: HandoverFields[2], Label: "Traffic to control", Kind: formfield.Number},
		{Name: HandoverFields[3], Label: "Traffic to traffic", Kind: formfield.Number},
	},
	{
		{Name: "traffic.blocking", Label: "Blocking target in percent", Kind: formfield.Number, Hint: "For snapshots in erlangs. Each cell gets enough channels to lose at most this share of calls, by Erlang B."},
		{Name: "traffic.circuits", Label: "Calls carried by 1, 2, 3, … channels", Hint: "As in 7, 14, 22, 30. The last step repeats. Empty: one call a channel."},
	},
}

// Presets lists the form's starting points: separations alone, and then whole radio systems.
func Presets() []rules.Preset {
	gsm := func(band spectrum.Band) rules.Profile {
		return rules.Profile{
			Separation: []int{3, 1}, SameSite: 2, Band: band,
			Control: &rules.Control{Handover: [4]int{2, 1, 2, 1}},
			Traffic: &rules.Traffic{Blocking: 0.02, Circuits: []int{7, 14, 22, 30}},
		}
	}
	return append(rules.Presets(),
		rules.Preset{Key: "gsm900", Name: "GSM 900", Purpose: "E-GSM with control channels, handover rules and 2% blocking. Add your licensed channels.", Profile: gsm(spectrum.EGSM900)},
		rules.Preset{Key: "gsm1800", Name: "GSM 1800", Purpose: "The same rules in the DCS band.", Profile: gsm(spectrum.DCS1800)},
		rules.Preset{Key: "tetra", Name: "TETRA", Purpose: "200 channels of 25 kHz from 380 MHz, four timeslots each, and sites free of intermodulation.", Profile: rules.Profile{
			Separation: []int{6, 2, 1}, SameSite: 6, Channels: channelsUpTo(199), Intermodulation: rules.PerSite, Control: &rules.Control{},
			Raster:  &spectrum.Raster{First: 380_012_500, Step: 25 * spectrum.Kilohertz, Duplex: 10 * spectrum.Megahertz},
			Traffic: &rules.Traffic{Blocking: 0.01, Circuits: []int{3, 7}},
		}})
}

func channelsUpTo(last int) spectrum.ChannelList { return places(last + 1) }

var radioKeyFacts = []ui.Fact{
	{Label: "band", Value: "gsm850, pgsm900, egsm900, dcs1800 or pcs1900. It gives each channel its MHz."},
	{Label: "[raster]", Value: "In place of band: first_channel, first_mhz, step_khz and duplex_mhz."},
	{Label: "intermodulation", Value: `"cell" or "site": no two pairs of its channels are the same distance apart.`},
	{Label: "[control]", Value: "Each cell's first channel is its control channel. channels and traffic_channels are the two pools, and handover is four separations."},
	{Label: "[traffic]", Value: "Turns erlangs into channels: blocking, such as 0.02, and the circuits that 1, 2, 3, … channels carry."},
	{Label: `[layers."NAME"]`, Value: "For the cells of one layer: its own band, channels, raster, control or traffic. Different bands never clash."},
}

// radioFacts words the rules beyond separations that a profile has.
func radioFacts(p rules.Profile) []ui.Fact {
	var facts []ui.Fact
	add := func(label, value string) { facts = append(facts, ui.Fact{Label: label, Value: value}) }
	if p.Band != "" {
		add("Band", bandNames[p.Band])
	}
	if r := p.Raster; r != nil {
		add("Raster", fmt.Sprintf("channel %d at %s MHz, in steps of %s kHz, with a duplex of %s MHz", r.FirstChannel, r.First.MHz(), r.Step.In(spectrum.Kilohertz), r.Duplex.MHz()))
	}
	if p.Intermodulation != "" {
		add("Intermodulation", "no third-order product within a "+string(p.Intermodulation))
	}
	if c := p.Control; c != nil {
		add("Control channels", cmp.Or(c.Channels.String(), "any"))
		add("Traffic channels", cmp.Or(c.TrafficChannels.String(), "any"))
		add("Handover", fmt.Sprintf("control to control %d, control to traffic %d, traffic to control %d, traffic to traffic %d", c.Handover[0], c.Handover[1], c.Handover[2], c.Handover[3]))
	}
	if t := p.Traffic; t != nil {
		add("Blocking", "at most "+strconv.FormatFloat(100*t.Blocking, 'g', 10, 64)+"% of a cell's calls")
		add("Calls carried", cmp.Or(NumberList(t.Circuits), "one a channel"))
	}
	return facts
}
