package main

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/export"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/synth"
	"github.com/chanplan/chanplan/solver"
)

// The benchmark cases lie outside the repository, so each test of them has a twin on made-up data.

func sharedCases(t *testing.T, pattern string) []string {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join("../../../shared/cases", pattern))
	if len(paths) == 0 {
		t.Skip("the benchmark cases are not in ../shared/cases")
	}
	return paths
}

func TestSpanCasesPassCheck(t *testing.T) {
	for _, pattern := range []string{"geom/*.col", "philadelphia/*.col", "philadelphia/folder"} {
		for _, path := range sharedCases(t, pattern) {
			solveAndCheck(t, []string{"--steps=2000"}, path)
		}
	}
}

func TestMadeUpSpanCasesPassCheck(t *testing.T) {
	folder, col := writeHexagons(t)
	solveAndCheck(t, []string{"--steps=2000"}, folder)
	solveAndCheck(t, []string{"--steps=2000"}, col)
}

func TestPhiladelphiaFolderIsP1(t *testing.T) {
	wantSameProblem(t, sharedCases(t, "philadelphia/folder")[0], sharedCases(t, "philadelphia/P1.col")[0])
}

func TestMadeUpFolderIsItsGraph(t *testing.T) {
	folder, col := writeHexagons(t)
	wantSameProblem(t, folder, col)
}

func wantSameProblem(t *testing.T, folderPath, colPath string) {
	compile := func(path string) *solver.Problem {
		compiled, err := (&caseFlags{}).compile(path, &console{stderr: io.Discard})
		if err != nil {
			t.Fatal(err)
		}
		pairs := compiled.Problem.Separations
		for i, s := range pairs {
			pairs[i].Cell, pairs[i].Other = min(s.Cell, s.Other), max(s.Cell, s.Other)
		}
		slices.SortFunc(pairs, func(a, b solver.Separation) int { return cmp.Or(a.Cell-b.Cell, a.Other-b.Other) })
		return compiled.Problem
	}
	folder, col := compile(folderPath), compile(colPath)
	if len(col.Separations) == 0 || !slices.Equal(folder.Separations, col.Separations) {
		t.Errorf("separations differ:\n%v\n%v", folder.Separations, col.Separations)
	}
	if !slices.EqualFunc(folder.Cells, col.Cells, func(a, b solver.Cell) bool {
		return a.Name == b.Name && a.Demand == b.Demand && a.Spacing == b.Spacing
	}) {
		t.Errorf("cells differ:\n%v\n%v", folder.Cells, col.Cells)
	}
}

// writeHexagons writes one case twice: as cells with rules by distance, and as a graph that lists every pair.
func writeHexagons(t *testing.T) (folder, col string) {
	const width, count = 4, 16
	cells, lines, edges := "cell,q,r,demand\n", "", 0
	for i := range count {
		demand := 1 + i%3
		cells += fmt.Sprintf("%d,%d,%d,%d\n", i+1, i%width, i/width, demand)
		lines += fmt.Sprintf("n %d %d\n", i+1, demand)
		for k := i; k < count; k++ {
			q, r := k%width-i%width, k/width-i/width
			if separation := map[int]int{0: 4, 1: 2, 3: 1, 4: 1}[q*q+q*r+r*r]; separation > 0 { // by squared distance
				lines, edges = lines+fmt.Sprintf("e %d %d %d\n", i+1, k+1, separation), edges+1
			}
		}
	}
	const profile = "separation = [4]\n[[distance]]\nwithin = 1.5\nseparation = 2\n[[distance]]\nwithin = 2.3\nseparation = 1\n"
	folder = tempFolder(t, formats.File{Name: "cells.csv", Data: []byte(cells)}, formats.File{Name: "profile.toml", Data: []byte(profile)})
	graph := formats.File{Name: "hexagons.col", Data: fmt.Appendf(nil, "p band %d %d\n%s", count, edges, lines)}
	return folder, filepath.Join(tempFolder(t, graph), graph.Name)
}

func tempFolder(t *testing.T, files ...formats.File) string {
	folder := t.TempDir()
	formatstest.Check(t, writeFolder(folder, files))
	return folder
}

func TestGrowthCasesMeetDemandWithFewRetunes(t *testing.T) {
	for _, baseline := range sharedCases(t, "growth/*/baseline.csv") {
		folder, most := filepath.Dir(baseline), 120
		if filepath.Base(folder) == "town" {
			most = 20
		}
		wantFewRetunes(t, folder, baseline, filepath.Join(folder, "demand-next.csv"), most)
	}
}

func TestMadeUpGrowthMeetsDemandWithFewRetunes(t *testing.T) {
	town := synth.Sectored(synth.Spec{Cells: 60, Seed: 1, Channels: 27})
	write := func(snapshot *network.Snapshot) string {
		files, err := export.NetworkFiles(town.Network, town.Profile, snapshot)
		formatstest.Check(t, err)
		return tempFolder(t, files...)
	}
	folder, next := write(town.Snapshot), write(synth.Grow(town.Snapshot, town.Network, synth.Growth{Seed: 1, Share: 0.2}))
	baseline := filepath.Join(t.TempDir(), "baseline.csv")
	if status, output := runChanplan("solve", folder, "--threads=1", "--steps=200000", "--out", baseline); status != exitDone {
		t.Fatalf("status %d\n%s", status, output)
	}
	wantFewRetunes(t, folder, baseline, filepath.Join(next, "demand.csv"), 6)
}

func wantFewRetunes(t *testing.T, folder, baseline, demand string, most int) {
	if status, output := runChanplan("check", folder, baseline); status != exitDone {
		t.Errorf("%s: status %d\n%s", baseline, status, output)
	}
	budget := []string{"--steps=10000000", fmt.Sprint("--stop-at=", most)}
	summary := solveAndCheck(t, budget, folder, "--baseline", baseline, "--demand", demand)
	if *summary.Retunes > most {
		t.Errorf("%s takes %d retunes, want at most %d", folder, *summary.Retunes, most)
	}
}
