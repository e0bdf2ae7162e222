package web_test

import (
	"net/http"
	"testing"

	"github.com/chanplan/chanplan/web"
	"github.com/chanplan/chanplan/web/internal/browser"
)

const rowPlan = "cell,channel\nA,1\nA,3\nB,2\nC,1\n"

func TestChangingAndLockingAPlanByHand(t *testing.T) {
	s := newSite(t, web.Config{})
	s.work(t)
	s.play(t, createNetwork("Row", rowCells, rowProfile), importPlan(rowPlan))
	tab := browser.Open(t, s.URL)

	tab.Visit("/plans/1")
	tab.See("[data-figure=Span]", "proven least")
	tab.Follow("Show 1 cell")
	tab.See("#map", "bound of 2")
	tab.Follow("Mark as on air")
	tab.Follow("Spectrum")
	tab.Await(`document.querySelectorAll("#spectrum td .mark").length === 4`)
	tab.Type("spectrum.q", "B")
	tab.Await(`document.querySelectorAll("#spectrum td .mark").length === 1`)
	tab.Follow("●")
	tab.See("h1", "Channel 2")
	tab.See("#cells", "Adjacent on both sides")

	tab.Visit("/plans/1/cell?name=C")
	tab.See("#options", "B on 2 (neighbors need 1)")
	tab.Type("to", "2")
	tab.See("#verdict", "cell B has channel 2 and cell C has 2")
	tab.Follow("Try 7")
	tab.See("#verdict", "The span goes from 2 to 6")
	tab.Set("to", "5")
	tab.Follow("Check")
	tab.See("#verdict", "The span goes from 2 to 4")
	tab.Follow("Save as a new plan")
	tab.See("main", "Saved as plan 2")
	tab.Follow("Lock all")
	tab.Follow("Plan 3: May")
	tab.See(".facts", "By hand from")
	tab.Follow("Mark as on air")

	s.play(t, addSnapshot("May", "cell,demand\nA,2\nB,2\nC,1\n"))
	tab.Visit("/plans/3")
	tab.See("main", "The snapshot May is now at version 2")
	tab.Follow("Replan")
	tab.Click("Start planning")
	tab.See("h1", "Plan 4: May")
	tab.See("#cells", "5 locked")
}

func TestChangesByHandAreGuarded(t *testing.T) {
	move := func(plan string, f fields) step { return step{post: "/plans/" + plan + "/moves", fields: f} }
	newSite(t, web.Config{}).play(t,
		createNetwork("Row", rowCells, rowProfile), importPlan(rowPlan),
		step{get: "/plans/1/cell?name=Z", status: http.StatusNotFound},
		step{get: "/plans/1/channels/100001", status: http.StatusNotFound},
		step{get: "/plans/1/channels/0"}.showing("Outside the band"),
		step{get: "/plans/1/cell?name=A&from=1&to=3"}.showing("already has channel 3"),
		move("1", fields{"name": "A", "from": "1"}).refused(invalid, "type the new channel"),
		move("1", fields{"name": "A", "from": "1", "to": "1.5"}).refused(invalid, "is not a channel number"),
		move("1", fields{"name": "A", "from": "1", "to": "10"}).refused(invalid, "outside the band"),
		move("1", fields{"name": "C", "from": "1", "to": "2"}).refused(invalid, "Nothing was saved", "cell B has channel 2 and cell C has 2"),
		move("1", fields{"name": "A", "to": "9"}).refused(invalid, "has 3 channels and needs 2"),
		step{post: "/plans/1/locks", fields: fields{"name": "A"}}.refused(invalid, "changes nothing"),
		step{post: "/plans/1/locks", fields: fields{"name": "A", "locked": "3"}}.showing("Saved as plan 2", "3 locked"),
		move("2", fields{"name": "A", "from": "3", "to": "4"}).refused(invalid, "unlock it first"),
		move("2", fields{"name": "A", "from": "3", "to": "4", "unlock": "on", "lock": "on"}).showing("4 locked"),
		move("3", fields{"name": "A", "from": "1", "release": "1"}).showing("1 unmet", "An unmet channel"),
		step{post: "/plans/4/locks", fields: fields{"name": "A"}, shows: []string{"Saved as plan 5"}, lacks: []string{"4 locked"}},
	)
}

func TestAWideBandIsShownAWindowAtATime(t *testing.T) {
	newSite(t, web.Config{}).play(t,
		createNetwork("Row", rowCells, "separation = [2, 1]\nchannels = \"0-100000\"\n"),
		importPlan("cell,channel\nA,500\nA,90000\nB,502\n"),
		step{
			get: "/plans/1/spectrum", shows: []string{"Channels 500–563"}, has: []string{"B has channel 502"},
			hasNot: []string{"A has channel 90000"},
		},
		step{
			get: "/plans/1/spectrum?from=89990&spectrum.show=on-these-channels", has: []string{"A has channel 90000"}, hasNot: []string{"name=B"},
		},
		step{get: "/plans/1/spectrum?from=999999"}.showing("Channels 99937–100000"),
		step{get: "/plans/1/channels?channels.show=in-use"}.showing("Channel 90000 1 0 A", "3 rows"),
		step{get: "/plans/1/cell?name=C"}.showing("Free 100,000"),
	)
}
