package web_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats/export"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/synth"
	"github.com/chanplan/chanplan/web"
	"github.com/chanplan/chanplan/web/internal/browser"
)

// uploadLiveTown stores a measured town and a plan on air, which was made for less demand and with no rule for sites.
func uploadLiveTown(t *testing.T, s *site) {
	town := synth.Sectored(synth.Spec{Cells: 90, Seed: 2, Channels: 24})
	profile := rules.NewProfile(rules.ByHops(3, 1)).WithChannels(lists.Range(1, 24))
	lax := expect.Must(planning.Compile(planning.Case{Network: town.Network, Snapshot: town.Snapshot, Profile: profile}))
	onAir := expect.Must(lax.Solve(t.Context(), options.Solve{Threads: 1, Steps: 50_000}, planning.Hooks{})).Plan
	for i, row := range town.Network.Neighbors {
		town.Network.Interference = append(town.Network.Interference,
			network.Interference{Cell: row.Cell, Other: row.Neighbor, Co: 0.5, Adjacent: float64(1+i*i%17) / 100})
	}
	for i, cell := range town.Network.Cells {
		if town.Network.Cells[i].Tags = network.NewTags([]string{"BSC"}, []string{"West"}); cell.Site == "S0015" || cell.Site == "S0016" {
			town.Network.Cells[i].Tags = network.NewTags([]string{"BSC"}, []string{"Center"})
			town.Snapshot.Demands[i].Channels++
		}
	}
	create := step{post: "/networks", fields: fields{"network": "Town", "snapshot": "May"}}
	for _, file := range expect.Must(export.NetworkFiles(town.Network, town.Profile, town.Snapshot)) {
		create.uploads = append(create.uploads, upload{"files", file.Name, string(file.Data)})
	}
	var plan strings.Builder
	must(t, export.WritePlan(&plan, export.Plan{Plan: onAir}))
	s.play(t, create, importPlan(plan.String()))
}

func TestAPlannerReplansOneDistrictAndPicksFromTheCurve(t *testing.T) {
	s := newSite(t, web.Config{})
	tab := browser.Open(t, s.URL)
	s.work(t)
	uploadLiveTown(t, s)
	// The address fills the form, since typing into it starts requests for a method's cost, which submitting would abort.
	start := func(run int64, query string) {
		tab.Visit("/networks/1/runs/new?baseline=1&time=1&" + query)
		tab.Follow("Start planning")
		tab.See("h1", fmt.Sprintf("Plan %d:", run+1))
	}
	tab.Visit("/networks/1/runs/new?baseline=1&scope=BSC%3DCentre")
	tab.FollowRefused("Start planning")
	tab.See("main", `did you mean "Center"?`)

	start(1, "scope=BSC%3DCenter")
	tab.See("main", "6 of 90 cells")
	tab.See("main", "Dark")
	start(2, "scope=BSC%3DCenter&rings=2&keep_violations=true")
	tab.See("#faults", "Inherited")
	tab.Follow("Compare with baseline")
	tab.See("#order", "Steps and waves")

	tab.Follow("Retunes against interference")
	tab.Set("time", "1.5")
	tab.Follow("Work it out")
	tab.See("#points", "Store as a plan")
	tab.Follow("Store as a plan")
	tab.See("main", "Picked from the tradeoff of plan 3")
	fitTheWindow(t, tab, map[string]string{
		"live-run": "/networks/1/runs/new", "live-short": "/plans/2", "live-plan": "/plans/3", "live-diff": "/diff?from=1&to=3",
		"live-curve": "/plans/3/tradeoff/interference", "live-plans": "/networks/1/plans",
	})
}
