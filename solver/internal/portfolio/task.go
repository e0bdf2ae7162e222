package portfolio

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"runtime/debug"
)

// A task is a method as the scheduler sees it.
type task struct {
	part   *part
	run    *Run
	resume func() (struct{}, bool)
	stop   func()

	used    float64      // effort so far, divided by the share at the time
	jobs    []func() int // forked, and waiting for a thread
	running int          // turns under way
}

func newTask(p *part, method Method, stream uint64) *task {
	run := &Run{
		Model: p.Model, Goal: p.Goal, Board: p.board, Share: method.Share, name: method.Name,
		Rand: rand.New(rand.NewPCG(p.Seed, stream)),
	}
	t := &task{part: p, run: run}
	t.resume, t.stop = iter.Pull(func(yield func(struct{}) bool) {
		run.yield = yield
		// A method that is left out keeps its place, so the others keep their random streams.
		if method.Handles.Has(p.Model.Kinds) {
			method.Work(run)
		}
	})
	return t
}

func (t *task) ready() bool {
	return !t.part.finished && (len(t.jobs) > 0 || t.running == 0 && (!t.run.idle || t.run.Board != t.part.board))
}

// A turn is a stretch of a method, or one of the jobs that it forked.
type turn struct {
	*task
	job func() int

	effort   int64
	finished bool
	err      error
}

func (t *task) claim() *turn {
	t.running++
	if len(t.jobs) == 0 {
		t.run.Board, t.run.idle = t.part.board, false
		return &turn{task: t}
	}
	job := t.jobs[0]
	t.jobs = t.jobs[1:]
	return &turn{task: t, job: job}
}

func (t *turn) take(work int64) {
	t.guard(func() {
		if t.job != nil {
			t.effort = int64(t.job())
			return
		}
		t.run.left = work
		_, more := t.resume()
		t.effort, t.finished = work-t.run.left, !more
	})
}

func (t *turn) release() {
	t.running--
	if t.job == nil {
		t.jobs, t.run.jobs = t.run.jobs, nil
	}
}

// guard turns a panic in a method into an error, since on another goroutine it
// would end the caller's whole program.
func (t *turn) guard(call func()) {
	defer func() {
		if cause := recover(); cause != nil {
			t.err = fmt.Errorf("%s: %v\n%s", t.run.name, cause, debug.Stack())
		}
	}()
	call()
}
