package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
)

func sharedCases(t *testing.T, pattern string) []string {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join("../../../shared/cases", pattern))
	if len(paths) == 0 {
		t.Skip("the benchmark cases are not in ../shared/cases")
	}
	return paths
}

func runChanplan(args ...string) (status int, output string) {
	var text bytes.Buffer
	status = run(args, &console{stdout: &text, stderr: &text})
	return status, text.String()
}

// solveAndCheck wants a plan that meets demand and passes the audit.
func solveAndCheck(t *testing.T, budget []string, input ...string) (summary plan.Summary) {
	t.Helper()
	plan := filepath.Join(t.TempDir(), "plan.csv")
	var stdout, stderr bytes.Buffer
	args := slices.Concat([]string{"solve", "--json", "--threads=1", "--out", plan}, budget, input)
	if status := run(args, &console{stdout: &stdout, stderr: &stderr}); status != exitDone {
		t.Fatalf("solve %v: status %d\n%s", input, status, &stderr)
	}
	if err := json.Unmarshal(stdout.Bytes(), &summary); err != nil {
		t.Fatal(err)
	}
	if status, output := runChanplan(slices.Concat([]string{"check"}, input, []string{plan})...); status != exitDone {
		t.Errorf("check %v: status %d\n%s", input, status, output)
	}
	return summary
}

func TestSpanCasesPassCheck(t *testing.T) {
	for _, path := range slices.Concat(sharedCases(t, "geom/*.col"), sharedCases(t, "philadelphia/*.col"), sharedCases(t, "philadelphia/folder")) {
		solveAndCheck(t, []string{"--steps=2000"}, path)
	}
}

func TestGrowthCasesMeetDemandWithFewRetunes(t *testing.T) {
	for _, baseline := range sharedCases(t, "growth/*/baseline.csv") {
		folder := filepath.Dir(baseline)
		if status, output := runChanplan("check", folder, baseline); status != exitDone {
			t.Errorf("%s: status %d\n%s", baseline, status, output)
		}
		most := 120
		if filepath.Base(folder) == "town" {
			most = 20
		}
		summary := solveAndCheck(t, []string{"--steps=10000000", fmt.Sprint("--stop-at=", most)},
			folder, "--baseline", baseline, "--demand", filepath.Join(folder, "demand-next.csv"))
		if *summary.Retunes > most {
			t.Errorf("%s takes %d retunes, want at most %d", folder, *summary.Retunes, most)
		}
	}
}

func TestPhiladelphiaFolderIsP1(t *testing.T) {
	compile := func(name string) *solver.Problem {
		compiled, err := (&caseFlags{}).compile(sharedCases(t, name)[0], &console{stderr: io.Discard})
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
	folder, col := compile("philadelphia/folder"), compile("philadelphia/P1.col")
	if len(col.Separations) == 0 || !slices.Equal(folder.Separations, col.Separations) {
		t.Errorf("separations differ:\n%v\n%v", folder.Separations, col.Separations)
	}
	if !slices.EqualFunc(folder.Cells, col.Cells, func(a, b solver.Cell) bool {
		return a.Name == b.Name && a.Demand == b.Demand && a.Spacing == b.Spacing
	}) {
		t.Errorf("cells differ:\n%v\n%v", folder.Cells, col.Cells)
	}
}

func TestInterruptedSolveWritesItsPlan(t *testing.T) {
	input, plan := filepath.Join(t.TempDir(), "ring.col"), filepath.Join(t.TempDir(), "plan.csv")
	if err := os.WriteFile(input, []byte("p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var stderr bytes.Buffer
	command := solveCommand{Input: input, Search: optionFlags{Solve: options.Solve{Time: time.Hour}}, Output: planOutput{Out: plan}}
	if err := command.Run(ctx, &console{stdout: io.Discard, stderr: &stderr}); err != nil && !errors.Is(err, errFallsShort) {
		t.Fatal(err)
	}
	if _, output := runChanplan("check", input, plan); !strings.Contains(output, "valid: 0 violations") || !strings.Contains(stderr.String(), "interrupted") {
		t.Errorf("solve said %q and check %q", &stderr, output)
	}
}

func TestFailedWriteKeepsTheOldFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "plan.csv")
	if err := os.WriteFile(path, []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	err := (&console{}).writeTo(path, func(w io.Writer) error {
		_, _ = w.Write(make([]byte, 1<<16))
		return errors.New("disk full")
	})
	data, _ := os.ReadFile(path)
	entries, _ := os.ReadDir(filepath.Dir(path))
	if err == nil || string(data) != "old" || len(entries) != 1 {
		t.Errorf("got error %v, %d bytes and %d files", err, len(data), len(entries))
	}
}
