package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
)

type tradeoffCommand struct {
	Input  string      `arg:"" help:"${help_input}"`
	Case   caseFlags   `embed:""`
	Effort optionFlags `group:"search" options:"limit effort"`
	JSON   bool        `group:"output" help:"Print the points as JSON."`
}

// Help is the detail under kong's one line.
func (*tradeoffCommand) Help() string {
	return inputHelp + `

Varies the top of the band, keeping its gaps, from the narrowest band that meets demand until no retune is left to save.
It needs --baseline. The time is for all the points together. The exit status is 3 if no band meets demand.

Examples:

  chanplan tradeoff town --demand june.csv --baseline plan.csv
  chanplan tradeoff town --demand june.csv --baseline plan.csv --time 1m --json`
}

// Run prints the retunes for each top channel.
func (t *tradeoffCommand) Run(ctx context.Context, con *console) error {
	if t.Case.Baseline == "" {
		return usageError{errors.New("a tradeoff needs --baseline, the plan on air")}
	}
	compiled, err := t.Case.compile(t.Input, con)
	if err != nil {
		return err
	}
	tradeoff, err := compiled.Tradeoff(ctx, t.Effort.Solve, planning.Hooks{})
	if err != nil {
		return err
	}
	con.warn(tradeoff.Warnings...)
	if ctx.Err() != nil {
		con.warn("interrupted: these are the points found so far")
	}
	tradeoff.Warnings = con.allWarnings()
	if t.JSON {
		err = con.printJSON(tradeoff)
	} else {
		err = writeBuffered(con.stdout, func(w io.Writer) error { return printTradeoff(w, tradeoff) })
	}
	if err == nil && tradeoff.Points[0].Unmet > 0 {
		return errFallsShort
	}
	return err
}

func printTradeoff(w io.Writer, t *plan.Tradeoff) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "HIGHEST CHANNEL\tRETUNES\tLOWER BOUND\tUNMET")
	for _, p := range t.Points {
		fmt.Fprintf(table, "%d\t%d\t%d\t%d\n", p.HighestChannel, p.Retunes, p.RetunesBound, p.Unmet)
	}
	switch narrowest := t.Points[0]; {
	case narrowest.Unmet > 0:
		fmt.Fprintln(table, "\nNo band was found that meets demand.")
	case t.ProfileTooNarrow:
		fmt.Fprintf(table, "\nThe band now ends at channel %d, under the narrowest that was found to meet demand, which ends at %d.\n",
			*t.ProfileTop, narrowest.HighestChannel)
	case t.ProfileTop != nil:
		fmt.Fprintf(table, "\nThe band now ends at channel %d.\n", *t.ProfileTop)
	}
	return table.Flush()
}
