package main

import (
	"os"
	"os/exec"
	"testing"
	"time"

	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/synth"
	"github.com/chanplan/chanplan/solver"
)

func needPeer(t *testing.T, name string) {
	t.Helper()
	if _, err := exec.LookPath(name); err != nil && os.Getenv("CI") != "" {
		t.Fatal(err)
	} else if err != nil {
		t.Skip(name, "is not installed")
	}
}

func solved(t *testing.T, c planning.Case, o options.Solve) (*planning.Compiled, *plan.Outcome) {
	t.Helper()
	compiled, err := planning.Compile(c)
	if err != nil {
		t.Fatal(err)
	}
	outcome, err := compiled.Solve(t.Context(), o, planning.Hooks{})
	if err != nil {
		t.Fatal(err)
	}
	return compiled, outcome
}

// These towns have several conflicts each, which brute force is too slow for.
func TestClaspConfirmsProvenRetunes(t *testing.T) {
	needPeer(t, "clasp")
	retunes := 0
	for seed := range uint64(24) {
		town := synth.Sectored(synth.Spec{Cells: 90, Seed: seed, Channels: 31})
		_, onAir := solved(t, town, options.Solve{Steps: 20_000, Threads: 1, StopAt: new(1e9)})
		town.Baseline, town.Snapshot = onAir.Plan, synth.Grow(town.Snapshot, town.Network, synth.Growth{Seed: seed, Share: 0.2})
		compiled, next := solved(t, town, options.Solve{Steps: 100_000, Threads: 1})
		if next.Summary.Status != solver.Optimal {
			continue
		}
		proof, err := (&runCommand{PeerTime: 5 * time.Minute}).runClasp(t.Context(), compiled, "--solve-limit=20000")
		if err != nil || proof.proven && proof.retunes != *next.Summary.Retunes {
			t.Errorf("seed %d: we prove %d retunes, and clasp gives %+v and error %v", seed, *next.Summary.Retunes, proof, err)
		}
		retunes += proof.retunes
	}
	if retunes < 10 {
		t.Errorf("the towns take only %d retunes in all, which tests too little", retunes)
	}
}
