package main

import (
	"context"
	"io"

	"github.com/chanplan/chanplan/internal/app"
)

type exportCommand struct {
	ID       int64        `arg:"" help:"The plan's id, as \"chanplan list\" shows it."`
	Database databaseFlag `embed:""`
	Out      string       `group:"output" short:"o" placeholder:"FILE" help:"Write the plan to FILE instead of standard output."`
}

// Help is the detail under kong's one line.
func (*exportCommand) Help() string {
	return `The file has one row a channel, and reads back as a baseline.

Example:

  chanplan export 2 --out june-plan.csv`
}

// Run writes the plan.
func (c *exportCommand) Run(ctx context.Context, con *console) error {
	if err := c.Database.checkOut(c.Out); err != nil {
		return err
	}
	return c.Database.use(ctx, func(a *app.App) error {
		if _, err := a.Plan(ctx, c.ID); err != nil {
			return err
		}
		return con.writeTo(c.Out, func(w io.Writer) error { return a.ExportPlan(ctx, w, c.ID) })
	})
}
