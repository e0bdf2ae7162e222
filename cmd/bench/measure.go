package main

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/solver"
)

// never is the time to a value that was not reached. It sorts last in a median.
const never = time.Duration(math.MaxInt64)

// A measurement is the medians over the seeds.
type measurement struct {
	unmet, first, value, bound         int
	toFirst, toExpected, toBest, total time.Duration
}

// measure follows the figure that objective picks from a score.
func (c *runCommand) measure(
	ctx context.Context, compiled *planning.Compiled, expected *int, objective func(solver.Score) (value, bound int),
) (measurement, error) {
	var stopAt *float64
	if c.StopAtExpected && expected != nil {
		stopAt = new(float64(*expected))
	}
	var runs []measurement
	for seed := range max(c.Seeds, 1) {
		m := measurement{unmet: -1, toExpected: never}
		began := time.Now()
		_, err := compiled.Solve(ctx, options.Solve{Time: c.Time, Threads: c.Threads, Seed: uint64(seed + 1), StopAt: stopAt}, planning.Hooks{
			Progress: func(p solver.Progress) {
				value, bound := objective(p.Score)
				if m.unmet < 0 {
					m.first, m.toFirst = value, p.Elapsed
				}
				if expected != nil && p.Unmet == 0 && value <= *expected {
					m.toExpected = min(m.toExpected, p.Elapsed)
				}
				if p.Unmet != m.unmet || value != m.value {
					m.toBest = p.Elapsed
				}
				m.unmet, m.value, m.bound = p.Unmet, value, bound
			},
		})
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return measurement{}, err
		}
		m.total = time.Since(began)
		runs = append(runs, m)
	}
	return measurement{
		unmet:      median(runs, func(m measurement) int { return m.unmet }),
		value:      median(runs, func(m measurement) int { return m.value }),
		bound:      median(runs, func(m measurement) int { return m.bound }),
		first:      median(runs, func(m measurement) int { return m.first }),
		toFirst:    median(runs, func(m measurement) time.Duration { return m.toFirst }),
		toExpected: median(runs, func(m measurement) time.Duration { return m.toExpected }),
		toBest:     median(runs, func(m measurement) time.Duration { return m.toBest }),
		total:      median(runs, func(m measurement) time.Duration { return m.total }),
	}, nil
}

func median[R any, T cmp.Ordered](runs []R, figure func(R) T) T {
	var figures []T
	for _, m := range runs {
		figures = append(figures, figure(m))
	}
	slices.Sort(figures)
	return figures[len(figures)/2]
}
