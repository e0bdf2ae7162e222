package web_test

import (
	"net/url"
	"path/filepath"
	"testing"

	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/web"
	"github.com/chanplan/chanplan/web/internal/browser"
)

// The plan on air has A2 and B2 on channel 0, at a cost of 0.5, and A1 beside
// them on 1023, at 0.05. The best single retune moves A2's control channel to 1.
func TestTheBestRetuneUnderEveryRule(t *testing.T) {
	s := newSite(t, web.Config{})
	s.work(t)
	tab := browser.Open(t, s.URL)
	tab.Resize(1440, 900)
	shows := func(name string, selectorsAndTexts ...string) {
		t.Helper()
		for i := 0; i < len(selectorsAndTexts); i += 2 {
			tab.See(selectorsAndTexts[i], selectorsAndTexts[i+1])
		}
		if *screenshots != "" {
			tab.Screenshot(filepath.Join(*screenshots, "coast-"+name+".png"))
		}
	}
	const interference, blocking = `[data-figure="Interference"]`, `[data-figure="Blocking"]`

	files, err := filepath.Glob("testdata/coast/*")
	must(t, err)
	tab.Visit("/networks/new")
	tab.Set("network", "Coast")
	tab.Set("snapshot", "Now")
	tab.Upload("files", files...)
	tab.Follow("Preview")
	tab.Follow("Create network")
	tab.Visit("/networks/1/plans/new")
	tab.Upload("file", "testdata/coast-plan.csv")
	tab.Follow("Preview")
	tab.Follow("Import plan")
	shows("plan", interference, "0.55", "#pairs tbody tr", "A2", "#worst tbody tr", "B2", "#map", "The worst pair: A2 and B2",
		"#cells tbody tr", "1023 control 934.8 MHz", "#cells tbody tr", "1.72%")
	tab.Visit("/plans/1?pair=2")
	tab.See("#map", "Pair 2: A1 and B2")
	tab.Follow("blocking")
	tab.See("#map", "Blocking per cell")

	tab.Follow("Plan from this")
	shows("run-form", "main", "The best N retunes for this network")
	tab.Set("max_retunes", "1")
	tab.Set("time", "2")
	tab.Click("Start planning")
	tab.See("h1", "Plan 2: Now")
	tab.See(interference, "the baseline has 0.55")
	tab.Follow("Compare with baseline")
	shows("diff", interference, "0.15", interference, "was 0.55", "#changes", "control changed", "#changes", "+1 control 935.2 MHz")

	for name, page := range map[string][]string{
		"run":      {"/runs/1", interference, "0.15", "#progress .chart", "Interference"},
		"cell":     {"/plans/2/cell?name=A1", blocking, "8 erlangs on 14 circuits", interference, "0.05"},
		"spectrum": {"/plans/2/spectrum", "#spectrum th:nth-child(2)", "1023", "#spectrum", "934.8 to 936.2 MHz"},
		"channels": {"/plans/2/channels?channels.sort=channel", "#channels tbody tr", "889.8"},
		"channel":  {"/plans/2/channels/0", ".page-header", "uplink 890.0 MHz, downlink 935.0 MHz", ".page-header", "Channel 1023"},
		"profile":  {"/profiles/1", "main", "E-GSM 900", "main", "at most 2% of a cell's calls"},
		"demand":   {"/networks/1/demand", "main", "Needed, in erlangs"},
	} {
		tab.Visit(page[0])
		shows(name, page[1:]...)
	}

	tab.Visit("/profiles/1/edit")
	shows("profile-form")
	tab.Set("traffic.blocking", "7")
	tab.Follow("Save as a new version")
	s.play(t,
		step{
			get: "/compare/profiles?from=1&to=2", shows: []string{"blocking", "0.02", "0.07"}, lacks: []string{"handover", "circuits", "0.0700"},
		},
		step{get: "/plans/2/export.csv", has: []string{"role", "A1,1023,control", "889.8,934.8"}},
		step{
			post: "/snapshots/1/grow", fields: fields{"percent": "10", "name": "Later"}, shows: []string{"22.55 erlangs", "2.75"},
			lacks: []string{"rounding"},
		},
		step{post: "/snapshots/1/edit", fields: fields{"base": "1", "opened": "1", "demand.A2": "2.25"}, shows: []string{"20.75 erlangs"}},
	)
}

func TestPresetsWithABandSurviveTheForm(t *testing.T) {
	s := newSite(t, web.Config{})
	tab := browser.Open(t, s.URL)
	for _, preset := range rules.Presets() {
		if !preset.Profile.HasFrequencies() {
			continue
		}
		tab.Visit("/profiles/new")
		tab.Set("name", preset.Key)
		tab.Follow("TETRA") // which fills the most fields, for the next preset to replace
		tab.Follow(preset.Name)
		tab.Follow("Store profile")
		versions, err := s.app.ProfileNamed(t.Context(), preset.Key)
		must(t, err)
		stored, err := s.app.LoadProfile(t.Context(), versions[0].ID)
		must(t, err)
		if !stored.Equal(preset.Profile) {
			t.Errorf("%s is stored with %+v", preset.Key, rules.Diff(preset.Profile, stored))
		}
	}
}

func TestAWrongRuleIsRefusedAtItsField(t *testing.T) {
	s := newSite(t, web.Config{})
	for typed, field := range map[string]string{
		"band=lte":                                                "band",
		"band=dcs1800&channels=1-5":                               "channels",
		"band=raster":                                             "raster.first_mhz",
		"raster.step_khz=25":                                      "raster.step_khz",
		"intermodulation=all":                                     "intermodulation",
		"control.channels=1-5":                                    "control.channels",
		"control=on&control.handover.2=x":                         "control.handover.2",
		"traffic.blocking=100":                                    "traffic.blocking",
		"traffic.circuits=7":                                      "traffic.circuits",
		"traffic.blocking=2&traffic.circuits=7,7":                 "traffic.circuits",
		"band=pgsm900&control=on&control.traffic_channels=0":      "control.traffic_channels",
		"band=raster&raster.first_mhz=380&raster.step_khz=0.0001": "raster.step_khz",
	} {
		values, err := url.ParseQuery(typed)
		must(t, err)
		sent := fields{"name": "Rules", "own": "2"}
		for name := range values {
			sent[name] = values.Get(name)
		}
		s.play(t, step{post: "/profiles/new", fields: sent, status: 422, has: []string{`id="field-` + field + `-error"`}})
	}
}
