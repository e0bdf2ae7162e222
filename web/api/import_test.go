package api_test

import (
	"strings"
	"testing"
)

const (
	sheet = "input@export.txt=BTS_Name;Status;NumTRX;BCCH;Zusatz\nA1;On Air;2;4;12\nB1;On Air;2;8;16\nC1;Planned;1;;\n"
	pairs = "input@adjacencies.txt=BTS_NAME;ADJ_BTS_NAME\nA1;B1\nB1;C1\n"
)

func TestAnExportIsImportedWithItsChannels(t *testing.T) {
	c := newClient(t)
	c.upload("/networks", "name=north", "snapshot=may", sheet, pairs, "column=tch=Zusatz", "where=Status=On Air", "learn_profile=true").
		is(201,
			`{"network": {"cells": 2}, "plan": {"id": 1, "on_air": true, "assigned": 4}, "stored": ["network", "profile", "snapshot", "plan"]}`)
	c.upload("/networks/1/import", "snapshot=may", sheet, pairs, "where=Status=On Air").
		is(200, `{"plan": {"id": 1, "assigned": 4}, "stored": []}`)

	retuned := strings.Replace(sheet, ";16", ";20", 1)
	c.upload("/networks/1/import", "snapshot=may", retuned, pairs, "where=Status=On Air").is(201, `{"plan": {"id": 2, "on_air": false}}`)
	c.upload("/networks/1/import", "snapshot=may", retuned, pairs, "where=Status=On Air", "on_air=true").
		is(200, `{"plan": {"id": 2, "on_air": true}}`)

	c.upload("/networks/1/import", "snapshot=june", "demand@grown.csv=cell,demand\nB1,3\n", "partial=true").
		is(201, `{"snapshot": {"demand": 5}}`)
	c.upload("/networks/1/plans", "snapshot=may", "plan@one.csv=cell,Nummer\nB1,1\nB1,30\n", "column=channel=Nummer", "partial=true").
		is(201, `{"assigned": 4}`)
}

func TestBadReadingOptionsNameTheirPart(t *testing.T) {
	c := withTown(t)
	for _, part := range []string{"column=nonsense", "where=Status", "partial=perhaps", "where@filter.txt=Status=On Air"} {
		name, _, _ := strings.Cut(strings.Replace(part, "@", "=", 1), "=")
		c.upload("/networks/1/import", sheet, part).is(422, `{"error": {"field": "`+name+`"}}`)
	}
}

func TestFilesAreInspectedWithoutBeingStored(t *testing.T) {
	c := newClient(t)
	c.upload("/inspect", sheet, pairs).is(200, `{"problem": null, "network": {"cells": 3, "neighbors": 2, "channels": 2}, "tables": [
		{"name": "cells", "rows": 3, "columns": [
			{"field": "cell"}, {"field": null, "tag": "Status"}, {"field": "demand"}, {"field": "bcch"}, {"looks_like_channels": true}]},
		{"name": "neighbors"}]}`)
	problem := c.upload("/inspect", "cells@in.csv=cell,demand\nA,many\n").is(200, `{"network": null, "tables": [{}]}`).key("problem")
	if problem == nil {
		t.Error("an unreadable table has no problem")
	}
	c.upload("/inspect").is(422, `{"error": {"field": "input"}}`)

	learned := c.upload("/learn-profile", sheet, pairs, "column=tch=Zusatz").is(200, `{}`)
	if text, _ := learned.key("toml").(string); !strings.Contains(text, `channels = "4-16"`) {
		t.Errorf("learned %q", text)
	}
	c.get("/networks").lists(`[]`)
}
