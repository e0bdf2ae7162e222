package main

import (
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/planning"
)

// A benchCase is a row of expected.csv.
type benchCase struct {
	name, path string
	expected   int
}

// listCases takes the expected values from the first of the columns that the table has.
func (c *runCommand) listCases(columns ...string) ([]benchCase, error) {
	table := filepath.Join(c.Folder, "expected.csv")
	file, err := os.Open(table)
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(file).ReadAll()
	if err = errors.Join(err, file.Close()); err != nil {
		return nil, fmt.Errorf("%s: %w", table, err)
	}
	column := -1
	for i := 0; i < len(columns) && column < 0 && len(rows) > 0; i++ {
		column = slices.Index(rows[0], columns[i])
	}
	if column < 0 {
		return nil, fmt.Errorf("%s: it has none of the columns %v", table, columns)
	}
	var cases []benchCase
	for i, row := range rows[1:] {
		expected, err := strconv.Atoi(row[column])
		if err != nil {
			return nil, fmt.Errorf("%s: row %d: %q is not a whole number", table, i+2, row[column])
		}
		if c.Cases == nil || slices.Contains(c.Cases, row[0]) {
			cases = append(cases, benchCase{row[0], filepath.Join(c.Folder, row[0]), expected})
		}
	}
	if cases == nil {
		return nil, fmt.Errorf("%s: no case to solve", table)
	}
	return cases, nil
}

// compileGrowth plans demand-next.csv on baseline.csv.
func (b benchCase) compileGrowth() (*planning.Compiled, error) {
	files, inputErr := formats.OpenInput(b.path)
	demand, demandErr := formats.OpenFile(filepath.Join(b.path, "demand-next.csv"))
	onAir, baselineErr := formats.OpenFile(filepath.Join(b.path, "baseline.csv"))
	if err := errors.Join(inputErr, demandErr, baselineErr); err != nil {
		return nil, err
	}
	in, inputErr := formats.ReadInput(formats.Sources{Input: files, Demand: &demand})
	baseline, _, baselineErr := formats.ReadPlan(onAir, nil)
	if err := errors.Join(inputErr, baselineErr); err != nil {
		return nil, err
	}
	return planning.Compile(planning.Case{Network: in.Network, Snapshot: in.Snapshot, Profile: in.Profile, Baseline: baseline})
}
