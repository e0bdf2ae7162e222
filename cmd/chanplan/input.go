package main

import (
	"errors"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
)

const inputHelp = `INPUT is a folder with cells.csv and, as needed, neighbors.csv, separations.csv, interference.csv,
demand.csv and profile.toml; or a .zip of such a folder; or an .xlsx workbook with sheets of those names; or a single
table of cells, such as an operator's export; or a DIMACS .col file; or a COST 259 .scen file.`

// inputFlags each name a file that replaces INPUT's own.
type inputFlags struct {
	Cells        string `group:"input" placeholder:"FILE" help:"Table of cells, in place of INPUT's."`
	Neighbors    string `group:"input" placeholder:"FILE" help:"Table of neighbors, in place of INPUT's."`
	Separations  string `group:"input" placeholder:"FILE" help:"Table of pair separations, in place of INPUT's."`
	Interference string `group:"input" placeholder:"FILE" help:"Table of measured interference, in place of INPUT's."`
	Demand       string `group:"input" placeholder:"FILE" help:"Table of demand, in place of INPUT's."`
	Profile      string `group:"input" placeholder:"FILE" help:"Profile (TOML), in place of INPUT's."`
}

// sources opens INPUT, if there is one, and the files that replace parts of it.
func (f *inputFlags) sources(path string) (_ input.Sources, err error) {
	var files []formats.File
	if path != "" {
		files, err = formats.OpenInput(path)
	}
	open := func(path string) *formats.File {
		if path == "" {
			return nil
		}
		file, openErr := formats.OpenFile(path)
		err = errors.Join(err, openErr)
		return &file
	}
	sources := input.Sources{
		Input: files, Cells: open(f.Cells), Neighbors: open(f.Neighbors), Separations: open(f.Separations),
		Interference: open(f.Interference), Demand: open(f.Demand), Profile: open(f.Profile),
	}
	return sources, err
}

// paths names the files that state the case, those that a flag replaces included.
func (f *inputFlags) paths(input string) []string {
	return append(formats.PartPaths(input), input, f.Cells, f.Neighbors, f.Separations, f.Interference, f.Demand, f.Profile)
}

// caseFlags are what solve and check need beside INPUT to state a case.
type caseFlags struct {
	Baseline  string      `group:"input" placeholder:"PLAN" help:"${help_baseline_file}"`
	Partial   bool        `group:"input" help:"The tables change only the cells that they name; the others need what the baseline gives them."`
	Files     inputFlags  `embed:""`
	Columns   columnFlags `embed:""`
	Overrides optionFlags `group:"input" options:"case"`
}

// sources opens all the files of the case.
func (f *caseFlags) sources(input string) (input.Sources, error) {
	sources, err := f.Files.sources(input)
	if f.Baseline != "" {
		baseline, openErr := formats.OpenFile(f.Baseline)
		sources.Baseline, err = &baseline, errors.Join(err, openErr)
	}
	sources.Columns, sources.Where = f.Columns.Column.choices, f.Columns.Where.filters
	sources.UniformDemand, sources.Partial = f.Overrides.UniformDemand, f.Partial
	return sources, err
}

// compile reads the case and prints its warnings.
func (f *caseFlags) compile(input string, con *console) (*planning.Compiled, error) {
	_, compiled, err := f.read(input, con)
	return compiled, err
}

// read is compile for those who go on to read plans for the input.
func (f *caseFlags) read(path string, con *console) (*input.Input, *planning.Compiled, error) {
	return (&liveFlags{caseFlags: *f}).read(path, con)
}

// liveFlags are caseFlags with what the baseline may keep.
type liveFlags struct {
	caseFlags `embed:""`
	Live      optionFlags `group:"input" options:"live"`
}

func (f *liveFlags) read(path string, con *console) (*input.Input, *planning.Compiled, error) {
	live := f.Live.Solve
	if err := checkUsage(live, f.Baseline != ""); err != nil {
		return nil, nil, err
	}
	sources, err := f.sources(path)
	if err != nil {
		return nil, nil, err
	}
	in, err := input.Read(sources)
	if con.warn(in.Warnings...); err != nil {
		return nil, nil, err
	}
	if live.Scope, err = f.Columns.readScope(live.Scope, in, con); err != nil {
		return nil, nil, err
	}
	compiled, err := planning.Compile(planning.Case{
		Network: in.Network, Snapshot: in.Snapshot, Profile: in.Profile.WithChannels(f.Overrides.Channels), Baseline: in.Baseline, Live: live,
	})
	if err != nil {
		return nil, nil, err
	}
	con.warn(compiled.Warnings...)
	con.showScope(compiled)
	return in, compiled, nil
}

// readPlan reads a plan file for an input, and prints its warnings. If it is to
// be complete, a cell that the network lacks is an error.
func (f *columnFlags) readPlan(path string, in *input.Input, complete bool, con *console) (*plan.Plan, error) {
	file, err := f.open(path)
	if err != nil {
		return nil, err
	}
	plan, warnings, err := in.ReadPlan(file, complete)
	con.warn(warnings...)
	return plan, err
}
