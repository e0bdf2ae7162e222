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
	Input   string       `arg:"" help:"${help_input}"`
	Against plan.Against `enum:"spectrum,interference" default:"spectrum" placeholder:"WHAT" help:"${help_against}"`
	Case    liveFlags    `embed:""`
	Effort  optionFlags  `group:"search" options:"limit effort"`
	Out     string       `group:"output" short:"o" placeholder:"FOLDER" help:"Against interference: write each point's plan into FOLDER."`
	JSON    bool         `group:"output" help:"Print the points as JSON."`
}

// Help is the detail under kong's one line.
func (*tradeoffCommand) Help() string {
	return inputHelp + `

Against spectrum, it varies the top of the band, keeping its gaps, from the narrowest band that meets demand until no
retune is left to save. Against interference, it allows ever more retunes, from the fewest to where more buy almost
nothing. It needs --baseline. The time is for all the points together. The exit status is 3 if no point meets demand.

Examples:

  chanplan tradeoff town --demand june.csv --baseline plan.csv
  chanplan tradeoff city.scen --baseline plan.csv --against interference --time 1m --out points`
}

// Run prints the points.
func (t *tradeoffCommand) Run(ctx context.Context, con *console) error {
	if t.Case.Baseline == "" {
		return usageError{errors.New("a tradeoff needs --baseline, the plan on air")}
	}
	if t.Out != "" && t.Against != plan.AgainstInterference {
		return usageError{errors.New("--out needs --against interference")}
	}
	_, compiled, err := t.Case.read(t.Input, con)
	if err != nil {
		return err
	}
	if t.Against == plan.AgainstInterference {
		return t.againstInterference(ctx, compiled, con)
	}
	tradeoff, err := compiled.Tradeoff(ctx, t.Effort.Solve, planning.Hooks{})
	if err != nil {
		return err
	}
	tradeoff.Warnings = con.warnOfTradeoff(ctx, tradeoff.Warnings)
	return report(t.JSON, con, tradeoff, printTradeoff, tradeoff.Points[0].Unmet > 0)
}

// warnOfTradeoff prints a tradeoff's warnings, and gives all of the command's.
func (c *console) warnOfTradeoff(ctx context.Context, warnings []string) []string {
	if c.warn(warnings...); ctx.Err() != nil {
		c.warn("interrupted: these are the points found so far")
	}
	return c.allWarnings()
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
