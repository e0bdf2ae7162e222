package synth

import (
	"math"
	"testing"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/rules"
)

func TestEverySizeCompilesAndRepeats(t *testing.T) {
	for cells := 1; cells < 80; cells++ {
		spec := Spec{Cells: cells, Seed: uint64(cells), Channels: 30}
		town, again := Sectored(spec), Sectored(spec)
		compiled, err := planning.Compile(town)
		if err != nil || len(compiled.Warnings) > 0 || len(compiled.Problem.Cells) != cells || len(compiled.Problem.Channels) != 30 {
			t.Fatalf("%d cells: %+v, %v", cells, compiled, err)
		}
		if !town.Network.Equal(again.Network) || !town.Snapshot.Equal(again.Snapshot) {
			t.Fatalf("%d cells: one seed gave two towns", cells)
		}
		if spec.Seed++; town.Network.Equal(Sectored(spec).Network) {
			t.Fatalf("%d cells: two seeds gave one town", cells)
		}
	}
}

func TestTownLooksSectored(t *testing.T) {
	const cells = 6000
	town := Sectored(Spec{Cells: cells, Seed: 1})
	var channels, blocked, radius, central float64
	for i, cell := range town.Network.Cells {
		channels += float64(town.Snapshot.Demands[i].Channels)
		blocked += float64(min(1, len(cell.Blocked)))
		radius = max(radius, math.Hypot(cell.Position.X, cell.Position.Y))
	}
	for _, cell := range town.Network.Cells {
		if math.Hypot(cell.Position.X, cell.Position.Y) < radius/2 {
			central++
		}
	}
	for _, figure := range []struct {
		name             string
		total, low, high float64
	}{
		{"channels", channels, 2.25, 2.35},
		{"blocked", blocked, 0.04, 0.06},
		{"neighbors", float64(len(town.Network.Neighbors)), 13.2, 14.2},
		{"in the central quarter of the area", central, 0.3, 0.45},
	} {
		mean := figure.total / cells
		if t.Logf("%s: %.3f a cell", figure.name, mean); mean < figure.low || mean > figure.high {
			t.Errorf("%s: want %v to %v", figure.name, figure.low, figure.high)
		}
	}
}

func TestGrowRaisesPatchesAndLowersAFew(t *testing.T) {
	town := Sectored(Spec{Cells: 3000, Seed: 2})
	next := Grow(town.Snapshot, town.Network, Growth{Seed: 3})
	change := func(cell int) int { return next.Demands[cell].Channels - town.Snapshot.Demands[cell].Channels }
	changes := map[int]int{}
	for cell, demand := range next.Demands {
		if changes[change(cell)]++; demand.Channels < 1 {
			t.Errorf("%s needs nothing", demand.Cell)
		}
	}
	if changes[1] != 300 || changes[-1] != 60 || len(changes) != 3 {
		t.Errorf("cells by change: %v", changes)
	}
	var beside, both int
	for _, row := range town.Network.Neighbors {
		if change(row.Cell) > 0 {
			beside++
			both += max(0, change(row.Neighbor))
		}
	}
	if both*5 < beside {
		t.Errorf("only %d of %d neighbors of growing cells grow, so growth is not in patches", both, beside)
	}
}

func BenchmarkLargeNetwork(b *testing.B) {
	spec := Spec{Cells: 200_000}
	town := Sectored(spec)
	wide := town
	wide.Profile = rules.NewProfile(rules.ByHops(3, 2, 1), rules.Distances{{Within: 1500, Separation: 1}})
	b.Run("generate", func(b *testing.B) {
		for b.Loop() {
			Sectored(spec)
		}
	})
	b.Run("derive-neighbors", func(b *testing.B) {
		for b.Loop() {
			network.DeriveNeighbors(town.Network)
		}
	})
	for name, input := range map[string]planning.Case{"compile": town, "compile-two-hops-and-distance": wide} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := planning.Compile(input); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
