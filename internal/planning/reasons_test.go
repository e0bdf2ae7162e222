package planning

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/solver"
)

var moreSeeds = flag.Uint64("seeds", 1, "how many times as many random cases to hold to the oracle")

func randomRules(random *rand.Rand) rules.Profile {
	some := func() spectrum.ChannelList { return lists.Set(lists.Map(random.Perm(9)[:5+random.IntN(4)], plusOne)) }
	profile := rules.NewProfile(
		rules.ByHops(1+random.IntN(3), random.IntN(2)), rules.SameSite(random.IntN(3)),
		[]rules.Intermodulation{"", rules.PerCell, rules.PerSite}[random.IntN(3)],
	)
	if random.IntN(2) == 0 {
		profile = profile.With(&rules.Control{
			Channels: some(), TrafficChannels: some(), Handover: [4]int{random.IntN(3), random.IntN(3), random.IntN(3), random.IntN(2)},
		})
	}
	switch band := rules.Channels(lists.Range(1, 9)); random.IntN(4) {
	case 0:
		return profile
	case 1:
		apart := rules.Numbering{Band: []spectrum.Band{"", spectrum.PGSM900}[random.IntN(2)]}
		return profile.With((*rules.Control)(nil)).WithLayers(rules.NewLayer("0", rules.Channels(some())), rules.NewLayer("1", band, apart))
	default:
		return profile.With(band)
	}
}

func plusOne(n int) int { return n + 1 }

// randomReplan mixes all the rules. It has a baseline that is partly at fault, and demand that rises and falls.
func randomReplan(random *rand.Rand) Case {
	c := Case{
		Network: &network.Network{Coordinates: network.NoCoordinates}, Snapshot: &network.Snapshot{Unit: network.InChannels},
		Profile: randomRules(random), Baseline: &plan.Plan{},
	}
	measured := random.IntN(3) == 0
	for i := range 2 + random.IntN(4) {
		cell := network.Cell{Name: fmt.Sprint("c", i), Site: fmt.Sprint(random.IntN(5))}
		if c.Profile.Layers != nil {
			cell.Layer = fmt.Sprint(random.IntN(2))
		}
		if random.IntN(5) == 0 {
			cell.Blocked = spectrum.ChannelList{1 + random.IntN(9)}
		}
		for other := range i {
			if random.IntN(2) == 0 {
				c.Network.Neighbors = append(c.Network.Neighbors, network.Neighbor{Cell: i, Neighbor: other})
			}
			if measured {
				co, adjacent := float64(1+random.IntN(5))/10, float64(random.IntN(3))/10
				c.Network.Interference = append(c.Network.Interference, network.Interference{Cell: i, Other: other, Co: co, Adjacent: adjacent})
			}
		}
		row := holding(cell.Name, lists.Map(random.Perm(10)[:random.IntN(4)], plusOne)...)
		demand := random.IntN(4)
		if i == 0 && demand > 0 && len(row.Channels) > 0 && random.IntN(2) == 0 {
			row.Channels[random.IntN(len(row.Channels))].Locked = true
		}
		c.Network.Cells = append(c.Network.Cells, cell)
		c.Baseline.Cells = append(c.Baseline.Cells, row)
		c.Snapshot.Demands = append(c.Snapshot.Demands, network.Demand{Cell: cell.Name, Channels: demand})
	}
	return c
}

func TestEveryRetuneHasOneTrueReason(t *testing.T) {
	seen := map[string]bool{}
	for seed := range 2000 * *moreSeeds {
		random := rand.New(rand.NewPCG(seed, 0))
		input, o := randomReplan(random), options.Solve{Steps: 2000, Threads: 1}
		solved := input
		switch seed % 4 {
		case 0:
			o.MaxRetunes = new(2 + random.IntN(6))
		case 1:
			solved.Baseline = nil // so that the plan retunes at will
		}
		outcome, err := mustCompile(t, solved).Solve(t.Context(), o, Hooks{})
		if fault.KindOf(err) == fault.KindInvalid {
			continue // the lock cannot hold, or the budget is too small
		} else if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		retunes := expect.Must(explain.Retunes(mustCompile(t, input).Set, input.Baseline, outcome.Plan))
		if solved.Baseline != nil && len(retunes) != *outcome.Summary.Retunes {
			t.Fatalf("seed %d: %d reasons for %d retunes", seed, len(retunes), *outcome.Summary.Retunes)
		}
		given, optimal := map[plan.CellChannel]bool{}, solved.Baseline != nil && outcome.Summary.Status == solver.Optimal
		for _, r := range retunes {
			needless := r.Kind == plan.Unforced || o.MaxRetunes == nil && (r.Kind == plan.ForSpan || r.Kind == plan.ForInterference)
			if given[r.CellChannel] || optimal && needless || !(oracle{input, outcome.Plan}).bearsOut(r) {
				t.Fatalf("seed %d, %s: %s\nfrom %v\nto %v\n%s",
					seed, outcome.Summary.Status, r.Message, input.Baseline, outcome.Plan, input.Profile.TOML())
			}
			given[r.CellChannel], seen[string(r.Kind)], seen[string(optional.Value(r.Obstructor).Rule)] = true, true, true
		}
	}
	const kindsAndRules = "band blocked control traffic lock clash added moved span interference unforced handover intermodulation"
	for want := range strings.FieldsSeq(kindsAndRules) {
		if !seen[want] {
			t.Errorf("%s never came up", want)
		}
	}
}

