package views

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/views/ui"
)

// A Tuning says what a plan's channel numbers mean on the air.
type Tuning struct {
	PlanID   int64
	Profile  planning.Profile
	HasRoles bool
}

// mhz gives empty text without a band, and outside it.
func (t Tuning) mhz(channel int) (uplink, downlink string) {
	up, down, ok := t.Profile.Frequencies(channel)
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
	first, _, _ := t.Profile.Frequencies(a)
	second, _, _ := t.Profile.Frequencies(b)
	return cmp.Or(cmp.Compare(first, second), cmp.Compare(a, b))
}

func (t Tuning) isControl(cell planning.CellPlan, channel int) bool {
	return t.HasRoles && len(cell.Channels) > 0 && cell.Channels[0].Channel == channel
}

type channelChip struct {
	ui.Chip
	url, downlink string
}

func (t Tuning) chip(channel int) channelChip {
	_, downlink := t.mhz(channel)
	return channelChip{ui.Chip{Label: strconv.Itoa(channel), Title: t.frequencies(channel), Tone: ui.Neutral}, channelURL(t.PlanID, channel), downlink}
}

// chips shows the control channel first, and the others by frequency.
func (t Tuning) chips(cell planning.CellPlan) templ.Component {
	channels := slices.Clone(cell.Channels)
	traffic := channels
	if t.HasRoles && len(channels) > 0 {
		traffic = channels[1:]
	}
	slices.SortFunc(traffic, func(a, b planning.Assignment) int { return t.compare(a.Channel, b.Channel) })
	chips := make([]channelChip, len(channels))
	for i, a := range channels {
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
	if !t.Profile.HasFrequencies() {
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
