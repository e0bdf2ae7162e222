package planning

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// randomReplan has a baseline that is partly at fault, and demand that rises and falls.
func randomReplan(random *rand.Rand) Case {
	c := Case{
		Network: &network.Network{Coordinates: network.NoCoordinates}, Snapshot: &network.Snapshot{Unit: network.InChannels},
		Baseline: &plan.Plan{},
	}
	c.Profile = rules.NewProfile(rules.ByHops(2+random.IntN(2), 1), rules.SameSite(2))
	if random.IntN(4) > 0 {
		c.Profile = c.Profile.WithChannels(lists.Range(0, 6+random.IntN(3)))
	}
	for i := range 3 + random.IntN(4) {
		cell := network.Cell{Name: fmt.Sprint("c", i), Site: fmt.Sprint(random.IntN(12))}
		if random.IntN(5) == 0 {
			cell.Blocked = spectrum.ChannelList{random.IntN(8)}
		}
		for other := range i {
			if random.IntN(2) == 0 {
				c.Network.Neighbors = append(c.Network.Neighbors, network.Neighbor{Cell: i, Neighbor: other})
			}
		}
		row := holding(cell.Name, random.Perm(8)[:random.IntN(4)]...)
		demand := random.IntN(4)
		if i == 0 && demand > 0 && len(row.Channels) > 0 && cell.Blocked == nil {
			row.Channels[0].Locked = row.Channels[0].Channel <= 6
		}
		c.Network.Cells = append(c.Network.Cells, cell)
		c.Baseline.Cells = append(c.Baseline.Cells, row)
		c.Snapshot.Demands = append(c.Snapshot.Demands, network.Demand{Cell: cell.Name, Channels: demand})
	}
	return c
}

func TestEveryRetuneHasOneTrueReason(t *testing.T) {
	seen := map[plan.RetuneKind]int{}
	for seed := range uint64(1500) {
		random := rand.New(rand.NewPCG(seed, 0))
		c := mustCompile(t, randomReplan(random))
		o := options.Solve{Steps: 2000, Threads: 1}
		if !c.Profile.Limited() {
			o.MaxRetunes = new(20)
		}
		outcome, err := c.Solve(t.Context(), o, Hooks{})
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if len(outcome.Retunes) != *outcome.Summary.Retunes {
			t.Fatalf("seed %d: %d reasons for %d retunes", seed, len(outcome.Retunes), *outcome.Summary.Retunes)
		}
		given := map[plan.CellChannel]bool{}
		for _, r := range outcome.Retunes {
			if given[r.CellChannel] || !isTrue(c, outcome.Plan, r) {
				t.Fatalf("seed %d: %s\nfrom %v\nto %v", seed, r.Message, c.Baseline, outcome.Plan)
			}
			given[r.CellChannel] = true
			seen[r.Kind]++
		}
	}
	if len(seen) != 7 {
		t.Errorf("not every kind of reason came up: %v", seen)
	}
}

// isTrue tests a reason against the two plans, which are in the network's order.
func isTrue(c *Compiled, p *plan.Plan, r plan.Retune) bool {
	before := func(cell string) []int { return c.Baseline.Cells[c.Index[cell]].ChannelSet() }
	after := func(cell string) []int { return p.Cells[c.Index[cell]].ChannelSet() }
	gained := func(x plan.CellChannel) bool {
		return slices.Contains(after(x.Cell), x.Channel) && !slices.Contains(before(x.Cell), x.Channel)
	}
	added := func(x plan.CellChannel) bool { return gained(x) && len(after(x.Cell)) > len(before(x.Cell)) }
	if !slices.Contains(before(r.Cell), r.Channel) || slices.Contains(after(r.Cell), r.Channel) ||
		r.NewChannel != nil && !gained(plan.CellChannel{Cell: r.Cell, Channel: *r.NewChannel}) || r.Root != nil && !added(*r.Root) {
		return false
	}
	switch r.Kind {
	case "band":
		return c.Profile.Limited() && !slices.Contains(c.Profile.Channels(), r.Channel)
	case "blocked":
		return slices.Contains(c.Network.Cells[c.Index[r.Cell]].Blocked, r.Channel)
	case plan.ForSpan:
		var used []int
		for _, row := range p.Cells {
			used = append(used, row.ChannelSet()...)
		}
		return !c.Profile.Limited() && (r.Channel < slices.Min(used) || r.Channel > slices.Max(used))
	case plan.Unforced:
		return false
	}
	o := r.Obstructor
	required, cause := c.Separation(c.Index[r.Cell], c.Index[o.Cell])
	if o.Required != required || o.Rule != cause.Rule || max(r.Channel-o.Channel, o.Channel-r.Channel) >= required {
		return false
	}
	switch r.Kind {
	case plan.ForLock:
		return slices.Contains(c.Problem.Cells[c.Index[o.Cell]].Locked, o.Channel)
	case plan.ForKept:
		return slices.Contains(before(o.Cell), o.Channel) && slices.Contains(after(o.Cell), o.Channel)
	case plan.ForAdded:
		return added(o.CellChannel) && *r.Root == o.CellChannel
	default:
		return gained(o.CellChannel) && slices.ContainsFunc(before(o.Cell), func(old int) bool { return !slices.Contains(after(o.Cell), old) })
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
