package web_test

import (
	"bytes"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/importer"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/synth"
	"github.com/chanplan/chanplan/solver"
	"github.com/chanplan/chanplan/web"
)

// costlyViews are the states of pages that ask the most of a large network.
var costlyViews = map[string]string{
	"network-sorted": "/networks/1?cells.sort=-cell",
	"network-filter": "/networks/1?cells.q=12",
	"network-near":   "/networks/1?map.view=0,0,6000",
	"network-far":    "/networks/1?map.view=0,0,20000",
	"network-diff":   "/compare/networks?from=1&to=2",
	"plan-sorted":    "/plans/3?cells.sort=-cell",
}

// BenchmarkPages requests each of demoPages, with a warm cache, from a
// workbench that is the demo at a larger size.
func BenchmarkPages(b *testing.B) {
	pages := maps.Clone(demoPages)
	maps.Copy(pages, costlyViews)
	for _, cells := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(cells), func(b *testing.B) {
			town := synth.Sectored(synth.Spec{Cells: cells, Seed: 6, Channels: 48})
			pages["plan-cell"] = "/plans/3/cell?name=" + town.Network.Cells[cells/2].Name
			pages["edit-cell"] = "/networks/1/edit?cell=" + town.Network.Cells[cells/2].Name
			handler := web.New(largeDemo(b, town), web.Config{})
			for _, name := range slices.Sorted(maps.Keys(pages)) {
				b.Run(name, func(b *testing.B) {
					size := get(b, handler, pages[name])
					for b.Loop() {
						get(b, handler, pages[name])
					}
					b.ReportMetric(0, "ns/op")
					b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N), "ms/page")
					b.ReportMetric(float64(size), "bytes/page")
				})
			}
		})
	}
}

func get(b *testing.B, handler http.Handler, path string) (size int) {
	b.Helper()
	response := httptest.NewRecorder()
	handler.ServeHTTP(response, httptest.NewRequestWithContext(b.Context(), http.MethodGet, "http://localhost"+path, nil))
	if response.Code != http.StatusOK {
		b.Fatalf("%s has status %d: %.400s", path, response.Code, textOf(response.Body.Bytes()))
	}
	return response.Body.Len()
}

// largeDemo stores the town and three snapshots, each planned on the one
// before, and then a version with one more cell.
func largeDemo(b *testing.B, town planning.Case) *app.App {
	b.Helper()
	a, err := app.Open(b.Context(), filepath.Join(b.TempDir(), "bench.db"))
	must(b, err)
	b.Cleanup(func() { must(b, a.Close()) })

	cells := []byte("cell,site,x,y,azimuth,blocked\n")
	for _, c := range town.Network.Cells {
		cells = fmt.Appendf(cells, "%s,%s,%v,%v,%v,%q\n", c.Name, c.Site, c.Position.X, c.Position.Y, *c.Azimuth, c.Blocked)
	}
	var profile bytes.Buffer
	must(b, formats.WriteProfile(&profile, town.Profile))
	sources := input.Sources{Input: []formats.File{{Name: "cells.csv", Data: cells}, {Name: "profile.toml", Data: profile.Bytes()}}}
	for i, name := range []string{"2026-03-02", "2026-06-01", "2026-09-07"} {
		demand := []byte("cell,demand\n")
		for _, d := range town.Snapshot.Demands {
			demand = fmt.Appendf(demand, "%s,%d\n", d.Cell, d.Channels)
		}
		sources.Demand = &formats.File{Name: "demand.csv", Data: demand}
		_, err := a.Import(b.Context(), importer.Request{Sources: sources, Network: "Town", Snapshot: name})
		must(b, err)
		request := app.PlanRequest{Network: "Town", Snapshot: name, Options: options.Solve{Steps: 10_000, Threads: 1}}
		_, err = a.SolvePlan(b.Context(), request, func(solver.Progress) {})
		must(b, err)
		sources.Input = nil
		town.Snapshot = synth.Grow(town.Snapshot, town.Network, synth.Growth{Seed: uint64(i)})
	}
	sources = input.Sources{Input: []formats.File{{Name: "cells.csv", Data: append(cells, "New,New,1,1,0,\n"...)}}}
	_, err = a.Import(b.Context(), importer.Request{Sources: sources, Network: "Town"})
	must(b, err)
	return a
}
