package api_test

import "testing"

func TestImporting(t *testing.T) {
	c := withTown(t)
	c.get("/networks/1").is(200, `{"name": "town", "snapshots": 1, "profile_id": 1, "newest": {"coordinates": "xy"}}`)
	c.get("/networks?name=town").lists(`[{"id": 1}]`)
	c.get("/networks?name=tow").lists(`[]`)
	c.get("/networks/1/neighbors").lists(`[{"cell": "a", "neighbor": "b"}, {"cell": "b", "neighbor": "c"}]`)
	c.get("/networks/1/interference").lists(`[]`)

	const cells, demand = "cells@cells.csv=cell,lat,lon\nn,52,13\n", "demand@demand.csv=cell,demand\na,3\nb,1\nc,1\n"
	c.upload("/networks/1/import", "snapshot=summer", demand).is(201, `{"stored": ["snapshot"], "snapshot": {"id": 2, "demand": 5}}`)
	c.upload("/networks/1/import", "snapshot=summer", demand).is(200, `{"stored": []}`)
	c.upload("/networks/1/import", "demand@d.csv=cell,demand\na,many\n").fails(422, "").says("d.csv")
	c.upload("/networks", "name=town", cells).fails(409, "name")
	c.upload("/networks", cells).fails(422, "name")
	c.upload("/networks", "name=city", demand).fails(422, "input")
	c.upload("/networks", "name=city", "cells=cells.csv").fails(422, "cells").says("as a file")
	c.upload("/networks", "name=city", cells, cells).fails(422, "cells")
	created := c.upload("/networks", "name=city", cells).is(201, `{"network": {"id": 2}}`)
	c.get(created.Header().Get("Location") + "/cells").lists(`[{"lat": 52, "lon": 13, "x": null, "site": null}]`)
}

func TestPaging(t *testing.T) {
	c := withTown(t)
	first := c.get("/networks/1/cells?version=1&limit=2").
		is(200, `{"total": 3, "items": [{"cell": "a", "blocked": "8-9", "azimuth": 90}, {"cell": "b", "x": 100}]}`)
	c.get(first.key("next").(string)).is(200, `{"total": 3, "next": null, "items": [{"cell": "c"}]}`)
	c.get("/networks/1/cells?offset=9").is(200, `{"total": 3, "next": null, "items": []}`)
	for query, field := range map[string]string{
		"limit=0": "limit", "limit=10001": "limit", "limit=1&limit=2": "limit", "offset=-1": "offset", "version=": "version",
	} {
		c.get("/networks/1/cells?"+query).fails(422, field)
	}
	c.get("/networks/1/cells?version=2").fails(404, "version")
}

func TestCellsHaveLayersAndMayLackAPosition(t *testing.T) {
	c := withTown(t)
	c.get("/networks/1/cells?limit=1").lists(`[{"layer": null, "tags": {}}]`)
	c.post("/networks/1/versions", `{"base_version": 1, "change_cells": [
		{"cell": "a", "layer": "low"}, {"cell": "b", "layer": "low", "no_position": true}, {"cell": "c", "layer": "high"}]}`).
		is(201, `{"stored": true}`)
	c.post("/networks/1/versions", `{"base_version": 2, "add_cells": [{"cell": "d"}]}`).fails(422, "").says("needs a layer")
	c.post("/networks/1/versions", `{"base_version": 2, "change_cells": [{"cell": "a", "no_position": true, "x": 1, "y": 1}]}`).
		fails(422, "change_cells.0.no_position")
	c.post("/networks/1/versions", `{"base_version": 2, "add_cells": [{"cell": "d", "layer": "high"}]}`).is(201, `{"stored": true}`)
	c.get("/networks/1/cells").
		lists(`[{"layer": "low", "x": 0}, {"x": null, "y": null}, {"layer": "high"}, {"cell": "d", "layer": "high", "x": null}]`)
	c.get("/networks/1/diff?from=1&to=2&offset=3").lists(`[{"kind": "added", "property": "layer", "cell": "c", "cells": null, "new": "high"}]`)
}

func TestEditingANetwork(t *testing.T) {
	c := withTown(t)
	const edit = `{"base_version": 1, "note": "infill", "remove_cells": ["c"],
		"add_cells": [{"cell": "d", "x": 0, "y": 50}], "change_cells": [{"cell": "a", "no_azimuth": true, "block": "7", "unblock": "9"}],
		"add_neighbors": [{"cell": "d", "neighbor": "a"}], "remove_neighbors": [{"cell": "b", "neighbor": "a"}],
		"set_separations": [{"cell": "b", "other": "d", "separation": 2}]}`
	c.post("/networks/1/versions", edit).is(201, `{"stored": true, "newest": {"version": 2, "note": "infill", "neighbors": 2}}`)
	c.post("/networks/1/versions", edit).fails(409, "base_version")
	c.post("/networks/1/versions", `{"base_version": 2}`).is(200, `{"stored": false}`)
	c.get("/networks/1/cells").lists(`[{"cell": "a", "azimuth": null, "blocked": "7-8"}, {"cell": "b"}, {"cell": "d", "y": 50}]`)
	c.get("/networks/1/separations").lists(`[{"cell": "b", "other": "d", "separation": 2}]`)
	c.get("/networks/1/diff?limit=1").lists(`[{"kind": "removed", "property": "azimuth", "cell": "a", "new": null}]`)
	for change, field := range map[string]string{
		`"add_cells": [{"cell": "e", "x": 1}]`:                     "add_cells.0",
		`"add_cells": [{"cell": "e", "x": 1, "y": 1, "lat": 1}]`:   "add_cells.0",
		`"change_cells": [{"cell": "a"}, {"cell": "b", "X": 1}]`:   "change_cells.1.X",
		`"change_cells": [{"cell": 7}]`:                            "change_cells.0.cell",
		`"change_cells": [{"cell": "a", "block": "high"}]`:         "change_cells.0.block",
		`"set_separations": [{"cell": "a", "other": "b"}]`:         "set_separations.0.separation",
		`"remove_separations": [{"cell": "a", "other": "nobody"}]`: "",
	} {
		c.post("/networks/1/versions", `{"base_version": 2, `+change+`}`).fails(422, field)
	}
	c.post("/networks/1/versions", `{"remove_cells": ["a"]}`).fails(422, "base_version")
	c.post("/networks/1/versions", `{"base_version": 1, "base_version": 2}`).fails(400, "")

	c.post("/networks/1/restore", `{"version": 1, "base_version": 1}`).fails(409, "base_version")
	c.post("/networks/1/restore", `{"version": 5, "base_version": 2}`).fails(422, "version")
	c.post("/networks/1/restore", `{"version": 1, "base_version": 2}`).is(201, `{"newest": {"version": 3}}`)
	c.get("/networks/1/diff?from=1&to=3").lists(`[]`)
	c.get("/networks/1/versions").lists(`[{"version": 3}, {"version": 2}, {"version": 1}]`)
}

