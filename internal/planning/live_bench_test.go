package planning_test

import (
	"slices"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/synth"
	"github.com/chanplan/chanplan/solver"
)

// BenchmarkLiveNetwork times all that follows reading, on 100,000 cells whose demand has grown.
func BenchmarkLiveNetwork(b *testing.B) {
	town := synth.Sectored(synth.Spec{Cells: 100_000, Seed: 1, Channels: 30})
	live := planning.Case{Network: town.Network, Snapshot: town.Snapshot, Profile: town.Profile}
	solve := func(c planning.Case, o options.Solve) *plan.Outcome {
		return expect.Must(expect.Must(planning.Compile(c)).Solve(b.Context(), o, planning.Hooks{}))
	}
	anyPlan := options.Solve{StopAt: new(1e9)}
	live.Baseline = solve(live, anyPlan).Plan
	live.Snapshot = synth.Grow(town.Snapshot, town.Network, synth.Growth{Seed: 1, Share: 0.2})

	district := []int{50_000}
	for _, ring := range town.Network.Rings().Around(district[0], 10) {
		for _, cell := range ring {
			district = append(district, int(cell))
		}
	}
	live.Snapshot.Demands = slices.Clone(live.Snapshot.Demands)
	scoped := live
	for _, cell := range district[:50] {
		scoped.Live.Scope = append(scoped.Live.Scope, network.Filter{Column: network.CellColumn, Values: town.Network.Cells[cell].Name})
		live.Snapshot.Demands[cell].Channels = town.Snapshot.Demands[cell].Channels + 1
	}
	withRing, stricter := scoped, scoped
	withRing.Live.Rings, stricter.Live.KeepViolations = 1, true
	stricter.Profile = rules.NewProfile(rules.ByHops(4, 1), rules.SameSite(2)).WithChannels(lists.Range(1, 32))
	for name, c := range map[string]planning.Case{"scope": scoped, "scope and ring": withRing, "scope among violations": stricter} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				summary := solve(c, options.Solve{}).Summary
				if summary.Status != solver.Optimal {
					b.Fatalf("got %+v", summary)
				}
				b.ReportMetric(float64(*summary.Retunes), "retunes")
				b.ReportMetric(float64(summary.Inherited), "inherited")
			}
		})
	}

	afresh := live
	afresh.Baseline = nil
	for name, c := range map[string]planning.Case{"rollout of growth": live, "rollout of a fresh plan": afresh} {
		next := solve(c, anyPlan).Plan
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				rollout := expect.Must(expect.Must(planning.Compile(live)).Rollout(live.Baseline, next))
				b.ReportMetric(float64(len(slices.Concat(rollout.Steps...))), "cells")
				b.ReportMetric(float64(len(rollout.Waves)), "waves")
			}
		})
	}
}
