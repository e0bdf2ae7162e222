package views

import (
	"cmp"
	"maps"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/views/ui"
)

// A Tuning says what a plan's channel numbers mean on the air.
type Tuning struct {
	PlanID   int64
	Profile  rules.Profile
	HasRoles bool

	// Layers names that of each cell, if the profile has layers. Channels are
	// taken to be those of Layer.
	Layers map[string]string
	Layer  string
}

// OfCell is the tuning for a cell's channels.
func (t Tuning) OfCell(cell string) Tuning {
	if t.Layers != nil {
		t.Layer = t.Layers[cell]
	}
	return t
}

// url leads to a page of the plan that shows one band, with a query that may be nil.
func (t Tuning) url(page string, query url.Values) string {
	all := url.Values{}
	if maps.Copy(all, query); t.Layer != "" {
		all.Set("layer", t.Layer)
	}
	return strings.TrimSuffix(PlanURL(t.PlanID)+page+"?"+all.Encode(), "?")
}

func (t Tuning) channelURL(channel int) string { return t.url("/channels/"+strconv.Itoa(channel), nil) }

func (t Tuning) spectrumURL(from int) string {
	return t.url("/spectrum", url.Values{"from": {strconv.Itoa(from)}})
}

// channelText lists a cell's channels, after its layer if it has one.
func (t Tuning) channelText(cell plan.CellPlan) string {
	if layer := t.Layers[cell.Cell]; layer != "" {
		return layer + ": " + channelText(cell.Numbers())
	}
	return channelText(cell.Numbers())
}

// severalBands says whether the network's cells are in more than one.
func (t Tuning) severalBands(network *network.Network) bool {
	layers := network.LayerNames()
	return slices.ContainsFunc(layers, func(layer string) bool { return !t.Profile.SameBand(layer, layers[0]) })
}

func (t Tuning) numbering() spectrum.Numbering { return t.Profile.NumberingOf(t.Layer) }

// mhz gives empty text without a band, and outside it.
func (t Tuning) mhz(channel int) (uplink, downlink string) {
	up, down, ok := t.numbering().Frequencies(channel)
	if !ok {
		return "", ""
	}
	return up.MHz(), down.MHz()
}

// frequencies words both directions of a channel, or is empty.
func (t Tuning) frequencies(channel int) string {
	up, down := t.mhz(channel)
	if up == "" {
		return ""
	}
	return "uplink " + up + " MHz, downlink " + down + " MHz"
}

// withFrequencies follows a label with its channel's frequencies, if it has any.
func (t Tuning) withFrequencies(label string, channel int) string {
	if text := t.frequencies(channel); text != "" {
		return label + " (" + text + ")"
	}
	return label
}

// compare orders channels by frequency. Those that have none come first, by number.
func (t Tuning) compare(a, b int) int {
	first, _, _ := t.numbering().Frequencies(a)
	second, _, _ := t.numbering().Frequencies(b)
	return cmp.Or(cmp.Compare(first, second), cmp.Compare(a, b))
}

func (t Tuning) isControl(cell plan.CellPlan, channel int) bool {
	return optional.Equal(cell.Control(t.HasRoles), &channel)
}

type channelChip struct {
	ui.Chip
	url, downlink string
}

func (t Tuning) chip(channel int) channelChip {
	_, downlink := t.mhz(channel)
	return channelChip{ui.Chip{Label: strconv.Itoa(channel), Title: t.frequencies(channel), Tone: ui.Neutral}, t.channelURL(channel), downlink}
}

// chips shows the control channel first, and the others by frequency.
func (t Tuning) chips(cell plan.CellPlan) templ.Component {
	t = t.OfCell(cell.Cell)
	cell.Channels = slices.Clone(cell.Channels)
	_, traffic := cell.ByRole(t.HasRoles)
	slices.SortFunc(traffic, func(a, b plan.Assignment) int { return t.compare(a.Channel, b.Channel) })
	chips := make([]channelChip, len(cell.Channels))
	for i, a := range cell.Channels {
		chip := t.chip(a.Channel)
		if t.isControl(cell, a.Channel) {
			chip.Label, chip.Tone = chip.Label+" control", ui.Accent
		}
		if a.Locked {
			chip.Label, chip.Tone = chip.Label+" locked", ui.Released
		}
		chips[i] = chip
	}
	return channelChips(chips)
}

// frequencyColumns is empty without a band.
func frequencyColumns[R any](t Tuning, channel func(R) int) []ui.Column[R] {
	if !t.numbering().HasFrequencies() {
		return nil
	}
	column := func(title string, pick func(up, down string) string) ui.Column[R] {
		return ui.Column[R]{
			Title: title, Numeric: true,
			Cell:    func(r R) templ.Component { return ui.Text(cmp.Or(pick(t.mhz(channel(r))), ui.None), "") },
			Compare: func(a, b R) int { return t.compare(channel(a), channel(b)) },
		}
	}
	return []ui.Column[R]{
		column("Uplink MHz", func(up, _ string) string { return up }),
		column("Downlink MHz", func(_, down string) string { return down }),
	}
}
