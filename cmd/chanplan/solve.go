package main

import (
	"context"
	"io"

	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/formats/export"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
)

type solveCommand struct {
	Input  string      `arg:"" help:"${help_input}"`
	Case   liveFlags   `embed:""`
	Search optionFlags `group:"search" options:"limit effort search"`
	Output planOutput  `embed:""`
}

// Help is the detail under kong's one line.
func (*solveCommand) Help() string {
	return inputHelp + `

Separations, the band, blocked channels and locks are never broken. The solve then seeks, in this order, the fewest dark
cells and lost channels, the least unmet demand, the fewest retunes from the baseline, and the least interference or,
with none measured, the least span. Ctrl-C writes the best plan so far. The exit status is 3 if demand is not met.

Examples:

  chanplan solve town --out plan.csv
  chanplan solve town --demand june.csv --baseline plan.csv --out june-plan.csv
  chanplan solve export.txt --neighbors neighbors.txt --baseline export.txt --out plan.csv
  chanplan solve town --baseline plan.csv --scope site=S1,S2 --rings 1 --keep-violations --out next.csv
  chanplan solve cells.csv --uniform-demand 2 --channels 1-24 --json`
}

// Run solves the case and writes the plan.
func (s *solveCommand) Run(ctx context.Context, con *console) error {
	chosen := s.Search.With(options.OfCase, s.Case.Overrides.Solve)
	if err := checkUsage(chosen, s.Case.Baseline != ""); err != nil {
		return err
	}
	format, err := s.Output.Format.choose(s.Output.Out)
	if err != nil {
		return err
	}
	if err := checkWritable(s.Output.Out); err != nil {
		return err
	}
	// The baseline is left out: a plan may be brought up to date in place.
	if err := checkNotInput(s.Output.Out, append(s.Case.Files.paths(s.Input), scopeFiles(s.Case.Live.Scope)...)...); err != nil {
		return err
	}
	in, compiled, err := s.Case.read(s.Input, con)
	if err != nil {
		return err
	}
	if in.ListsChannels && compiled.Baseline == nil {
		con.warn("the input lists channels on air, but with no --baseline this plans afresh; to keep them, give its file as --baseline too")
	}
	if err := format.Check(compiled.Network); err != nil {
		return err
	}
	update, stop := con.showProgress(compiled.Baseline != nil)
	outcome, err := compiled.Solve(ctx, chosen, planning.Hooks{Progress: update})
	stop()
	if err != nil {
		return err
	}
	if ctx.Err() != nil {
		outcome.Summary.MarkInterrupted()
	}
	con.warnOfSolve(&outcome.Summary)
	content := export.Plan{
		Plan: outcome.Plan, Baseline: compiled.Baseline, Profile: compiled.Profile, Network: compiled.Network, Format: format,
	}
	blocking := explain.Blocking(compiled.Network, compiled.Snapshot, compiled.Profile, outcome.Plan)
	return s.Output.write(con, content, outcome.Summary, blocking, outcome.Retunes)
}

// planOutput says where a solve's plan and summary go.
type planOutput struct {
	Out    string     `group:"output" short:"o" placeholder:"FILE" help:"Write the plan to FILE instead of standard output."`
	Format formatFlag `embed:""`
	JSON   bool       `group:"output" help:"Print the summary as JSON. The plan then goes only to --out."`
}

func (o planOutput) write(con *console, content export.Plan, summary plan.Summary, blocking *plan.Blocking, retunes []plan.Retune) error {
	if !o.JSON || !isStdout(o.Out) {
		if err := con.writeTo(o.Out, func(w io.Writer) error { return export.WritePlan(w, content) }); err != nil {
			return err
		}
	}
	switch {
	case o.JSON:
		if err := con.printJSON(summary); err != nil {
			return err
		}
	case isStdout(o.Out):
		printSummary(con.stderr, summary, blocking)
	default:
		printSummary(con.stdout, summary, blocking)
	}
	if !o.JSON {
		con.showRetunes(retunes, "chanplan diff OLD NEW --input INPUT")
		con.suggestTradeoff(summary, `"chanplan tradeoff --against interference"`)
	}
	if summary.Unmet > 0 {
		return errFallsShort
	}
	return nil
}
