package web_test

import (
	"archive/zip"
	"io"
	"net/http"
	"os"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/web"
	"github.com/chanplan/chanplan/web/internal/browser"
)

const (
	operatorCells     = "../examples/operator/network.txt"
	operatorNeighbors = "../examples/operator/neighbors.txt"

	// townSheet is a network, its demand and its channels on air at once.
	townSheet = "Cell,Site,X,Y,TRX,BCCH,TCH1,Status\n" +
		"A,Mill,1000,1000,2,10,20,On Air\nB,Mill,1000,1000,2,13,23,On Air\nC,Quay,3000,1000,1,16,,On Air\nD,Park,2000,3000,1,18,,Planned\n"
	townLinks = "Cell,Neighbor\nA,C\nB,C\nC,D\nD,A\n"
)

func exampleFile(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	must(t, err)
	return string(content)
}

// drop sends files, as names and contents in turn, to the form of a new network.
func drop(files ...string) step { return dropAt("/networks", "files", files...) }

func dropVersion(files ...string) step { return dropAt("/networks/1/versions", "files", files...) }

func dropAt(path, field string, files ...string) step {
	st := step{post: path}
	for i := 0; i < len(files); i += 2 {
		st.uploads = append(st.uploads, upload{field, files[i], files[i+1]})
	}
	return st
}

var dropTown = drop("links.csv", townLinks, "town.csv", townSheet)

func TestAnExportIsStoredWithItsRulesAndItsPlanOnAir(t *testing.T) {
	s := newSite(t, web.Config{})
	s.play(t, step{get: "/", shows: []string{"Drop files here", "Open the demo"}, has: []string{`type="file" multiple`}})
	s.open(t, drop("relations.txt", exampleFile(t, operatorNeighbors), "west_region.txt", exampleFile(t, operatorCells))).
		shows("relations.txt Neighbors (found)", "west_region.txt Cells (found)", "Cells 192", "New network West region 192 cells",
			"GSM 900 P-GSM 900", "GSM 1800 DCS 1800", "Within a cell at least 3 channels apart 0 of", "New plan 1 goes on air",
			"cell BTS_Name 4101A", "TCH TRX2, TRX3", "like channels on air: OSS_TRX1, OSS_TRX2", "Kept as tags: 13 other columns").
		confirm("plan 1, which is on air", "Plan from what is on air")
	s.play(t, step{get: "/profiles/1", shows: []string{"West region", "GSM 1800"}})

	// Three rows are too few to show which column is the site.
	threeRows := strings.Join(strings.SplitAfter(exampleFile(t, operatorCells), "\n")[:4], "")
	s.open(t, dropVersion("changes.txt", threeRows)).
		shows("leaves out 189 of the network's 192 cells", "Remembered:", "site Name ALT04101 it was chosen for the last import").
		change(fields{"scope": "update"}).shows("Unchanged network", "Unchanged plan 1")
}

func TestTheProposedNameIsFreeAndCanBeChangedOnConfirming(t *testing.T) {
	s := newSite(t, web.Config{})
	s.play(t, dropTown.showing("the network Town,"))
	confirm := s.preview(t, dropTown, "New network Town 2")
	confirm.fields["network"] = "Town"
	s.play(t, confirm.refused(http.StatusConflict, `there is already a network "Town"`))
	confirm.fields["network"] = "Harbor"
	s.play(t, confirm.showing("version 1 of the network Harbor", "version 1 of the profile Harbor"))
}

