package main

import (
	"errors"
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/planning"
)

const inputHelp = `INPUT is a folder with cells.csv and, as needed, neighbors.csv, separations.csv, interference.csv, demand.csv and profile.toml; or a .zip of such a folder; or an .xlsx workbook with sheets of those names; or a single table of cells; or a DIMACS .col file; or a COST 259 .scen file.`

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
func (f *inputFlags) sources(input string) (_ formats.Sources, err error) {
	var files []formats.File
	if input != "" {
		files, err = formats.OpenInput(input)
	}
	open := func(path string) *formats.File {
		if path == "" {
			return nil
		}
		file, openErr := formats.OpenFile(path)
		err = errors.Join(err, openErr)
		return &file
	}
	sources := formats.Sources{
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
	Baseline  string        `group:"input" placeholder:"PLAN" help:"The plan on air, as CSV. Its rows with locked = true may not change."`
	Files     inputFlags    `embed:""`
	Columns   columnFlags   `embed:""`
	Overrides overrideFlags `embed:""`
}

// compile reads the case and prints its warnings.
func (f *caseFlags) compile(input string, con *console) (*planning.Compiled, error) {
	sources, err := f.Files.sources(input)
	if err != nil {
		return nil, err
	}
	sources.UniformDemand, sources.Columns = f.Overrides.UniformDemand, f.Columns.Column.choices
	in, err := formats.ReadInput(sources)
	if err != nil {
		return nil, err
	}
	con.warn(in.Warnings...)
	c := planning.Case{Network: in.Network, Snapshot: in.Snapshot, Profile: in.Profile}
	if list := f.Overrides.Channels.list; list != nil {
		c.Profile.Channels = list
	}
	if f.Baseline != "" {
		if c.Baseline, err = f.Columns.readBaseline(f.Baseline, in.Network, con); err != nil {
			return nil, err
		}
	}
	compiled, err := planning.Compile(c)
	if err != nil {
		return nil, err
	}
	con.warn(compiled.Warnings...)
	return compiled, nil
}

// readBaseline lets cells have been removed, but not every one of them.
func (f *columnFlags) readBaseline(path string, network *planning.Network, con *console) (*planning.Plan, error) {
	plan, err := f.readPlan(path, nil, con)
	if err != nil {
		return nil, err
	}
	con.warn(formats.NearMatches(path, plan, network)...)
	index := network.Index()
	known := func(cell planning.CellPlan) bool {
		_, ok := index[cell.Cell]
		return ok
	}
	if len(plan.Cells) > 0 && !slices.ContainsFunc(plan.Cells, known) {
		return nil, fault.Invalid("%s: none of its cells, such as %q, is in the network", path, plan.Cells[0].Cell)
	}
	return plan, nil
}

// readPlan reads a plan file and prints its warnings. The network may be nil.
func (f *columnFlags) readPlan(path string, network *planning.Network, con *console) (*planning.Plan, error) {
	file, err := f.open(path)
	if err != nil {
		return nil, err
	}
	plan, warnings, err := formats.ReadPlan(file, network)
	con.warn(warnings...)
	return plan, err
}
