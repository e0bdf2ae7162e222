package web_test

import (
	"fmt"
	"net/http"
	"path/filepath"
	"testing"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/web"
	"github.com/chanplan/chanplan/web/internal/browser"
)

const twoBandProfile = `separation = [3, 1]
same_site = 2

[layers."DCS 1800"]
band = "dcs1800"
channels = "600-640"

[layers."PCS 1900"]
band = "pcs1900"
channels = "600-630"

[layers."PCS 1900".traffic]
blocking = 0.02
circuits = [7, 14]
`

// twoBandSite has nine masts with a cell in each band, and a plan that gives both cells of a mast the same number.
func twoBandSite(t *testing.T) *site {
	t.Helper()
	cells, plan := "cell,site,layer,x,y,azimuth,demand\n", "cell,channel\n"
	for mast := range 9 {
		for i, layer := range []string{"DCS 1800", "PCS 1900"} {
			cells += fmt.Sprintf("%c%d,M%d,%s,%d,%d,%d,1\n", layer[0], mast, mast, layer, 900*(mast%3)+200*(mast/3), 800*(mast/3), 180*i)
			plan += fmt.Sprintf("%c%d,%d\n", layer[0], mast, 600+2*mast)
		}
	}
	s := newSite(t, web.Config{})
	s.play(t, createNetwork("Border", cells, twoBandProfile), importPlan(plan))
	return s
}

func TestPagesKeepTwoBandsApart(t *testing.T) {
	s := twoBandSite(t)
	s.work(t)
	again := startRun("May", "1")
	again.fields["channels"] = "602-640"
	s.play(t,
		step{get: "/plans/1", shows: []string{"Span 32 sum of the bands", "DCS 1800 1 0 600 1822.8 MHz", "PCS 1900 1 0 600 1947.8 MHz"},
			lacks: []string{"violation"}},
		step{
			get: "/plans/1/spectrum", shows: []string{"1822.8 to", "D8"}, lacks: []string{"P8"}, has: []string{"/plans/1/spectrum?layer=PCS+1900"},
		},
		step{get: "/plans/1/channels?layer=PCS+1900", shows: []string{"of 31 channels", "Mean reuse 1.0", "Channel 600 1867.8 1947.8 1 0 P0"}},
		step{get: "/plans/1/channels/600?layer=PCS+1900", shows: []string{"downlink 1947.8 MHz", "1 cells on channel 600"},
			has: []string{"/channels/601?layer=PCS+1900"}},
		step{get: "/plans/1/channels?layer=GSM", status: http.StatusNotFound},
		step{get: "/plans/1/cell?name=P0", shows: []string{"600 1947.8 Held", "Cell P1 on 602"}, lacks: []string{"Cell D1"}},
		step{get: "/plans/1/cell?name=P0&to=635", shows: []string{"not among those of its layer, PCS 1900"}},
		step{get: "/plans/1/cell?name=D0&to=635", shows: []string{"No conflicts"}},
		step{get: "/networks/1/timeline?cell=P0", has: []string{"/channels/600?layer=PCS+1900"}},
		again,
		step{afterRun: 1, get: "/diff?to=2", shows: []string{"Retuned 2", "600 1947.8 MHz", "600 1822.8 MHz"}},
		step{get: "/diff.csv?from=1&to=2", has: []string{"1867.8,1947.8,", ",PCS 1900\n"}},
		step{get: "/plans/2/export.csv", has: []string{"P1,602,kept,1868.2,1948.2,PCS 1900"}},
		step{get: "/plans/2/tradeoff", shows: []string{"This plan is in several bands"}},
		step{post: "/plans/2/tradeoff", fields: fields{"time": "1"}, status: invalid},
	)
	if *screenshots == "" {
		return
	}
	tab := browser.Open(t, s.URL)
	tab.Resize(1440, 900)
	for name, page := range map[string]string{
		"plan": "/plans/1", "spectrum": "/plans/1/spectrum?layer=PCS+1900", "channels": "/plans/1/channels",
		"channel": "/plans/1/channels/602?layer=PCS+1900", "cell": "/plans/1/cell?name=P4",
		"diff": "/diff?to=2", "tradeoff": "/plans/2/tradeoff", "profile": "/profiles/1", "form": "/profiles/1/edit",
	} {
		tab.Visit(page)
		tab.Screenshot(filepath.Join(*screenshots, "layers-"+name+".png"))
	}
}

func TestTheProfileFormEditsAddsAndRemovesLayers(t *testing.T) {
	s := twoBandSite(t)
	want, err := formats.ReadProfile(formats.File{Data: []byte(twoBandProfile)})
	must(t, err)
	tab := browser.Open(t, s.URL)
	saves := func() {
		t.Helper()
		tab.Follow("Save as a new version")
		versions, err := s.app.ProfileVersions(t.Context(), 1)
		must(t, err)
		stored, err := s.app.LoadProfile(t.Context(), versions[0].ID)
		must(t, err)
		if !stored.Equal(want) {
			t.Fatalf("the profile is stored with %+v", rules.Diff(want, stored))
		}
	}

	tab.Visit("/profiles/1/edit")
	tab.Set("layer.2.name", "Indoor")
	tab.Follow("Add another layer")
	tab.Set("layer.3.name", "Rural")
	tab.Set("layer.3.band", "gsm850")
	tab.Follow("Edit or upload TOML")
	tab.Follow("Edit rule by rule")
	tab.Follow("Co-channel only")
	want = want.With(rules.ByHops(1, 1), rules.SameSite(0))
	want.Layers = append(want.Layers, rules.NewLayer("Indoor"), rules.NewLayer("Rural", rules.Numbering{Band: "gsm850"}))
	saves()
	tab.See("main", "Layer Rural")

	tab.Visit("/profiles/1/edit")
	tab.Set("layer.0.remove", "on")
	tab.Set("layer.1.traffic.blocking", "5")
	want.Layers = want.Layers[1:]
	traffic := *rules.Get[*rules.Traffic](want.Layers[0].Own)
	traffic.Blocking = 0.05
	want.Layers[0].Own = want.Layers[0].Own.With(&traffic)
	saves()
}

func TestAWrongLayerIsRefusedAtItsField(t *testing.T) {
	s := newSite(t, web.Config{})
	for field, typed := range map[string]fields{
		"layer.0.name":             {"layer.0.name": " ", "layer.0.band": "gsm850"},
		"layer.1.name":             {"layer.0.name": "a", "layer.1.name": "a"},
		"layer.0.channels":         {"layer.0.name": "a.b", "layer.0.band": "gsm850", "layer.0.channels": "1"},
		"layer.0.traffic.blocking": {"layer.0.name": "a", "layer.0.traffic.blocking": "100"},
	} {
		typed["name"], typed["own"] = "Rules", "2"
		s.play(t, step{post: "/profiles/new", fields: typed, status: invalid, has: []string{`id="field-` + field + `-error"`}})
	}
}
