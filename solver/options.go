package solver

import "time"

// Options steer a solve. The zero value plans afresh for ten seconds on all
// cores.
type Options struct {
	// Baseline is the plan on air, with one entry for each cell of the
	// problem; a new cell has an empty one. Nil means that there is none.
	Baseline Plan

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

	// Progress, if set, is called when the best plan or a bound improves.
	// Calls never overlap, and hold up the search while they last.
	Progress func(Progress)
}

// Progress describes the best plan so far.
type Progress struct {
	Score
	Elapsed time.Duration
}
