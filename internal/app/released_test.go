package app

import (
	"testing"

	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
)

func TestReleaseIsKnownToARunItsPlanAndEditsOfIt(t *testing.T) {
	ctx, a := t.Context(), openApp(t)
	must(a.Import(ctx, townImport("cell,demand\nA,3\nB,1\n", "", "")))
	same(t, must(a.SolvePlan(ctx, townPlan(), nil)).Summary.Released, nil)
	must(a.Import(ctx, townImport("cell,demand\nA,1\nB,1\n", "", "")))

	want, run := plan.Release{Channels: 2, Of: 4}, must(a.StartRun(ctx, townPlan()))
	same(t, must(a.RunRelease(ctx, run)), want)
	same(t, a.Queue.WorkClaimed(ctx, claim(t, a)), nil)
	run = must(a.Run(ctx, run.ID))
	same(t, must(a.RunRelease(ctx, run)), want)

	held := must(a.LoadPlan(ctx, run.PlanID)).Cells[1].Channels[0].Channel
	for _, edit := range []planning.HandEdit{
		{Lock: []plan.CellChannel{{Cell: "B", Channel: held}}},
		{Moves: []planning.Move{{Cell: "B", From: &held, To: new(50)}}},
	} {
		summary := must(a.EditPlan(ctx, PlanEdit{PlanID: run.PlanID, HandEdit: edit})).Summary
		same(t, summary.Release(), want)
		same(t, summary.Warnings, []string{want.Warning()})
	}
	same(t, must(a.Verify(ctx)).Findings, []Finding{})
}
