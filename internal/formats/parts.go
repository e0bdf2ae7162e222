package formats

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
)

// The files of an input folder.
const (
	cellsPart        = "cells.csv"
	neighborsPart    = "neighbors.csv"
	separationsPart  = "separations.csv"
	interferencePart = "interference.csv"
	demandPart       = "demand.csv"
	profilePart      = "profile.toml"
)

var partNames = []string{cellsPart, neighborsPart, separationsPart, interferencePart, demandPart, profilePart}

// baseName copes with the paths that browsers on any system send.
func baseName(name string) string {
	return strings.ToLower(name[strings.LastIndexAny(name, `/\`)+1:])
}

func extension(name string) string { return path.Ext(baseName(name)) }

// partOf says which part of an input a file is by its name, or "".
func partOf(name string) string {
	base := strings.Replace(baseName(name), "neighbours", "neighbors", 1)
	if ext := path.Ext(base); ext == ".tsv" || ext == ".txt" || ext == ".xlsx" {
		base = strings.TrimSuffix(base, ext) + ".csv"
	}
	if slices.Contains(partNames, base) {
		return base
	}
	return ""
}

// nearestPart returns the part that a name may be a slip for, or "".
func nearestPart(name string) string {
	base := baseName(name)
	for _, part := range partNames {
		stem := strings.TrimSuffix(part, path.Ext(part))
		misspelt := path.Ext(base) == path.Ext(part) && editDistance(base, part) <= 2
		if misspelt || base == stem+".xls" || base == stem+".ods" || base == part+".txt" || base == part+".csv" {
			return part
		}
	}
	return ""
}

// parts gives each part's file, after the replacements, and warns of files
// that are none of them. A .col or .scen file stands as the cells.
func (s Sources) parts() (map[string]*File, []string, error) {
	input, warnings, err := unpack(s.Input)
	if err != nil {
		return nil, nil, err
	}
	parts := map[string]*File{}
	var strays []*File
	for i := range input {
		file := &input[i]
		part := cmp.Or(file.part, partOf(file.Name))
		alone := len(input) == 1 && (part == "" || part == demandPart && s.Cells == nil)
		if ext := extension(file.Name); alone || ext == ".col" || ext == ".scen" {
			part = cellsPart
		}
		switch {
		case part == "":
			strays = append(strays, file)
		case parts[part] != nil:
			return nil, nil, fault.Invalid("%s and %s both stand for %s; keep one", parts[part].Name, file.Name, part)
		default:
			parts[part] = file
		}
	}
	for part, file := range map[string]*File{
		cellsPart: s.Cells, neighborsPart: s.Neighbors, separationsPart: s.Separations,
		interferencePart: s.Interference, demandPart: s.Demand, profilePart: s.Profile,
	} {
		if file != nil {
			parts[part] = file
		}
	}
	for part, file := range parts {
		chosen := *file
		chosen.Columns = slices.Concat(s.Columns, file.Columns)
		parts[part] = &chosen
	}
	for _, file := range strays {
		if part := nearestPart(file.Name); part == "" {
			warnings = append(warnings, fmt.Sprintf("%s: ignored; an input's files are %s", file.Name, strings.Join(partNames, ", ")))
		} else if parts[part] == nil {
			warnings = append(warnings, fmt.Sprintf("%s: ignored; did you mean %s?", file.Name, part))
		}
	}
	return parts, warnings, nil
}
