package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/plan"
)

// A solvedExport is what solve made of a folder.
type solvedExport struct {
	*testing.T
	plan.Summary
	plan *plan.Plan
	path string // of the plan
}

func runJSON[T any](t *testing.T, args ...string) (answer T) {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if status := run(append(args, "--json"), &console{stdout: &stdout, stderr: &stderr}); status != exitDone {
		t.Fatalf("%v: status %d\n%s", args, status, &stderr)
	}
	if err := json.Unmarshal(stdout.Bytes(), &answer); err != nil {
		t.Fatal(err)
	}
	return answer
}

func solveExport(t *testing.T, args ...string) solvedExport {
	t.Helper()
	out := filepath.Join(t.TempDir(), "plan.csv")
	s := solvedExport{
		T: t, path: out, Summary: runJSON[plan.Summary](t, append([]string{"solve", "--threads=1", "--steps=200000", "--out", out}, args...)...),
	}
	file, err := formats.OpenFile(out)
	if err == nil {
		s.plan, _, err = input.ReadPlan(file, nil)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func (s solvedExport) channels(cell string) (channels []int) {
	for _, row := range s.plan.Cells {
		if row.Cell == cell {
			for _, a := range row.Channels {
				channels = append(channels, a.Channel)
			}
		}
	}
	return channels
}

// An outcome is one thing that must be true of a solved export.
type outcome func(solvedExport)

// needs takes each cell of the plan with its number of channels, as in "A:2 B:1".
func needs(want string) outcome {
	return func(s solvedExport) {
		var got []string
		for _, row := range s.plan.Cells {
			got = append(got, fmt.Sprint(row.Cell, ":", len(row.Channels)))
		}
		if text := strings.Join(got, " "); text != want {
			s.Errorf("the plan has %s, want %s", text, want)
		}
	}
}

func keeps(cell string, want ...int) outcome {
	return func(s solvedExport) {
		got := s.channels(cell)
		if slices.ContainsFunc(want, func(channel int) bool { return !slices.Contains(got, channel) }) {
			s.Errorf("%s has %v, want %v among them", cell, got, want)
		}
	}
}

func controls(cell string, want int) outcome {
	return func(s solvedExport) {
		if got := s.channels(cell); !s.plan.HasRoles || got[0] != want {
			s.Errorf("%s has %v, want the control channel %d", cell, got, want)
		}
	}
}

func staysWithin(cell string, low, high int) outcome {
	return func(s solvedExport) {
		if got := s.channels(cell); slices.Min(got) < low || slices.Max(got) > high {
			s.Errorf("%s has %v, want %d-%d", cell, got, low, high)
		}
	}
}

func spans(want int) outcome {
	return func(s solvedExport) {
		if s.Span != want {
			s.Errorf("span %d, want %d", s.Span, want)
		}
	}
}

func warns(want string) outcome {
	return func(s solvedExport) {
		if all := strings.Join(s.Warnings, "\n"); !strings.Contains(all, want) {
			s.Errorf("no warning has %q:\n%s", want, all)
		}
	}
}

// retunes wants so many, proven to be the fewest, and nothing released.
func retunes(want int) outcome {
	return func(s solvedExport) {
		if s.Status != "optimal" || *s.Retunes != want || *s.Released != 0 {
			s.Errorf("%s with %d retunes and %d released, want optimal with %d and 0", s.Status, *s.Retunes, *s.Released, want)
		}
	}
}

func TestExportsAreReadAsTheyAreMeant(t *testing.T) {
	const plain, onAir = "in.csv --profile profile.toml", "in.csv --baseline in.csv --profile profile.toml"
	const byNumber = plain + " --column cell=#1 --column demand=#2"
	bothKept := []outcome{needs("A:3 B:2"), keeps("A", 4, 12, 20), keeps("B", 8, 16), retunes(0)}
	for folder, c := range map[string]struct {
		args string
		want []outcome
	}{
		"no-header":              {byNumber, []outcome{needs("Mill:2 Quay:1 Park:3 Hill:1 Ford:2")}},
		"trx-columns":            {onAir, bothKept},
		"ma-list":                {onAir, bothKept},
		"unknown-channel-column": {onAir + " --column tch=Zusatz", bothKept},
		"no-demand":              {onAir, bothKept},
		"two-header-rows":        {onAir, bothKept},
		"drive-test-cell-file":   {"in.cel --baseline in.cel --profile profile.toml", bothKept},
		"zero-filler":            {onAir, []outcome{needs("A:3 B:2"), keeps("A", 640, 650), keeps("B", 660), retunes(0)}},
		"control-flag":           {onAir, []outcome{needs("A:2 B:2"), controls("A", 30), controls("B", 34), retunes(0)}},
		"channels-are-no-demand": {onAir, slices.Concat(bothKept[1:], []outcome{needs("A:3 B:2 C:1"), keeps("C", 33)})},
		"list-separators":        {onAir, []outcome{keeps("A", 4, 12, 20), keeps("B", 8, 16, 24), keeps("C", 30, 34, 38), retunes(0)}},
		"megahertz":              {onAir, []outcome{needs("A:2 B:1"), keeps("A", 4, 12), keeps("B", 8)}},
		"two-bands": {"in.csv --baseline in.csv", []outcome{
			needs("A:2 B:2 C:2 D:2"), staysWithin("B", 10, 20), staysWithin("D", 640, 660), retunes(0),
		}},
		"row-filter":          {plain + " --where Status=On~Air", []outcome{needs("A:2 C:1")}},
		"site-and-sector":     {plain, []outcome{needs("Mill-1:2 Mill-2:1 Quay-1:3")}},
		"name-beside-id":      {plain, []outcome{needs("Mill-A:2 Quay-A:1"), spans(1)}},
		"degrees-in-x-y":      {plain, []outcome{spans(0), warns("degrees")}},
		"hemisphere-inside":   {plain, []outcome{spans(1)}},
		"stray-position":      {plain, []outcome{warns("Mill-C")}},
		"placeholders":        {plain, []outcome{needs("A:1 B:2 C:1"), warns("take their site's")}},
		"site-spellings":      {plain, []outcome{spans(4), warns("MILL")}},
		"stray-quotes":        {plain, []outcome{needs("A:2 B:1 C:3")}},
		"outside-neighbors":   {plain + " --neighbors near.csv", []outcome{spans(1), warns("dropped 2 rows")}},
		"chinese-code-page":   {byNumber, []outcome{needs("人民路-1:2 火车站-2:1"), warns("GBK")}},
		"two-rows-of-traffic": {onAir + " --demand grown.csv --partial", []outcome{needs("A:3 B:2 C:2"), retunes(0)}},
		"hidden-sheet":        {"in.xlsx --profile profile.toml", []outcome{needs("A:3 B:1"), warns("hidden")}},
	} {
		t.Run(folder, func(t *testing.T) {
			t.Chdir(filepath.Join("testdata/exports", folder))
			args := strings.Fields(c.args)
			for i := range args {
				args[i] = strings.ReplaceAll(args[i], "~", " ")
			}
			solved := solveExport(t, args...)
			for _, check := range c.want {
				check(solved)
			}
		})
	}
}

func TestDoubtfulExportsAreRefused(t *testing.T) {
	for folder, c := range map[string]struct{ args, want string }{
		"same-id-in-a-new-area":  {"in.csv --baseline air.csv", `cell "1203" could be any of "10-1203", "20-1203"`},
		"formula-never-computed": {"in.xlsx", "row 2, column demand: the formula has no saved result"},
	} {
		t.Run(folder, func(t *testing.T) {
			t.Chdir(filepath.Join("testdata/exports", folder))
			status, output := runChanplan(strings.Fields("solve --profile profile.toml " + c.args)...)
			if status != exitFailed || !strings.Contains(output, c.want) {
				t.Errorf("status %d, want an error with %q:\n%s", status, c.want, output)
			}
		})
	}
}
