package planning

import (
	"slices"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/compare"
	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/solver"
)

// layeredCase is a row of neighbors on one site, named A, B, C and so on, that need a channel each.
func layeredCase(layers []rules.Layer, layerOfCells ...string) Case {
	net := &network.Network{}
	for i, layer := range layerOfCells {
		if net.Cells = append(net.Cells, network.Cell{Name: string(rune('A' + i)), Layer: layer, Site: "mast"}); i > 0 {
			net.Neighbors = append(net.Neighbors, network.Neighbor{Cell: i - 1, Neighbor: i})
		}
	}
	return Case{
		Network: net, Snapshot: network.UniformSnapshot(net, 1), Profile: rules.NewProfile(rules.ByHops(3, 2, 1)).WithLayers(layers...),
	}
}

// oneEach gives A, B, C and so on a channel each.
func oneEach(channels ...int) *plan.Plan {
	p := &plan.Plan{}
	for i, channel := range channels {
		p.Cells = append(p.Cells, plan.CellPlan{Cell: string(rune('A' + i)), Channels: []plan.Assignment{{Channel: channel}}})
	}
	return p
}

func compileLayered(t *testing.T, input Case) *Compiled {
	t.Helper()
	c, err := Compile(input)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

var (
	dcsAndPCS = []rules.Layer{
		rules.NewLayer("dcs", rules.Numbering{Band: spectrum.DCS1800}), rules.NewLayer("pcs", rules.Numbering{Band: spectrum.PCS1900}),
		rules.NewLayer("idle", rules.Numbering{Band: spectrum.GSM850}),
	}
	lowAndHigh = []rules.Layer{
		rules.NewLayer("low", rules.Channels{0, 1, 1023}, rules.Numbering{Band: spectrum.EGSM900}),
		rules.NewLayer("high", rules.Channels{600, 601, 602}, rules.Numbering{Band: spectrum.DCS1800}),
	}
)

func TestNoRuleJoinsTwoBandsButHopsPassThroughThem(t *testing.T) {
	input := layeredCase(dcsAndPCS, "dcs", "pcs", "dcs")
	input.Profile = input.Profile.With(rules.PerSite, &rules.Control{Handover: [4]int{2, 2, 2, 2}})
	input.Network.Separations = []network.PairSeparation{{Cell: 0, Other: 1, Separation: 5}}
	input.Network.Interference = []network.Interference{{Cell: 0, Other: 1, Co: 9}, {Cell: 0, Other: 2, Adjacent: 0.5}}
	c := compileLayered(t, input)
	if want := []solver.Separation{{Cell: 0, Other: 2, Min: 1}}; !slices.Equal(c.Problem.Separations, want) ||
		len(c.Problem.Intermodulation) != 2 {
		t.Errorf("got separations %v and groups %v", c.Problem.Separations, c.Problem.Intermodulation)
	}
	plan := oneEach(600, 600, 601)
	audit, err := c.Audit(plan)
	if err != nil || !audit.Valid || audit.Span != 1 || *audit.Interference != 0.5 ||
		explain.Interference(input.Network, input.Profile, plan).Total != 0.5 {
		t.Errorf("got %+v and error %v", audit, err)
	}
	bands := explain.NewSpectrum(c.Set, plan)
	reuse, _ := bands.OfCell(1).Reuse(600)
	seen, _ := bands.Availability("B")
	if len(bands.Bands) != 2 || !slices.Equal(reuse.Cells, []int{1}) || len(seen.Rivals) > 0 || len(seen.Options) != 299 {
		t.Errorf("channel 600 of PCS has %v, and B has rivals %v among %d channels", reuse.Cells, seen.Rivals, len(seen.Options))
	}
}

func TestLayersOfOneBandClash(t *testing.T) {
	raster := func() *spectrum.Raster { return &spectrum.Raster{First: 400 * spectrum.Megahertz, Step: 25_000} }
	for name, c := range map[string]struct {
		layers []rules.Layer
		plan   *plan.Plan
	}{
		"P-GSM in E-GSM": {
			[]rules.Layer{
				rules.NewLayer("a", rules.Numbering{Band: spectrum.PGSM900}), rules.NewLayer("b", rules.Numbering{Band: spectrum.EGSM900}),
			},
			oneEach(1, 0),
		},
		"across 1023": {[]rules.Layer{
			rules.NewLayer("a", rules.Numbering{Band: spectrum.EGSM900}), rules.NewLayer("b", rules.Numbering{Band: spectrum.EGSM900}),
		}, oneEach(1023, 0)},
		"equal rasters": {
			[]rules.Layer{rules.NewLayer("a", rules.Numbering{Raster: raster()}), rules.NewLayer("b", rules.Numbering{Raster: raster()})},
			oneEach(4, 5),
		},
		"bare numbers": {[]rules.Layer{rules.NewLayer("a"), rules.NewLayer("b", rules.Channels{5})}, oneEach(4, 5)},
	} {
		audit, err := compileLayered(t, layeredCase(c.layers, "a", "b")).Audit(c.plan)
		if err != nil || len(audit.Violations) != 1 || audit.Violations[0].Rule != "neighbor" || audit.Span != 1 {
			t.Errorf("%s: got %+v and error %v", name, audit, err)
		}
	}
}

func TestAChannelOfAnotherBandIsRetuned(t *testing.T) {
	input := layeredCase(lowAndHigh, "low", "low", "high", "high")
	input.Baseline = oneEach(1023, 600, 600, 1023)
	c := compileLayered(t, input)
	for _, budget := range []*int{nil, new(2)} {
		outcome, err := c.Solve(t.Context(), options.Solve{Steps: 20_000, Threads: 1, MaxRetunes: budget}, Hooks{})
		if err != nil {
			t.Fatal(err)
		}
		if s := outcome.Summary; s.Status != solver.Optimal || s.Span != 4 || s.SpanBound != nil ||
			len(plan.Compare(outcome.Plan, oneEach(1023, 1, 600, 602)).Cells) > 0 {
			t.Errorf("got %+v with plan %v", s, outcome.Plan)
		}
		if r := outcome.Retunes; len(r) != 2 || r[0].Kind != "band" || r[1].Kind != "band" || r[1].Channel != 1023 {
			t.Errorf("got reasons %+v", r)
		}
	}
	_, err := c.Solve(t.Context(), options.Solve{Steps: 20_000, MaxRetunes: new(1)}, Hooks{})
	if err == nil || !strings.Contains(err.Error(), "takes 2 retunes") {
		t.Errorf("one retune for both bands gave error %v", err)
	}
	if _, err := c.Tradeoff(t.Context(), options.Solve{Steps: 1000}, Hooks{}); err == nil ||
		!strings.Contains(err.Error(), "different bands") {
		t.Errorf("a tradeoff gave error %v", err)
	}
}

func TestATradeoffCoversTheLayersOfOneBand(t *testing.T) {
	input := layeredCase([]rules.Layer{rules.NewLayer("a", rules.Channels{1, 2}), rules.NewLayer("b", rules.Channels{2, 3})}, "a", "b")
	input.Baseline = oneEach(2)
	tradeoff, err := compileLayered(t, input).Tradeoff(t.Context(), options.Solve{Steps: 200_000, Threads: 1}, Hooks{})
	want := []plan.TradeoffPoint{
		{HighestChannel: 3, Retunes: 1, RetunesBound: 1, Unmet: 0}, {HighestChannel: 4, Retunes: 0, RetunesBound: 0, Unmet: 0},
	}
	if err != nil || !slices.Equal(tradeoff.Points, want) || *tradeoff.ProfileTop != 3 {
		t.Errorf("got %+v and error %v, want %v", tradeoff, err, want)
	}
}

func TestEachLayerHasItsOwnTrafficAndControl(t *testing.T) {
	input := layeredCase(slices.Clone(dcsAndPCS), "dcs", "pcs")
	input.Snapshot = &network.Snapshot{Unit: network.InErlangs, Demands: []network.Demand{{Cell: "A", Erlangs: 10}, {Cell: "B", Erlangs: 10}}}
	dcs := &input.Profile.Layers[0].Own
	*dcs = dcs.With(&rules.Traffic{Blocking: 0.02, Circuits: []int{7, 14, 22}}, &rules.Control{Channels: spectrum.ChannelList{700}})
	if _, err := Compile(input); err == nil || !strings.Contains(err.Error(), `layer "pcs" has no [traffic]`) {
		t.Errorf("got error %v", err)
	}
	input.Profile = input.Profile.With(&rules.Traffic{Blocking: 0.5, Circuits: []int{7}})
	c := compileLayered(t, input)
	outcome, err := c.Solve(t.Context(), options.Solve{Steps: 50_000, Threads: 1}, Hooks{})
	if err != nil {
		t.Fatal(err)
	}
	a, b := outcome.Plan.Cells[0], outcome.Plan.Cells[1]
	if !outcome.Plan.HasRoles || len(a.Channels) != 3 || a.Channels[0].Channel != 700 || len(b.Channels) != 1 {
		t.Errorf("got %+v", outcome.Plan)
	}
	loss := explain.Blocking(c.Network, c.Snapshot, c.Profile, outcome.Plan)
	if !loss.TargetsDiffer || loss.OverTarget != 0 || loss.Cells[0].Target != 0.02 || loss.Cells[1].Circuits != 7 {
		t.Errorf("got %+v", loss)
	}
}

func TestLayersThatTheProfileDoesNotName(t *testing.T) {
	unnamed := func(band spectrum.Band, baseline *plan.Plan) Case {
		input := layeredCase(nil, "low", "high")
		input.Profile, input.Baseline = input.Profile.With(rules.Numbering{Band: band}), baseline
		return input
	}
	for want, input := range map[string]Case{
		`layer "mid" of 2 cells (B, C); it has "low", "high"; add [layers."mid"]`: layeredCase(lowAndHigh, "low", "mid", "mid"),
		`did you mean "high"?`:            layeredCase(lowAndHigh, "Hi gh"),
		"no layer is given for 1 cell":    layeredCase(lowAndHigh, "low", ""),
		`layer "high" in DCS 1800 or PCS`: unnamed(spectrum.PGSM900, oneEach(1010, 600)),
		`but layer "low" is in GSM 900`:   unnamed("", oneEach(5, 600)),
	} {
		if _, err := Compile(input); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want one with %q", err, want)
		}
	}
	for _, input := range []Case{unnamed(spectrum.PGSM900, nil), unnamed(spectrum.PGSM900, oneEach(5, 1010)), unnamed("", oneEach(5, 130))} {
		c := compileLayered(t, input)
		if len(c.Problem.Separations) != 1 || len(c.Warnings) != 1 || !strings.Contains(c.Warnings[0], "all are planned in one band") {
			t.Errorf("got separations %v and warnings %q", c.Problem.Separations, c.Warnings)
		}
	}
}

func TestWithChannelsGivesEachLayerItsShare(t *testing.T) {
	profile := rules.NewProfile(rules.ByHops(1)).WithLayers(lowAndHigh...)
	changed := profile.WithChannels(spectrum.ChannelList{5, 300, 1000})
	want := []compare.Difference{{Kind: compare.InBoth, Property: `channels of layer "low"`, Old: "0-1, 1023", New: "5, 1000"}}
	if got := rules.Diff(profile, changed); !slices.Equal(got, want) || changed.Equal(profile) || changed.Validate() != nil {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if err := profile.WithChannels(spectrum.ChannelList{300}).Validate(); err == nil {
		t.Error("a list that no layer can use was passed over in silence")
	}
}
