package planning

import (
	"slices"
	"testing"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
)

func TestReleaseLeadsTheHeadlineWhenLarge(t *testing.T) {
	for released, want := range map[int]string{
		0:   "0 retunes",
		1:   "0 retunes; 1 of 671 channels goes off air",
		67:  "0 retunes; 67 of 671 channels go off air",
		68:  "68 of 671 channels go off air; 0 retunes",
		668: "668 of 671 channels go off air; 0 retunes",
	} {
		if got := (plan.Summary{Retunes: new(0), Released: &released, BaselineChannels: 671}).Headline(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestSolveReleasesForFallenDemandAndGoneCells(t *testing.T) {
	net := &network.Network{Cells: []network.Cell{{Name: "fell"}, {Name: "short"}}}
	c := mustCompile(t, Case{
		Network: net, Profile: rules.NewProfile(rules.ByHops(1), rules.Channels([]int{1})),
		Snapshot: &network.Snapshot{
			Unit: network.InChannels, Demands: []network.Demand{{Cell: "fell", Channels: 1}, {Cell: "short", Channels: 2}},
		},
		Baseline: &plan.Plan{Cells: []plan.CellPlan{
			{Cell: "fell", Channels: []plan.Assignment{{Channel: 1}, {Channel: 2}, {Channel: 3}}},
			{Cell: "short", Channels: []plan.Assignment{{Channel: 1}, {Channel: 2}}},
			{Cell: "gone", Channels: []plan.Assignment{{Channel: 1}}},
		}},
	})
	outcome, err := c.Solve(t.Context(), options.Solve{Steps: 1000}, Hooks{})
	if err != nil {
		t.Fatal(err)
	}
	want := plan.Release{Channels: 3, Of: 6}
	if got := outcome.Summary.Release(); got != want || c.Release() != want {
		t.Errorf("the summary has %v, and the case %v", got, c.Release())
	}
	if slices.Index(outcome.Summary.Warnings, want.Warning()) != 0 {
		t.Errorf("got warnings %q", outcome.Summary.Warnings)
	}
}
