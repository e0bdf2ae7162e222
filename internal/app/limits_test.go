package app

import (
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/importer"
	"github.com/chanplan/chanplan/internal/limits"
)

func TestQueueHoldsItsLimitAndLeavesACore(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	ctx := t.Context()
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	a, err := Open(ctx, filepath.Join(t.TempDir(), "queue.db"))
	check(err)
	defer func() { check(a.Close()) }()
	cells := formats.File{Name: "cells.csv", Data: []byte("cell\na\n")}
	_, err = a.Import(ctx, importer.Request{Network: "n", Snapshot: "s", Sources: input.Sources{Cells: &cells}})
	check(err)
	request := PlanRequest{Network: "n", Snapshot: "s"}
	first, err := a.StartRun(ctx, request)
	check(err)
	if first.Options.Threads != 3 {
		t.Errorf("a queued run takes %d of 4 cores", first.Options.Threads)
	}
	check(a.store.Update(ctx, func(tx *db.Tx) (err error) {
		for i := 1; i < limits.MaxQueuedRuns && err == nil; i++ {
			_, err = tx.AddRun(ctx, first.Recipe)
		}
		return err
	}))
	if _, err = a.StartRun(ctx, request); fault.KindOf(err) != fault.KindConflict || !strings.Contains(err.Error(), "queued runs (1,000)") {
		t.Fatalf("a full queue gives %v", err)
	}
	check(a.Queue.Cancel(ctx, first.ID))
	_, err = a.StartRun(ctx, request)
	check(err)
}
