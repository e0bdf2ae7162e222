package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/importer"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
)

type importCommand struct {
	Input        string       `arg:"" optional:"" help:"${help_input}"`
	Network      string       `placeholder:"NAME" help:"The network, new or stored."`
	Snapshot     string       `placeholder:"NAME" help:"The snapshot that takes the demand (default its date)."`
	Date         string       `placeholder:"YYYY-MM-DD" help:"The day whose demand this is (default today, for a new snapshot)."`
	ProfileName  string       `placeholder:"NAME" help:"${help_import_profile}"`
	Note         string       `placeholder:"TEXT" help:"A note to keep with what is stored."`
	Database     databaseFlag `embed:""`
	Files        inputFlags   `embed:""`
	Columns      columnFlags  `embed:""`
	Overrides    optionFlags  `group:"input" options:"uniform_demand"`
	Partial      bool         `group:"input" help:"The tables change only the cells that they name; the others stay as in the newest version."`
	KeepPairs    bool         `group:"input" help:"Keep the stored neighbors, separations and interference where the input has no such table."`
	LearnProfile bool         `group:"input" help:"With no profile given, store the one that the input's channels follow."`
	OnAir        bool         `help:"Put the input's channels on air even if another plan is."`
	Plan         string       `group:"input" placeholder:"FILE" help:"Store a plan made elsewhere, audited against --network and --snapshot."`
	JSON         bool         `group:"output" help:"Print the version numbers, or the plan's id and audit, as JSON."`
}

// Help is the detail under kong's one line.
func (*importCommand) Help() string {
	return inputHelp + `

The network, the profile and the snapshot each get a new version only if they differ from their newest. Demand or a
profile that the input leaves out stays as it is stored. Channels that the table of cells lists are stored as a plan,
which goes on air if none is. The choice of columns is remembered for the network's next import. Bad input stores
nothing.

A plan is stored whatever its audit finds, and the exit status is 3 if it breaks a rule or leaves demand unmet.

Examples:

  chanplan import town --network town --snapshot march
  chanplan import export.txt --neighbors neighbors.txt --network north --learn-profile
  chanplan import --demand grown.csv --partial --network north --snapshot june
  chanplan import --demand june.csv --network town --snapshot june --date 2026-06-01
  chanplan import --profile wider.toml --network town
  chanplan import --plan live.csv --network town --snapshot march`
}

// checkUsage refuses flags that do not go together.
func (c *importCommand) checkUsage() error {
	hasParts := c.Input != "" || c.Files != inputFlags{} || c.Overrides.UniformDemand != nil
	profileAlone := c.Input == "" && c.Overrides.UniformDemand == nil && c.Files == inputFlags{Profile: c.Files.Profile}
	switch {
	case c.Plan != "" && (hasParts || c.Date != "" || c.LearnProfile || c.Columns.Where.filters != nil):
		return errors.New("--plan takes no other input and no --date: import the network and its demand first")
	case c.Plan != "" && (c.Network == "" || c.Snapshot == ""):
		return errors.New("--plan needs --network and --snapshot, to audit the plan against")
	case c.Plan == "" && !hasParts:
		return errors.New("there is nothing to import: give INPUT, --demand, --profile or --plan")
	case c.Network == "" && (!profileAlone || c.ProfileName == ""):
		return errors.New("--network is required")
	}
	return nil
}

