package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
)

// A console takes a command's output: results to stdout, and progress,
// warnings and errors to stderr.
type console struct {
	stdout, stderr io.Writer
	warnings       []string // those printed so far
}

// warn prints each warning once, however many layers pass it on.
func (c *console) warn(warnings ...string) {
	for _, warning := range warnings {
		if !slices.Contains(c.warnings, warning) {
			c.warnings = append(c.warnings, warning)
			fmt.Fprintln(c.stderr, "warning:", warning)
		}
	}
}

// allWarnings gives those printed so far, for a JSON report, where they are never null.
func (c *console) allWarnings() []string { return append([]string{}, c.warnings...) }

// warnOfSolve prints a solve's warnings, and leaves all of the command's in its summary.
func (c *console) warnOfSolve(summary *plan.Summary) {
	c.warn(summary.Warnings...)
	summary.Warnings = c.allWarnings()
}

func (c *console) printJSON(value any) error {
	encoder := json.NewEncoder(c.stdout)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// report prints a result as JSON or for people, and then gives errFallsShort if the result does.
func report[T any](asJSON bool, con *console, result T, printText func(io.Writer, T) error, fallsShort bool) (err error) {
	if asJSON {
		err = con.printJSON(result)
	} else {
		err = writeBuffered(con.stdout, func(w io.Writer) error { return printText(w, result) })
	}
	if err == nil && fallsShort {
		return errFallsShort
	}
	return err
}

// printSummary describes a solve for people. The blocking may be nil.
func printSummary(w io.Writer, s plan.Summary, blocking *plan.Blocking) {
	line := func(label, format string, args ...any) {
		fmt.Fprintf(w, "%-8s %s\n", label, fmt.Sprintf(format, args...))
	}
	if headline := s.Headline(); headline != "" {
		line("result", "%s", headline)
	}
	line("status", "%s", s.Status)
	line("unmet", "%d", s.Unmet)
	if s.Unmet > 0 {
		line("dark", "%d", s.Dark)
	}
	if s.Unmet > 0 && s.Retunes != nil {
		line("lost", "%d", s.Lost)
	}
	if s.Inherited > 0 {
		line("inherited", "%d", s.Inherited)
	}
	if s.Retunes != nil {
		line("retunes", "%d%s", *s.Retunes, lowerBound(s.RetunesBound))
	}
	if s.Released != nil {
		line("released", "%d", *s.Released)
	}
	line("span", "%d%s", s.Span, lowerBound(s.SpanBound))
	if s.Interference != nil {
		line("interference", "%s", plan.InterferenceText(*s.Interference))
	}
	if blocking != nil {
		line("blocking", "%s", blockingText(blocking))
	}
	line("time", "%.2f s (%s)", s.Seconds, s.Algorithm)
	if s.Reason != nil {
		line("reason", "%s", *s.Reason)
	}
}

func blockingText(b *plan.Blocking) string {
	worst := slices.MaxFunc(b.Cells, func(x, y plan.CellBlocking) int { return cmp.Compare(x.Blocking, y.Blocking) })
	target := percent(b.Target)
	if b.TargetsDiffer {
		target = "their layer"
	}
	return fmt.Sprintf("%s of all calls, at worst %s in cell %s; %s over the target of %s",
		percent(b.Overall), percent(worst.Blocking), worst.Cell, words.Count(b.OverTarget, "cell"), target)
}

func percent(share float64) string { return fmt.Sprintf("%.2f%%", 100*share) }

// showRetunes gives the first few reasons, and the command that lists them all.
func (c *console) showRetunes(retunes []plan.Retune, command string) {
	const few = 5
	for _, retune := range retunes[:min(len(retunes), few)] {
		fmt.Fprintln(c.stderr, "retune:", retune.Message)
	}
	if more := len(retunes) - few; more > 0 {
		fmt.Fprintf(c.stderr, "retune: and %d more; \"%s\" lists them all\n", more, command)
	}
}

// suggestTradeoff points out that the fewest retunes may make a poor plan.
func (c *console) suggestTradeoff(s plan.Summary, where string) {
	if s.SparesRetunes() {
		fmt.Fprintf(c.stderr, "hint: more retunes may lower the interference; %s shows by how much\n", where)
	}
}

func lowerBound(bound *int) string {
	if bound == nil {
		return ""
	}
	return fmt.Sprintf(" (lower bound %d)", *bound)
}

func channelsText(channels []int) string { return cmp.Or(words.JoinNumbers(channels, " "), "-") }
