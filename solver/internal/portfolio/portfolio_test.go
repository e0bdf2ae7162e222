package portfolio

import (
	"context"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
)

// bothModes is the steps for threads that run freely, and for threads in step that never run out.
var bothModes = []int64{0, 1 << 40}

const firstSpan = 1 << 20

// twoSlots is a model in which any plan is valid, and the second slot's channel is the span.
func twoSlots(kinds kind.Set) *model.Model {
	return model.New(model.Spec{Kinds: kinds, Width: model.Unlimited, Cells: []model.Cell{{Demand: 2, Spacing: 1}}})
}

func planOfSpan(span int) model.Plan { return model.Plan{0, int32(span)} }

func method(share float64, work func(*Run)) Method {
	return Method{Name: "test", Share: share, Handles: kind.Separations, Work: work}
}

func newConfig(threads int, steps int64, methods ...Method) Config {
	m := twoSlots(kind.Separations)
	return Config{Model: m, Goal: m.Goal(), Methods: methods, Threads: threads, Steps: steps, Improved: func(Board) bool { return true }}
}

func firstBoard(c Config) Board {
	return NewBoard(c.Model, NewCandidate(c.Model, planOfSpan(firstSpan), "first"))
}

func mustSolve(ctx context.Context, t *testing.T, c Config) Board {
	t.Helper()
	board, err := Solve(ctx, c, firstBoard(c))
	if err != nil {
		t.Fatal(err)
	}
	return board
}

// countTurns works until it is stopped.
func countTurns(share float64, turns *int) Method {
	return method(share, func(run *Run) {
		for *turns++; run.Spend(turnWork); {
			*turns++
		}
	})
}

// guess offers and proves at random for a while, and never closes the gap.
func guess(run *Run) {
	for i := 0; i < 300 && run.Spend(1+run.Rand.IntN(turnWork)); i++ {
		run.Offer(planOfSpan(firstSpan/2 + run.Rand.IntN(firstSpan)))
		run.Prove(LowerBound{Span: run.Rand.IntN(firstSpan / 2)})
	}
}

func TestTurnsFollowTheSharesAndAddUpToTheSteps(t *testing.T) {
	var turns [3]int
	c := newConfig(1, 600*turnWork/stepWork, countTurns(1, &turns[0]), countTurns(2, &turns[1]), countTurns(3, &turns[2]))
	mustSolve(t.Context(), t, c)
	for i, got := range turns {
		if want := 100 * (i + 1); got < want-1 || got > want+1 {
			t.Errorf("the turns are %v, want 100, 200 and 300", turns)
		}
	}
}

func TestStepsMakeEveryBoardRepeat(t *testing.T) {
	history := func(seed uint64, threads int) (boards []Board) {
		c := newConfig(threads, 200_000, method(1, guess), method(2, guess), method(0.5, guess), method(1, guess))
		c.Seed, c.Improved = seed, func(board Board) bool {
			boards = append(boards, board)
			return true
		}
		mustSolve(t.Context(), t, c)
		return boards
	}
	for threads := 1; threads <= 3; threads++ {
		want := history(1, threads)
		for range 20 {
			if !reflect.DeepEqual(history(1, threads), want) {
				t.Fatalf("on %d threads, one seed gives two histories", threads)
			}
		}
		if reflect.DeepEqual(history(2, threads), want) {
			t.Errorf("on %d threads, two seeds give one history", threads)
		}
	}
}

func TestTheBoardOnlyImproves(t *testing.T) {
	for _, steps := range bothModes {
		c, changes := newConfig(3, steps, slices.Repeat([]Method{method(1, guess)}, 4)...), 0
		last := firstBoard(c)
		c.Improved = func(board Board) bool {
			if board.Best.Score.Span > last.Best.Score.Span || board.LowerBound.Span < last.LowerBound.Span {
				t.Errorf("%+v with %+v follows %+v with %+v", board.Best, board.LowerBound, last.Best, last.LowerBound)
			}
			last, changes = board, changes+1
			return true
		}
		if board := mustSolve(t.Context(), t, c); board != last || changes < 3 {
			t.Errorf("after %d changes the last was %+v, and the end is %+v", changes, last, board)
		}
	}
}

func TestJoinKeepsTheStrongerOfEachBound(t *testing.T) {
	small, large := &Obstacle{[]int32{1}}, &Obstacle{[]int32{1, 2}}
	dark := model.Shortfall{Dark: 1, Unmet: 2}
	a := LowerBound{Shortfall: dark, Retunes: 3, Interference: 1, Span: 8, Obstacle: large, TieBreakDone: true}
	b := LowerBound{Shortfall: model.Shortfall{Unmet: 5}, Repair: 4, Interference: 6, Span: 7, Obstacle: small, SearchComplete: true}
	want := LowerBound{
		Shortfall: dark, Retunes: 4, Repair: 4, Interference: 6, Span: 8, Obstacle: small, TieBreakDone: true, SearchComplete: true,
	}
	if a.join(b) != want || b.join(a) != want {
		t.Errorf("got %+v and %+v, want %+v", a.join(b), b.join(a), want)
	}
}

