package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/planning"
)

type benchCase struct {
	name, path string
	expected   *int // nil when nothing is known
}

// listCases also says whether the cases are about retunes, and not about the span.
func (c *runCommand) listCases() (cases []benchCase, growth bool, err error) {
	cases, growth, err = c.casesInTable(filepath.Join(c.Folder, "expected.csv"))
	if errors.Is(err, fs.ErrNotExist) {
		cases, err = casesInFolder(c.Folder)
	}
	if err != nil {
		return nil, false, err
	}
	for _, name := range c.Cases {
		if !slices.ContainsFunc(cases, func(b benchCase) bool { return b.name == name }) {
			return nil, false, fmt.Errorf("%s: no case is named %q", c.Folder, name)
		}
	}
	cases = slices.DeleteFunc(cases, func(b benchCase) bool { return c.Cases != nil && !slices.Contains(c.Cases, b.name) })
	if len(cases) == 0 {
		return nil, false, fmt.Errorf("%s: no case to solve", c.Folder)
	}
	return cases, growth, nil
}

func (c *runCommand) casesInTable(table string) (cases []benchCase, growth bool, err error) {
	file, err := os.Open(table)
	if err != nil {
		return nil, false, err
	}
	rows, err := csv.NewReader(file).ReadAll()
	if err = errors.Join(err, file.Close()); err != nil {
		return nil, false, fmt.Errorf("%s: %w", table, err)
	}
	if len(rows) == 0 {
		return nil, false, fmt.Errorf("%s: it is empty", table)
	}
	column, err := c.expectedColumn(rows[0])
	if err != nil {
		return nil, false, fmt.Errorf("%s: %w", table, err)
	}
	for i, row := range rows[1:] {
		b := benchCase{name: row[0], path: filepath.Join(c.Folder, row[0])}
		if _, err := os.Stat(b.path + ".col"); err == nil {
			b.path += ".col"
		}
		if column >= 0 {
			expected, err := strconv.ParseUint(row[column], 10, 24)
			if err != nil {
				return nil, false, fmt.Errorf("%s: row %d: %q is not a whole number under 16 million", table, i+2, row[column])
			}
			b.expected = new(int(expected))
		}
		cases = append(cases, b)
	}
	return cases, slices.Contains(rows[0], "retunes"), nil
}

// expectedColumn is -1 under a uniform demand that the table says nothing about.
func (c *runCommand) expectedColumn(header []string) (int, error) {
	switch {
	case c.UniformDemand == nil:
		for _, name := range []string{"retunes", "span", "span_reference"} {
			if column := slices.Index(header, name); column >= 0 {
				return column, nil
			}
		}
		return 0, errors.New("it has no column retunes, span or span_reference")
	case slices.Contains(header, "retunes"):
		return 0, errors.New("--uniform-demand does not apply to retunes")
	case *c.UniformDemand == 1:
		return slices.Index(header, "span_one_each"), nil
	}
	return -1, nil
}

// casesInFolder lists the .col and .scen files and sub-folders, or the folder itself if it is a network.
func casesInFolder(folder string) (cases []benchCase, err error) {
	if _, err := os.Stat(filepath.Join(folder, "cells.csv")); err == nil {
		return []benchCase{{name: filepath.Base(folder), path: folder}}, nil
	}
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		name := strings.TrimSuffix(strings.TrimSuffix(entry.Name(), ".col"), ".scen")
		if (name != entry.Name() || entry.IsDir()) && !strings.HasPrefix(entry.Name(), ".") {
			cases = append(cases, benchCase{name: name, path: filepath.Join(folder, entry.Name())})
		}
	}
	return cases, err
}

func (b benchCase) compileAfresh(uniformDemand *int) (*planning.Compiled, error) {
	files, err := formats.OpenInput(b.path)
	if err != nil {
		return nil, err
	}
	in, err := input.Read(input.Sources{Input: files, UniformDemand: uniformDemand})
	if err != nil {
		return nil, err
	}
	return planning.Compile(planning.Case{Network: in.Network, Snapshot: in.Snapshot, Profile: in.Profile})
}

// compileGrowth plans demand-next.csv on baseline.csv.
func (b benchCase) compileGrowth() (*planning.Compiled, error) {
	files, inputErr := formats.OpenInput(b.path)
	demand, demandErr := formats.OpenFile(filepath.Join(b.path, "demand-next.csv"))
	onAir, baselineErr := formats.OpenFile(filepath.Join(b.path, "baseline.csv"))
	if err := errors.Join(inputErr, demandErr, baselineErr); err != nil {
		return nil, err
	}
	in, inputErr := input.Read(input.Sources{Input: files, Demand: &demand})
	baseline, _, baselineErr := input.ReadPlan(onAir, nil)
	if err := errors.Join(inputErr, baselineErr); err != nil {
		return nil, err
	}
	return planning.Compile(planning.Case{Network: in.Network, Snapshot: in.Snapshot, Profile: in.Profile, Baseline: baseline})
}
