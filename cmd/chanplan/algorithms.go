package main

import (
	"fmt"
	"io"
	"strconv"
	"text/tabwriter"

	"github.com/chanplan/chanplan/internal/planning"
)

type algorithmsCommand struct {
	Input string    `arg:"" help:"${help_input}"`
	Case  caseFlags `embed:""`
	JSON  bool      `group:"output" help:"Print the algorithms as JSON."`
}

// Help is the detail under kong's one line.
func (*algorithmsCommand) Help() string {
	return inputHelp + `

Tries every guaranteed construction, and gives its span and its ratio, or why it does not apply. A ratio r guarantees a
span of at most r times the least, plus a constant that does not depend on demand. "chanplan solve --algorithm NAME"
writes the plan.

Examples:

  chanplan algorithms town
  chanplan algorithms cells.csv --uniform-demand 3 --json`
}

type algorithmsReport struct {
	Algorithms []planning.Algorithm `json:"algorithms"`
	Warnings   []string             `json:"warnings"`
}

// Run prints which algorithms apply.
func (a *algorithmsCommand) Run(con *console) error {
	compiled, err := a.Case.compile(a.Input, con)
	if err != nil {
		return err
	}
	algorithms, err := compiled.Algorithms()
	if err != nil {
		return err
	}
	report := algorithmsReport{Algorithms: algorithms, Warnings: con.allWarnings()}
	if a.JSON {
		return con.printJSON(report)
	}
	return writeBuffered(con.stdout, report.print)
}

func (r algorithmsReport) print(w io.Writer) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "ALGORITHM\tAPPLIES\tRATIO\tSPAN\tREASON")
	for _, a := range r.Algorithms {
		applies, ratio, span := "no", "-", "-"
		if a.Applies {
			applies, span = "yes", strconv.Itoa(*a.Span)
		}
		if a.Applies && a.NeverRetunes {
			applies += ", never retunes"
		}
		if a.Ratio > 0 {
			ratio = strconv.FormatFloat(a.Ratio, 'f', 3, 64)
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\n", a.Name, applies, ratio, span, a.Reason)
	}
	return table.Flush()
}
