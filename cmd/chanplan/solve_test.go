package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
)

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
	_, output := runChanplan("check", input, plan)
	if !strings.Contains(output, "valid: 0 violations") || !strings.Contains(stderr.String(), "interrupted") {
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
