package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/synth"
)

func TestExpectedColumnFollowsTheDemand(t *testing.T) {
	for _, test := range []struct {
		table  string
		demand *int
		want   string
	}{
		{"case,span\npair,7\n", nil, "Under it: pair (4 against 7)"},
		{"case,span_one_each,span_reference\npair,3,5\n", nil, "(4 against 5)"},
		{"case,span_one_each,span_reference\npair,3,5\n", new(1), "(2 against 3)"},
		{"case,span\npair,7\n", new(1), "cadical\npair"},
		{"", nil, "tight on 1 of 1"},
	} {
		folder := t.TempDir()
		for name, text := range map[string]string{"pair.col": "p band 2 1\ne 1 2 2\nn 1 2\ne 1 1 4\n", "expected.csv": test.table} {
			if text != "" {
				if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644); err != nil {
					t.Fatal(err)
				}
			}
		}
		var out strings.Builder
		err := (&runCommand{Folder: folder, Threads: 1, UniformDemand: test.demand}).Run(t.Context(), &out)
		got := out.String()
		if err != nil || !strings.Contains(got, test.want) || strings.Contains(got, "Under") != strings.Contains(test.want, "against") {
			t.Errorf("%q: want %q, got error %v and\n%s", test.table, test.want, err, got)
		}
	}
}

func TestSummary(t *testing.T) {
	result := func(name string, m measurement, cadical peerResult) spanResult {
		return spanResult{benchCase{name: name, expected: new(100)}, m, cadical}
	}
	results := []spanResult{
		result("easy", measurement{value: 100, bound: 100, toExpected: time.Second}, peerResult{foundPlan, time.Second}),
		result("under", measurement{value: 99, toExpected: time.Second}, peerResult{foundPlan, 2 * time.Second}),
		result("hard", measurement{value: 100, toExpected: time.Second}, peerResult{timedOut, 8 * time.Second}),
		result("over", measurement{value: 103, toExpected: never}, peerResult{foundPlan, 2 * time.Second}),
		result("short", measurement{unmet: 1, value: 50, bound: 50, toExpected: never}, peerResult{answer: tooLarge}),
	}
	got := spanSummary(results) + cadicalSummary(results)
	for _, want := range []string{
		"3 of 5", "3.00% (over)", "under (99 against 100).", "not met: short", "tight on 1 of 5",
		"On the 2", "mean of 4.0", "limit: 1", "span: over.",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in\n%s", want, got)
		}
	}
}

func TestGeneratedFolderReadsBack(t *testing.T) {
	generate := generateCommand{Dir: t.TempDir(), Cells: 60, Seed: 3, Channels: 40, Grow: 0.2}
	if err := generate.Run(io.Discard); err != nil {
		t.Fatal(err)
	}
	got, readErr := benchCase{path: generate.Dir}.compileAfresh(nil)
	want, err := planning.Compile(synth.Sectored(synth.Spec{Cells: 60, Seed: 3, Channels: 40}))
	if readErr != nil || err != nil {
		t.Fatal(readErr, err)
	}
	if !got.Network.Equal(want.Network) || !got.Snapshot.Equal(want.Snapshot) || !got.Profile.Equal(want.Profile) {
		t.Error("the folder is not the network that was generated")
	}
	if _, err := os.Stat(filepath.Join(generate.Dir, "demand-next.csv")); err != nil {
		t.Error(err)
	}
	if generate.Run(io.Discard) == nil {
		t.Error("a folder in use is overwritten")
	}
}
