package main

import (
	"math/rand/v2"
	"path/filepath"
	"testing"
	"time"

	"github.com/chanplan/chanplan/solver"
)

// An encoding that loses plans, or has too many, fails on one side of the optimum.
func TestCadicalAgreesWithProvenSpans(t *testing.T) {
	needPeer(t, "cadical")
	proofs := 0
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 0))
		problem := &solver.Problem{}
		for i := range 4 {
			cell := solver.Cell{Demand: random.IntN(3), Spacing: random.IntN(4)}
			if seed%3 > 0 {
				cell.Blocked = random.Perm(8)[:2]
			}
			problem.Cells = append(problem.Cells, cell)
			for other := range i {
				problem.Separations = append(problem.Separations, solver.Separation{Cell: i, Other: other, Min: 1 + random.IntN(3)})
			}
		}
		if seed%3 == 2 {
			problem.Channels = random.Perm(30)[:24]
		}
		best, err := solver.Solve(t.Context(), problem, solver.Options{Steps: 100_000, Threads: 1})
		if err != nil {
			t.Fatal(err)
		}
		if best.Status != solver.Optimal || best.Span == 0 {
			continue
		}
		proofs++
		for span, want := range map[int]peerAnswer{best.Span: foundPlan, best.Span - 1: noPlan} {
			got, err := (&runCommand{PeerTime: time.Minute}).runCadical(t.Context(), "", problem, span, &peerCache{results: map[string]peerResult{}})
			if err != nil || got.answer != want {
				t.Errorf("seed %d, span %d: got %q and error %v, want %q", seed, span, got.answer, err, want)
			}
		}
	}
	if proofs < 20 {
		t.Errorf("only %d spans are proven, which tests too little", proofs)
	}
}

func TestPeerPlanIsChecked(t *testing.T) {
	problem := &solver.Problem{Cells: []solver.Cell{{Demand: 2, Spacing: 2}}}
	for _, plan := range []solver.Plan{{{0, 1}}, {{0}}, {{0, 3}}} {
		if checkPeerPlan(problem, plan, 2) == nil {
			t.Errorf("%v passes", plan)
		}
	}
}

func TestPeerCacheKeepsTimeOutsOnlyUpToTheirLimit(t *testing.T) {
	path := filepath.Join(t.TempDir(), "cache.csv")
	cache, _ := openPeerCache(path)
	want := peerResult{timedOut, time.Minute}
	if err := cache.add("a", []byte("a"), want); err != nil {
		t.Fatal(err)
	}
	cache, err := openPeerCache(path)
	if err != nil {
		t.Fatal(err)
	}
	got, found := cache.find([]byte("a"), time.Minute)
	_, longer := cache.find([]byte("a"), time.Hour)
	_, other := cache.find([]byte("b"), time.Minute)
	if got != want || !found || longer || other {
		t.Errorf("got %+v, found %v, under a longer limit %v, for another formula %v", got, found, longer, other)
	}
}
