package web_test

import (
	"fmt"
	"html"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/chanplan/chanplan/web"
	"github.com/chanplan/chanplan/web/internal/browser"
)

var (
	previewAction = regexp.MustCompile(`action="(/uploads/[^"]*)"`)
	previewBasis  = regexp.MustCompile(`name="basis" value="([^"]*)"`)
)

// confirmOf presses a preview's button that stores, and says if it has one.
func confirmOf(page []byte) (step, bool) {
	action, basis := previewAction.FindSubmatch(page), previewBasis.FindSubmatch(page)
	if action == nil || basis == nil {
		return step{}, false
	}
	return step{post: html.UnescapeString(string(action[1])), fields: fields{"action": "store", "basis": string(basis[1])}}, true
}

// preview takes a step that ends at a preview, and gives the step that confirms it.
func (s *site) preview(t *testing.T, st step, shows ...string) step {
	t.Helper()
	_, page := s.send(t, st)
	expectParts(t, textOf(page), shows, nil)
	confirm, ok := confirmOf(page)
	if !ok {
		t.Fatalf("nothing to confirm:\n%s", textOf(page))
	}
	return confirm
}

func addVersion(cells string) step {
	return step{post: "/networks/1/versions", uploads: []upload{{"files", "cells.csv", cells}}}
}

func TestPreviewStoresNothingUntilConfirmed(t *testing.T) {
	s := newSite(t, web.Config{})
	confirm := s.preview(t, createNetwork("Row", "CellName,q,r,Owner\n<b>A</b>,0,0,Us\n", rowProfile),
		"New network Row 1 cell", "CellName cell", "<b>A</b> 0 0 Us", "Kept as tags: 1 other column Owner Us")
	s.play(t,
		step{get: "/", shows: []string{"Start with a network"}},
		step{get: "/profiles", shows: []string{"No profiles"}},
		confirm.showing("version 1 of the network Row"),
		confirm.refused(http.StatusNotFound, "no longer waiting"))

	confirm = s.preview(t, addVersion(rowCells+"<b>A</b>,3,0,1\n"))
	s.play(t,
		step{post: confirm.post, fields: fields{"action": "discard"}, endsAt: "/networks/1/versions/new"},
		confirm.refused(http.StatusNotFound))
}

func TestConfirmStoresOnlyWhatWasPreviewed(t *testing.T) {
	profile := step{post: "/profiles/1/edit", fields: fields{"toml": ""}, uploads: []upload{{"file", "p.toml", "separation = [5]"}}}
	editProfile := step{post: "/profiles/1/edit", fields: fields{"base": "1", "toml": "separation = [4, 1]"}}
	for name, c := range map[string]struct {
		upload, meanwhile step
		shows             string
	}{
		"network": {addVersion(rowCells + "D,3,0,1\n"), addVersion(rowCells + "D,4,0,1\n"), "Differences from version 1 of the network Row"},
		"snapshot": {
			addSnapshot("May", "cell,demand\nA,5\nB,1\nC,1\n"), addSnapshot("May", "cell,demand\nA,6\nB,1\nC,1\n"), "Changed demand A 2 5",
		},
		"profile": {profile, editProfile, "Changed profile Row becomes version 2"},
		"plan":    {importPlan("cell,bcch,tch\nA,1,3\nB,4\nC,1\n"), editProfile, "Retuned 1 from plan 1"},
	} {
		t.Run(name, func(t *testing.T) {
			s := newSite(t, web.Config{})
			s.play(t, createRow, firstPlan)
			confirm := s.preview(t, c.upload, c.shows)
			s.play(t, c.meanwhile, confirm.refused(http.StatusConflict, "a newer version was stored"))
			confirm = s.preview(t, confirm)
			confirm.fields["date"] = "2026-01-01"
			confirm = s.preview(t, confirm, "were changed after this preview")
			confirm.lacks = []string{"Not stored yet"}
			s.play(t, confirm)
		})
	}
}

func TestUploadsAndDownloads(t *testing.T) {
	newSite(t, web.Config{}).play(t,
		createRow, firstPlan,
		addSnapshot("", "cell,demand\nY,1\nA,x\n").refused(invalid, `unknown cell "Y"`, `"x" is not a number`, "A x"),
		addSnapshot("", "cell,2026-06-01,2026-07-01\nA,1,2\nB,1,1\nC,1,1\n").showing("2 snapshots from 2026-06-01 to 2026-07-01"),
		step{get: "/networks/new", has: []string{`href="/templates/cells"`}},
		step{get: "/templates/demand", has: []string{"cell,demand\n"}},
		step{get: "/templates/other", status: http.StatusNotFound},
		step{get: "/plans/1/export.csv?form=wide", has: []string{"A,1,3\n"}},
		step{get: "/plans/1/export.geojson", has: []string{`"channel2":3`}},
		step{get: "/plans/1/export.xlsx", has: []string{"xl/workbook.xml"}},
		step{get: "/diff.xlsx?from=1&to=1", has: []string{"xl/workbook.xml"}},
		step{get: "/networks/1/export.zip?snapshot=May@1", has: []string{"demand.csv"}})
}

// look checks that the open page fits a desk's window and a phone's.
func look(t *testing.T, tab *browser.Tab, name string) {
	t.Helper()
	for width, scheme := range map[int64]string{1440: "light", 390: "dark"} {
		tab.Resize(width, 900)
		tab.Prefer(scheme)
		if excess := browser.Eval[int](tab, `document.documentElement.scrollWidth - innerWidth`); excess > 0 {
			t.Errorf("%s is %d pixels too wide for a window of %d", name, excess, width)
		}
		if *screenshots != "" {
			tab.Screenshot(filepath.Join(*screenshots, fmt.Sprintf("%s-%d.png", name, width)))
		}
	}
	tab.Resize(1440, 900)
}

func TestChoosingColumnsInThePreview(t *testing.T) {
	s := newSite(t, web.Config{})
	s.play(t, createRow, firstPlan)
	cells := filepath.Join(t.TempDir(), "cells.csv")
	must(t,
		os.WriteFile(cells, []byte("Cell;Site;Station;Radios;Left;Right\nA;Mill;North;2;1;3\nB;Mill;South;3;5;7\nD;Quay;South;1;9;\n"), 0o600))
	tab := browser.Open(t, s.URL)

	tab.Visit("/networks/1/versions/new")
	tab.Set("snapshot", "May")
	tab.Upload("files", cells)
	tab.FollowRefused("Preview")
	tab.See(".question", "Which column of cells.csv holds the site?")
	look(t, tab, "preview-asks")
	tab.Answer("column-cells-site", "cells.site=Station")
	tab.See("#scope", "leaves out 1 of the network's 3 cells")
	look(t, tab, "preview-scope")
	tab.Answer("scope", "replace")
	tab.Unfold("Change the columns")
	tab.Set("column-cells-demand", "cells.demand=Radios")
	tab.Tick("column-cells-tch", "cells.tch=Left")
	tab.Tick("column-cells-tch", "cells.tch=Right")
	tab.Follow("Use these columns")
	tab.See("#outcome", "becomes version 2")
	tab.See("#differences2", "demand")
	tab.See("#table-cells", "Left, Right")
	look(t, tab, "preview")
	tab.Follow("Store version")
	tab.See("main", "version 2 of the snapshot May")

	tab.Visit("/plans/1")
	browser.Eval[bool](tab, `document.querySelector(".menu").open = true`)
	look(t, tab, "plan-downloads")
	if name, _ := tab.Download("Excel, one row a cell"); name != "plan-1-wide.xlsx" {
		t.Errorf("downloaded %s", name)
	}
}
