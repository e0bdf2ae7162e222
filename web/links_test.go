package web_test

import (
	"testing"

	"github.com/chanplan/chanplan/web"
)

func TestPagesLeadToEachOther(t *testing.T) {
	s := newSite(t, web.Config{})
	must(t, s.app.AddDemo(t.Context()))
	s.play(t,
		step{get: "/plans/3", has: []string{`href="/plans/3/tradeoff"`}},
		step{get: "/plans/1", hasNot: []string{"/tradeoff"}},
		step{get: "/networks/1?cell=S0003C", has: []string{`href="/networks/1/edit?cell=S0003C"`}},
		step{get: "/plans/3/cell?name=S0003C&to=12", lacks: []string{"and needs"}},
		step{get: "/diff?from=3&to=3", shows: []string{"Plan 3 → Plan 3"}})
}

func TestSpectrumWindowKeepsTheSearch(t *testing.T) {
	s := newSite(t, web.Config{})
	s.work(t)
	cells := upload{"files", "cells.csv", "cell,demand\nNorth,40\nSouth,1\n"}
	s.play(t,
		step{post: "/networks", fields: fields{"network": "Wide", "snapshot": "May"}, uploads: []upload{cells}},
		step{post: "/networks/1/runs", fields: fields{"snapshot": "May", "time": "5"}},
		// This is what htmx asks for as the search is typed.
		step{
			afterRun: 1, get: "/plans/1/spectrum?spectrum.q=North", headers: fields{"HX-Request": "true", "HX-Target": "spectrum"},
			has: []string{`<input type="hidden" name="spectrum.q" value="North">`, "from=64&amp;spectrum.q=North"},
		})
}
