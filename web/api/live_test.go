package api_test

import "testing"

func TestReplanningALiveNetwork(t *testing.T) {
	c := newClient(t)
	c.work()
	c.upload("/networks", "name=town", "snapshot=may",
		"input@cells.csv=cell,town,demand,blocked\nA,West,1,\nB,West,1,\nC,West,1,\nD,West,1,\nE,East,2,3-5\n",
		"input@neighbors.csv=cell,neighbor\nA,B\nB,C\nC,D\nD,E\n",
		"input@interference.csv=cell,other,co,adjacent\nC,E,0.5,0.25\n",
		"profile@profile.toml=separation = [1, 1]\nchannels = \"1-5\"\n",
	).is(201, `{}`)
	c.upload("/networks/1/plans", "snapshot=may", "plan@plan.csv=cell,channel\nA,4\nB,4\nC,3\nD,2\nE,1\n").is(201, `{"status": null}`)
	run := func(options string) answer {
		return c.post("/networks/1/runs", `{"snapshot": "may", "baseline": 1, "options": `+options+`}`)
	}
	run(`{"scope": "town=North"}`).fails(422, "options.scope")
	run(`{"scope": "@/etc/hostname"}`).fails(422, "options.scope").says("no cell or site is named")
	run(`{"rings": 1}`).fails(422, "options.rings")
	run(`{"keep_violations": "yes"}`).fails(422, "options.keep_violations")

	run(`{"scope": "town=East"}`).is(202, `{"options": {"scope": "town=East", "rings": null}}`)
	c.await("/runs/1")
	c.get("/plans/2").is(200, `{"status": "infeasible", "dark": 0, "lost": 0, "inherited": 1, "in_the_way": ["D"],
		"extra_channels": [{"count": 1, "fewest": true, "cells": ["E"]}]}`)
	c.get("/plans/2/violations").lists(`[{"cell": "A", "other": "B", "inherited": true}]`)

	run(`{"keep_violations": true}`)
	c.await("/runs/2")
	c.get("/rollout?to=3").is(200, `{"from": 1, "steps": [["D"], ["E"]], "waves": [[0], [1]]}`)

	c.post("/plans/3/tradeoff", `{"against": "cost"}`).fails(422, "against")
	c.post("/plans/3/tradeoff", `{"against": "interference"}`).is(202, `{"id": 3, "against": "interference"}`)
	c.await("/runs/3")
	c.get("/plans/3/tradeoff").fails(404, "")
	c.post("/runs/3/pick", `{"retunes": 7}`).fails(422, "retunes")
	c.post("/runs/2/pick", `{"retunes": 1}`).fails(422, "retunes")
	c.post("/runs/3/pick", `{"retunes": 2}`).is(201, `{"id": 4, "status": "optimal", "interference": 0, "options": {"max_retunes": 2}}`)
	c.post("/runs/3/pick", `{"retunes": 2}`).is(200, `{"id": 4}`)
	c.get("/plans/3/tradeoff?against=interference").
		is(200, `{"points": [{"retunes": 1, "interference": 0.25, "plan": null}, {"retunes": 2, "interference": 0, "plan": 4}]}`)
}
