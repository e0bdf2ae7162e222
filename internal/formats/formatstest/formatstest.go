// Package formatstest holds what the tests of the formats share.
package formatstest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/plan"
)

// ThreeCells is the smallest useful table of cells.
var ThreeCells = File("cells.csv", "cell,demand\nA,1\nB,2\n007,3\n")

// CellsAndSites gives the cells as in "Mill-1@Mill Quay-1@Quay".
func CellsAndSites(in *input.Input) string {
	var cells []string
	for _, cell := range in.Network.Cells {
		cells = append(cells, strings.TrimSuffix(cell.Name+"@"+cell.Site, "@"))
	}
	return strings.Join(cells, " ")
}

// Holdings gives each cell's demand and channels on air, as in "A 3: 4 12 20; B 1: 8".
func Holdings(in *input.Input) string {
	var cells []string
	for _, demand := range in.Snapshot.Demands {
		text := fmt.Sprintf("%s %d:", demand.Cell, demand.Channels)
		for _, row := range in.Baseline.Cells {
			if row.Cell == demand.Cell {
				for _, held := range row.Channels {
					text += fmt.Sprint(" ", held.Channel)
				}
			}
		}
		cells = append(cells, text)
	}
	return strings.Join(cells, "; ")
}

// MustReadPlan reads a plan from CSV text.
func MustReadPlan(t *testing.T, text string) *plan.Plan {
	t.Helper()
	plan, _, err := input.ReadPlan(File("plan.csv", text), nil)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

// WantWarning wants a warning that contains the text.
func WantWarning(t *testing.T, warnings []string, want string) {
	t.Helper()
	if !strings.Contains(strings.Join(warnings, "\n"), want) {
		t.Errorf("no warning has %q: %q", want, warnings)
	}
}

// File makes a file from text.
func File(name, text string) formats.File { return formats.File{Name: name, Data: []byte(text)} }

// MustRead reads files as an input.
func MustRead(t *testing.T, files ...formats.File) *input.Input {
	t.Helper()
	in, err := input.Read(input.Sources{Input: files})
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// WantSameInput compares the networks, the demand and the profiles.
func WantSameInput(t *testing.T, got, want *input.Input) {
	t.Helper()
	expect.Equal(t, got.Network, want.Network)
	expect.Equal(t, got.Snapshot, want.Snapshot)
	expect.Equal(t, got.Profile, want.Profile)
}

// CellsForWideTables has the cells that the tests of wide tables name.
var CellsForWideTables = File("cells.csv", "cell\nA\nB\nC\nD E\n")