func TestChoosingWhatEachFileHolds(t *testing.T) {
	s := newSite(t, web.Config{})
	s.open(t, drop("town.csv", townSheet, "links.csv", townLinks, "notes.txt", "Call the operator")).
		shows("notes.txt Not used (found)", "Neighbors 4 as listed").
		change(fields{"file-1": "unused"}).shows("from positions").lacks("Neighbors: links.csv")

	s.open(t, drop("may.csv", townSheet, "june.csv", townSheet+"E,Hill,5000,1000,1,10,,On Air\n")).
		shows("Which file holds the cells?").lacks("Create network", "cannot be stored").
		press("june.csv").shows("Cells: june.csv", "Cells 5").lacks("Which file")

	var archive strings.Builder
	packer := zip.NewWriter(&archive)
	for _, u := range drop("town.csv", townSheet, "a.csv", townLinks, "b.csv", "Cell,Neighbor\nA,D\n").uploads {
		entry, err := packer.Create(u.name)
		must(t, err)
		_, err = io.WriteString(entry, u.content)
		must(t, err)
	}
	must(t, packer.Close())
	s.open(t, drop("export.zip", archive.String())).shows("Which file holds the neighbors?").
		press("export.zip/b.csv").shows("Neighbors 1 as listed").confirm("Neighbor rows 1")

	s.open(t, dropAt("/networks/1/snapshots", "file", "needs.csv", "Cell,TRX\nA,3\nB,2\nC,1\nD,1\n", "links.csv", townLinks)).
		shows("needs.csv Demand (found)", "links.csv Neighbors (found)").confirm("version 2 of the network", "version 2 of the snapshot")
}

func TestFilesThatAreNotRecognizedAreNoDeadEnd(t *testing.T) {
	s := newSite(t, web.Config{})
	s.open(t, drop("bare.csv", "A,2\nB,1\nC,3\n", "rules.toml", rowProfile)).shows("Which file holds the cells?").
		press("bare.csv").shows("Which column of bare.csv holds the cell?").
		change(fields{"column-cells-cell": "cells.cell=#1"}).confirm("3 cells")

	s = newSite(t, web.Config{})
	s.play(t, dropTown)
	s.open(t, dropVersion("rules.toml", rowProfile)).shows("rules.toml Profile (found)", "Changed profile Town")
	s.open(t, dropVersion("needs.csv", "Cell,TRX\nA,3\nB,2\nC,1\nD,1\n")).shows("Demand (found)", "Changed snapshot").lacks("Changed network").
		change(fields{"file-0": "cells"}).shows("the stored position of 4 cells is lost").
		change(fields{"file-0": "unused"}).shows("none of the files is used").lacks("Store version")
}

func TestStoredNeighborsStayUnlessTheyAreDropped(t *testing.T) {
	s := newSite(t, web.Config{})
	s.play(t, dropTown)
	s.open(t, dropVersion("town.csv", townSheet)).shows("that these files do not bring", "Unchanged network", "as listed").
		change(fields{"pairs": "drop"}).shows("Changed network", "from positions")
}

func TestWarningsBeyondAScreenfulAreFolded(t *testing.T) {
	files := []string{"town.csv", townSheet, "links.csv", townLinks}
	for _, name := range strings.Split("abcdefghijklmn", "") {
		files = append(files, name+".txt", "A note")
	}
	newSite(t, web.Config{}).open(t, drop(files...)).shows("j.txt: not used, since it is no table that the input lacks 4 more warnings")
}

func TestChosenColumnsAreRememberedForTheNextExport(t *testing.T) {
	const sheet = "Mast,Face,X,Y,BCCH,Extra A,Extra B\nMill,a,1000,1000,10,20,30\nMill,b,1000,1000,13,23,\nQuay,a,3000,1000,16,,\n"
	s := newSite(t, web.Config{})
	s.open(t, drop("town.csv", sheet)).
		change(fields{"join-cells-cell": "Face"}).shows("to join two columns, choose both").lacks("Create network").
		change(fields{"column-cells-cell": "cells.cell=Mast"}).shows("cell Mast + Face").
		tick("column-cells-tch", "cells.tch=Extra A", "cells.tch=Extra B").
		shows("TCH Extra A, Extra B 20 it was chosen", "On air 6").confirm("Mill-b")

	s.open(t, dropVersion("next.csv", sheet+"Park,a,2000,3000,18,28,\n")).
		shows("Remembered:", "cell Mast + Face", "TCH Extra A, Extra B 20 it was chosen for the last import", "On air 8")
}

