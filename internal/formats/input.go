package formats

import (
	"errors"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/planning"
)

// The warnings that come with an assumed default.
const (
	NoDemandWarning  = "no demand is given, so each cell needs 1 channel"
	NoProfileWarning = "no profile is given, so separation = [3, 1] and same_site = 2"

	DerivedNeighborsWarning = "no neighbors are given, so each site's natural neighbors on the map are used, whatever the azimuths"
)

// Sources are the files that make up an input.
type Sources struct {
	// Input is a folder's files, a zip of them, a workbook, one table of cells or one .col or .scen file.
	Input []File

	// Each of these that is set replaces Input's own.
	Cells, Neighbors, Separations, Interference, Demand, Profile *File

	// UniformDemand, if set, is what every cell needs. No demand is read.
	UniformDemand *int

	// EveryDate takes all the dates of a demand table, where one is otherwise asked for.
	EveryDate bool

	// Columns are the planner's choices for all of the tables.
	Columns Columns
}

// An Input is everything that a solve needs.
type Input struct {
	Network  *planning.Network
	Snapshot *planning.Snapshot
	Profile  planning.Profile

	// Dated is what a demand table gave under EveryDate. Snapshot is its last.
	Dated []DatedSnapshot

	// HasDemand and HasProfile are false when the default was assumed.
	HasDemand, HasProfile bool

	Warnings []string
}

// ReadInput reads a network with its demand and its profile. What the sources
// leave out gets its default, with a warning.
func ReadInput(sources Sources) (*Input, error) {
	parts, warnings, err := sources.parts()
	if err != nil {
		return nil, err
	}
	if parts[cellsPart] == nil {
		return nil, fault.Invalid("%s", strings.Join(append(warnings, "the input has no "+cellsPart), "\n"))
	}
	in, err := readBase(*parts[cellsPart], parts[demandPart] == nil && sources.UniformDemand == nil)
	if err != nil {
		return nil, err
	}
	in.Warnings = append(warnings, in.Warnings...)
	names := namesOf(in.Network)
	if err := errors.Join(
		in.addNeighbors(parts[neighborsPart], names, !carriesRules(*parts[cellsPart])),
		in.addSeparations(parts[separationsPart], names),
		in.addInterference(parts[interferencePart], names),
		in.addDemand(parts[demandPart], sources),
		in.addProfile(parts[profilePart]),
	); err != nil {
		return nil, fault.Invalid("%v", err)
	}
	if err := in.Network.Validate(); err != nil {
		return nil, fault.Invalid("%s: %v", parts[cellsPart].Name, err)
	}
	return in, nil
}

// readBase reads the file that lists the cells.
func readBase(file File, withDemand bool) (*Input, error) {
	switch {
	case isCol(file):
		return readCol(file)
	case isScen(file):
		return readScen(file)
	}
	return readCells(file, withDemand)
}

func (in *Input) addNeighbors(file *File, names *cellNames, derive bool) (err error) {
	var warnings []string
	switch {
	case file != nil:
		in.Network.Neighbors, warnings, err = readNeighbors(*file, names)
	case derive:
		in.Network.Neighbors, warnings = planning.DeriveNeighbors(in.Network)
		in.Network.NeighborsDerived = true
		if len(in.Network.Neighbors) == 0 {
			err = planning.CheckDerivedNeighbors(in.Network)
		}
		warnings = append(warnings, derivationWarnings(in.Network)...)
	}
	in.Warnings = append(in.Warnings, warnings...)
	return err
}

// derivationWarnings state what was assumed in deriving neighbors from a map.
func derivationWarnings(network *planning.Network) []string {
	if len(network.Neighbors) == 0 || network.Coordinates == planning.Hexagons {
		return nil
	}
	warnings := []string{DerivedNeighborsWarning}
	if !slices.ContainsFunc(network.Cells, func(cell planning.Cell) bool { return cell.Site != "" }) {
		warnings = append(warnings, "no sites are given, so same_site applies to no cells; cells at one position are neighbors")
	}
	return warnings
}

func (in *Input) addSeparations(file *File, names *cellNames) error {
	if file == nil {
		return nil
	}
	separations, warnings, err := readSeparations(*file, names)
	in.Network.Separations = separations
	in.Warnings = append(in.Warnings, warnings...)
	return err
}

func (in *Input) addInterference(file *File, names *cellNames) error {
	if file == nil {
		return nil
	}
	rows, warnings, err := readInterference(*file, names)
	in.Network.Interference = rows
	in.Warnings = append(in.Warnings, warnings...)
	return err
}

func (in *Input) addDemand(file *File, sources Sources) (err error) {
	var warnings []string
	switch uniform := sources.UniformDemand; {
	case uniform != nil:
		in.Snapshot, in.HasDemand = planning.UniformSnapshot(in.Network, *uniform), true
	case file != nil && sources.EveryDate:
		return in.ReadDemand(*file, in.Network)
	case file != nil:
		in.HasDemand = true
		in.Snapshot, warnings, err = ReadSnapshot(*file, in.Network)
	case !in.HasDemand:
		in.Snapshot = planning.UniformSnapshot(in.Network, 1)
		warnings = []string{NoDemandWarning}
	}
	in.Warnings = append(in.Warnings, warnings...)
	return err
}

func (in *Input) addProfile(file *File) (err error) {
	switch {
	case file != nil:
		in.HasProfile = true
		in.Profile, err = ReadProfile(*file)
	case !in.HasProfile:
		in.Profile = planning.DefaultProfile()
		in.Warnings = append(in.Warnings, NoProfileWarning)
	}
	return err
}
