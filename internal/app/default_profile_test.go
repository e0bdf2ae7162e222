package app

import (
	"sync"
	"testing"
	"time"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/solver"
)

func TestTheProfileLastAskedForIsTheDefault(t *testing.T) {
	ctx, a := t.Context(), openTown(t)
	importOther := sync.OnceFunc(func() {
		time.Sleep(2 * time.Millisecond) // past the resolution of stored times
		other := townImport(cellsText, neighborsText, profileText)
		other.ProfileName = "other"
		expect.Must(a.Import(ctx, other))
	})
	during := expect.Must(a.SolvePlan(ctx, townPlan(), func(solver.Progress) { importOther() }))
	expect.Equal(t, during.Profile.Name, "town")
	expect.Equal(t, expect.Must(a.SolvePlan(ctx, townPlan(), nil)).Profile.Name, "other")

	request := townPlan()
	request.Profile = "town"
	expect.Must(a.SolvePlan(ctx, request, nil))
	expect.Equal(t, expect.Must(a.SolvePlan(ctx, townPlan(), nil)).Profile.Name, "town")
}
