package web_test

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/web"
)

const (
	rowCells   = "cell,q,r,demand\nA,0,0,2\nB,1,0,1\nC,2,0,1\n"
	rowProfile = "separation = [2, 1]\nchannels = \"1-9\"\n"
	invalid    = http.StatusUnprocessableEntity
)

func createNetwork(name, cells, profile string) step {
	return step{
		post: "/networks", fields: fields{"network": name, "snapshot": "May"},
		uploads: []upload{{"files", "cells.csv", cells}, {"files", "profile.toml", profile}},
	}
}

func addSnapshot(name, demand string) step {
	return step{post: "/networks/1/snapshots", fields: fields{"snapshot": name}, uploads: []upload{{"file", "demand.csv", demand}}}
}

func importPlan(plan string) step {
	return step{post: "/networks/1/plans", fields: fields{"snapshot": "May"}, uploads: []upload{{"file", "plan.csv", plan}}}
}

func startRun(snapshot, baseline string) step {
	return step{post: "/networks/1/runs", fields: fields{"snapshot": snapshot, "baseline": baseline, "time": "30"}}
}

func (st step) showing(parts ...string) step {
	st.shows = parts
	return st
}

func (st step) refused(status int, parts ...string) step {
	st.status = status
	return st.showing(parts...)
}

var (
	createRow = createNetwork("Row", rowCells, rowProfile)
	firstPlan = importPlan("cell,channel\nA,1\nA,3\nB,2\nC,1\n")
)