func TestAnIdleMethodWakesOnAChangeAndAProofEndsTheSolve(t *testing.T) {
	for _, steps := range bothModes {
		var turns, wakings int
		prover := method(1, func(run *Run) {
			for run.Best.Score.Span > 7 && run.Idle() {
				wakings++
			}
			run.Prove(LowerBound{Span: 7})
		})
		finder := method(1, func(run *Run) {
			for range 20 {
				run.Spend(turnWork)
			}
			run.Offer(planOfSpan(7))
		})
		c := newConfig(2, steps, prover, finder, countTurns(1, &turns))
		if board := mustSolve(t.Context(), t, c); !board.Proven(c.Model, c.Goal) || wakings != 1 {
			t.Errorf("after %d wakings the board is %+v", wakings, board)
		}
	}
}

func TestASolveEndsWhenEveryMethodIsIdle(t *testing.T) {
	for _, steps := range bothModes {
		idler := method(1, func(run *Run) {
			if run.Idle() {
				t.Error("it woke with no change")
			}
		})
		mustSolve(t.Context(), t, newConfig(2, steps, idler, idler))
	}
}

func TestForkRunsEachJobOnceBeforeItReturns(t *testing.T) {
	for _, steps := range bothModes {
		var done atomic.Int32
		var seen int32
		mustSolve(t.Context(), t, newConfig(3, steps, method(1, func(run *Run) {
			if run.Fork(slices.Repeat([]func() int{func() int { return int(done.Add(1)) }}, 50)) {
				seen = done.Load()
			}
		})))
		if seen != 50 || done.Load() != 50 {
			t.Errorf("%d jobs had run, and %d in all", seen, done.Load())
		}
	}
}

func TestCancellingKeepsWhatAMethodHandsInLast(t *testing.T) {
	for _, steps := range bothModes {
		ctx, cancel := context.WithCancel(t.Context())
		board := mustSolve(ctx, t, newConfig(2, steps, method(1, func(run *Run) {
			for run.Spend(turnWork) {
				cancel()
			}
			run.Offer(planOfSpan(5))
		})))
		if cancel(); board.Best.Score.Span != 5 {
			t.Errorf("the best is %+v", board.Best)
		}
	}
}

func TestImprovedCanEndTheSolve(t *testing.T) {
	for _, steps := range bothModes {
		var turns int
		c := newConfig(2, steps, method(1, guess), countTurns(1, &turns))
		c.Improved = func(board Board) bool { return board.Best.Score.Span == firstSpan }
		if board := mustSolve(t.Context(), t, c); board.Best.Score.Span >= firstSpan {
			t.Errorf("the best is %+v", board.Best)
		}
	}
}

func TestAPanicBecomesAnErrorAndStopsTheOthers(t *testing.T) {
	for _, steps := range bothModes {
		for _, work := range []func(*Run){
			func(*Run) { panic("broken") },
			func(run *Run) { run.Fork([]func() int{func() int { panic("broken") }}) },
		} {
			var turns int
			c := newConfig(2, steps, countTurns(1, &turns), method(1, work))
			if board, err := Solve(t.Context(), c, firstBoard(c)); err == nil || !strings.HasPrefix(err.Error(), "test: broken") {
				t.Errorf("got %+v and error %v", board, err)
			}
		}
	}
}

func TestAProvenPartLeavesTheStepsToTheOthers(t *testing.T) {
	var turns [2]int
	proof := method(1, func(run *Run) { run.Prove(LowerBound{Span: firstSpan}) })
	configs := []Config{newConfig(1, 100*turnWork/stepWork, proof, countTurns(1, &turns[0])), newConfig(1, 0, countTurns(1, &turns[1]))}
	boards, err := SolveEach(t.Context(), configs, []Board{firstBoard(configs[0]), firstBoard(configs[1])})
	if err != nil || turns != [2]int{0, 100} || boards[1].LowerBound.Span != 0 {
		t.Errorf("the turns are %v, the boards %+v and the error %v", turns, boards, err)
	}
}

func TestOnlyWhatHandlesEveryKindRuns(t *testing.T) {
	var turns [2]int
	c := newConfig(1, 10_000, countTurns(1, &turns[0]), countTurns(1, &turns[1]))
	c.Model, c.Methods[1].Handles = twoSlots(kind.Locks), kind.Separations|kind.Locks|kind.Baseline
	if mustSolve(t.Context(), t, c); turns[0] != 0 || turns[1] == 0 {
		t.Errorf("the turns are %v", turns)
	}
}

func TestUnderAnUnknownKindOnlyACompleteSearchProves(t *testing.T) {
	m := twoSlots(1 << 31)
	m.Forced = 1
	board := NewBoard(m, NewCandidate(m, planOfSpan(1), "first"))
	board.LowerBound.Span = 1
	if board.LowerBound.Retunes != 0 || board.Proven(m, m.Goal()) {
		t.Errorf("%+v proves too much", board.LowerBound)
	}
	if board.LowerBound.SearchComplete = true; !board.Proven(m, m.Goal()) {
		t.Error("a complete search proves nothing")
	}
}