// Run stores the input or the plan.
func (c *importCommand) Run(ctx context.Context, con *console) error {
	if err := c.checkUsage(); err != nil {
		return usageError{err}
	}
	if c.Plan != "" {
		return c.Database.use(ctx, func(a *app.App) error { return c.importPlan(ctx, a, con) })
	}
	sources, err := c.Files.sources(c.Input)
	if err != nil {
		return err
	}
	sources.UniformDemand, sources.Columns = c.Overrides.UniformDemand, c.Columns.Column.choices
	sources.Where, sources.Partial, sources.LearnProfile = c.Columns.Where.filters, c.Partial, c.LearnProfile
	sources.KeepPairs = c.KeepPairs
	request := importer.Request{
		Sources: sources, Network: c.Network, ProfileName: c.ProfileName, Snapshot: c.Snapshot, Date: c.Date, Note: c.Note, OnAir: c.OnAir,
	}
	store := func(a *app.App) error {
		imported, err := a.Import(ctx, request)
		if err != nil {
			return err
		}
		con.warn(imported.Warnings...)
		return c.print(con, imported)
	}
	if c.Database.exists() || !request.IsSelfContained() {
		return c.Database.use(ctx, store)
	}
	// Bad input must not leave an empty database behind.
	if err := request.Check(); err != nil {
		return err
	}
	return c.Database.useOrCreate(ctx, store)
}

func (c *importCommand) print(con *console, im importer.Result) error {
	if c.JSON {
		snapshots := []string{}
		for _, snapshot := range im.Snapshots {
			snapshots = append(snapshots, fmt.Sprintf("%s@%d", snapshot.Name, snapshot.Number))
		}
		return con.printJSON(struct {
			Network   *int     `json:"network_version"`
			Profile   *int     `json:"profile_version"`
			Snapshot  *int     `json:"snapshot_version"`
			Snapshots []string `json:"snapshots"`
			Plan      *int64   `json:"plan"`
			OnAir     bool     `json:"on_air"`
			Warnings  []string `json:"warnings"`
		}{
			optional.NonZero(im.Network.Number), optional.NonZero(im.Profile.Number), optional.NonZero(im.Snapshot.Number), snapshots,
			optional.NonZero(im.Plan.ID), im.Plan.OnAir, im.Warnings,
		})
	}
	return writeBuffered(con.stdout, func(w io.Writer) error {
		verdict := map[bool]string{true: "stored", false: "unchanged"}
		line := func(part, name string, number int, stored bool) {
			if number > 0 {
				fmt.Fprintf(w, "%-8s %s@%d %s\n", part, name, number, verdict[stored])
			}
		}
		line("network", im.Network.Name, im.Network.Number, im.NewNetwork)
		line("profile", im.Profile.Name, im.Profile.Number, im.NewProfile)
		for _, snapshot := range im.Snapshots {
			line("snapshot", snapshot.Name, snapshot.Number, snapshot.Stored)
		}
		if p := im.Plan; p.ID != 0 {
			fmt.Fprintf(w, "plan     %d %s, %s: %s, %s, %d unmet\n", p.ID, verdict[im.NewPlan], onAirText(p.OnAir),
				words.Count(p.Channels, "channel"), words.Count(p.Violations, "violation"), p.Summary.Unmet)
		}
		return nil
	})
}

func (c *importCommand) importPlan(ctx context.Context, a *app.App, con *console) error {
	file, err := c.Columns.open(c.Plan)
	if err != nil {
		return err
	}
	request := app.PlanRequest{Network: c.Network, Snapshot: c.Snapshot, Profile: c.ProfileName, Note: c.Note, Partial: c.Partial}
	p, err := a.ImportPlan(ctx, request, file)
	if err == nil && c.OnAir {
		err = a.SetOnAir(ctx, p.ID, true)
	}
	if err != nil {
		return err
	}
	con.warn(p.Summary.Warnings...)
	audit, err := a.Audit(context.WithoutCancel(ctx), p.ID)
	if err != nil {
		return err
	}
	if c.JSON {
		err = con.printJSON(struct {
			ID int64 `json:"id"`
			plan.Audit
		}{p.ID, audit})
	} else {
		err = writeBuffered(con.stdout, func(w io.Writer) error {
			printAudit(w, audit, nil)
			_, err := fmt.Fprintf(w, "stored as plan %d\n", p.ID)
			return err
		})
	}
	if err == nil && !audit.Passes() {
		return errFallsShort
	}
	return err
}
