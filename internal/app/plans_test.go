package app

import (
	"context"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/fault"
)

func TestBaselineChoice(t *testing.T) {
	ctx, a := t.Context(), openTown(t)
	baseline := func(id int64, fresh bool) int64 {
		request := townPlan()
		request.BaselineID, request.Fresh = id, fresh
		return must(a.SolvePlan(ctx, request, nil)).BaselineID
	}
	same(t, baseline(0, false), 0)
	same(t, baseline(0, false), 1)
	same(t, baseline(0, false), 2)
	same(t, a.SetOnAir(ctx, 1, true), nil)
	same(t, baseline(0, false), 1)
	same(t, baseline(3, false), 3)
	same(t, baseline(0, true), 0)
	same(t, a.SetOnAir(ctx, 1, false), nil)
	same(t, baseline(0, false), 6)
}

func TestBaselineOfAnotherNetworkMustShareCells(t *testing.T) {
	ctx, a := t.Context(), openTown(t)
	first := must(a.SolvePlan(ctx, townPlan(), nil))
	for name, cells := range map[string]string{"copy": cellsText, "other": "cell\nX\n"} {
		input, request := townImport(cells, "", profileText), townPlan()
		input.Network, request.Network, request.BaselineID = name, name, first.ID
		must(a.Import(ctx, input))
		if _, err := a.SolvePlan(ctx, request, nil); (name == "copy") != (err == nil) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestOldVersionsCanBePlanned(t *testing.T) {
	ctx, a := t.Context(), openTown(t)
	must(a.Import(ctx, townImport("cell,demand\nA,1\nB,1\n", "", "")))
	request := townPlan()
	request.Snapshot = "march@1"
	plan := must(a.SolvePlan(ctx, request, nil))
	same(t, plan.Network.String()+" "+plan.Snapshot.String(), "town@2 march@1")
	same(t, plan.Channels, 3)
	if !strings.Contains(strings.Join(plan.Summary.Warnings, " "), "C") {
		t.Errorf("no warning names the removed cell: %q", plan.Summary.Warnings)
	}
	request.Network = "town@1"
	same(t, must(a.SolvePlan(ctx, request, nil)).Channels, 4)
}

func TestInterruptedSolveStoresItsPlan(t *testing.T) {
	a := openTown(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	plan := must(a.SolvePlan(ctx, townPlan(), nil))
	same(t, must(a.Runs(t.Context(), 0))[0].PlanID, plan.ID)
}

func TestFailedSolveStoresNothing(t *testing.T) {
	ctx, a := t.Context(), openClashingLocks(t)
	_, err := a.SolvePlan(ctx, townPlan(), nil)
	same(t, fault.KindOf(err), fault.KindInvalid)
	same(t, len(must(a.Runs(ctx, 0))), 0)
	same(t, len(must(a.Plans(ctx, 0))), 1)
}

// openClashingLocks gives a town whose only plan cannot serve as a baseline.
func openClashingLocks(t *testing.T) *App {
	a := openTown(t)
	plan := must(a.ImportPlan(t.Context(), townPlan(), *file("plan.csv", "cell,channel,locked\nA,1,true\nB,1,true\n")))
	same(t, [2]int{plan.Violations, plan.Summary.Unmet}, [2]int{1, 2})
	return a
}
