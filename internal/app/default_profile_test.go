package app

import (
	"sync"
	"testing"
	"time"

	"github.com/chanplan/chanplan/solver"
)

func TestTheProfileLastAskedForIsTheDefault(t *testing.T) {
	ctx, a := t.Context(), openTown(t)
	importOther := sync.OnceFunc(func() {
		time.Sleep(2 * time.Millisecond) // past the resolution of stored times
		other := townImport(cellsText, neighborsText, profileText)
		other.ProfileName = "other"
		must(a.Import(ctx, other))
	})
	during := must(a.SolvePlan(ctx, townPlan(), func(solver.Progress) { importOther() }))
	same(t, during.Profile.Name, "town")
	same(t, must(a.SolvePlan(ctx, townPlan(), nil)).Profile.Name, "other")

	request := townPlan()
	request.Profile = "town"
	must(a.SolvePlan(ctx, request, nil))
	same(t, must(a.SolvePlan(ctx, townPlan(), nil)).Profile.Name, "town")
}
