package rules

import (
	"reflect"
	"testing"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/solver"
)

// row is four cells in a row, with something for every rule to take hold of.
func row() *network.Network {
	net := &network.Network{Coordinates: network.Metres}
	for i, site := range []string{"mill", "mill", "quay", ""} {
		net.Cells = append(net.Cells, network.Cell{
			Name: string(rune('A' + i)), Site: site, Layer: sampleLayer, Position: &network.Position{X: 400 * float64(i)},
			Tags: network.NewTags([]string{"BSC"}, []string{"north"}), Blocked: spectrum.ChannelList{40 + i},
		})
		if i > 0 {
			net.Neighbors = append(net.Neighbors, network.Neighbor{Cell: i - 1, Neighbor: i})
		}
	}
	return net
}

func mustConstrain(t *testing.T, p Profile) *constraint.Set {
	t.Helper()
	set, err := p.Constrain(row())
	if err != nil {
		t.Fatal(err)
	}
	return set
}

// problemOf leaves out the functions, which are never equal.
func problemOf(t *testing.T, p Profile) *solver.Problem {
	problem := mustConstrain(t, p).Problem
	problem.ChannelNumber = nil
	for i := range problem.Layers {
		problem.Layers[i].ChannelNumber = nil
	}
	return problem
}

// A rule that is read and then ignored would let a wrong plan pass as optimal.
func TestEverySettingReachesTheSolverAndTheChecker(t *testing.T) {
	for _, sample := range samples {
		if sample.spec() == &trafficSpec {
			continue // it acts on a snapshot
		}
		without, with := profilesWith(sample)
		for i, p := range with {
			if !reflect.DeepEqual(problemOf(t, without[i]), problemOf(t, without[i])) {
				t.Fatal("one profile gives two problems")
			}
			if reflect.DeepEqual(problemOf(t, p), problemOf(t, without[i])) {
				t.Errorf("%s changes nothing in the problem, in\n%s", nameOf(sample), p.TOML())
			}
		}
	}
}

func TestEachBanIsKeptAndNamed(t *testing.T) {
	set := mustConstrain(t, NewProfile(ByHops(1)))
	set.Ban(constraint.Ban{
		Cause: constraint.Cause{Rule: "reserved"}, Steps: [][]int{{2, 40}, nil, nil, nil},
		Wording: func(b constraint.Breach) string { return b.Cell + " is on a reserved channel" },
	})
	set.Problem.Cells[0].Demand = 1
	for step, want := range map[int][]constraint.Rule{1: nil, 2: {"reserved"}, 40: {"blocked", "reserved"}} {
		plan := solver.Plan{{step}, nil, nil, nil}
		obstacles := set.Survey(plan, []int{0}).InTheWay(constraint.Candidate{Carrier: constraint.Carrier{Step: step}})
		if got := lists.Map(obstacles, func(o constraint.Obstacle) constraint.Rule { return o.Cause.Rule }); !reflect.DeepEqual(got, want) {
			t.Errorf("channel %d has %v in its way, want %v", step, got, want)
		}
		audit, err := solver.Check(set.Problem, plan)
		if err != nil || len(audit.Violations) != min(1, len(want)) {
			t.Fatalf("channel %d gives %+v, %v", step, audit, err)
		}
		for _, found := range audit.Violations {
			if v := set.Violation(found, plan); v.Rule != want[0] || (v.Rule == "reserved") != (v.Message == "A is on a reserved channel") {
				t.Errorf("channel %d gives %+v", step, v)
			}
		}
	}
}
