package planning

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/solver"
)

func mustCompile(t *testing.T, input Case) *Compiled {
	t.Helper()
	compiled, err := Compile(input)
	if err != nil {
		t.Fatal(err)
	}
	return compiled
}

// street is cells a, b and c in a row, of which a and b share a site.
func street() Case {
	net := &network.Network{
		Coordinates: network.NoCoordinates,
		Cells:       []network.Cell{{Name: "a", Site: "s"}, {Name: "b", Site: "s"}, {Name: "c", Blocked: spectrum.ChannelList{3}}},
		Neighbors:   []network.Neighbor{{Cell: 0, Neighbor: 1}, {Cell: 2, Neighbor: 1}},
	}
	profile := rules.NewProfile(rules.ByHops(3, 1, 1), rules.SameSite(2), rules.Channels{1, 2, 3, 4, 5, 6, 7})
	return Case{Network: net, Snapshot: network.UniformSnapshot(net, 1), Profile: profile}
}

func holding(cell string, channels ...int) plan.CellPlan {
	row := plan.CellPlan{Cell: cell}
	for _, channel := range channels {
		row.Channels = append(row.Channels, plan.Assignment{Channel: channel})
	}
	return row
}

func locking(cell string, channel int) plan.CellPlan {
	return plan.CellPlan{Cell: cell, Channels: []plan.Assignment{{Channel: channel, Locked: true}}}
}

func planOf(cells ...plan.CellPlan) *plan.Plan { return &plan.Plan{Cells: cells} }

func TestMistakesAreNamed(t *testing.T) {
	for _, test := range []struct {
		field, message string
		spoil          func(*Case)
	}{
		{"separation", "required", func(c *Case) { c.Profile = c.Profile.With(rules.ByHops()) }},
		{"separation", "2 follows 1", func(c *Case) { c.Profile = c.Profile.With(rules.ByHops(3, 1, 2)) }},
		{"separation", "-1", func(c *Case) { c.Profile = c.Profile.With(rules.ByHops(3, -1)) }},
		{"same_site", "-2", func(c *Case) { c.Profile = c.Profile.With(rules.SameSite(-2)) }},
		{"channels", "empty", func(c *Case) { c.Profile = c.Profile.With(rules.Channels{}) }},
		{"distance", "NaN", func(c *Case) { c.Profile = c.Profile.With(rules.Distances{{Within: math.NaN(), Separation: 1}}) }},
		{"distance", "positions", func(c *Case) { c.Profile = c.Profile.With(rules.Distances{{Within: 5, Separation: 1}}) }},
		{"", "cell a is listed twice", func(c *Case) { c.Network.Cells[1].Name = "a" }},
		{"", "not a place", func(c *Case) {
			c.Network.Coordinates, c.Network.Cells[0].Position = network.Degrees, &network.Position{X: 0, Y: 91}
		}},
		{"", "neighbor row 2", func(c *Case) { c.Network.Neighbors[1].Cell = 3 }},
		{"", "cell b: demand -1", func(c *Case) { c.Snapshot.Demands[1].Channels = -1 }},
		{"", "lists cell a twice", func(c *Case) { c.Snapshot.Demands[1].Cell = "a" }},
		{"", "erlangs", func(c *Case) { c.Snapshot.Unit = network.InErlangs }},
	} {
		input := street()
		test.spoil(&input)
		_, err := Compile(input)
		if fault.KindOf(err) != fault.KindInvalid || fault.FieldOf(err) != test.field || !strings.Contains(err.Error(), test.message) {
			t.Errorf("want %q in field %q, got %v in %q", test.message, test.field, err, fault.FieldOf(err))
		}
	}
}

func TestCellsThatCameAndWentAreWarnings(t *testing.T) {
	input := street()
	input.Snapshot.Demands[2].Cell = "old"
	input.Baseline = planOf(locking("1", 1), holding("2"), holding("3"), holding("4"), holding("5"), holding("6"), holding("7"))
	compiled := mustCompile(t, input)
	want := []string{
		"demand is ignored for 1 cell not in the network: old",
		"no channels are needed by 1 cell left out of the snapshot: c",
		"the baseline's channels are released for 7 cells not in the network: 1, 2, 3, 4, 5 and 2 more",
	}
	if !slices.Equal(compiled.Warnings, want) || compiled.Problem.Cells[2].Demand != 0 {
		t.Errorf("got %q", compiled.Warnings)
	}
	if _, err := compiled.Audit(input.Baseline); fault.KindOf(err) != fault.KindInvalid {
		t.Errorf("auditing unknown cells gave %v", err)
	}
}

func TestAuditNamesTheRule(t *testing.T) {
	input := street()
	input.Baseline = planOf(locking("a", 1))
	compiled := mustCompile(t, input)
	a := holding("a", 1)
	for _, test := range []struct {
		plan *plan.Plan
		want []constraint.Rule
	}{
		{planOf(a, holding("b", 3)), nil},
		{planOf(a, holding("b", 2)), []constraint.Rule{"same_site"}},
		{planOf(a, holding("b", 4), holding("c", 4)), []constraint.Rule{"neighbor"}},
		{planOf(a, holding("c", 1)), []constraint.Rule{"hops"}},
		{planOf(a, holding("c", 3)), []constraint.Rule{"blocked"}},
		{planOf(a, holding("c", 8)), []constraint.Rule{"band"}},
		{planOf(holding("a", 2)), []constraint.Rule{rules.Lock}},
		{planOf(holding("a", 1, 1)), []constraint.Rule{rules.Demand, "spacing"}},
	} {
		audit, err := compiled.Audit(test.plan)
		var got []constraint.Rule
		for _, violation := range audit.Violations {
			got = append(got, violation.Rule)
		}
		if err != nil || !slices.Equal(got, test.want) || audit.Valid != (test.want == nil) {
			t.Errorf("want %v, got %+v, %v", test.want, audit, err)
		}
	}
}

