package main

import (
	"io"

	"github.com/chanplan/chanplan/internal/formats/input"
)

type profileCommand struct {
	Input    string      `arg:"" help:"${help_input}"`
	Baseline string      `group:"input" placeholder:"PLAN" help:"The plan to learn from (default the channels that INPUT lists)."`
	Files    inputFlags  `embed:""`
	Columns  columnFlags `embed:""`
	Out      string      `group:"output" short:"o" placeholder:"FILE" help:"Write the profile to FILE instead of standard output."`
}

// Help is the detail under kong's one line.
func (*profileCommand) Help() string {
	return inputHelp + `

Gives each layer its band and the range of channels in use, and the largest separations, within a cell, within a site
and by hops, that at most 1% of the cells or pairs concerned break. Comments say how many break each. A profile among
the input's files plays no part.

Examples:

  chanplan profile export.txt --neighbors neighbors.txt --out profile.toml
  chanplan profile town --baseline plan.csv`
}

// Run prints the learned profile.
func (c *profileCommand) Run(con *console) error {
	if err := checkNotInput(c.Out, append(c.Files.paths(c.Input), c.Baseline)...); err != nil {
		return err
	}
	sources, err := (&caseFlags{Baseline: c.Baseline, Files: c.Files, Columns: c.Columns}).sources(c.Input)
	if err != nil {
		return err
	}
	rules, warnings, err := input.LearnProfile(sources)
	if con.warn(warnings...); err != nil {
		return err
	}
	return con.writeTo(c.Out, func(w io.Writer) error { return input.WriteLearnedProfile(w, rules) })
}
