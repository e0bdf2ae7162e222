package app

import (
	"path/filepath"
	"testing"
	"time"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/importer"
	"github.com/chanplan/chanplan/internal/options"
)

const (
	cellsText     = "cell,demand\nA,2\nB,1\nC,1\n"
	neighborsText = "cell,neighbor\nA,B\nB,C\n"
	profileText   = "separation = [2, 1]\nchannels = \"1-9\"\n"
)

func openApp(t *testing.T) *App {
	a := expect.Must(Open(t.Context(), filepath.Join(t.TempDir(), "test.db")))
	t.Cleanup(func() { a.Close() })
	return a
}

func file(name, text string) *formats.File {
	if text == "" {
		return nil
	}
	return &formats.File{Name: name, Data: []byte(text)}
}

// townImport leaves out each file whose text is empty.
func townImport(cells, neighbors, profile string) importer.Request {
	return importer.Request{Network: "town", Snapshot: "march", Sources: input.Sources{
		Cells: file("cells.csv", cells), Neighbors: file("neighbors.csv", neighbors), Profile: file("profile.toml", profile),
	}}
}

func openTown(t *testing.T) *App {
	a := openApp(t)
	expect.Must(a.Import(t.Context(), townImport(cellsText, neighborsText, profileText)))
	return a
}

func townPlan() PlanRequest {
	return PlanRequest{Network: "town", Snapshot: "march", Options: options.Solve{Steps: 2000, Threads: 1}}
}

func timedPlan() PlanRequest {
	request := townPlan()
	request.Options.Steps, request.Options.Time = 0, time.Hour
	return request
}
