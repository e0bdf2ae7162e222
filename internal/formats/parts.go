package formats

import (
	"path"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/words"
)

// The files of an input folder.
const (
	CellsCSV        = "cells.csv"
	NeighborsCSV    = "neighbors.csv"
	SeparationsCSV  = "separations.csv"
	InterferenceCSV = "interference.csv"
	DemandCSV       = "demand.csv"
	ProfileTOML     = "profile.toml"

	// PlanCSV is no file of a folder, but a plan may be among the files that are told apart by content.
	PlanCSV = "plan.csv"
)

// PartNames lists the files of an input folder.
var PartNames = []string{CellsCSV, NeighborsCSV, SeparationsCSV, InterferenceCSV, DemandCSV, ProfileTOML}

// BaseName copes with the paths that browsers on any system send.
func BaseName(name string) string {
	return strings.ToLower(name[strings.LastIndexAny(name, `/\`)+1:])
}

// Extension gives a name's extension in lower case, with its dot.
func Extension(name string) string { return path.Ext(BaseName(name)) }

// PartOf says which part of an input a file is by its name, or "".
func PartOf(name string) string {
	base := strings.Replace(BaseName(name), "neighbours", "neighbors", 1)
	if ext := path.Ext(base); ext == ".tsv" || ext == ".txt" || ext == ".xlsx" {
		base = strings.TrimSuffix(base, ext) + ".csv"
	}
	if slices.Contains(PartNames, base) {
		return base
	}
	return ""
}

// NearestPart returns the part that a name may be a misspelling of, or "".
func NearestPart(name string) string {
	base := BaseName(name)
	for _, part := range PartNames {
		stem := strings.TrimSuffix(part, path.Ext(part))
		misspelt := path.Ext(base) == path.Ext(part) && words.EditDistance(base, part) <= 2
		if misspelt || base == stem+".xls" || base == stem+".ods" || base == part+".txt" || base == part+".csv" {
			return part
		}
	}
	return ""
}

// inputEntries picks the files of a folder or an archive that belong to an input.
// Near misses come along, so that they can be pointed out. Where nothing is
// named after the cells, every table does, to be told apart by its content.
func inputEntries[E any](entries []E, name func(E) string) []E {
	named := slices.ContainsFunc(entries, func(e E) bool { return PartOf(name(e)) == CellsCSV })
	return slices.DeleteFunc(slices.Clone(entries), func(e E) bool {
		base := BaseName(name(e))
		isTable := slices.Contains([]string{".csv", ".tsv", ".txt", ".xlsx", ".cel", ".toml"}, path.Ext(base)) &&
			base[0] != '.' && !strings.HasPrefix(base, "~$")
		return PartOf(base) == "" && NearestPart(base) == "" && (named || !isTable)
	})
}

// FileName is the part's file in an input folder.
func (p Part) FileName() string {
	if p == Profile {
		return ProfileTOML
	}
	return string(p) + ".csv"
}