var scenarios = map[string][]step{
	"an empty workbench says what to do": {
		{get: "/", shows: []string{"Start with a network"}},
		{get: "/profiles", shows: []string{"No profiles"}},
		{get: "/diff", shows: []string{"It takes two plans"}},
	},
	"a network keeps its versions": {
		createRow.showing("version 1 of the network Row", "C 2, 0"),
		{get: "/networks/1", lacks: []string{"Done:"}},
		{post: "/networks/1/versions", uploads: []upload{{"files", "cells.csv", "cell,q,r\nA,0,0\nB,1,0\nC,2,0\nD,3,0\n"}},
			fields: fields{"note": "New mast"}, shows: []string{"Version 2 4", "New mast", "Version 1 3"}},
		{get: "/networks/1", shows: []string{"D 3, 0"}},
		{get: "/networks/1?version=1", shows: []string{"C 2, 0"}, lacks: []string{"D 3, 0"}},
		{get: "/networks/1?version=3", status: http.StatusNotFound},
		createRow.refused(http.StatusConflict, "Row"),
	},
	"a profile keeps its form and is shown both ways": {
		createNetwork("Row", rowCells, "reuse = [2, 1, 1, 0]"),
		{get: "/profiles/1", shows: []string{
			"Within a cell at least 4 channels apart Between neighbors at least 3",
			"The same channel in cells more than 2 hops apart Channels 1 to 2 apart in cells more than 1 hop apart " +
				"Channels 3 apart in different cells",
		}},
		{get: "/profiles/1/export.toml", has: []string{"reuse = [2, 1, 1, 0]\n# the same as separation = [4, 3, 1]\n"}},
		{
			post: "/profiles/1/edit", fields: fields{"base": "1", "toml": "separation = [4, 3, 1]"},
			shows: []string{"Version 2", "# the same as reuse = [2, 1, 1, 0]"},
		},
	},
	"a snapshot of the same name is a new version": {
		createRow,
		addSnapshot("May", "cell,demand\nA,3\nB,1\nC,1\n").showing("Version 2", "5 channels in 3 cells"),
		addSnapshot("May", "cell,demand\nA,3\nB,1\nC,1\n").showing("no version was added"),
		{get: "/snapshots/1?version=1", shows: []string{"Version 1 of 2", "4 channels in 3 cells"}},
	},
	"an edited profile outdates its plans": {
		createRow, firstPlan,
		{post: "/profiles/1/edit", fields: fields{"base": "1", "toml": "separation = [4, 1]"}, shows: []string{"at least 4 channels apart"}},
		{get: "/profiles/1/export.toml?version=1", has: []string{"[2, 1]"}},
		{get: "/plans/1", shows: []string{"The profile Row is now at version 2"}},
	},
	"growth is planned on the baseline": {
		createRow, firstPlan,
		addSnapshot("June", "cell,demand\nA,2\nB,2\nC,0\n"),
		startRun("June", "1"),
		{afterRun: 1, get: "/runs/1?watch=1", endsAt: "/plans/2", shows: []string{"Optimal", "Retunes 0 proven least"}},
		{get: "/diff?to=2", shows: []string{"May → June", "Kept 3", "Retuned 0", "Added 1", "Released 1"}},
		{get: "/diff?from=1&to=2&changes.show=released", shows: []string{"C 1 → 0"}, lacks: []string{"B 1 → 2"}},
		{get: "/diff.csv?from=1&to=2", has: []string{"B,added,,", "C,released,1,,1,0"}},
		{get: "/plans/2/export.csv", has: []string{"A,1,kept", "A,3,kept", "B,2,kept"}},
		{get: "/", shows: []string{"Latest change in Row"}, has: []string{"/diff?from=1&amp;to=2"}},
	},
	"a plan says who is short": {
		createNetwork("Row", rowCells, "separation = [2, 1]\nchannels = \"1-2\"\n"),
		startRun("May", "none"),
		{afterRun: 1, get: "/plans/1?cells.show=unmet-demand", shows: []string{"Demand is not met", "A 2 1", "1 row"}},
	},
	"an imported plan shows its violations": {
		createRow, importPlan("cell,channel\nA,1\nA,3\nB,1\nC,5\n").showing("1 violation", "What is wrong"),
		firstPlan,
		{get: "/diff?from=2&to=1", shows: []string{"Plan 1 has 1 violation"}},
		{get: "/diff?from=1&to=2", lacks: []string{"violation"}},
	},
	"one plan is on air": {
		createRow, firstPlan, importPlan("cell,channel\nA,1\nA,3\nB,4\nC,1\n"),
		{post: "/plans/2/on-air", shows: []string{"Take off air"}},
		{post: "/plans/1/on-air", shows: []string{"Take off air"}},
		{get: "/plans/2", shows: []string{"Mark as on air"}},
		{get: "/networks/1/runs/new", has: []string{`value="1" selected`}},
		{get: "/diff.csv?from=1&to=2", has: []string{"B,retuned,2,4"}},
		{post: "/plans/1/off-air", shows: []string{"Mark as on air"}},
	},
	"a bad network names its fault and stores nothing": {
		createNetwork("Row", "x,y\n1,2\n", rowProfile).refused(invalid, "cells.csv", "cell"),
		createNetwork("Row", "cell,demand\nA,-1\n", rowProfile).refused(invalid, "cells.csv", "-1"),
		createNetwork("Row", rowCells, "separation = [1, 2]").refused(invalid, "profile.toml", "increas"),
		createNetwork("Row", rowCells, "separation = [2]\nsame_sight = 2").refused(invalid, "profile.toml", "same_sight"),
		{
			post: "/networks", fields: fields{"network": "Typed"}, status: invalid, shows: []string{"choose a file"}, has: []string{`value="Typed"`},
		},
		{get: "/", shows: []string{"Start with a network"}},
		{get: "/profiles", shows: []string{"No profiles"}},
	},
	"bad forms are refused beside their field": {
		createRow,
		addSnapshot("June", "cell,demand\nZ,1\n").refused(invalid, "demand.csv", `"Z"`),
		{get: "/networks/1/demand", lacks: []string{"June"}},
		{post: "/networks/1/runs", fields: fields{"snapshot": "May", "time": "-1"}, status: invalid, has: []string{`id="field-time-error"`}},
		{
			post: "/networks/1/runs", fields: fields{"snapshot": "May", "time": "1", "channels": "9-x"}, status: invalid,
			has: []string{`id="field-channels-error"`},
		},
		{get: "/networks/1/runs", shows: []string{"No runs"}},
		{
			post: "/profiles/new", fields: fields{"name": "P", "toml": "reach = 7"}, status: invalid,
			has: []string{`id="field-toml-error"`, "reach = 7</textarea>"},
		},
	},
	"what does not exist is not found": {
		{get: "/nowhere", status: http.StatusNotFound},
		{get: "/plans/x", status: http.StatusNotFound},
		{get: "/plans/7/export.csv", status: http.StatusNotFound},
		{get: "/snapshots/7", status: http.StatusNotFound},
		{get: "/profiles/7", status: http.StatusNotFound},
		{get: "/diff?from=1&to=2", status: http.StatusNotFound},
		{get: "/diff?from=one", status: invalid},
		{get: "/diff.csv", status: invalid},
	},
	"names stay text": {
		createNetwork("<b>Row</b>", "cell,q,r,demand\n<i>A</i>,0,0,1\n=B,1,0,1\n", rowProfile),
		startRun("May", "none"),
		{afterRun: 1, get: "/plans/1", shows: []string{"<b>Row</b>", "<i>A</i>"}, hasNot: []string{"<b>", "<i>"}},
		{get: "/plans/1/export.csv", has: []string{"'=B,"}},
	},
	"tables sort, search and answer htmx with their rows alone": {
		createRow,
		{get: "/snapshots/1?cells.sort=-cell", shows: []string{"C 1 B 1 A 2"}},
		{get: "/snapshots/1?cells.sort=demand&cells.page=99", shows: []string{"B 1 C 1 A 2"}},
		{get: "/snapshots/1?cells.q=zz", shows: []string{"No rows match"}},
		{get: "/snapshots/1?cells.q=b", headers: fields{"HX-Request": "true", "HX-Target": "cells"},
			shows: []string{"B 1 1 row"}, hasNot: []string{"<html", "<svg", "<form"}},
	},
	"a form from another site is refused": {
		createRow, firstPlan,
		{post: "/plans/1/on-air", headers: fields{"Sec-Fetch-Site": "cross-site"}, status: http.StatusForbidden},
		{get: "/plans/1", shows: []string{"Mark as on air"}},
	},
}

