package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/plan"
)

type rolloutCommand struct {
	Input    string       `arg:"" help:"${help_input}"`
	Old      string       `arg:"" help:"The plan on air, as a table; it may be INPUT itself."`
	New      string       `arg:"" optional:"" help:"The plan to go to."`
	Database databaseFlag `embed:""`
	Case     liveFlags    `embed:""`
	JSON     bool         `group:"output" help:"Print the steps and the waves as JSON."`
}

// Help is the detail under kong's one line.
func (*rolloutCommand) Help() string {
	return inputHelp + `

The cells of a step change at the same moment. After any step, no cell that has changed is too close to one that has not,
unless OLD or NEW has that pair of channels too. The steps of a wave may be done in any order. It takes the input flags
that NEW was solved with, of which only the rules matter. For two stored plans, give their ids and no INPUT.

Examples:

  chanplan rollout town plan.csv june-plan.csv
  chanplan rollout export.txt export.txt plan.csv --neighbors neighbors.txt --profile rules.toml --json
  chanplan rollout 1 2 --db chanplan.db`
}

// Run prints the order of work.
func (r *rolloutCommand) Run(ctx context.Context, con *console) error {
	write := func(rollout plan.Rollout) error {
		con.warn(rollout.Warnings...)
		rollout.Warnings = con.allWarnings()
		return report(r.JSON, con, &rollout, printRollout, false)
	}
	if r.New != "" && r.Database.DB == "" {
		rollout, err := r.ofFiles(con)
		if err != nil {
			return err
		}
		return write(*rollout)
	}
	fromID, fromErr := strconv.ParseInt(r.Input, 10, 64)
	toID, toErr := strconv.ParseInt(r.Old, 10, 64)
	if fromErr != nil || toErr != nil || r.New != "" {
		return usageError{errors.New("a rollout takes INPUT and two plan files, or the ids of two plans in the database")}
	}
	if !reflect.ValueOf(r.Case).IsZero() {
		return usageError{errors.New("the input flags are for files; stored plans have their own rules")}
	}
	return r.Database.read(ctx, func(a *app.App) error {
		rollout, err := a.Rollout(ctx, fromID, toID)
		if err != nil {
			return err
		}
		return write(*rollout)
	})
}

func (r *rolloutCommand) ofFiles(con *console) (*plan.Rollout, error) {
	rules := r.Case.caseFlags
	rules.Baseline = cmp.Or(rules.Baseline, r.Old)
	if rules.Files.Demand == "" && rules.Overrides.UniformDemand == nil {
		rules.Overrides.UniformDemand = new(0) // so that the input needs none
	}
	in, compiled, err := rules.read(r.Input, con)
	if err != nil {
		return nil, err
	}
	from := compiled.Baseline
	if rules.Baseline != r.Old {
		if from, err = rules.Columns.readPlan(r.Old, in, false, con); err != nil {
			return nil, err
		}
	}
	to, err := rules.Columns.readPlan(r.New, in, true, con)
	if err != nil {
		return nil, err
	}
	if release := plan.CountChanges(from, to).Release(); release.Large() {
		con.warn(release.Warning())
	}
	return compiled.Rollout(from, to)
}

func printRollout(w io.Writer, r *plan.Rollout) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	if len(r.Steps) > 0 {
		fmt.Fprintln(table, "WAVE\tSTEP\tCELLS")
		for wave, steps := range r.Waves {
			for _, step := range steps {
				fmt.Fprintf(table, "%d\t%d\t%s\n", wave+1, step+1, strings.Join(r.Steps[step], ", "))
			}
		}
		fmt.Fprintln(table)
	}
	fmt.Fprintln(table, r.Sentence())
	return table.Flush()
}
