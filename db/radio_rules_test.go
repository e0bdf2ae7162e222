package db

import (
	"strconv"
	"testing"

	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
)

func TestRadioRulesRoundTrip(t *testing.T) {
	ctx, store := t.Context(), openStore(t)
	profiles := []rules.Profile{
		{Raster: &spectrum.Raster{FirstChannel: 3, First: 380_012_500, Step: 6_250, Duplex: -10 * spectrum.Megahertz}, Intermodulation: rules.PerSite},
		{Control: &rules.Control{}, Traffic: &rules.Traffic{Blocking: 1.0 / 3}},
		{
			Intermodulation: rules.PerCell, Traffic: &rules.Traffic{Blocking: 0.02, Circuits: []int{7, 14, 22}},
			Control: &rules.Control{Channels: spectrum.ChannelList{0, 1023}, TrafficChannels: spectrum.ChannelList{4, 5}, Handover: [4]int{4, 3, 2, 1}},
		},
	}
	layered := rules.Profile{Band: "egsm900", Layers: []rules.Layer{
		{Name: "z"}, {Name: "GSM 1800", Band: "dcs1800", Channels: spectrum.ChannelList{637, 640}},
	}}
	for i, p := range profiles {
		layered.Layers = append(layered.Layers, rules.Layer{Name: strconv.Itoa(i), Raster: p.Raster, Control: p.Control, Traffic: p.Traffic})
	}
	profiles = append(profiles, layered)
	for _, band := range spectrum.Bands() {
		profiles = append(profiles, rules.Profile{Band: band})
	}
	for _, profile := range profiles {
		profile.Separation = []int{2}
		var version ProfileVersion
		update(t, store, func(tx *Tx) { version = must(tx.AddProfileVersion(ctx, "rules", profile, Remark{})) })
		same(t, must(store.LoadProfile(ctx, version.ID)), profile)
	}
}
