package api_test

import (
	"os"
	"path/filepath"
	"testing"
)

func TestAPlanUnderEveryRadioRule(t *testing.T) {
	c := newClient(t)
	part := func(name, path string) string {
		content, err := os.ReadFile("../testdata/" + path)
		must(t, err)
		return name + "@" + filepath.Base(path) + "=" + string(content)
	}
	c.upload("/networks", "name=coast", "snapshot=now", part("cells", "coast/cells.csv"), part("neighbors", "coast/neighbors.csv"),
		part("demand", "coast/demand.csv"), part("interference", "coast/interference.csv"), part("profile", "coast/profile.toml")).is(201, `{}`)
	c.upload("/networks/1/plans", "snapshot=now", part("plan", "coast-plan.csv")).is(201, `{"interference": 0.55, "violations": 0}`)
	c.get("/plans/1/worst-pairs").lists(`[{"cell": "A2", "other": "B2", "co": 0.5}, {"cell": "A1", "adjacent": 0.05}]`)
	c.get("/plans/1/worst-cells").lists(`[{"cell": "B2", "total": 0.55}, {"cell": "A2"}, {"cell": "A1"}]`)
	c.get("/plans/1/blocking?limit=1").lists(`[{"cell": "A1", "erlangs": 8, "channels": 2, "circuits": 14}]`)
	c.get("/plans/1/spectrum?limit=2").lists(`[{"channel": 1023, "uplink_hz": 889800000}, {"channel": 0, "downlink_hz": 935000000}]`)
	c.get("/plans/1/cells?cell=A1").lists(`[{"control": 1023, "channels": [1023, 4]}]`)

	c.post("/networks/1/runs", `{"snapshot": "now", "options": {"max_retunes": 1, "time": 2}}`).is(202, `{"baseline": 1}`)
	c.work()
	c.await("/runs/1").is(200, `{"plan": 2}`)
	c.get("/runs/1/progress").says(`"interference":0.15`)
	c.get("/diff?to=2").
		is(200, `{"interference_before": 0.55, "interference_after": 0.15, "cells": [{"cell": "A2", "control_changed": true}]}`)
}

func TestAPlainPlanHasNoRadioFigures(t *testing.T) {
	c := withPlan(t)
	for _, list := range []string{"blocking", "worst-cells", "worst-pairs"} {
		c.get("/plans/1/" + list).lists(`[]`)
	}
	c.get("/plans/1/spectrum?limit=1").lists(`[{"uplink_hz": null, "downlink_hz": null}]`)
}
