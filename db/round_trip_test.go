package db

import (
	"fmt"
	"math"
	"reflect"
	"testing"
	"time"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/solver"
)

// sampleNetwork sets every field, with names that look like numbers.
func sampleNetwork(cells int) *network.Network {
	n := &network.Network{Coordinates: network.Degrees, NeighborsDerived: cells%2 == 0}
	for i := range cells {
		cell := network.Cell{Name: fmt.Sprintf("%03d", cells-i), Position: &network.Position{X: float64(i%1000) / 7, Y: -0.1}}
		if i%2 == 0 {
			cell.Site, cell.Azimuth, cell.Blocked = "l'Île; --", new(float64(i)), spectrum.ChannelList{0, 1, 2, 9}
		}
		next := (i + 1) % cells
		n.Cells = append(n.Cells, cell)
		n.Neighbors = append(n.Neighbors, network.Neighbor{Cell: next, Neighbor: i})
		n.Separations = append(n.Separations, network.PairSeparation{Cell: i, Other: next, Separation: i, AtLeast: i%3 == 0})
		n.Interference = append(n.Interference, network.Interference{Cell: next, Other: i, Co: 1.0 / 3, Adjacent: 1e-9})
	}
	return n
}

func addRecipe(t *testing.T, tx *Tx) Recipe {
	ctx, cells := t.Context(), sampleNetwork(2)
	profile := expect.Must(tx.AddProfileVersion(ctx, "p", rules.DefaultProfile(), Remark{}))
	id := expect.Must(tx.AddNetwork(ctx, "n", profile.ProfileID))
	net := expect.Must(tx.AddNetworkVersion(ctx, id, cells, Remark{}))
	snapshot := expect.Must(tx.AddSnapshotVersion(ctx, NewSnapshot{NetworkID: id, Name: "s", Snapshot: network.UniformSnapshot(cells, 1)}))
	return Recipe{
		Network:  Ref{net.ID, id, "n", 1, 1},
		Profile:  Ref{profile.ID, profile.ProfileID, "p", 1, 1},
		Snapshot: Ref{snapshot.ID, snapshot.SnapshotID, "s", 1, 1},
	}
}

// The sizes fall on both sides of the bulk inserts' batches.
func TestNetworkVersionsAreNumberedAndKept(t *testing.T) {
	ctx, store := t.Context(), openStore(t)
	networks := []*network.Network{{Coordinates: network.NoCoordinates, Cells: []network.Cell{{Name: "7"}, {Name: "007"}}}}
	for _, cells := range []int{1, 15, 16, 17, 22, 32, 33, 200} {
		networks = append(networks, sampleNetwork(cells))
	}
	var stored []NetworkVersion
	update(t, store, func(tx *Tx) {
		id := expect.Must(tx.AddNetwork(ctx, "town", addRecipe(t, tx).Profile.ID))
		for _, network := range networks {
			stored = append(stored, expect.Must(tx.AddNetworkVersion(ctx, id, network, Remark{"note", "author"})))
		}
	})
	for i, version := range stored {
		expect.Equal(t, version.Number, i+1)
		expect.Equal(t, version.Remark, Remark{"note", "author"})
		expect.Equal(t, version.Cells, len(networks[i].Cells))
		expect.Equal(t, expect.Must(store.LoadNetwork(ctx, version.ID)), networks[i])
	}
	expect.Equal(t, expect.Must(store.NetworkNamed(ctx, "town")).Newest, stored[len(stored)-1])
}

func TestProfileAndSnapshotVersionsAreNumberedAndKept(t *testing.T) {
	ctx, store := t.Context(), openStore(t)
	profiles := []rules.Profile{rules.NewProfile(rules.Hops{Separation: []int{1}, AsReuse: true}), rules.NewProfile(
		rules.ByHops(5, 2, 0),
		rules.SameSite(2),
		rules.Channels{0, 4, 5, 6},
		rules.Distances{{Within: 1500.5, Separation: 1}, {Within: 3, Separation: 2}},
	)}
	snapshots := []*network.Snapshot{
		{Unit: network.InChannels, Demands: []network.Demand{{Cell: "7", Channels: 3}, {Cell: "007"}}},
		{Unit: network.InErlangs, Demands: []network.Demand{{Cell: "7", Erlangs: 2.935}}},
	}
	var id int64
	update(t, store, func(tx *Tx) {
		id = addRecipe(t, tx).Network.ID
		for i := range 2 {
			expect.Must(tx.AddProfileVersion(ctx, "rules", profiles[i], Remark{}))
			expect.Must(tx.AddSnapshotVersion(ctx, NewSnapshot{NetworkID: id, Name: "june", Date: "2026-06-01", Snapshot: snapshots[i]}))
		}
	})
	for i, total := range []float64{3, 2.935} {
		profile, snapshot := expect.Must(store.ProfileNamed(ctx, "rules"))[1-i], expect.Must(store.SnapshotNamed(ctx, id, "june"))[1-i]
		expect.Equal(t, []int{profile.Number, snapshot.Number}, []int{i + 1, i + 1})
		expect.Equal(t, snapshot.Date, "2026-06-01")
		expect.Equal(t, snapshot.Total, total)
		expect.Equal(t, expect.Must(store.LoadProfile(ctx, profile.ID)), profiles[i])
		expect.Equal(t, expect.Must(store.LoadSnapshot(ctx, snapshot.ID)), snapshots[i])
	}
}

