package main

import (
	"bytes"
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/export"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/synth"
)

func runForJSON[T any](t *testing.T, wantStatus int, args ...string) (result T) {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if status := run(append(args, "--json"), &console{stdout: &stdout, stderr: &stderr}); status != wantStatus {
		t.Fatalf("%v: status %d\n%s", args, status, &stderr)
	}
	expect.Equal(t, json.Unmarshal(stdout.Bytes(), &result), nil)
	return result
}

func TestAnOverloadedTownLosesNothing(t *testing.T) {
	town, demand := sharedCases(t, "growth/town")[0], sharedCases(t, "live/town-overloaded.csv")[0]
	wantNoHarm(t, town, "--baseline", filepath.Join(town, "baseline.csv"), "--demand", demand)
}

func TestAMadeUpOverloadedTownLosesNothing(t *testing.T) {
	town := synth.Sectored(synth.Spec{Cells: 60, Seed: 1, Channels: 27})
	folder := tempFolder(t, expect.Must(export.NetworkFiles(town.Network, town.Profile, town.Snapshot))...)
	baseline := filepath.Join(t.TempDir(), "baseline.csv")
	runForJSON[plan.Summary](t, exitDone, "solve", folder, "--threads=1", "--steps=200000", "--out", baseline)
	wantNoHarm(t, folder, "--baseline", baseline, "--uniform-demand=5")
}

func wantNoHarm(t *testing.T, input ...string) {
	for _, budget := range [][]string{nil, {"--max-retunes=20"}} {
		s := runForJSON[plan.Summary](t, exitShort, slices.Concat([]string{"solve", "--threads=1", "--steps=300000"}, input, budget)...)
		if s.Dark > 0 || s.Lost > 0 || *s.Retunes == 0 {
			t.Errorf("%v: got %+v and %d retunes", budget, s.Score, *s.Retunes)
		}
	}
}

func TestRhinelandUnderStricterRules(t *testing.T) {
	dir := sharedCases(t, "rhineland")[0]
	rules := strings.Replace(string(expect.Must(os.ReadFile(filepath.Join(dir, "profile.toml")))), "[3, 1]", "[3, 2]", 1)
	replanStricter(t, filepath.Join(dir, "Network.txt"), filepath.Join(dir, "Neighbours.txt"), rules, "ORT=Aachen", 45)
}

func TestTheExampleOperatorUnderStricterRules(t *testing.T) {
	const network, neighbors = "../../examples/operator/network.txt", "../../examples/operator/neighbors.txt"
	rules := filepath.Join(t.TempDir(), "rules.toml")
	if status, output := runChanplan("profile", network, "--neighbors", neighbors, "--out", rules); status != exitDone {
		t.Fatalf("status %d\n%s", status, output)
	}
	stricter := strings.Replace(string(expect.Must(os.ReadFile(rules))), "[3, 1]", "[3, 2]", 1)
	replanStricter(t, network, neighbors, regexp.MustCompile(`channels = ".*"`).ReplaceAllString(stricter, ""), "BSC=BSC1", 4)
}

// replanStricter keeps the violations, mends one district, and orders the full repair.
func replanStricter(t *testing.T, network, neighbors, rules, scope string, mostIfKept int) {
	dir := tempFolder(t, formats.File{Name: "rules.toml", Data: []byte(rules)})
	out := filepath.Join(dir, "plan.csv")
	with := func(command string, args ...string) []string {
		return slices.Concat([]string{command, network}, args,
			[]string{"--neighbors", neighbors, "--profile", filepath.Join(dir, "rules.toml"), "--baseline", network})
	}
	solve := func(flags ...string) plan.Summary {
		summary := runForJSON[plan.Summary](t, exitDone, with("solve", append(flags, "--threads=1", "--steps=300000", "--out", out)...)...)
		expect.Equal(t, runForJSON[plan.Audit](t, exitDone, with("check", append(flags, out)...)...).Score, summary.Score)
		return summary
	}
	kept, district, full := solve("--keep-violations"), solve("--scope", scope), solve()
	if *kept.Retunes > mostIfKept || *district.Retunes == 0 || *full.Retunes <= *district.Retunes ||
		kept.Inherited == 0 || district.Inherited == 0 || full.Inherited > 0 {
		t.Errorf("keeping: %s\nthe district: %s\nin full: %s", kept.Headline(), district.Headline(), full.Headline())
	}
	if rollout := runForJSON[plan.Rollout](t, exitDone, with("rollout", network, out)...); len(rollout.Waves) < 2 {
		t.Errorf("got %+v", rollout)
	}
}
