package api_test

import "testing"

func TestARunMakesAPlan(t *testing.T) {
	c := withTown(t)
	queued := c.post("/networks/1/runs",
		`{"snapshot": "spring@1", "network_version": 1, "note": "first", "options": {"time": 30.5, "seed": 7}}`).
		is(202, `{"state": "queued", "plan": null, "started_at": null, "options": {"time": 30.5, "seed": 7, "steps": null}}`)
	c.work()
	c.await(queued.Header().Get("Location")).is(200, `{"state": "done", "plan": 1}`)
	c.get("/runs/1/progress?limit=1").lists(`[{"unmet": 0, "retunes": null}]`)
	c.get("/plans/1").is(200,
		`{"status": "optimal", "span": 3, "span_bound": 3, "retunes": null, "note": "first", "snapshot": {"name": "spring", "version": 1}}`)
	c.get("/plans/1/bounds?limit=1").lists(`[{"value": 3}]`)
	c.get("/plans/1/obstacle").lists(`[]`)
	c.post("/plans/1/on-air", "").is(200, `{"on_air": true}`)
	c.get("/networks/1/plans").lists(`[{"id": 1, "on_air": true}]`)
	c.post("/plans/1/off-air", "").is(200, `{"on_air": false}`)
	c.get("/networks/1").is(200, `{"on_air_plan": null, "newest_plan": 1}`)
	c.post("/runs/1/cancel", "").is(200, `{"state": "done"}`)
}

func TestRefusedAndEndedRuns(t *testing.T) {
	c := withTown(t)
	for keys, field := range map[string]string{
		`"profile": "none"`: "profile", `"network_version": 2`: "network_version", `"baseline": 9`: "baseline", `"baseline": 0`: "baseline",
		`"options": {"time": 0}`: "options.time", `"options": {"time": 1e300}`: "options.time", `"options": {"time": "10s"}`: "options.time",
		`"options": {"seed": -1}`: "options.seed", `"options": {"steps": 1.5}`: "options.steps", `"options": {"threads": 999}`: "options.threads",
		`"options": {"channels": "low"}`: "options.channels", `"options": {"max_retunes": 3}`: "options.max_retunes",
		`"never_retune": true, "options": {"algorithm": "greedy"}`: "never_retune",
	} {
		c.post("/networks/1/runs", `{"snapshot": "spring", `+keys+`}`).fails(422, field)
	}
	c.post("/networks/1/runs", `{}`).fails(422, "snapshot")
	c.post("/networks/1/runs", `{"snapshot": "spring"}`).is(202, `{"id": 1}`)
	c.post("/networks/1/runs", `{"snapshot": "spring"}`).is(202, `{"id": 2}`)
	c.post("/runs/1/stop", "").is(200, `{"state": "cancelled"}`)
	c.get("/networks/1/runs").lists(`[{"id": 2, "state": "queued"}, {"id": 1, "state": "cancelled"}]`)
	c.post("/runs/2/cancel", "").is(200, `{"state": "cancelled"}`)
}

func TestReplanningAFaultyPlan(t *testing.T) {
	c := withTown(t)
	c.upload("/networks/1/plans", "snapshot=spring").fails(422, "plan")
	c.upload("/networks/1/plans", "snapshot=spring", "plan@plan.csv=cell,channel,locked\na,0,true\na,3,true\nb,3,\nc,0,\n").
		is(201, `{"status": null, "violations": 1}`)
	c.get("/plans/1/violations").lists(`[{"rule": "neighbor", "channel": 3}]`)
	c.post("/networks/1/runs", `{"snapshot": "spring"}`).is(202, `{"baseline": 1}`)
	c.work()
	c.await("/runs/1").is(200, `{"plan": 2}`)
	c.get("/plans/2/baseline-violations").lists(`[{"rule": "neighbor"}]`)
	c.get("/diff?to=2").is(200, `{"from": 1, "kept": 3, "retuned": 1, "total": 1,
		"cells": [{"cell": "b", "old": [3], "reasons": [{"kind": "lock", "in_the_way": {"cell": "a", "channel": 3}}]}]}`)
	c.get("/diff?from=2&to=2").is(200, `{"kept": 4, "cells": []}`)
	c.get("/diff?to=1").fails(422, "from")
	c.get("/diff?from=9&to=1").fails(404, "from")
	c.get("/diff.csv?from=1&to=2").says("retune")
	c.get("/plans/2/export.csv").says("a,0,true,kept")
}

