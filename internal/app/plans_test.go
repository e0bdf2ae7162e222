package app

import (
	"context"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/fault"
)

func TestBaselineChoice(t *testing.T) {
	ctx, a := t.Context(), openTown(t)
	baseline := func(id int64, fresh bool) int64 {
		request := townPlan()
		request.BaselineID, request.Fresh = id, fresh
		return expect.Must(a.SolvePlan(ctx, request, nil)).BaselineID
	}
	expect.Equal(t, baseline(0, false), 0)
	expect.Equal(t, baseline(0, false), 1)
	expect.Equal(t, baseline(0, false), 2)
	expect.Equal(t, a.SetOnAir(ctx, 1, true), nil)
	expect.Equal(t, baseline(0, false), 1)
	expect.Equal(t, baseline(3, false), 3)
	expect.Equal(t, baseline(0, true), 0)
	expect.Equal(t, a.SetOnAir(ctx, 1, false), nil)
	expect.Equal(t, baseline(0, false), 6)
}

func TestBaselineOfAnotherNetworkMustShareCells(t *testing.T) {
	ctx, a := t.Context(), openTown(t)
	first := expect.Must(a.SolvePlan(ctx, townPlan(), nil))
	for name, cells := range map[string]string{"copy": cellsText, "other": "cell\nX\n"} {
		input, request := townImport(cells, "", profileText), townPlan()
		input.Network, request.Network, request.BaselineID = name, name, first.ID
		expect.Must(a.Import(ctx, input))
		if _, err := a.SolvePlan(ctx, request, nil); (name == "copy") != (err == nil) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestOldVersionsCanBePlanned(t *testing.T) {
	ctx, a := t.Context(), openTown(t)
	expect.Must(a.Import(ctx, townImport("cell,demand\nA,1\nB,1\n", "", "")))
	request := townPlan()
	request.Snapshot = "march@1"
	plan := expect.Must(a.SolvePlan(ctx, request, nil))
	expect.Equal(t, plan.Network.String()+" "+plan.Snapshot.String(), "town@2 march@1")
	expect.Equal(t, plan.Channels, 3)
	if !strings.Contains(strings.Join(plan.Summary.Warnings, " "), "C") {
		t.Errorf("no warning names the removed cell: %q", plan.Summary.Warnings)
	}
	request.Network = "town@1"
	expect.Equal(t, expect.Must(a.SolvePlan(ctx, request, nil)).Channels, 4)
}

func TestInterruptedSolveStoresItsPlan(t *testing.T) {
	a := openTown(t)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	plan := expect.Must(a.SolvePlan(ctx, townPlan(), nil))
	expect.Equal(t, expect.Must(a.Runs(t.Context(), 0))[0].PlanID, plan.ID)
}

func TestFailedSolveStoresNothing(t *testing.T) {
	ctx, a := t.Context(), openClashingLocks(t)
	_, err := a.SolvePlan(ctx, townPlan(), nil)
	expect.Equal(t, fault.KindOf(err), fault.KindInvalid)
	expect.Equal(t, len(expect.Must(a.Runs(ctx, 0))), 0)
	expect.Equal(t, len(expect.Must(a.Plans(ctx, 0))), 1)
}

// openClashingLocks gives a town whose only plan cannot serve as a baseline.
func openClashingLocks(t *testing.T) *App {
	a := openTown(t)
	plan := expect.Must(a.ImportPlan(t.Context(), townPlan(), *file("plan.csv", "cell,channel,locked\nA,1,true\nB,1,true\n")))
	expect.Equal(t, [2]int{plan.Violations, plan.Summary.Unmet}, [2]int{1, 2})
	return a
}
