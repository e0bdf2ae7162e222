package app

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/solver"
)

func importRows(t *testing.T, a *App, rows string) Plan {
	return expect.Must(a.ImportPlan(t.Context(), townPlan(), *file("plan.csv", "cell,channel,locked\n"+rows)))
}

func moving(planID int64, cell string, from, to int) PlanEdit {
	return PlanEdit{PlanID: planID, HandEdit: planning.HandEdit{Moves: []planning.Move{{Cell: cell, From: &from, To: &to}}}}
}

func locking(planID int64, channels ...plan.CellChannel) PlanEdit {
	return PlanEdit{PlanID: planID, HandEdit: planning.HandEdit{Lock: channels}}
}

func heldBy(cell string, channel int) plan.CellChannel {
	return plan.CellChannel{Cell: cell, Channel: channel}
}

func refusedRules(t *testing.T, a *App, edit PlanEdit) (rules []constraint.Rule) {
	t.Helper()
	_, err := a.EditPlan(t.Context(), edit)
	refusal, _ := errors.AsType[RefusedEdit](err)
	for _, conflict := range refusal.Conflicts {
		rules = append(rules, conflict.Rule)
	}
	return rules
}

func TestAnEditClaimsOnlyWhatStillHolds(t *testing.T) {
	a, ctx := openTown(t), t.Context()
	parent := importRows(t, a, "A,1,\nA,3,\nB,2,\nC,1,\n")
	wider := expect.Must(a.EditPlan(ctx, moving(parent.ID, "C", 1, 9)))
	expect.Equal(t, []int64{wider.ParentID, wider.BaselineID}, []int64{parent.ID, 0})
	expect.Equal(t, wider.Summary.Status, solver.Feasible)
	expect.Equal(t, []int{wider.Summary.Span, *wider.Summary.SpanBound}, []int{8, 2})
	expect.Equal(t, expect.Must(a.LoadPlan(ctx, parent.ID)).Cells[2].Channels[0].Channel, 1)
	expect.Equal(t, expect.Must(a.EditPlan(ctx, moving(wider.ID, "C", 9, 3))).Summary.Status, solver.Optimal)

	replanned := expect.Must(a.SolvePlan(ctx, townPlan(), nil))
	expect.Equal(t, replanned.Summary.Status, solver.Optimal)
	expect.Equal(t, expect.Must(a.EditPlan(ctx, locking(replanned.ID, heldBy("B", 2)))).Summary.Status, solver.Optimal)
	retuned := expect.Must(a.EditPlan(ctx, moving(replanned.ID, "C", 3, 5)))
	expect.Equal(t, retuned.Summary.Status, solver.Feasible)
	expect.Equal(t, []int{*retuned.Summary.Retunes, *retuned.Summary.RetunesBound}, []int{1, 0})

	short := moving(parent.ID, "C", 1, 0)
	short.Moves[0].To = nil
	expect.Equal(t, expect.Must(a.EditPlan(ctx, short)).Summary.Status, solver.Partial)
}

func TestLocksGoOnAirAndIntoLaterRuns(t *testing.T) {
	a, ctx := openTown(t), t.Context()
	parent := importRows(t, a, "A,1,\nB,3,\nC,1,\n")
	expect.Equal(t, a.SetOnAir(ctx, parent.ID, true), nil)
	locked := expect.Must(a.EditPlan(ctx, locking(parent.ID, heldBy("B", 3))))
	expect.Equal(t, locked.OnAir, true)
	expect.Equal(t, refusedRules(t, a, moving(locked.ID, "B", 3, 2)), []constraint.Rule{rules.Lock})

	// In three channels A needs 1 and 3, which the lock denies it.
	request := townPlan()
	request.Options.Channels, request.Options.Steps = spectrum.ChannelList{1, 2, 3}, 10_000_000
	next := expect.Must(a.SolvePlan(ctx, request, nil))
	expect.Equal(t, next.Summary.Status, solver.Infeasible)
	expect.Equal(t, expect.Must(a.LoadPlan(ctx, next.ID)).Cells[1].Locks(3), true)
	unlock := planning.HandEdit{Unlock: []plan.CellChannel{heldBy("B", 3)}}
	expect.Equal(t, expect.Must(a.EditPlan(ctx, PlanEdit{PlanID: next.ID, HandEdit: unlock})).Summary.Status, solver.Partial)

	moved := expect.Must(a.EditPlan(ctx, moving(locked.ID, "C", 1, 2)))
	expect.Equal(t, moved.OnAir, false)
	expect.Equal(t, moved.BaselineID, locked.ID)
}

func TestAFaultyPlanIsMendedStepByStep(t *testing.T) {
	a, ctx := openTown(t), t.Context()
	parent := importRows(t, a, "A,1,\nA,2,\nB,5,\nC,5,\n")
	expect.Equal(t, refusedRules(t, a, moving(parent.ID, "C", 5, 10)), []constraint.Rule{"band"})
	expect.Equal(t, refusedRules(t, a, locking(parent.ID, heldBy("B", 5), heldBy("C", 5))), []constraint.Rule{"neighbor"})
	better := expect.Must(a.EditPlan(ctx, moving(parent.ID, "C", 5, 6)))
	expect.Equal(t, better.Violations, 1)
	expect.Equal(t, better.Summary.Status, "")
	expect.Equal(t, expect.Must(a.EditPlan(ctx, moving(better.ID, "A", 2, 3))).Summary.Status, solver.Feasible)

	for field, edit := range map[string]PlanEdit{
		"cell": moving(parent.ID, "Z", 1, 2), "from": moving(parent.ID, "A", 7, 8), "to": moving(parent.ID, "A", 1, -1),
		"lock": locking(parent.ID, heldBy("A", 9)), "": locking(parent.ID),
	} {
		_, err := a.EditPlan(ctx, edit)
		expect.Equal(t, fault.KindOf(err), fault.KindInvalid)
		expect.Equal(t, fault.FieldOf(err), field)
	}
	expect.Equal(t, len(expect.Must(a.Plans(ctx, 0))), 3)
}

func TestAvailabilityAgreesWithTheChecker(t *testing.T) {
	random, ctx := rand.New(rand.NewPCG(1, 2)), t.Context()
	for _, band := range []string{"", `channels = "1-6, 9-14"`} {
		a := openApp(t)
		expect.Must(a.Import(ctx, townImport("cell,demand,blocked\nA,3,4\nB,3,\nC,3,2\n", neighborsText, "separation = [3, 2, 1]\n"+band)))
		for range 10 {
			rows := ""
			for _, cell := range []string{"A", "B", "C"} {
				rows += fmt.Sprintf("%s,%d,\n%[1]s,%[3]d,\n", cell, random.IntN(8), 8+random.IntN(8))
			}
			plan := importRows(t, a, rows)
			for _, cell := range []string{"A", "B", "C"} {
				seen := expect.Must(expect.Must(a.Spectrum(ctx, plan.ID)).Availability(cell))
				for _, option := range seen.Options {
					expect.Equal(t, len(seen.InTheWay(option.Channel)), option.Obstacles)
					if option.State == explain.ChannelHeld {
						continue
					}
					add := planning.HandEdit{Moves: []planning.Move{{Cell: cell, To: &option.Channel}}}
					conflicts := expect.Must(a.CheckPlanEdit(ctx, PlanEdit{PlanID: plan.ID, HandEdit: add})).Conflicts
					expect.Equal(t, len(conflicts), option.Obstacles)
					expect.Equal(t, option.State == explain.ChannelFree, len(conflicts) == 0)
				}
			}
		}
	}
}
