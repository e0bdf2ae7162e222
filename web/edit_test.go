package web_test

import (
	"maps"
	"net/http"
	"testing"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/web"
	"github.com/chanplan/chanplan/web/internal/browser"
)

// saveFirst posts a form that was filled from version 1.
func saveFirst(path string, typed fields) step {
	all := fields{"base": "1", "opened": "1"}
	maps.Copy(all, typed)
	return step{post: path, fields: all}
}

func (st step) failingAt(field string) step {
	st.status, st.has = http.StatusUnprocessableEntity, []string{`id="field-` + field + `-error"`}
	return st
}

func TestMistakesInEditsStandBesideTheirField(t *testing.T) {
	newSite(t, web.Config{}).play(t,
		createRow,
		saveFirst("/networks/1/edit", fields{"cell": "A", "position": "5, 0"}).failingAt("cell"),
		saveFirst("/networks/1/edit", fields{"cell": "D", "position": "5"}).failingAt("position"),
		saveFirst("/networks/1/edit", fields{"cell": "D", "position": "5 0", "neighbors": "A, Z"}).failingAt("neighbors"),
		saveFirst("/networks/1/edit", fields{"cell": "D", "position": "5 0", "separations": "A, -1"}).failingAt("separations"),
		saveFirst("/networks/1/edit/several", fields{"change": "block", "cells": "Z", "blocked": "1"}).failingAt("cells"),
		saveFirst("/networks/1/edit/several", fields{"change": "block", "cells": "*"}).failingAt("blocked"),
		saveFirst("/snapshots/1/edit", fields{"pasted": "Z\t1"}).failingAt("pasted"),
		saveFirst("/snapshots/1/edit", fields{"demand.A": "1.5", "kept.B": "7"}).refused(http.StatusUnprocessableEntity, `cell A: "1.5"`),
		saveFirst("/snapshots/1/grow", fields{"percent": "-101", "name": "June"}).failingAt("percent"),
		saveFirst("/snapshots/1/grow", fields{"percent": "5", "name": "May"}).refused(http.StatusConflict, "already a snapshot"),
		saveFirst("/profiles/1/edit", fields{"own": "2", "neighbors": "3"}).failingAt("neighbors"),
		saveFirst("/profiles/1/edit", fields{"own": "2", "within.0": "0", "apart.0": "1"}).failingAt("within.0"),
		saveFirst("/profiles/new", fields{"name": "Row", "own": "2"}).refused(http.StatusConflict, "already a profile"),
		step{post: "/networks/1/copy", fields: fields{"copy": "Row@2"}}.failingAt("copy"),
		step{get: "/networks/1/history", lacks: []string{"Version 2"}},
		step{get: "/snapshots/1", lacks: []string{"Version 2"}},
		step{get: "/profiles/1", lacks: []string{"Version 2"}},
		step{get: "/compare/networks?from=1&to=9", status: http.StatusNotFound})
}

func TestEditingInTheBrowser(t *testing.T) {
	s := newSite(t, web.Config{})
	s.play(t, createRow)
	tab := browser.Open(t, s.URL)
	for _, part := range []func(*testing.T, *site, *browser.Tab){editCells, editDemand, editRules, manageNetwork} {
		part(t, s, tab)
	}
}

func seeValue(tab *browser.Tab, name, value string) {
	tab.Await(`document.querySelector('main [name="` + name + `"]')?.value === "` + value + `"`)
}

func editCells(t *testing.T, s *site, tab *browser.Tab) {
	const save = "Save as a new version"
	tab.Visit("/networks/1/edit")
	tab.Set("cell", "D")
	tab.Set("position", "3, 0")
	tab.Set("note", "New mast")
	tab.Follow(save)
	seeValue(tab, "neighbors", "C")

	tab.Set("neighbors", "A")
	tab.Set("separations", "B, 4")
	tab.Set("blocked", "1-2")
	theirs := network.Edit{ChangeCells: []network.CellEdit{{Name: "D", Site: new("Hill"), Block: spectrum.ChannelList{9}}}}
	_, err := s.app.EditNetwork(t.Context(), 1, theirs, app.Save{Base: 2})
	must(t, err)
	tab.FollowRefused(save)
	tab.See("#missed", "D site: none → Hill")
	seeValue(tab, "separations", "B, 4")
	tab.Follow(save)
	seeValue(tab, "site", "Hill")
	seeValue(tab, "blocked", "1-2, 9")

	tab.Follow("History")
	tab.See("#versions", "New mast")
	tab.Follow("What changed")
	tab.See("h1", "Row@3 → Row@4")
	for _, text := range []string{"A and D", "C and D", "pair separation", "1-2, 9"} {
		tab.See("#differences", text)
	}

	tab.Visit("/networks/1/edit?cell=A")
	tab.Follow("Remove this cell")
	tab.Follow(save)
	tab.Follow("Restore")
	tab.See("#differences", "position 0, 0")
	tab.Follow("Restore version 4")
	tab.See("#versions tbody tr", "Restored version 4")
	tab.Follow("Compare any two")
	tab.Set("from", "4")
	tab.Follow("Compare")
	tab.See("main", "No differences")
}

