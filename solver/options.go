package solver

import (
	"cmp"
	"errors"
	"runtime"
	"time"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// Options steer a solve. The zero value plans afresh for ten seconds on all
// cores.
type Options struct {
	// Baseline is the plan on air, with one entry for each cell of the
	// problem; a new cell has an empty one. Nil means that there is none.
	Baseline Plan

	// MaxRetunes, if set, makes retunes a budget: at most so many are spent,
	// on meeting demand and then on the last objective, and as few as that
	// takes. It needs a baseline.
	MaxRetunes *int

	// Scope, if set, names the only cells that may change. It needs a baseline.
	Scope *Scope

	// KeepViolations lets channels of the baseline stay that are too close to each other
	// there, or that intermodulate. No other channels may be so, and one that its cell
	// or its role may not use still has to go. It needs a baseline.
	KeepViolations bool

	// Start, if set, is a plan to go on from, such as an earlier solve's. Its
	// channels are taken where they fit.
	Start Plan

	// Algorithm, if set, names the one construction to run, with no search.
	// The solve fails where it does not apply. See Algorithms.
	Algorithm string

	// Time limits all the solving, bounds included. Zero means ten seconds,
	// or no limit when Steps is set.
	Time time.Duration

	// Steps is a work budget in place of a time: the same problem, seed,
	// threads and steps give the same plan.
	Steps int64

	// StopAt, if set, ends the solve once demand is met and the first
	// objective (retunes, interference or span) is this or less.
	StopAt *float64

	// Seed starts the random choices.
	Seed uint64

	// Threads is how many searches run side by side. Zero means one a core.
	Threads int

	// Improved, if set, is called as Progress is, with a way to get the best plan
	// so far, to be saved as a later solve's Start. The way stays good after the
	// call, on any goroutine, and fails if the plan does not pass Check.
	Improved func(plan func() (Plan, error))

	// Progress, if set, is called when the best plan or a bound improves.
	// Calls never overlap, and hold up the search while they last.
	Progress func(Progress)
}

func (o Options) validate() error {
	switch {
	case o.Time < 0 || o.Steps < 0 || o.Threads < 0:
		return errors.New("time, steps and threads cannot be negative")
	case o.MaxRetunes != nil && *o.MaxRetunes < 0:
		return errors.New("a budget of retunes cannot be negative")
	case o.MaxRetunes != nil && o.Baseline == nil:
		return errors.New("a budget of retunes needs a baseline")
	case o.Scope != nil && o.Baseline == nil:
		return errors.New("a scope needs a baseline")
	case o.KeepViolations && o.Baseline == nil:
		return errors.New("keeping violations needs a baseline")
	}
	return nil
}

// limit is the time allowed, or zero for any.
func (o Options) limit() time.Duration {
	if o.Time == 0 && o.Steps == 0 {
		return defaultTime
	}
	return o.Time
}

func (o Options) report(progress Progress, plan func() (Plan, error)) {
	if o.Progress != nil {
		o.Progress(progress)
	}
	if o.Improved != nil {
		o.Improved(plan)
	}
}

// stopsAt says whether a plan is as good as StopAt requires.
func (o Options) stopsAt(goal model.Goal, score Score) bool {
	first := float64(score.Span)
	if goal.RetunesFirst() {
		first = float64(score.Retunes)
	} else if goal.Interference {
		first = score.Interference
	}
	return o.StopAt != nil && score.Unmet == 0 && first <= *o.StopAt
}

// Progress describes the best plan so far.
type Progress struct {
	Score
	Elapsed time.Duration
}

func (o Options) threads() int { return min(cmp.Or(o.Threads, runtime.GOMAXPROCS(0)), maxThreads) }
