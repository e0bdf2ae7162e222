package app

import (
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/solver"
)

// importLive stores a network whose plan on air has A and B on one channel. E grows,
// and has room only if D moves. B wants a second channel too.
func importLive(t *testing.T, a *App) PlanRequest {
	request := townImport("cell,town,demand,blocked\nA,West,1,\nB,West,2,\nC,West,1,\nD,West,1,\nE,East,2,3-5\n",
		"cell,neighbor\nA,B\nB,C\nC,D\nD,E\n", "separation = [1, 1]\nchannels = \"1-5\"\n")
	request.Network, request.Date = "live", "2026-03-01"
	request.Sources.Interference = file("interference.csv", "cell,other,co,adjacent\nC,E,0.5,0.25\nB,D,0.25,0.125\nA,E,1,0.5\n")
	expect.Must(a.Import(t.Context(), request))
	live := townPlan()
	live.Network, live.Options.Steps = "live", 1_000_000
	onAir := expect.Must(a.ImportPlan(t.Context(), live, *file("air.csv", "cell,channel\nA,4\nB,4\nC,3\nD,2\nE,1\n")))
	expect.Equal(t, a.SetOnAir(t.Context(), onAir.ID, true), nil)
	return live
}

func inEast(request PlanRequest, rings int) PlanRequest {
	request.Options.Scope, request.Options.Rings = network.Scope{{Column: "town", Values: "East"}}, rings
	return request
}

func expectSound(t *testing.T, a *App) {
	t.Helper()
	expect.Equal(t, expect.Must(a.Verify(t.Context())).Findings, []Finding{})
}

func TestAScopeNamesWhatIsInItsWayAndARingMovesIt(t *testing.T) {
	ctx, a := t.Context(), openApp(t)
	request := importLive(t, a)
	short := expect.Must(a.SolvePlan(ctx, inEast(request, 0), nil))
	expect.Equal(t, short.Summary.Status, solver.Infeasible)
	expect.Equal(t, short.Summary.Score, plan.Score{Unmet: 1, Span: 3, Inherited: 1})
	expect.Equal(t, short.Summary.InTheWay, []string{"D"})
	expect.Equal(t, short.Summary.ExtraChannels, []plan.ExtraChannels{{Count: 1, Fewest: true, Cells: []string{"E"}}})

	served := expect.Must(a.SolvePlan(ctx, inEast(request, 1), nil))
	expect.Equal(t, served.Summary.Status, solver.Optimal)
	expect.Equal(t, expect.Must(a.Rollout(ctx, served.BaselineID, served.ID)).Steps, [][]string{{"D"}, {"E"}})
	expect.Equal(t, len(expect.Must(a.Diff(ctx, served.BaselineID, served.ID)).Cells), 2) // B, which was short, has not changed
	expect.Equal(t, expect.Must(a.Audit(ctx, served.ID)).Passes(), true)
	expect.Equal(t, expect.Must(a.BaselineFaults(ctx, served.ID))[0].Inherited, true)
	expectSound(t, a)
}

func TestAnEditKeepsTheScopeOnlyWhileItStaysInside(t *testing.T) {
	ctx, a := t.Context(), openApp(t)
	parent := expect.Must(a.SolvePlan(ctx, inEast(importLive(t, a), 1), nil))
	edit := func(edit planning.HandEdit) Plan {
		return expect.Must(a.EditPlan(ctx, PlanEdit{PlanID: parent.ID, HandEdit: edit}))
	}

	locked := edit(planning.HandEdit{Lock: []plan.CellChannel{{Cell: "A", Channel: 4}}})
	expect.Equal(t, locked.Summary.Status, solver.Optimal)
	inside := edit(planning.HandEdit{Moves: []planning.Move{{Cell: "E", From: new(2)}}})
	expect.Equal(t, []int{len(inside.Options.Scope), inside.Summary.Unmet, inside.Summary.Inherited}, []int{1, 1, 1})
	expect.Equal(t, inside.Summary.Status, solver.Partial)

	// With no scope, the demand of B counts again, and the old violation may still stay.
	outside := edit(planning.HandEdit{Moves: []planning.Move{{Cell: "C", From: new(3), To: new(1)}}})
	expect.Equal(t, []int{len(outside.Options.Scope), outside.Summary.Unmet, outside.Summary.Inherited}, []int{0, 1, 1})
	expect.Equal(t, outside.Summary.Status, solver.Partial)

	clash := planning.HandEdit{Moves: []planning.Move{{Cell: "C", From: new(3), To: new(4)}}}
	_, err := a.EditPlan(ctx, PlanEdit{PlanID: parent.ID, HandEdit: clash})
	expect.Equal(t, fault.KindOf(err), fault.KindInvalid)

	expect.Equal(t, a.SetOnAir(ctx, parent.ID, true), nil)
	onAir := edit(planning.HandEdit{Moves: []planning.Move{{Cell: "E", From: new(2)}}})
	expect.Equal(t, onAir.BaselineID, parent.ID)
	expect.Equal(t, []int{len(onAir.Options.Scope), onAir.Summary.Lost}, []int{1, 1})
	expectSound(t, a)
}

func TestEveryPointIsStoredOnceAsItIsListed(t *testing.T) {
	ctx, a := t.Context(), openApp(t)
	request := importLive(t, a)
	request.Options.KeepViolations = true
	solved := expect.Must(a.SolvePlan(ctx, request, nil))
	run := expect.Must(a.StartTradeoff(ctx, TradeoffRequest{PlanID: solved.ID, Against: plan.AgainstInterference}))
	expect.Equal(t, a.Queue.WorkClaimed(ctx, claim(t, a), nil), nil)
	expect.Equal(t, expect.Must(a.TradeoffOf(ctx, solved.ID, plan.AgainstSpectrum)).Latest.ID, 0)

	points := expect.Must(a.TradeoffOf(ctx, solved.ID, plan.AgainstInterference)).Interference.Points
	expect.Equal(t, len(points) > 1, true)
	for _, point := range points {
		picked, isNew, err := a.PickPoint(ctx, run, point.Retunes)
		again, isNewAgain, againErr := a.PickPoint(ctx, run, point.Retunes)
		if err != nil || againErr != nil || !isNew || isNewAgain || again.ID != picked.ID {
			t.Fatalf("picked plan %d (%t, %v), and then %d (%t, %v)", picked.ID, isNew, err, again.ID, isNewAgain, againErr)
		}
		expect.Equal(t, *picked.Summary.Interference, point.Interference)
		expect.Equal(t, len(expect.Must(a.Retunes(ctx, picked.ID))), point.Retunes)
	}
	_, _, err := a.PickPoint(ctx, run, 99)
	expect.Equal(t, fault.KindOf(err), fault.KindNotFound)
	expectSound(t, a)
}

func TestLiveOptionsAreRefusedByName(t *testing.T) {
	a := openApp(t)
	request := importLive(t, a)
	fresh, rings, unknown := inEast(request, 0), request, request
	fresh.Fresh, rings.Options.Rings, unknown.Options.Scope = true, 1, network.Scope{{Values: "Z"}}
	for _, c := range []struct {
		field   string
		request PlanRequest
	}{{"scope", fresh}, {"rings", rings}, {"scope", unknown}} {
		_, err := a.StartRun(t.Context(), c.request)
		expect.Equal(t, fault.FieldOf(err), c.field)
	}
}
