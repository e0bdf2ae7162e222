package main

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"mime/multipart"
	"net/http"
	"net/url"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/importer"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/solver"
)

// loadPages are what the clients ask for. CELL and NUMBER are drawn anew each time.
var loadPages = []string{
	"/", "/runs", "/networks/1", "/networks/1?cells.q=NUMBER", "/networks/1?cells.sort=-cell",
	"/networks/1?map.view=NUMBER0,0,6000", "/networks/1/plans", "/networks/1/timeline", "/snapshots/2",
	"/plans/1", "/plans/2", "/plans/2/cell?name=CELL", "/plans/2/spectrum", "/plans/2/export.csv",
	"/diff?from=1&to=2", "/api/v1/plans/2/cells",
}

// A loadTown is a stored network with two snapshots and a plan for each.
type loadTown struct {
	files []formats.File
	cells []string
}

func storeLoadTown(ctx context.Context, a *app.App, dir string, cells int) (*loadTown, error) {
	if err := (&generateCommand{Dir: dir, Cells: cells, Seed: 1, Grow: 0.05}).Run(io.Discard); err != nil {
		return nil, err
	}
	town := &loadTown{}
	for _, name := range []string{"cells.csv", "neighbors.csv", "profile.toml", "demand.csv", "demand-next.csv"} {
		file, err := formats.OpenFile(filepath.Join(dir, name))
		if err != nil {
			return nil, err
		}
		town.files = append(town.files, file)
	}
	grown := town.files[4]
	town.files = town.files[:4]
	in, err := input.Read(input.Sources{Input: town.files})
	if err != nil {
		return nil, err
	}
	for _, cell := range in.Network.Cells {
		town.cells = append(town.cells, cell.Name)
	}
	for _, request := range []importer.Request{
		{Network: "Town", Snapshot: "now", Sources: input.Sources{Input: town.files}},
		{Network: "Town", Snapshot: "next", Sources: input.Sources{Demand: &grown}},
	} {
		if _, err := a.Import(ctx, request); err != nil {
			return nil, err
		}
		plan := app.PlanRequest{Network: "Town", Snapshot: request.Snapshot, Options: options.Solve{Steps: 10_000, Threads: 1}}
		if _, err := a.SolvePlan(ctx, plan, func(solver.Progress) {}); err != nil {
			return nil, err
		}
	}
	return town, nil
}

func (t *loadTown) address(page string, random *rand.Rand) string {
	cell := url.QueryEscape(t.cells[random.IntN(len(t.cells))])
	return strings.NewReplacer("CELL", cell, "NUMBER", strconv.Itoa(1+random.IntN(999))).Replace(page)
}

// run queues a run as the workbench does, and waits for its end or that of ctx.
func (*loadTown) run(ctx context.Context, a *app.App, budget time.Duration) error {
	lasting := context.WithoutCancel(ctx)
	run, err := a.StartRun(lasting, app.PlanRequest{Network: "Town", Snapshot: "next", Fresh: true, Options: options.Solve{Time: budget}})
	for err == nil && run.FinishedAt.IsZero() && pause(ctx, 100*time.Millisecond) {
		run, err = a.Run(lasting, run.ID)
	}
	if err == nil && run.State == app.RunFailed {
		return fmt.Errorf("run %d failed: %s", run.ID, run.Error)
	}
	return err
}

// upload imports the town once more, as a network of its own.
func (t *loadTown) upload(ctx context.Context, client *http.Client, server string, number int) error {
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	if err := form.WriteField("name", fmt.Sprint("Copy ", number)); err != nil {
		return err
	}
	for _, file := range t.files {
		part, err := form.CreateFormFile("input", filepath.Base(file.Name))
		if err != nil {
			return err
		}
		if _, err := part.Write(file.Data); err != nil {
			return err
		}
	}
	if err := form.Close(); err != nil {
		return err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, server+"/api/v1/networks", &body)
	if err != nil {
		return err
	}
	request.Header.Set("Content-Type", form.FormDataContentType())
	return send(client, request, http.StatusCreated)
}
