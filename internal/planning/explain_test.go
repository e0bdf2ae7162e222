package planning

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// mixedStreet has pools, handovers and intermodulation, in channels on both sides of E-GSM's seam.
func mixedStreet(random *rand.Rand) Case {
	input := street()
	band, _ := spectrum.ParseChannelList("0-7, 1017-1023")
	input.Profile = rules.NewProfile(
		rules.ByHops(1+random.IntN(2), random.IntN(2)),
		rules.Channels(band),
		rules.Numbering{Band: spectrum.EGSM900},
		[]rules.Intermodulation{"", rules.PerCell, rules.PerSite}[random.IntN(3)],
		&rules.Control{
			Channels: band[random.IntN(6):], TrafficChannels: band[:10+random.IntN(5)],
			Handover: [4]int{random.IntN(3), random.IntN(3), random.IntN(3), random.IntN(2)},
		},
	)
	input.Snapshot.Demands[0].Channels, input.Snapshot.Demands[1].Channels = 3, 2
	return input
}

func TestAvailabilityAgreesWithTheCheckerUnderEveryRule(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(3, 4)), map[explain.ChannelState]int{}
	for range 60 {
		input := mixedStreet(random)
		outcome, err := mustCompile(t, input).Solve(t.Context(), options.Solve{Steps: 500, Threads: 1}, Hooks{})
		if err != nil {
			t.Fatal(err)
		}
		input.Snapshot = network.UniformSnapshot(input.Network, 4)
		c := mustCompile(t, input)
		allowed := func(move Move) bool {
			edited, err := c.Edit(outcome.Plan, HandEdit{Moves: []Move{move}})
			return err == nil && len(edited.Conflicts) == 0
		}
		for _, row := range outcome.Plan.Cells {
			a, _ := explain.NewSpectrum(c.Set, outcome.Plan).Availability(row.Cell)
			for _, o := range a.Options {
				want := explain.ChannelBlocked
				switch {
				case slices.Contains(row.ChannelSet(), o.Channel):
					want = explain.ChannelHeld
				case allowed(Move{row.Cell, nil, &o.Channel}):
					want = explain.ChannelFree
				case slices.ContainsFunc(row.ChannelSet(), func(own int) bool { return allowed(Move{row.Cell, &own, &o.Channel}) }):
					want = explain.ChannelInPlace
				}
				seen[want]++
				if o.State != want || (o.Obstacles == 0) != (want == explain.ChannelHeld || want == explain.ChannelFree) ||
					want == explain.ChannelInPlace && !allowed(Move{row.Cell, o.Replaces, &o.Channel}) {
					t.Fatalf("cell %s sees %+v, want %s, in %+v", row.Cell, o, want, outcome.Plan)
				}
			}
		}
	}
	if len(seen) != 4 {
		t.Errorf("saw only %v", seen)
	}
}

func TestFewestRetunesAreAllForcedUnderEveryRule(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(5, 6)), map[constraint.Rule]bool{}
	for range 150 {
		input := mixedStreet(random)
		input.Baseline = &plan.Plan{HasRoles: true}
		for _, demand := range input.Snapshot.Demands {
			row := holding(demand.Cell)
			for _, at := range random.Perm(len(input.Profile.Channels()))[:demand.Channels] {
				row.Channels = append(row.Channels, plan.Assignment{Channel: input.Profile.Channels()[at]})
			}
			input.Baseline.Cells = append(input.Baseline.Cells, row)
		}
		outcome, err := mustCompile(t, input).Solve(t.Context(), options.Solve{Steps: 20_000, Threads: 1}, Hooks{})
		if err != nil || len(outcome.Retunes) != *outcome.Summary.Retunes {
			t.Fatalf("got %+v, %v", outcome, err)
		}
		for _, r := range outcome.Retunes {
			if r.Kind == plan.Unforced {
				t.Errorf("%s From %+v to %+v", r.Message, input.Baseline, outcome.Plan)
			} else if seen[constraint.Rule(r.Kind)] = true; r.Obstructor != nil {
				seen[r.Obstructor.Rule] = true
			}
		}
	}
	if !seen["handover"] || !seen["intermodulation"] || !seen["control"] || !seen["traffic"] {
		t.Errorf("saw only %v", seen)
	}
}

func TestInterferenceByCellAndPair(t *testing.T) {
	input := street()
	input.Profile = input.Profile.With(rules.Numbering{Band: spectrum.EGSM900}, rules.Channels(nil))
	input.Network.Interference = []network.Interference{
		{Cell: 0, Other: 2, Co: 1, Adjacent: 0.1},
		{Cell: 2, Other: 0, Co: 2, Adjacent: 0.2},
		{Cell: 1, Other: 2, Co: 4, Adjacent: 8},
		{Cell: 0, Other: 1, Co: 9, Adjacent: 0},
	}
	got := explain.Interference(input.Network, input.Profile, planOf(holding("a", 1023), holding("b", 0), holding("c", 0)))
	if got.Total != 4.3 ||
		!slices.Equal(got.Cells, []explain.CellInterference{{Cell: "c", Total: 4.3}, {Cell: "b", Total: 4}, {Cell: "a", Total: 0.3}}) ||
		!slices.Equal(got.Pairs, []explain.PairInterference{
			{Cell: "b", Other: "c", Co: 4, Total: 4}, {Cell: "a", Other: "c", Adjacent: 0.3, Total: 0.3},
		}) {
		t.Errorf("got %+v", got)
	}
}
