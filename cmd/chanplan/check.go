package main

import (
	"fmt"
	"io"

	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/words"
)

type checkCommand struct {
	Input string    `arg:"" help:"${help_input}"`
	Plan  string    `arg:"" help:"The plan to audit, as a table with cells and their channels; it may be INPUT itself."`
	Case  liveFlags `embed:""`
	JSON  bool      `group:"output" help:"Print the audit as JSON."`
}

// Help is the detail under kong's one line.
func (*checkCommand) Help() string {
	return inputHelp + `

The plan may come from anywhere. Give the same input flags that it was solved with. With --baseline, a violation that
the baseline has too is marked as inherited. The exit status is 3 if there is any other, or if demand is unmet.

Examples:

  chanplan check town plan.csv
  chanplan check town june-plan.csv --demand june.csv --baseline plan.csv --json`
}

// Run audits the plan.
func (c *checkCommand) Run(con *console) error {
	in, compiled, err := c.Case.read(c.Input, con)
	if err != nil {
		return err
	}
	given, err := c.Case.Columns.readPlan(c.Plan, in, true, con)
	if err != nil {
		return err
	}
	audit, err := compiled.Audit(given)
	if err != nil {
		return err
	}
	return report(c.JSON, con, audit, func(w io.Writer, audit plan.Audit) error {
		printAudit(w, audit, shortCells(compiled, given))
		return nil
	}, !audit.Passes())
}

// shortCells describes each cell that has fewer channels than it needs.
func shortCells(compiled *planning.Compiled, plan *plan.Plan) []string {
	held := make(map[string]int, len(plan.Cells))
	for _, cell := range plan.Cells {
		held[cell.Cell] = len(cell.Channels)
	}
	var short []string
	for _, cell := range compiled.Problem.Cells {
		if held[cell.Name] < cell.Demand {
			short = append(short, fmt.Sprintf("cell %s has %s and needs %d", cell.Name, words.Count(held[cell.Name], "channel"), cell.Demand))
		}
	}
	return short
}

// printAudit ends with the verdict, where a long list leaves it in view.
func printAudit(w io.Writer, audit plan.Audit, short []string) {
	for _, violation := range audit.Violations {
		if violation.Inherited {
			fmt.Fprint(w, "inherited ")
		}
		fmt.Fprintf(w, "%s: %s\n", violation.Rule, violation.Message)
	}
	for _, line := range short {
		fmt.Fprintln(w, "unmet:", line)
	}
	if b := audit.Blocking; b != nil {
		for _, cell := range b.Cells {
			fmt.Fprintf(w, "blocking: cell %s loses %s of %v erlangs on %s (%s)\n",
				cell.Cell, percent(cell.Blocking), cell.Erlangs, words.Count(cell.Channels, "channel"), words.Count(cell.Circuits, "circuit"))
		}
		fmt.Fprintln(w, "blocking:", blockingText(b))
	}
	measures := fmt.Sprint("span ", audit.Span)
	if audit.Interference != nil {
		measures += ", interference " + plan.InterferenceText(*audit.Interference)
	}
	verdict, violations, unmet := "valid", words.Count(len(audit.Violations), "violation"), fmt.Sprint(audit.Unmet, " unmet")
	if added := len(audit.Violations) - audit.Inherited; audit.Inherited > 0 && added == 0 {
		verdict, violations = "nothing new", violations+" (all inherited)"
	} else if !audit.Valid {
		if verdict = "not valid"; audit.Inherited > 0 {
			violations += fmt.Sprintf(" (%d new, %d inherited)", added, audit.Inherited)
		}
	}
	if audit.Dark > 0 || audit.Lost > 0 {
		unmet += fmt.Sprintf(" (%s, %s)", words.Count(audit.Dark, "dark cell"), words.Count(audit.Lost, "lost channel"))
	}
	fmt.Fprintf(w, "%s: %s, %s, %s\n", verdict, violations, unmet, measures)
}
