package main

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/chanplan/chanplan/solver"
)

func (c *runCommand) measureRetunes(ctx context.Context, cases []benchCase, out io.Writer) error {
	const row = "%-16s %6v %8v %6v %9v %8v %8v %14v %8v\n"
	_, _ = fmt.Fprintf(out, row, "case", "unmet", "retunes", "bound", "expected", "to best", "in all", "clasp retunes", "clasp")
	var ours, theirs time.Duration
	proofs := 0
	for _, b := range cases {
		compiled, err := b.compileGrowth()
		if err != nil {
			return err
		}
		m, err := c.measure(ctx, compiled, b.expected, func(s solver.Score) (int, int) { return s.Retunes, s.RetunesBound })
		if err != nil {
			return err
		}
		answer, took := "-", "-"
		if c.hasPeer("clasp") {
			proof, err := c.runClasp(ctx, compiled)
			if err != nil {
				return err
			}
			if answer, took = "no proof", seconds(proof.took); proof.proven {
				answer = fmt.Sprint(proof.retunes)
				ours, theirs, proofs = ours+m.total, theirs+proof.took, proofs+1
			}
		}
		_, _ = fmt.Fprintf(out, row, b.name, m.unmet, m.value, m.bound, *b.expected, seconds(m.toBest), seconds(m.total), answer, took)
	}
	if proofs == 0 {
		return nil
	}
	_, err := fmt.Fprintf(out, "\nOn the %d that clasp proved: %s against %s, a ratio of %.1f.\n",
		proofs, seconds(ours), seconds(theirs), theirs.Seconds()/ours.Seconds())
	return err
}

func seconds(d time.Duration) string { return fmt.Sprintf("%.3f s", d.Seconds()) }