func TestUnreadChannelsCanBeReadInsteadOrAsWell(t *testing.T) {
	const sheet = "Cell,X,Y,TRX,BCCH,TRX2,OSS_TRX1,OSS_TRX2\nA,1000,1000,2,10,20,40,50\nB,3000,1000,2,13,23,43,\nC,2000,3000,1,16,,46,\n"
	p := newSite(t, web.Config{}).open(t, drop("town.csv", sheet)).shows("On air 5", "like channels on air: OSS_TRX1, OSS_TRX2")
	p.press("Read them instead").shows("On air 4", "BCCH OSS_TRX1", "TCH OSS_TRX2", "like channels on air: BCCH, TRX2")
	p.press("Read them as well").shows("On air 9").lacks("like channels on air")
}

func TestAQuestionAboutColumnsTakesThePlaceOfItsError(t *testing.T) {
	const sheet = "Cell,X,Y,OLD_TRX1,OLD_TRX2,NEW_TRX1,NEW_TRX2\nA,1000,1000,10,20,40,50\nB,3000,1000,13,23,43,53\n"
	s := newSite(t, web.Config{})
	s.open(t, drop("town.csv", sheet)).shows("Which columns of town.csv hold the channels on air?", "start at OLD_TRX1 or NEW_TRX1").
		lacks("Create network", "cannot be stored").
		tick("column-cells-tch", "cells.tch=NEW_TRX1", "cells.tch=NEW_TRX2").shows("On air 4", "Create network").lacks("Which column")
	s.open(t, drop("town.csv", "X,Y\n1000,1000\n")).shows(`the column "cell" is missing`, "Which column of town.csv holds the cell?")
}

func TestLearnedRulesAreTheDefaultOnlyForANewNetwork(t *testing.T) {
	const learned = "Within a cell at least 10 channels apart"
	s := newSite(t, web.Config{})
	s.open(t, drop("town.csv", townSheet, "rules.toml", "separation = [5, 1]")).shows("at least 5 channels apart").lacks("Learn them")
	s.open(t, dropTown).shows(learned + " 0 of 2 cells").
		change(fields{"rules": "keep"}).shows("Within a cell at least 3 channels apart").confirm()
	s.open(t, dropVersion("town.csv", townSheet, "links.csv", townLinks)).shows("Keep the stored profile", "Unchanged profile").lacks(learned).
		change(fields{"rules": "learn"}).shows(learned).confirm("version 2 of the profile Town")

	s.play(t, step{post: "/profiles/new", fields: fields{"name": "Own", "toml": "separation = [4, 1]"}})
	s.open(t, dropTown).change(fields{"network": "Own"}).shows("Unchanged profile Own", "at least 4 channels apart")
}

func TestOtherChannelsGoOnAirOnlyIfAsked(t *testing.T) {
	retuned := dropVersion("town.csv", strings.Replace(townSheet, "2,10,20", "1,30,", 1), "links.csv", townLinks)
	s := newSite(t, web.Config{})
	s.play(t, dropTown)
	s.open(t, retuned).shows("differ from plan 1, which is on air", "1 retune, 0 added and 1 released",
		"plan 2 is stored, and does not go on air").
		change(fields{"on-air": "files"}).shows("plan 2 goes on air").confirm("plan 2, which is on air")
}

func TestTheLastRowFilterIsOfferedAgain(t *testing.T) {
	s := newSite(t, web.Config{})
	s.open(t, dropTown).change(fields{"where-0-column": "Status", "where-0-not": "on", "where-0-values": "Planned"}).
		shows("Cells 3", "the filter leaves out 1 of 4 rows").confirm()
	p := s.open(t, dropVersion("town.csv", townSheet, "links.csv", townLinks)).shows("Cells 3", "Unchanged network")
	expectParts(t, string(p.body), []string{`value="Status" selected`, `value="Planned"`}, nil)
	p.change(fields{"where-0-column": ""}).shows("Cells 4", "this one reads them all")
}

