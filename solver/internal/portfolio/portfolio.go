// Package portfolio runs several methods on a few threads, a short turn at a
// time, and lets them share the best plan and the best bounds.
package portfolio

import (
	"context"
	"fmt"
	"iter"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"github.com/chanplan/chanplan/solver/internal/model"
)

const (
	// turnWork makes a turn last about a millisecond: long enough to warm the
	// caches, and short enough for findings to spread at once.
	turnWork = 1_000_000

	// stepWork is the work in one step of a budget.
	stepWork = 1000

	minShare = 0.001
)

// A Method is one way to improve the plan or the bounds. Work returns when it
// has no more to give, or when Spend tells it to.
type Method struct {
	Name  string
	Share float64
	Work  func(*Run)
}

// Config says what to run and for how long.
type Config struct {
	Model   *model.Model
	Goal    model.Goal
	Methods []Method
	Threads int
	Seed    uint64

	// Steps, if positive, is a work budget for each thread. The threads then
	// keep in step with one another, which makes the outcome repeatable.
	Steps int64

	// Improved is told of each change to the board, and reports whether to go on.
	Improved func(Board) bool
}

type task struct {
	run    *Run
	resume func() (struct{}, bool)
	stop   func()
	used   float64 // effort so far, divided by the share at the time
	busy   bool
	done   bool
	err    error
}

type scheduler struct {
	Config
	mu    sync.Mutex
	board Board
	tasks []*task
	over  bool
	err   error
}

// Solve improves on the starting board until its plan is proven best, the
// methods are done, the budget is spent or the context ends.
func Solve(ctx context.Context, config Config, start Board) (Board, error) {
	s := &scheduler{Config: config, board: start}
	s.over = !config.Improved(start) || start.Proven(config.Goal)
	for i, method := range config.Methods {
		s.tasks = append(s.tasks, s.newTask(method, uint64(i)))
	}
	all := slices.Clone(s.tasks)
	if config.Steps > 0 {
		s.runInStep(ctx)
	} else {
		s.runFreely(ctx)
	}
	for _, t := range all {
		// A method that is told to stop may still hand in what it has.
		t.guard(t.stop)
		s.collect(t)
	}
	return s.board, s.err
}

func (s *scheduler) newTask(method Method, stream uint64) *task {
	run := &Run{
		Model: s.Model, Goal: s.Goal, Board: s.board, Share: method.Share, name: method.Name,
		Rand: rand.New(rand.NewPCG(s.Seed, stream)),
	}
	t := &task{run: run}
	t.resume, t.stop = iter.Pull(func(yield func(struct{}) bool) {
		run.yield = yield
		method.Work(run)
	})
	return t
}

// runFreely lets each thread take the next turn as soon as it is free.
func (s *scheduler) runFreely(ctx context.Context) {
	var threads sync.WaitGroup
	for range s.Threads {
		threads.Go(func() {
			s.mu.Lock()
			defer s.mu.Unlock()
			for ctx.Err() == nil {
				t := s.next()
				if t == nil {
					return
				}
				s.mu.Unlock()
				began := time.Now()
				t.takeTurn(turnWork)
				effort := time.Since(began)
				s.mu.Lock()
				s.endTurn(t, float64(effort))
			}
		})
	}
	threads.Wait()
}

// runInStep runs one turn on each thread, and collects them in a fixed order.
func (s *scheduler) runInStep(ctx context.Context) {
	for left := s.Steps; left > 0 && ctx.Err() == nil; left -= turnWork / stepWork {
		work := min(left, turnWork/stepWork) * stepWork
		var round []*task
		var threads sync.WaitGroup
		for len(round) < s.Threads {
			t := s.next()
			if t == nil {
				break
			}
			round = append(round, t)
			threads.Go(func() { t.takeTurn(work) })
		}
		if round == nil {
			return
		}
		threads.Wait()
		for _, t := range round {
			s.endTurn(t, float64(work-t.run.left))
		}
	}
}

// next claims the waiting task that has had least of its share.
func (s *scheduler) next() *task {
	var pick *task
	for _, t := range s.tasks {
		if !t.busy && (pick == nil || t.used < pick.used) {
			pick = t
		}
	}
	if pick == nil || s.over {
		return nil
	}
	pick.busy = true
	pick.run.Board = s.board
	return pick
}

func (t *task) takeTurn(work int64) {
	t.run.left = work
	t.guard(func() {
		_, more := t.resume()
		t.done = !more
	})
}

// guard turns a panic in a method into an error, since on another goroutine it
// would end the caller's whole program.
func (t *task) guard(call func()) {
	defer func() {
		if cause := recover(); cause != nil {
			t.done = true
			t.err = fmt.Errorf("internal error in %s: %v\n%s", t.run.name, cause, debug.Stack())
		}
	}()
	call()
}

func (s *scheduler) endTurn(t *task, effort float64) {
	t.busy = false
	t.used += max(effort, turnWork/2) / max(t.run.Share, minShare)
	if t.done {
		s.tasks = slices.DeleteFunc(s.tasks, func(other *task) bool { return other == t })
	}
	s.collect(t)
}

func (s *scheduler) collect(t *task) {
	if t.err != nil {
		s.err, s.over = t.err, true
	}
	if s.board.absorb(t.run.Board, s.Goal) && (!s.Improved(s.board) || s.board.Proven(s.Goal)) {
		s.over = true
	}
}