func TestPlanningAllSnapshots(t *testing.T) {
	c := withTown(t)
	c.post("/snapshots/1/derive", `{"name": "summer", "date": "2026-06-01", "percent": 100, "cells": ["c"]}`).is(201, `{"demand": 5}`)
	c.get("/networks/1/timeline").lists(`[{"plan": null}, {"plan": null}]`)
	c.post("/networks/1/plan-all", `{}`).is(202, `{"runs": [{"id": 1, "after_run": null}, {"id": 2, "after_run": 1}]}`)
	c.work()
	c.await("/runs/2").is(200, `{"plan": 2, "baseline": 1}`)
	c.get("/networks/1/timeline?cell=c").
		lists(`[{"plan": {"id": 1}, "change": null}, {"from": 1, "change": {"added": 1}, "cell": {"new_demand": 2}}]`)
	c.get("/networks/1/timeline?through=1").lists(`[{"snapshot": {"name": "spring"}}]`)
	c.get("/networks/1/timeline?through=9").fails(404, "through")

	c.get("/plans/2/tradeoff").fails(404, "")
	c.post("/plans/1/tradeoff", `{}`).fails(422, "").says("no baseline")
	c.post("/plans/2/tradeoff", `{"time": 20}`).is(202, `{"id": 3, "tradeoff_of": 2}`)
	c.await("/runs/3").is(200, `{"state": "done", "plan": null}`)
	c.get("/plans/2/tradeoff").is(200, `{"run": 3, "profile_top": null}`).says(`"highest_channel"`)
}

func TestChangesByHand(t *testing.T) {
	c := withPlan(t)
	c.get("/plans/1/cells?channel=0").lists(`[{"cell": "a", "channels": [0, 3], "control": null}, {"cell": "c"}]`)
	c.get("/plans/1/spectrum").lists(`[{"channel": 0, "cells": 2}, {"cells": 1}, {"cells": 0}, {"cells": 1}]`)
	c.get("/plans/1/availability?cell=c&limit=3").lists(`[{"state": "held"}, {"state": "blocked"}, {"state": "in_place"}]`).
		says(`"rule":"neighbor"`)
	c.get("/plans/1/availability?cell=z").fails(404, "cell")

	const clash = `{"moves": [{"cell": "c", "from": 0, "to": 1}]}`
	c.post("/plans/1/check-edit", clash).is(200, `{"allowed": false, "conflicts": [{"rule": "neighbor", "channel": 1}]}`)
	c.post("/plans/1/edit", clash).fails(422, "").says("breaks the rules")
	c.post("/plans/1/edit", `{"moves": [{"cell": "z", "to": 1}]}`).fails(422, "moves")
	c.post("/plans/1/edit", `{"lock": [{"cell": "a"}]}`).fails(422, "lock.0.channel")
	c.post("/plans/1/edit", `{"moves": [{"cell": "c", "from": 0, "to": 2}], "lock": [{"cell": "c", "channel": 2}]}`).is(201, `{"id": 2}`)
	c.get("/plans/2/cells?cell=c").lists(`[{"channels": [2], "locked": [2]}]`)
	c.post("/plans/2/edit", `{"unlock": [{"cell": "c", "channel": 2}]}`).is(201, `{"id": 3, "parent": 2}`)
	c.get("/plans/3/cells?cell=c").lists(`[{"locked": []}]`)
}