func TestRenameCopyAndArchive(t *testing.T) {
	c := withTown(t)
	c.post("/networks/1/copy", `{"name": "trial"}`).is(201, `{"id": 2, "snapshots": 1}`)
	c.post("/networks/2/rename", `{"name": "town"}`).fails(409, "name")
	c.post("/networks/2/rename", `{"name": "<b>"}`).is(200, `{"name": "<b>"}`)
	c.post("/networks/2/archive", "").is(200, `{"archived": true}`)
	c.get("/networks").lists(`[{"id": 2, "archived": true}, {"id": 1, "archived": false}]`)
	c.post("/networks/2/unarchive", "").is(200, `{"archived": false}`)
}

func TestSnapshots(t *testing.T) {
	c := withTown(t)
	c.post("/snapshots/1/versions", `{"base_version": 1, "cells": [{"cell": "b", "demand": 4}]}`).
		is(201, `{"newest": {"version": 2, "demand": 7}}`)
	c.post("/snapshots/1/versions", `{"base_version": 1}`).fails(409, "base_version")
	for _, second := range []string{`"cell": "b"`, `"cell": "b", "erlangs": 0`, `"cell": "z", "demand": 1`, `"cell": "a", "demand": 2`} {
		c.post("/snapshots/1/versions", `{"base_version": 2, "cells": [{"cell": "a", "demand": 1}, {`+second+`}]}`).fails(422, "cells.1")
	}
	c.get("/snapshots/1?version=1").is(200, `{"demand": 4, "date": "2026-03-01"}`)
	c.post("/snapshots/1/restore", `{"version": 1, "base_version": 2}`).is(201, `{"newest": {"demand": 4}}`)
	c.get("/snapshots/1/versions").is(200, `{"total": 3}`)

	c.post("/snapshots/1/derive", `{"name": "summer", "percent": 50, "cells": []}`).fails(422, "cells")
	c.post("/snapshots/1/derive", `{"name": "summer"}`).fails(422, "percent")
	c.post("/snapshots/1/derive", `{"name": "spring", "percent": 50}`).fails(409, "name")
	summer := c.post("/snapshots/1/derive", `{"name": "summer", "percent": 50, "cells": ["a"], "version": 2}`).
		is(201, `{"demand": 8}`).Header().Get("Location")
	c.get(summer + "/demand").lists(`[{"cell": "a", "demand": 3, "erlangs": null}, {"demand": 4}, {"demand": 1}]`)
	c.get(summer + "/diff?from_id=1&from=2").lists(`[{"cell": "a", "old": "2", "new": "3"}]`)
	c.get(summer+"/diff?from_id=9").fails(404, "from_id")
	c.get("/networks/1/snapshots?name=summer").lists(`[{"demand": 8}]`)
}

func TestProfiles(t *testing.T) {
	c := newClient(t)
	c.post("/profiles", `{"name": "tight", "toml": "separation = [1, 2]"}`).fails(422, "toml")
	c.post("/profiles", `{"name": "tight", "toml": "separation = [2, 1]"}`).is(201, `{"id": 1, "version": 1}`)
	c.post("/profiles", `{"name": "tight", "toml": "separation = [2, 1]"}`).fails(409, "name")
	c.post("/profiles/1/versions", `{"base_version": 1, "toml": "separation = [4, 1]"}`).is(201, `{"newest": {"version": 2}}`)
	c.post("/profiles/1/versions", `{"base_version": 1, "toml": "separation = [5, 1]"}`).fails(409, "base_version")
	c.get("/profiles/1/diff").lists(`[{"kind": "changed", "old": "2", "new": "4"}]`)
	c.post("/profiles/1/restore", `{"version": 1, "base_version": 2}`).is(201, `{"stored": true}`)
	c.get("/profiles/1/export.toml").says("[2, 1]")
	c.get("/profiles/1/export.toml?version=2").says("[4, 1]")
	c.get("/profiles/1").is(200, `{"version": 3}`)
	c.get("/profiles/1/versions").is(200, `{"total": 3}`)
	c.get("/profiles?name=tight").lists(`[{"version": 3}]`)
}