func TestReasonsBetweenAnyTwoPlans(t *testing.T) {
	c := mustCompile(t, street())
	for name, test := range map[string]struct {
		from, to *plan.Plan
		want     string
	}{
		"a chain": {
			planOf(holding("b", 1), holding("c", 5)), planOf(holding("a", 1), holding("b", 5), holding("c", 7)),
			"Channel 1 of b made room for the new channel 1 of a (cells of one site must be 2 apart). " +
				"Channel 5 of c made room for the retuned channel 5 of b (neighbors must be 1 apart), in a chain from the new channel 1 of a.",
		},
		"a ring through a cell that grew": {
			planOf(holding("b", 4), holding("c", 1)), planOf(holding("b", 1, 7), holding("c", 4)),
			"Channel 4 of b made room for the retuned channel 4 of c (neighbors must be 1 apart), in a chain from the new channel 7 of b. " +
				"Channel 1 of c made room for the retuned channel 1 of b (neighbors must be 1 apart), in a chain from the new channel 7 of b.",
		},
		"its own new channel is not to blame": {
			planOf(holding("a", 6)), planOf(holding("a", 1, 7), holding("b", 5)),
			"Channel 6 of a made room for the new channel 5 of b (cells of one site must be 2 apart).",
		},
		"falling demand": {planOf(holding("a", 1, 9)), planOf(holding("a", 5)), "Channel 9 of a is not in the band."},
		"no need": {
			planOf(holding("a", 1)), planOf(holding("a", 2)),
			"Channel 1 of a could have stayed: nothing in the new plan is in its way.",
		},
	} {
		retunes, err := explain.Retunes(c.Set, test.from, test.to)
		var got []string
		for _, r := range retunes {
			got = append(got, r.Message)
		}
		if err != nil || strings.Join(got, " ") != test.want {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestReasonsUnderRolesAndIntermodulation(t *testing.T) {
	pools := &rules.Control{Channels: spectrum.ChannelList{1, 5}, TrafficChannels: spectrum.ChannelList{3, 5, 7}}
	for _, test := range []struct {
		rule     rules.Setting
		from, to *plan.Plan
		want     string
	}{
		{
			rules.PerSite, planOf(holding("a", 1, 5), holding("b", 1)),
			planOf(plan.CellPlan{Cell: "a", Channels: []plan.Assignment{{Channel: 1}}, Unmet: 1}, holding("b", 1)),
			"Channel 5 of a clashed with channel 1 of a, which stayed (they would intermodulate).",
		},
		{
			pools, planOf(holding("a", 1, 5)), planOf(holding("a", 5, 7)),
			"Channel 1 of a could have stayed: nothing in the new plan is in its way.",
		},
		{pools, planOf(holding("a", 1, 3)), planOf(holding("a", 5)), "Channel 3 of a, as a control channel, is not among the control channels."},
		{
			&rules.Control{Handover: [4]int{2}}, planOf(holding("a", 1), holding("b", 5, 2)), planOf(holding("a", 7), holding("b", 2, 5)),
			"Channel 1 of a clashes with channel 2 of b, which stayed in another role (channels in a handover must be 2 apart).",
		},
		{
			pools, planOf(holding("a", 1, 3)), planOf(holding("a", 1, 1)),
			"Channel 3 of a could have stayed: nothing in the new plan is in its way.",
		},
	} {
		input := street()
		input.Profile = rules.NewProfile(rules.ByHops(1, 0), rules.Channels(input.Profile.Channels()), test.rule)
		retunes := expect.Must(explain.Retunes(mustCompile(t, input).Set, test.from, test.to))
		expect.Equal(t, lists.Map(retunes, func(r plan.Retune) string { return r.Message }), []string{test.want})
	}
}

func TestHeadlineClaimsOnlyWhatIsProven(t *testing.T) {
	for want, s := range map[string][3]int{
		"0 retunes": {0, 0, 0},
		"1 retune, and no plan does it with none":                                      {1, 1, 0},
		"10 retunes, and no plan does it in 9":                                         {10, 10, 0},
		"10 retunes; fewer may do, but no plan does it in 7":                           {10, 8, 0},
		"10 retunes, and fewer may do":                                                 {10, 0, 0},
		"2 retunes with 1 channel unmet, and no plan that serves as much does it in 1": {2, 2, 1},
	} {
		if got := (plan.Summary{Retunes: &s[0], RetunesBound: &s[1], Score: plan.Score{Unmet: s[2]}}).Headline(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// A clash that may stay explains no retune: the channel has to go for another cause.
func TestAKeptViolationIsNoReason(t *testing.T) {
	input := street()
	input.Baseline, input.Live.KeepViolations = streetPlan(1, 1, 7), true
	retunes := expect.Must(explain.Retunes(mustCompile(t, input).Set, input.Baseline, streetPlan(1, 4, 7)))
	expect.Equal(t, retunes[0].Kind, plan.Unforced)

	input.Live.KeepViolations = false
	retunes = expect.Must(explain.Retunes(mustCompile(t, input).Set, input.Baseline, streetPlan(1, 4, 7)))
	expect.Equal(t, retunes[0].Kind, plan.ForKept)
}
