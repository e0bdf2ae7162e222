package web_test

import (
	"net/http"
	"testing"

	"github.com/chanplan/chanplan/web"
	"github.com/chanplan/chanplan/web/internal/browser"
)

// In June A needs a second channel, for which two others have to move.
var growingStreet = []step{
	createNetwork("Street", "cell,q,r,demand\nA,0,0,1\nB,1,0,1\nC,2,0,1\nD,3,0,1\n", "separation = [3, 1, 1]\nchannels = \"1-4\"\n"),
	importPlan("cell,channel\nA,1\nB,4\nC,2\nD,3\n"),
	addSnapshot("June", "cell,demand\nA,2\nB,1\nC,1\nD,1\n"),
}

func TestSnapshotsInOrderLeadToTimelineDiffAndTradeoff(t *testing.T) {
	s := newSite(t, web.Config{})
	s.play(t, growingStreet...)
	tab := browser.Open(t, s.URL)
	tab.Visit("/networks/1/runs")
	tab.Follow("Plan all snapshots in order")
	tab.Follow("Queue the runs")
	tab.Follow("Run 2")
	tab.See("main", "The plan of run 1")
	tab.See("#progress", "It waits behind 1 run.")
	tab.Follow("Cancel")
	tab.See("#progress", "Cancelled")

	tab.Visit("/networks/1/runs/in-order")
	tab.Follow("Queue the runs")
	tab.Visit("/runs?runs.q=June")
	s.work(t) // only now, so that the list has to follow the queue by itself
	tab.See("#runs tbody tr", "Plan 4")
	tab.Await(`document.querySelectorAll("#runs tbody tr").length === 2 && location.search === "?runs.q=June"`)
	tab.Follow("Run 4")
	tab.See("#progress .chart", "Lower bound")

	tab.Visit("/networks/1/timeline")
	tab.Await(`document.querySelectorAll(".chart").length === 3`)
	tab.Set("cell", "B")
	tab.Follow("Show")
	tab.See("#followed", "1 retuned")
	tab.Follow("vs plan 3")
	tab.See("#changes", "4 made room for the new channel 4 of A")

	tab.Follow("Retunes against spectrum")
	tab.Click("Work it out")
	tab.See("main", "ends at channel 4, and takes 2 retunes. Up to channel 5, it takes 0 retunes.")
	tab.See(".chart", "The band now")
}

func TestRunIsChartedLiveAndStopped(t *testing.T) {
	s := newSite(t, web.Config{})
	s.work(t)
	s.play(t, hardNetwork())
	tab := browser.Open(t, s.URL)
	tab.Visit("/networks/1/runs/new")
	tab.Set("time", "3600")
	tab.Follow("Start planning")
	tab.Await(`document.querySelector('#progress [data-series="Best plan"] .chart-marker')`)
	tab.See("#progress", "Running")
	tab.Click("Stop and keep the best")
	tab.See("h1", "Plan 1")
}

func TestRunPagesSayWhatIsWrong(t *testing.T) {
	s := newSite(t, web.Config{})
	s.play(t, growingStreet[0], step{get: "/networks/1/timeline", shows: []string{"No plans to follow"}})
	s.play(t, growingStreet[1:]...)
	for _, limit := range []string{"", "0", "-1", "NaN", "Inf", "1e30", "5m"} {
		s.play(t, step{post: "/networks/1/runs/in-order", fields: fields{"time": limit}, status: invalid, has: []string{`id="field-time-error"`}})
	}
	s.play(t,
		step{get: "/networks/1/timeline?cell=Z", shows: []string{`has a cell "Z"`, "Plan it"}},
		step{get: "/networks/1/timeline?through=9", status: http.StatusNotFound},
		step{get: "/plans/1/tradeoff", shows: []string{"This plan has no baseline"}},
		step{post: "/plans/1/tradeoff", fields: fields{"time": "1"}, status: invalid},
		step{post: "/networks/1/runs/in-order", fields: fields{"time": "1"}, endsAt: "/networks/1/runs"},
		step{post: "/runs/1/cancel"},
		step{get: "/runs/2", shows: []string{"Cancelled", "it was to build on run 1"}},
	)
}