func TestScenarios(t *testing.T) {
	for name, steps := range scenarios {
		t.Run(name, func(t *testing.T) {
			s := newSite(t, web.Config{})
			s.work(t)
			s.play(t, steps...)
		})
	}
}

func TestQueuedRunCanBeCancelled(t *testing.T) {
	newSite(t, web.Config{}).play(t,
		createRow,
		startRun("May", "none").showing("Queued"),
		step{get: "/networks/1/plans", shows: []string{"Run 1 Queued"}},
		step{post: "/runs/1/cancel", shows: []string{"Cancelled"}},
		step{get: "/networks/1/plans", shows: []string{"No plans"}, lacks: []string{"Run 1"}})
}

// hardNetwork makes a run last: no search proves the coloring of a dense random
// graph optimal.
func hardNetwork() step {
	const cells = 200
	random := rand.New(rand.NewPCG(1, 1))
	var edges []string
	for u := 1; u <= cells; u++ {
		for v := u + 1; v <= cells; v++ {
			if random.IntN(2) == 0 {
				edges = append(edges, fmt.Sprintf("e %d %d\n", u, v))
			}
		}
	}
	graph := fmt.Sprintf("p edge %d %d\n%s", cells, len(edges), strings.Join(edges, ""))
	return step{post: "/networks", fields: fields{"network": "Dense", "snapshot": "May"}, uploads: []upload{{"files", "dense.col", graph}}}
}

func TestStoppedRunKeepsItsBestPlan(t *testing.T) {
	s := newSite(t, web.Config{})
	s.work(t)
	s.play(t,
		hardNetwork(),
		step{post: "/networks/1/runs", fields: fields{"snapshot": "May", "time": "3600"}})
	s.awaitRun(t, 1, func(run app.Run) bool { return run.State == app.RunRunning })
	s.play(t,
		step{get: "/runs/1", shows: []string{"Running"}},
		step{post: "/runs/1/stop"},
		step{afterRun: 1, get: "/runs/1?watch=1", endsAt: "/plans/1", shows: []string{"Feasible", "Channels 200"}},
		step{get: "/plans/1?cells.page=2", shows: []string{"The cells have no positions", "18–34 of 200 rows"}})
}

func TestUploadOverTheLimitIsRefused(t *testing.T) {
	newSite(t, web.Config{MaxUpload: 1000}).play(t,
		createNetwork("Row", rowCells+strings.Repeat("\n", 2000), rowProfile).
			refused(http.StatusRequestEntityTooLarge, "upload size (1,000 bytes)"))
}
