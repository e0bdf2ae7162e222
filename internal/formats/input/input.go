// Package input reads a set of files as one input: it tells which part each
// holds, reads the parts in order, and fills in what they leave out.
package input

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/cellnames"
	"github.com/chanplan/chanplan/internal/formats/celltable"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/learn"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
)

// Sources are the files that make up an input, and how to read them.
type Sources struct {
	// Input is a folder's files, a zip of them, a workbook, one table of cells or one .col or .scen file.
	// Tables that are not named after a part are told apart by their content.
	Input []formats.File

	// Each of these that is set replaces Input's own.
	Cells, Neighbors, Separations, Interference, Demand, Profile *formats.File

	// Baseline is the plan on air. It may be the same file as the cells.
	Baseline *formats.File

	// OwnBaseline makes the channels that the input itself lists, if any, the baseline.
	OwnBaseline bool

	// UniformDemand, if set, is what every cell needs. No demand is read.
	UniformDemand *int

	// EveryDate takes all the dates of a demand table, where one is otherwise asked for.
	EveryDate bool

	// Columns are the planner's choices for all of the tables, and Where the rows of cells to read.
	Columns formats.Columns
	Where   []network.Filter

	// Partial has the tables change only the cells that they name. The others
	// stay as Stored has them, or else as the baseline does.
	Partial bool

	// KeepPairs keeps the stored neighbors, separations and interference where the input has no such table.
	KeepPairs bool

	// LearnProfile takes the rules from the baseline, where no profile is given.
	LearnProfile   bool
	ignoresProfile bool

	// Previewed is for a caller that shows Files, Tables and Unnamed, and takes choices in its own
	// way. Warnings then do not repeat those, and no message names a flag.
	Previewed bool

	Stored Stored
}

// Stored is what is known of the network already. Any of it may be missing.
type Stored struct {
	Network  *network.Network
	Snapshot *network.Snapshot
	Profile  *rules.Profile
	OnAir    *plan.Plan
	Columns  formats.Columns // as chosen for the last import
}

// An Input is everything that a solve needs.
type Input struct {
	// Network is nil if the sources only bring demand or a profile for a stored one.
	Network  *network.Network
	Snapshot *network.Snapshot
	Profile  rules.Profile
	Baseline *plan.Plan

	// Dated is what a demand table gave under EveryDate. Snapshot is its last.
	Dated []DatedSnapshot

	// HasDemand and HasProfile are false when the default was assumed.
	HasDemand, HasProfile bool

	// Learned is set when Profile was learned from the baseline.
	Learned *learn.Rules

	// ListsChannels is set when the input has channels on air, whether or not they are the baseline.
	ListsChannels bool

	// Unnamed counts the cells, of the network as it is or as it is stored, that some table leaves out.
	Unnamed int

	// LacksPairs is set where the stored network lists pairs in a table that the input does not bring.
	LacksPairs bool

	// Remember has the choices of columns to keep for the next import: those that took
	// effect, and the stored ones for tables that had none.
	Remember formats.Columns

	// Files says what each file is taken as. It is nil if they cannot be sorted, as when some are Ambiguous.
	Files     []FileUse
	Ambiguous *AmbiguousFiles

	Tables   []rowreader.Inspection
	Warnings []string

	// Defaults has the parts, of Demand and Profile, whose default is assumed, each with the index of its warning.
	Defaults map[formats.Part]int

	names *cellnames.Index
	rules *rules.Profile // nil while it is not known
}

type inputReader struct {
	Sources
	*Input
	parts  map[string]*formats.File
	tables map[formats.Part]*rowreader.Reader

	network *network.Network     // the stored one, if the input brings none
	demands celltable.DemandList // of the table of cells
	own     *plan.Plan           // the channels that the input lists
}

// Read reads a network with its demand, its profile and its baseline. What
// the sources leave out gets its default, with a warning. Even beside an error,
// the input has its Tables and Warnings.
func Read(sources Sources) (*Input, error) {
	r := &inputReader{Sources: sources, Input: &Input{Defaults: map[formats.Part]int{}}, tables: map[formats.Part]*rowreader.Reader{}}
	err := r.read()
	for _, l := range rowreader.Layouts() {
		t := r.tables[l.Part]
		var made formats.Columns
		if t != nil {
			t.ChooseIfUnreached()
			r.Tables, made = append(r.Tables, t.Inspection()), t.ChoicesMade()
		}
		if made == nil {
			made = slices.DeleteFunc(slices.Clone(r.Stored.Columns), func(c formats.ColumnChoice) bool { return c.Part != l.Part })
		}
		r.Remember = append(r.Remember, made...)
	}
	if err != nil {
		return r.Input, fault.Invalid("%v", err)
	}
	return r.Input, nil
}