func TestPlansAndRunsRoundTrip(t *testing.T) {
	ctx, store := t.Context(), openStore(t)
	outcome := &plan.Outcome{
		Plan: &plan.Plan{HasRoles: true, Cells: []plan.CellPlan{
			{Cell: "002", Unmet: 1}, {Cell: "001", Channels: []plan.Assignment{{Channel: 9, Locked: true}, {Channel: 0}}},
		}},
		Summary: plan.Summary{
			Status: solver.Partial, Score: plan.Score{Unmet: 1, Span: 9, Dark: 5, Lost: 6, Inherited: 7},
			SpanBound: new(0), Retunes: new(3), RetunesBound: new(2),
			Interference: new(0.25), Algorithm: "search", Seconds: 1.5, Warnings: []string{"b", "a"}, Reason: new("short"),
			BaselineInterference: new(0.5), Budgeted: true, Interrupted: true, Released: new(4), BaselineChannels: 9,
			ExtraChannels: []plan.ExtraChannels{{Count: 2, Fewest: true, Cells: []string{"002", "001"}}, {Count: 1, Cells: []string{"003"}}},
			InTheWay:      []string{"005", "004"},
		},
	}
	for _, part := range []reflect.Value{reflect.ValueOf(outcome.Summary), reflect.ValueOf(outcome.Summary.Score)} {
		for field, value := range part.Fields() {
			if value.IsZero() {
				t.Errorf("give the summary's %s a value here, and a column", field.Name)
			}
		}
	}
	audit := plan.Audit{Score: outcome.Summary.Score, Interference: new(0.25), Violations: []constraint.Violation{
		{Cell: "001", Other: "002", Rule: rules.Demand, Channel: 1, OtherChannel: 2, Required: 3, Message: "too many", Inherited: true},
	}}
	outcome.Violations, outcome.BaselineFaults, outcome.Obstacle = audit.Violations, audit.Violations, []string{"002", "001"}
	outcome.Retunes = []plan.Retune{{CellChannel: plan.CellChannel{Cell: "002"}, Kind: "band"}, {
		CellChannel: plan.CellChannel{Cell: "001", Channel: 4}, NewChannel: new(0), Kind: plan.ForMoved, Message: "why",
		Obstructor: &plan.Obstructor{CellChannel: plan.CellChannel{Cell: "002", Channel: 5}, Rule: "pair", Required: 2},
		Root:       &plan.CellChannel{Cell: "003"},
	}}
	outcome.Bounds = []plan.Bound{
		{Method: "tour", Value: 8, Cells: []string{"002", "001"}, Explanation: "both"},
		{Method: "cell", Value: 3, Cells: []string{"001"}, Explanation: "one"},
	}
	progress := []solver.Progress{{
		Elapsed: 7,
		Score:   solver.Score{Unmet: 1, Span: 2, SpanBound: 3, Retunes: 4, RetunesBound: 5, Interference: 0.75, InterferenceBound: 0.125},
	}}
	var recipe Recipe
	var run Run
	update(t, store, func(tx *Tx) {
		recipe = addRecipe(t, tx)
		recipe.BaselineID = expect.Must(tx.AddImportedPlan(ctx, recipe, outcome)).ID
		recipe.Remark = Remark{"note", "author"}
		recipe.Options = options.Solve{
			Time: time.Minute, Steps: 5, StopAt: new(0.0), Seed: math.MaxUint64, Threads: 3,
			Channels: spectrum.ChannelList{1, 2, 8}, UniformDemand: new(0), MaxRetunes: new(0), Algorithm: "tree",
			Scope: network.Scope{{Column: "BSC", Values: "a,b", Negated: true}, {Values: "001"}}, Rings: 2, KeepViolations: true,
		}
		claim := expect.Must(tx.ClaimRun(ctx, expect.Must(tx.AddRun(ctx, recipe)).ID))
		defer claim.Release()
		run = claim.Run
		expect.Equal(t, tx.ReportProgress(ctx, run.ID, 0, progress), nil)
		expect.Must(tx.CompleteRun(ctx, run, outcome))
	})
	run = expect.Must(store.Run(ctx, run.ID))
	plan := expect.Must(store.Plan(ctx, run.PlanID))
	expect.Equal(t, run.State, RunDone)
	expect.Equal(t, plan.Recipe, recipe)
	expect.Equal(t, expect.Must(store.Retunes(ctx, plan.ID)), outcome.Retunes)
	expect.Equal(t, expect.Must(store.BaselineFaults(ctx, plan.ID)), outcome.BaselineFaults)
	expect.Equal(t, expect.Must(store.Obstacle(ctx, plan.ID)), outcome.Obstacle)
	expect.Equal(t, expect.Must(store.Bounds(ctx, plan.ID)), outcome.Bounds)
	expect.Equal(t, plan.Summary, outcome.Summary)
	expect.Equal(t, expect.Must(store.LoadPlan(ctx, plan.ID)), outcome.Plan)
	expect.Equal(t, expect.Must(store.RunProgress(ctx, run.ID)), progress)
	expect.Equal(t, expect.Must(store.Audit(ctx, recipe.BaselineID)), audit)

	for _, id := range []int64{plan.ID, recipe.BaselineID} {
		update(t, store, func(tx *Tx) { expect.Equal(t, tx.SetOnAir(ctx, id, true), nil) })
		for _, listed := range expect.Must(store.Plans(ctx, 0)) {
			expect.Equal(t, listed.OnAir, listed.ID == id)
		}
	}
}