func TestAuditMeasuresInterference(t *testing.T) {
	input := street()
	input.Network.Interference = []network.Interference{
		{Cell: 0, Other: 2, Co: 1, Adjacent: 0.25}, {Cell: 2, Other: 0, Co: 2, Adjacent: 0.5}, {Cell: 1, Other: 2, Co: 4, Adjacent: 8},
	}
	audit, err := mustCompile(t, input).Audit(planOf(holding("a", 1), holding("b", 2), holding("c", 2)))
	if err != nil || *audit.Interference != 4.75 {
		t.Errorf("got %+v, %v", audit, err)
	}
}

func TestSolveKeepsLocksAndCountsRetunes(t *testing.T) {
	input := street()
	input.Baseline = planOf(locking("a", 4), holding("b", 5), holding("c", 7))
	outcome, err := mustCompile(t, input).Solve(t.Context(), options.Solve{Steps: 5000, Threads: 1}, Hooks{})
	if err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(outcome.Plan.Cells[0], locking("a", 4)) || *outcome.Summary.Retunes != 1 ||
		plan.Compare(input.Baseline, outcome.Plan).Retuned != 1 {
		t.Errorf("got %+v, %+v", outcome.Plan, outcome.Summary)
	}

	input.Baseline.Cells[1] = locking("b", 5)
	_, err = mustCompile(t, input).Solve(t.Context(), options.Solve{Steps: 5000}, Hooks{})
	if fault.KindOf(err) != fault.KindInvalid || !strings.Contains(err.Error(), "cells of one site") {
		t.Errorf("clashing locks gave %v", err)
	}
}

func TestSolveSaysWhoIsShort(t *testing.T) {
	input := street()
	input.Snapshot.Demands = []network.Demand{{Cell: "a", Channels: 5}}
	outcome, err := mustCompile(t, input).Solve(t.Context(), options.Solve{Steps: 5000, Threads: 1}, Hooks{})
	if err != nil {
		t.Fatal(err)
	}
	if s := outcome.Summary; s.Unmet != 2 || outcome.Plan.Cells[0].Unmet != 2 || *s.Reason == "" || len(s.Warnings) == 0 {
		t.Errorf("got %+v, %+v", outcome.Plan, s)
	}
}

func TestSummaryHasEveryKey(t *testing.T) {
	got, err := json.Marshal(mustCompile(t, street()).summarize(solver.Result{Status: solver.Feasible}))
	const want = `{"status":"feasible","unmet":0,"span":0,"dark":0,"lost":0,"inherited":0,` +
		`"span_bound":0,"retunes":null,"retunes_bound":null,"released":null,` +
		`"interference":null,"algorithm":"","seconds":0,"warnings":[],"reason":null,"extra_channels":[],"in_the_way":[],"interrupted":false}`
	if err != nil || string(got) != want {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestEqualSeesChangesButNotRowOrder(t *testing.T) {
	equal := func(change func(*Case)) bool {
		a, b := street(), street()
		change(&b)
		return a.Network.Equal(b.Network) && a.Snapshot.Equal(b.Snapshot) && a.Profile.Equal(b.Profile)
	}
	if !equal(func(c *Case) { slices.Reverse(c.Network.Neighbors); slices.Reverse(c.Snapshot.Demands) }) {
		t.Error("the order of rows counted as a change")
	}
	for i, change := range []func(*Case){
		func(c *Case) { c.Network.Neighbors[0] = network.Neighbor{Cell: 1, Neighbor: 0} },
		func(c *Case) { c.Network.Cells[0].Azimuth = new(0.0) },
		func(c *Case) { c.Network.Cells[2].Blocked = nil },
		func(c *Case) { c.Snapshot.Demands[0].Channels++ },
		func(c *Case) { c.Profile = c.Profile.With(rules.Channels(nil)) },
	} {
		if equal(change) {
			t.Errorf("change %d went unseen", i)
		}
	}
}

func TestUnplacedCellsHaveNoDistanceAndNoPlaceInTheLayout(t *testing.T) {
	for _, coordinates := range []network.Coordinates{network.Metres, network.Degrees, network.Hexagons} {
		net := &network.Network{Coordinates: coordinates, Cells: []network.Cell{
			{Name: "0", Site: "s"}, {Name: "1", Site: "s", Position: &network.Position{}}, {Name: "2", Site: "s"},
			{Name: "3", Position: &network.Position{X: 1}}, {Name: "4"},
		}}
		profile := rules.NewProfile(rules.ByHops(1), rules.Distances{{Within: 200_000, Separation: 2}})
		c := mustCompile(t, Case{Network: net, Snapshot: network.UniformSnapshot(net, 1), Profile: profile})
		if separation, _ := c.Separation(1, 3); separation != 2 || len(c.Problem.Separations) != 1 {
			t.Errorf("%s: got %v", coordinates, c.Problem.Separations)
		}
		if want := []string{"distance rules cannot apply to 3 cells without a position: 0, 2, 4"}; !slices.Equal(c.Warnings, want) {
			t.Errorf("%s: got warnings %q", coordinates, c.Warnings)
		}
		if c.Problem.Layout.Positions != nil {
			t.Errorf("%s: the layout has positions %v", coordinates, c.Problem.Layout.Positions)
		}
	}
}