func (r *inputReader) read() (err error) {
	if r.parts, r.Warnings, err = r.Sources.parts(); err != nil {
		r.Ambiguous, _ = errors.AsType[*AmbiguousFiles](err)
		return err
	}
	r.Files = fileUses(r.parts)
	if r.parts[formats.CellsCSV] == nil && r.Stored.Network == nil {
		return errors.New(strings.Join(append(r.Warnings, "the input has no "+formats.CellsCSV), "\n"))
	}
	profileErr := r.readProfile()
	r.openTables()
	if err := cmp.Or(r.readNetwork(), profileErr); err != nil {
		return err
	}
	if err := r.readBaseline(); err != nil {
		return err
	}
	pairsErr := r.readPairs()
	layersErr := r.assignLayers()
	if err := errors.Join(pairsErr, layersErr, r.readDemand()); err != nil {
		return err
	}
	if err := r.network.Validate(); err != nil {
		return fmt.Errorf("%s: %w", cmp.Or(r.parts[formats.CellsCSV], &formats.File{Name: "the network"}).Name, err)
	}
	return r.chooseProfile()
}

func (r *inputReader) warnf(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

func (r *inputReader) warnOfDefault(part formats.Part, warning string) {
	r.Defaults[part] = len(r.Warnings)
	r.Warnings = append(r.Warnings, warning)
}

// finish takes over a table's warnings, and gives its problems.
func (r *inputReader) finish(t *rowreader.Reader) error {
	r.Warnings, t.Warnings = append(r.Warnings, t.Warnings...), nil
	return t.Err()
}

func (r *inputReader) readProfile() (err error) {
	r.rules = r.Stored.Profile
	if file := r.parts[formats.ProfileTOML]; file != nil && !r.ignoresProfile {
		r.Input.Profile, err = formats.ReadProfile(*file)
		r.HasProfile, r.rules = true, &r.Input.Profile
	} else if r.LearnProfile {
		r.rules = nil
	}
	return err
}

// openTables gets as far as the headers, since each table is evidence about the cells' names.
func (r *inputReader) openTables() {
	if cells := r.parts[formats.CellsCSV]; cells != nil && (r.OwnBaseline || r.baselineIsCells()) {
		cells.Columns = rowreader.ForOwnPlan(cells.Columns)
	}
	if r.Sources.Baseline != nil && !r.baselineIsCells() && !r.baselineIsOtherSheet() {
		baseline := *r.Sources.Baseline
		baseline.Columns = slices.Concat(r.Columns, baseline.Columns)
		r.parts[formats.PlanCSV] = &baseline
	}
	if r.UniformDemand != nil {
		delete(r.parts, formats.DemandCSV)
	}
	for _, l := range rowreader.Layouts() {
		if file := r.parts[l.Part.FileName()]; file != nil && (l.Part != formats.Cells || !carriesRules(*file)) {
			r.tables[l.Part] = rowreader.Open(*file, l)
		}
	}
}

// baselineIsOtherSheet says whether the baseline is a workbook in which a sheet has been found to be the plan.
func (r *inputReader) baselineIsOtherSheet() bool {
	plan := r.parts[formats.PlanCSV]
	return plan != nil && plan.Book != nil && bytes.Equal(plan.Book.Data, r.Sources.Baseline.Data)
}

// baselineIsCells says whether one sheet is given as both.
func (r *inputReader) baselineIsCells() bool {
	cells, baseline := r.parts[formats.CellsCSV], r.Sources.Baseline
	if cells == nil || baseline == nil {
		return false
	}
	if cells.Book != nil {
		return bytes.Equal(cells.Book.Data, baseline.Data) && !r.baselineIsOtherSheet() &&
			!slices.ContainsFunc(cells.Book.Sheets, func(w table.Worksheet) bool { return formats.SheetIsNamed(w, formats.Plan) })
	}
	return bytes.Equal(cells.Data, baseline.Data)
}

// evidence is what the input so far says about another table's columns.
func (in *Input) evidence() (evidence table.Evidence) {
	if in.names != nil {
		evidence.IsCell, evidence.IsNumber = in.names.IsCell, in.names.IsNumber
	}
	if in.rules != nil {
		evidence.Usable = in.rules.Channels()
		for _, layer := range in.rules.Layers {
			evidence.Layers = append(evidence.Layers, layer.Name)
		}
	}
	return evidence
}

// open chooses the columns of one of the other tables. It gives nil if the rows cannot be read.
func (r *inputReader) open(part formats.Part) *rowreader.Reader {
	if t := r.tables[part]; t.ChooseColumns(r.evidence(), nil, r.Stored.Columns) {
		return t
	}
	return nil
}