func editDemand(t *testing.T, s *site, tab *browser.Tab) {
	tab.Visit("/networks/1/demand")
	tab.Follow("Edit this snapshot")
	tab.Type("demand.A", "5")
	tab.Type("cells.q", "D")
	tab.Await(`document.querySelectorAll(".demand-input").length === 1`)
	tab.Type("demand.D", "2")
	_, err := s.app.EditSnapshot(t.Context(), 1, app.SnapshotEdit{Demands: []network.Demand{{Cell: "B", Channels: 2}}}, app.Save{Base: 1})
	must(t, err)
	tab.FollowRefused("Save as a new version")
	tab.See("#missed", "B demand: 1 → 2")
	seeValue(tab, "demand.D", "2")
	tab.Follow("Save as a new version")
	tab.See(".page-header", "10 channels in 4 cells")

	tab.Follow("Grow by a percentage")
	tab.Set("cells", "B, D")
	tab.Set("percent", "20")
	tab.Follow("Preview")
	tab.See("#effect", "1 of 2 cells changed, from 4 to 5 channels in all (+25.0%); without rounding it would be 4.8.")
	tab.Set("name", "June")
	tab.Follow("Store snapshot")
	tab.Follow("Demand")
	tab.See("#map", "5 channels")
	tab.Await(`document.querySelector('svg a[href="/networks/1/demand?snapshot=1"]')`)
	tab.Follow("+10.0%")
	tab.See("h1", "May@3 → June@1")
}

func editRules(t *testing.T, s *site, tab *browser.Tab) {
	tab.Visit("/profiles/1/edit")
	tab.Set("channels", "1-40")
	tab.Set("within.0", "2.5")
	tab.Set("apart.0", "1")
	tab.Follow("Guarded neighbors")
	seeValue(tab, "farther", "1")
	tab.Follow("Edit or upload TOML")
	tab.See("#field-toml", "separation = [3, 2, 1]")
	tab.Follow("Edit rule by rule")
	_, err := s.app.EditProfile(t.Context(), 1, rules.DefaultProfile(), app.Save{Base: 1})
	must(t, err)
	tab.FollowRefused("Save as a new version")
	tab.See("#missed", "separation within a cell: 2 → 3")
	tab.Follow("Save as a new version")
	_, content := tab.Download("Download TOML")
	expectParts(t, string(content), []string{"separation = [3, 2, 1]", `channels = "1-40"`, "within = 2.5"}, nil)
	tab.Follow("What changed")
	tab.See("#differences", "separation closer than 2.5")

	tab.Visit("/profiles/new?as=toml")
	tab.Set("name", "Town")
	tab.Upload("file", "../examples/town/profile.toml")
	tab.Follow("Store profile")
	tab.See("#outcome", "Town")
	tab.Follow("Store profile")
	tab.See("h1", "Town")
}

func manageNetwork(_ *testing.T, _ *site, tab *browser.Tab) {
	tab.Visit("/networks/1/settings")
	tab.Follow("Make a copy")
	tab.See("h1", "Row copy")
	tab.Follow("Demand")
	tab.See("#snapshots", "June")
	tab.Visit("/networks/2/settings")
	tab.Set("rename", "Row")
	tab.FollowRefused("Rename")
	tab.See("#field-rename-error", "already a network")
	tab.Set("rename", "Trial")
	tab.Follow("Rename")
	tab.See("h1", "Trial")
	for _, move := range [][2]string{{"Archive", "#archived"}, {"Bring back", "#networks"}} {
		tab.Visit("/networks/2/settings")
		tab.Follow(move[0])
		tab.Visit("/")
		tab.See(move[1], "Trial")
		tab.Await(`document.querySelectorAll('a[href="/networks/2"]').length === 1`)
	}
}
