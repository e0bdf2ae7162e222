package export_test

import (
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats/export"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
)

func TestExportsGiveEachCellTheFrequenciesOfItsLayer(t *testing.T) {
	profile := rules.Profile{
		Layers: []rules.Layer{
			rules.NewLayer("dcs", rules.Numbering{Band: spectrum.DCS1800}), rules.NewLayer("pcs", rules.Numbering{Band: spectrum.PCS1900}),
		},
	}
	network := &network.Network{Coordinates: network.Metres, Cells: []network.Cell{
		{Name: "A", Layer: "dcs", Position: &network.Position{}}, {Name: "B", Layer: "pcs", Position: &network.Position{X: 1}},
	}}
	p := formatstest.MustReadPlan(t, "cell,channel\nA,600\nB,600\n")
	for format, want := range map[export.Format]string{
		{}:                     "cell,channel,uplink_mhz,downlink_mhz,layer\nA,600,1727.8,1822.8,dcs\nB,600,1867.8,1947.8,pcs\n",
		{Wide: true}:           "channel1_downlink_mhz,layer\nA,600,1727.8,1822.8,dcs\nB,600,1867.8,1947.8,pcs\n",
		{Type: export.GeoJSON}: `"channel1_downlink_mhz":1947.8,"layer":"pcs"`,
	} {
		var text strings.Builder
		expect.Equal(t, export.WritePlan(&text, export.Plan{Plan: p, Profile: profile, Network: network, Format: format}), nil)
		if !strings.Contains(text.String(), want) {
			t.Errorf("got %s, want it to have %s", &text, want)
		}
		if format.Type != export.GeoJSON {
			expect.Equal(t, formatstest.MustReadPlan(t, text.String()), p)
		}
	}
	diff := plan.Compare(formatstest.MustReadPlan(t, "cell,channel\nA,600\nB,601\n"), p)
	diff.Profile, diff.Layers = profile, profile.CellLayers(network)
	for _, format := range []export.Format{{}, {Wide: true}} {
		var text strings.Builder
		expect.Equal(t, export.WriteDiff(&text, diff, format), nil)
		if want := "1868.0,1948.0,1867.8,1947.8,pcs\n"; !strings.HasSuffix(text.String(), want) {
			t.Errorf("got %s, want it to end in %s", &text, want)
		}
	}
}
