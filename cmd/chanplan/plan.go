package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formats/export"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
)

type planCommand struct {
	Network     string       `required:"" placeholder:"NAME" help:"The network: NAME for its newest version, or NAME@3."`
	Snapshot    string       `required:"" placeholder:"NAME" help:"The demand to meet: NAME or NAME@3."`
	ProfileName string       `placeholder:"NAME" help:"${help_plan_profile}"`
	Note        string       `placeholder:"TEXT" help:"A note to keep with the plan."`
	Database    databaseFlag `embed:""`
	Baseline    *int64       `group:"input" xor:"baseline" placeholder:"ID" help:"${help_baseline_id}"`
	Fresh       bool         `group:"input" xor:"baseline" help:"Plan from scratch, with no baseline."`
	Overrides   optionFlags  `group:"input" options:"case live"`
	Search      optionFlags  `group:"search" options:"limit effort search"`
	Out         string       `group:"output" short:"o" placeholder:"FILE" help:"Also write the plan to FILE; - is standard output."`
	Format      formatFlag   `embed:""`
	JSON        bool         `group:"output" help:"Print the summary and the plan's id as JSON."`
}

// Help is the detail under kong's one line.
func (*planCommand) Help() string {
	return `Solves as "chanplan solve" does, and stores the plan with the versions, the baseline and the options that made
it. Ctrl-C stores the best plan so far, which is then no default baseline. After a crash the same command goes on from
the saved plan. The exit status is 3 if demand is not met.

Examples:

  chanplan plan --network town --snapshot march
  chanplan plan --network town --snapshot june --baseline 1 --out june-plan.csv
  chanplan plan --network town --snapshot june --scope @new-sites.txt --rings 1
  chanplan plan --network town@2 --snapshot june --fresh --time 1m --json`
}

// AfterApply is kong's hook; an error is wrong usage.
func (c *planCommand) AfterApply() error {
	if c.Baseline != nil && *c.Baseline < 1 {
		return errors.New("--baseline must be a plan's id; use --fresh for no baseline")
	}
	return nil
}

func (c *planCommand) request() app.PlanRequest {
	request := app.PlanRequest{
		Network: c.Network, Snapshot: c.Snapshot, Profile: c.ProfileName, Fresh: c.Fresh, Note: c.Note,
		Options: c.Search.With(options.OfCase, c.Overrides.Solve),
	}
	if c.Baseline != nil {
		request.BaselineID = *c.Baseline
	}
	return request
}

// Run solves and stores a plan.
func (c *planCommand) Run(ctx context.Context, con *console) error {
	request := c.request()
	if option, found := options.NeedingBaseline.FirstSet(request.Options); found && c.Fresh {
		return usageError{fmt.Errorf("--%s needs a baseline, and --fresh takes none", option.Flag())}
	}
	if err := checkUsage(request.Options, true); err != nil {
		return err
	}
	format, err := c.Format.choose(c.Out)
	if err != nil {
		return err
	}
	if err := cmp.Or(c.Database.checkOut(c.Out), checkNotInput(c.Out, scopeFiles(request.Options.Scope)...)); err != nil {
		return err
	}
	uncancelled := context.WithoutCancel(ctx) // Ctrl-C ends only the search
	return c.Database.use(ctx, func(a *app.App) error {
		recipe, err := resolve(uncancelled, a, &request, con)
		if err != nil {
			return err
		}
		if c.Baseline == nil && !c.Fresh {
			passedOver, err := a.PassedOverBaseline(uncancelled, recipe.Network.ID)
			if err != nil {
				return err
			}
			con.warn(passedOver...)
		}
		if ctx.Err() != nil {
			return errors.New("interrupted before the search began; nothing is stored")
		}
		update, stop := con.showProgress(recipe.BaselineID != 0)
		plan, err := a.SolvePlan(ctx, request, update)
		stop()
		if err != nil {
			return err
		}
		if con.warnOfSolve(&plan.Summary); plan.Summary.Interrupted {
			con.warn(fmt.Sprintf("plan %d will be no run's baseline, unless you name it with --baseline or put it on air", plan.ID))
		}
		return c.write(uncancelled, a, con, plan, format)
	})
}

// resolve reads the files of a request's scope, and then pins the request.
func resolve(ctx context.Context, a *app.App, request *app.PlanRequest, con *console) (recipe app.Recipe, _ error) {
	if request.Options.Scope == nil {
		return a.Resolve(ctx, *request)
	}
	_, version, err := a.FindNetworkVersion(ctx, request.Network)
	if err != nil {
		return recipe, err
	}
	cells, err := a.LoadNetwork(ctx, version.ID)
	if err != nil {
		return recipe, err
	}
	if request.Options.Scope, err = new(columnFlags).readScope(request.Options.Scope, input.Of(cells, rules.Profile{}), con); err != nil {
		return recipe, err
	}
	if recipe, err = a.Resolve(ctx, *request); err != nil {
		return recipe, err
	}
	compiled, err := a.Compile(ctx, recipe)
	if err == nil {
		con.showScope(compiled)
	}
	return recipe, err
}

func (c *planCommand) write(ctx context.Context, a *app.App, con *console, p app.Plan, format export.Format) error {
	report := con.stdout
	if c.Out != "" && (c.Out != "-" || !c.JSON) {
		if err := con.writeTo(c.Out, func(w io.Writer) error { return a.ExportPlan(ctx, w, p.ID, format) }); err != nil {
			return fmt.Errorf("plan %d is stored, but: %w", p.ID, err)
		}
		if c.Out == "-" {
			report = con.stderr
		}
	}
	if c.JSON {
		err := con.printJSON(struct {
			ID       int64  `json:"id"`
			Baseline *int64 `json:"baseline"`
			plan.Summary
		}{p.ID, optional.NonZero(p.BaselineID), p.Summary})
		if err != nil {
			return err
		}
	} else {
		fmt.Fprintf(report, "plan     %d (network %s, snapshot %s, profile %s)\n", p.ID, p.Network, p.Snapshot, p.Profile)
		if p.BaselineID != 0 {
			fmt.Fprintf(report, "baseline %d\n", p.BaselineID)
		} else {
			fmt.Fprintln(report, "baseline none")
		}
		quality, err := a.Quality(ctx, p.ID)
		if err != nil {
			return fmt.Errorf("plan %d is stored, but: %w", p.ID, err)
		}
		printSummary(report, p.Summary, quality.Blocking)
		retunes, err := a.Retunes(ctx, p.ID)
		if err != nil {
			return fmt.Errorf("plan %d is stored, but: %w", p.ID, err)
		}
		con.showRetunes(retunes, fmt.Sprintf("chanplan diff %d %d", p.BaselineID, p.ID))
		con.suggestTradeoff(p.Summary, "the plan's tab Retunes against interference in the workbench")
	}
	if p.Summary.Unmet > 0 {
		return errFallsShort
	}
	return nil
}
