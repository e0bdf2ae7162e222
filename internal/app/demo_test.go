package app

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/solver"
)

func TestDemoIsAddedOnceAndLeadsToADiff(t *testing.T) {
	ctx, a := t.Context(), openApp(t)
	expect.Equal(t, a.AddDemo(ctx), nil)
	expect.Equal(t, a.AddDemo(ctx), nil)
	town := expect.Must(a.NetworkNamed(ctx, demoName))
	expect.Equal(t, [4]int{town.Newest.Number, town.Newest.Cells, town.Snapshots, town.Plans}, [4]int{1, 300, 3, 3})
	var previous Plan
	var previousDate string
	for _, plan := range slices.Backward(expect.Must(a.Plans(ctx, town.ID))) {
		audit := expect.Must(expect.Must(a.Compiled(ctx, plan.ID)).Audit(expect.Must(a.LoadPlan(ctx, plan.ID))))
		date := expect.Must(a.SnapshotVersion(ctx, plan.Snapshot.VersionID)).Date
		if !audit.Valid || audit.Unmet > 0 || plan.BaselineID != previous.ID || date <= previousDate {
			t.Errorf("plan %d of %s on baseline %d has the audit %+v", plan.ID, date, plan.BaselineID, audit)
		}
		if previous.ID != 0 {
			diff := expect.Must(a.Diff(ctx, previous.ID, plan.ID))
			expect.Equal(t, diff.Retuned, *plan.Summary.Retunes)
			expect.Equal(t, plan.Summary.Status, solver.Optimal)
			if diff.Retuned == 0 || diff.Retuned > diff.Kept/10 || diff.Added == 0 || diff.Released == 0 {
				t.Errorf("plan %d: %d kept, %d retuned, %d added, %d released", plan.ID, diff.Kept, diff.Retuned, diff.Added, diff.Released)
			}
		}
		previous, previousDate = plan, date
	}
}

func BenchmarkAddDemo(b *testing.B) {
	for b.Loop() {
		a := expect.Must(Open(b.Context(), filepath.Join(b.TempDir(), "demo.db")))
		if err := a.AddDemo(b.Context()); err != nil {
			b.Fatal(err)
		}
		a.Close()
	}
}
