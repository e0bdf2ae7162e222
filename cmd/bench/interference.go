package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/solver"
)

// An interferenceRun is one seed's checked plan, and when it was found.
type interferenceRun struct {
	unmet        int
	interference float64
	toBest       time.Duration
}

func (c *runCommand) measureInterference(ctx context.Context, cases []benchCase, out io.Writer) error {
	const row = "%-12s %6v %5v %12v %9v\n"
	_, err := fmt.Fprintf(out, row, "case", "seed", "unmet", "interference", "to best")
	show := func(name, seed string, r interferenceRun) {
		_, printErr := fmt.Fprintf(out, row, name, seed, r.unmet, fmt.Sprintf("%.4f", r.interference), seconds(r.toBest))
		err = cmp.Or(err, printErr)
	}
	for _, b := range cases {
		compiled, err := b.compileAfresh(c.UniformDemand)
		if err != nil {
			return fmt.Errorf("%s: %w", b.name, err)
		}
		var runs []interferenceRun
		for seed := 1; seed <= max(c.Seeds, 1); seed++ {
			run, err := c.solveForInterference(ctx, compiled, uint64(seed))
			if err != nil {
				return fmt.Errorf("%s: %w", b.name, err)
			}
			show(b.name, fmt.Sprint(seed), run)
			runs = append(runs, run)
		}
		show(b.name, "median", interferenceRun{
			unmet:        median(runs, func(r interferenceRun) int { return r.unmet }),
			interference: median(runs, func(r interferenceRun) float64 { return r.interference }),
			toBest:       median(runs, func(r interferenceRun) time.Duration { return r.toBest }),
		})
	}
	return err
}

func (c *runCommand) solveForInterference(ctx context.Context, compiled *planning.Compiled, seed uint64) (interferenceRun, error) {
	run := interferenceRun{unmet: -1}
	outcome, err := compiled.Solve(ctx, options.Solve{Time: c.Time, Threads: c.Threads, Seed: seed}, planning.Hooks{
		Progress: func(p solver.Progress) {
			if p.Unmet != run.unmet || p.Interference != run.interference {
				run = interferenceRun{p.Unmet, p.Interference, p.Elapsed}
			}
		},
	})
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return run, err
	}
	run.unmet = outcome.Summary.Unmet
	if total := outcome.Summary.Interference; total != nil {
		run.interference = *total
	}
	return run, nil
}

func (b benchCase) isScenario() bool { return strings.HasSuffix(b.path, ".scen") }
