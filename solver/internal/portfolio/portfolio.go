// Package portfolio runs several methods on a few threads, a short turn at a
// time, and lets them share the best plan and the best bounds.
package portfolio

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
)

const (
	// turnWork makes a turn last about a millisecond: long enough to warm the
	// caches, and short enough for findings to spread at once.
	turnWork = 1_000_000

	// stepWork is the work in one step of a budget.
	stepWork = 1000

	minShare  = 0.001
	maxCredit = 10 * turnWork
)

// A Method is one way to improve the plan or the bounds. Work returns when it
// has no more to give, or when Spend tells it to.
type Method struct {
	Name  string
	Share float64

	// Handles lists the kinds of constraint that the method's plans keep and its
	// proofs hold under. On a model with any other, Work is not called.
	Handles kind.Set

	Work func(*Run)
}

// WithShare is the method with another claim on the threads.
func (m Method) WithShare(share float64) Method {
	m.Share = share
	return m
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

// A part is one model, and what is known about it.
type part struct {
	Config
	board    Board
	finished bool
}

type scheduler struct {
	threads int
	steps   int64
	open    int // the parts that are not finished

	tasks []*task
	clock float64 // the most that a task had used when it was picked
	spent float64 // the part of the time or the steps that is gone
	over  bool
	err   error
}

// Solve improves on the starting board until its plan is proven best, the
// methods are done, the budget is spent or the context ends.
func Solve(ctx context.Context, config Config, start Board) (Board, error) {
	boards, err := SolveEach(ctx, []Config{config}, []Board{start})
	return boards[0], err
}

// SolveEach is Solve for independent models, which share the threads and the
// steps of the first. An Improved that says no ends them all.
func SolveEach(ctx context.Context, configs []Config, starts []Board) ([]Board, error) {
	s := &scheduler{threads: configs[0].Threads, steps: configs[0].Steps, open: len(configs)}
	parts := make([]part, len(configs))
	for i, config := range configs {
		parts[i] = part{Config: config, board: starts[i]}
		s.notify(&parts[i])
		for stream, method := range config.Methods {
			s.tasks = append(s.tasks, newTask(&parts[i], method, uint64(stream)))
		}
	}
	if s.steps > 0 {
		s.runInStep(ctx)
	} else {
		s.runFreely(ctx)
	}
	for _, t := range s.tasks {
		// A method that is told to stop may still hand in what it has.
		last := turn{task: t}
		last.guard(t.stop)
		s.collect(&last)
	}
	boards := make([]Board, len(parts))
	for i := range parts {
		boards[i] = parts[i].board
	}
	return boards, s.err
}

// runFreely lets each thread take the next turn as soon as it is free.
func (s *scheduler) runFreely(ctx context.Context) {
	var threads sync.WaitGroup
	var mu sync.Mutex
	turnEnded := sync.NewCond(&mu)
	start := time.Now()
	deadline, timed := ctx.Deadline()
	for range s.threads {
		threads.Go(func() {
			mu.Lock()
			defer mu.Unlock()
			for ctx.Err() == nil && !s.over {
				if timed {
					s.spent = float64(time.Since(start)) / float64(deadline.Sub(start))
				}
				t := s.next()
				if t == nil {
					if !s.over {
						turnEnded.Wait()
					}
					continue
				}
				mu.Unlock()
				began := time.Now()
				t.take(turnWork)
				t.effort = int64(time.Since(began))
				mu.Lock()
				s.endTurn(t)
				turnEnded.Broadcast()
			}
		})
	}
	threads.Wait()
}

// runInStep runs one turn on each thread, and collects them in a fixed order.
func (s *scheduler) runInStep(ctx context.Context) {
	for left := s.steps; left > 0 && ctx.Err() == nil && !s.over; {
		work := min(left, turnWork/stepWork) * stepWork
		s.spent = 1 - float64(left)/float64(s.steps)
		var round []*turn
		var threads sync.WaitGroup
		for len(round) < s.threads {
			t := s.next()
			if t == nil {
				break
			}
			round = append(round, t)
			threads.Go(func() { t.take(work) })
		}
		threads.Wait()
		longest := int64(minEffort)
		for _, t := range round {
			longest = max(longest, t.effort)
			s.endTurn(t)
		}
		left -= longest / stepWork
	}
}

// next claims a turn of the waiting task that has had least of its share.
func (s *scheduler) next() *turn {
	var pick *task
	for _, t := range s.tasks {
		if t.ready() && (pick == nil || t.used < pick.used) {
			pick = t
		}
	}
	if pick == nil {
		// With no turn under way the board can no longer change.
		s.over = s.over || !slices.ContainsFunc(s.tasks, func(t *task) bool { return t.running > 0 })
		return nil
	}
	// Time spent idle earns no credit.
	pick.used = max(pick.used, s.clock-maxCredit)
	s.clock = max(s.clock, pick.used)
	if pick.running == 0 {
		pick.run.Spent = s.spent
	}
	return pick.claim()
}

// minEffort is charged for any turn, so that a budget always runs out.
const minEffort = 20 * stepWork

func (s *scheduler) endTurn(t *turn) {
	t.release()
	t.used += float64(max(t.effort, minEffort)) / max(t.run.Share, minShare)
	if t.finished {
		s.tasks = slices.DeleteFunc(s.tasks, func(other *task) bool { return other == t.task })
	}
	s.collect(t)
}

func (s *scheduler) collect(t *turn) {
	if t.err != nil {
		s.err, s.over = t.err, true
	}
	if t.part.board.merge(t.run.Board, t.part.Goal) {
		s.notify(t.part)
	}
}

// notify passes on a part's board, and notes whether that ends the part or the solve.
func (s *scheduler) notify(p *part) {
	goOn := p.Improved(p.board)
	if !p.finished && p.board.finished(p.Model, p.Goal) {
		p.finished = true
		s.open--
	}
	s.over = s.over || !goOn || s.open == 0
}