func TestAnUploadOfSomeCellsAsksWhatBecomesOfTheOthers(t *testing.T) {
	const kept = "Update these cells The others stay as they are. No cell leaves the network. Nothing goes off air."
	for name, c := range map[string]struct {
		upload            step
		replacing         string
		at                string
		updated, replaced string
	}{
		"cells": {
			dropVersion("some.csv", "Cell,Site,X,Y,TRX\nA,Mill,1000,1000,3\n"),
			"It removes 3 cells: B, C, D. The next plan takes 4 channels off air.", "/networks/1", "Cells 4", "Cells 1",
		},
		"demand": {
			addSnapshot("June", "cell,demand\nA,3\n"),
			"Cells with no demand given need nothing. No cell leaves the network. The next plan takes 4 channels off air.",
			"/snapshots/2", "7 channels", "3 channels",
		},
		"neighbors": {
			dropVersion("links.csv", "cell,neighbor\nA,D\n"),
			"No cell leaves the network. The neighbors listed for 3 cells are dropped.", "/networks/1", "Neighbor rows 4", "Neighbor rows 1",
		},
		"plan beside demand": {
			dropVersion("air.csv", "Cell,Channel\nA,11\nA,21\n", "needs.csv", "Cell,TRX\nA,2\nB,2\nC,1\nD,1\n"),
			"No cell leaves the network. Putting its plan on air leaves 3 cells with no channel.", "/plans/2", "Channels 6", "Channels 2",
		},
		"plan": {
			importPlan("cell,channel\nA,11\nA,21\n"),
			"The others have no channels in this plan. No cell leaves the network. Putting it on air takes 4 channels off air.",
			"/plans/2", "Channels 6", "Channels 2",
		},
	} {
		for scope, result := range map[string]string{"update": c.updated, "replace": c.replaced} {
			t.Run(name+" "+scope, func(t *testing.T) {
				s := newSite(t, web.Config{})
				s.open(t, dropTown).change(fields{"snapshot": "May"}).confirm()
				asking := s.open(t, c.upload).shows("leaves out 3 of the network's 4 cells", kept, "Replace all "+c.replacing)
				if _, ok := confirmOf(asking.body); ok {
					t.Error("it can be confirmed without an answer")
				}
				answered := asking.change(fields{"scope": scope})
				unanswered, _ := confirmOf(answered.body)
				unanswered.post = asking.address()
				s.play(t, unanswered.refused(http.StatusConflict, "what becomes of them is not chosen"))
				answered.confirm()
				s.play(t, step{get: c.at}.showing(result))
			})
		}
	}
}

func TestAPlanThatDropsNeededChannelsSaysSo(t *testing.T) {
	s := newSite(t, web.Config{})
	s.open(t, dropTown).change(fields{"snapshot": "May"}).confirm()
	s.open(t, importPlan("cell,channel\nA,10\nB,13\nC,16\nD,18\n")).shows("Lost 2 still needed").lacks("none go off air")
}

func TestTheDemoOpensFromAnEmptyWorkbench(t *testing.T) {
	newSite(t, web.Config{}).play(t, step{post: "/demo", endsAt: "/", shows: []string{"Latest change in Demo town"}})
}

func TestFromAnOperatorsExportToItsDiff(t *testing.T) {
	s := newSite(t, web.Config{})
	s.work(t)
	tab := browser.Open(t, s.URL)

	tab.Visit("/")
	look(t, tab, "start")
	tab.Drop(operatorCells)
	tab.Drop(operatorNeighbors)
	tab.See(".drop-list", "network.txtneighbors.txt")
	tab.Follow("Preview")
	tab.See("#rules", "Broken on air by")
	tab.See("#table-neighbors", "ADJ_BTS_NAME")
	tab.See("#outcome", "goes on air")
	look(t, tab, "export-preview")

	tab.Answer("rules", "keep")
	tab.Await(`document.activeElement.value === "keep" && !document.querySelector("[aria-label='Learned rules']")`)
	tab.Answer("rules", "learn")
	tab.Set("network", "West")
	tab.Follow("Create network")
	look(t, tab, "export-stored")
	tab.Click("Plan from what is on air")
	tab.See("h1", "Plan 2")
	tab.See(".page-header", "Optimal")
	tab.Follow("Compare with baseline")
	tab.See("h1", "Plan 1 → Plan 2")
	for label, want := range map[string]string{"Retuned": "4", "Released": "0"} {
		if shown := tab.Text(`[data-figure="` + label + `"] .figure-value`); shown != want {
			t.Errorf("%s is %s, want %s", label, shown, want)
		}
	}
}
