package main

import (
	"context"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
)

type boundsCommand struct {
	Input     string      `arg:"" help:"${help_input}"`
	Files     inputFlags  `embed:""`
	Columns   columnFlags `embed:""`
	Overrides optionFlags `group:"input" options:"case"`
	Limit     optionFlags `group:"search" options:"limit"`
	JSON      bool        `group:"output" help:"Print the bounds as JSON, with all their cells."`
}

// Help is the detail under kong's one line.
func (*boundsCommand) Help() string {
	return inputHelp + `

Gives each method's best lower bound on the span, highest first, with the cells that prove it. It ends when no method
has more to try, or when the time is up. Ctrl-C prints the bounds found so far.

Examples:

  chanplan bounds town
  chanplan bounds town --demand june.csv --time 1m --json`
}

type boundsReport struct {
	Bound    int          `json:"bound"`
	Bounds   []plan.Bound `json:"bounds"`
	Warnings []string     `json:"warnings"`
}

// Run prints the lower bounds on the span.
func (b *boundsCommand) Run(ctx context.Context, con *console) error {
	compiled, err := (&caseFlags{Files: b.Files, Columns: b.Columns, Overrides: b.Overrides}).compile(b.Input, con)
	if err != nil {
		return err
	}
	bounds, err := compiled.Bounds(ctx, b.Limit.Solve)
	if err != nil {
		return err
	}
	if ctx.Err() != nil {
		con.warn("interrupted: these are the bounds found so far")
	}
	report := boundsReport{Bound: plan.HighestBound(bounds), Bounds: bounds, Warnings: con.allWarnings()}
	if b.JSON {
		return con.printJSON(report)
	}
	return writeBuffered(con.stdout, report.print)
}

func (r boundsReport) print(w io.Writer) error {
	if len(r.Bounds) == 0 {
		_, err := fmt.Fprintln(w, "No bound above 0 was found.")
		return err
	}
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(table, "No plan that meets demand has a span under %d.\n\nMETHOD\tBOUND\tCELLS\tWHY\n", r.Bound)
	for _, b := range r.Bounds {
		fmt.Fprintf(table, "%s\t%d\t%s\t%s\n", b.Method, b.Value, fewCells(b.Cells), b.Explanation)
	}
	return table.Flush()
}

// fewCells names all of up to four cells, and otherwise three.
func fewCells(cells []string) string {
	if len(cells) <= 4 {
		return strings.Join(cells, ", ")
	}
	return words.SomeOf(cells, 3)
}
