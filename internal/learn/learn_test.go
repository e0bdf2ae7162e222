package learn

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// row makes cells that are neighbors in a line, with these channels.
func row(channels ...[]int) (*network.Network, *plan.Plan) {
	net, p := &network.Network{Coordinates: network.NoCoordinates}, &plan.Plan{HasRoles: true}
	for i, held := range channels {
		cell := plan.CellPlan{Cell: fmt.Sprint("C", i)}
		for _, channel := range held {
			cell.Channels = append(cell.Channels, plan.Assignment{Channel: channel})
		}
		net.Cells, p.Cells = append(net.Cells, network.Cell{Name: cell.Cell}), append(p.Cells, cell)
		if i > 0 {
			net.Neighbors = append(net.Neighbors, network.Neighbor{Cell: i - 1, Neighbor: i})
		}
	}
	return net, p
}

// With under 100 pairs, 1% is none. So the checker must pass the plan, and fail it under any stricter rule.
func TestLearnedRulesAreTheStrictestThatASmallPlanKeeps(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		held := rapid.SliceOfNDistinct(rapid.IntRange(1, 60), 2, 3, rapid.ID)
		network, plan := row(rapid.SliceOfN(held, 2, 7).Draw(t, "channels")...)
		network.Cells[0].Site, network.Cells[len(network.Cells)-1].Site = "Mill", "Mill"
		learned, err := Profile(network, plan)
		if err != nil {
			t.Fatal(err)
		}
		isValid := func(profile rules.Profile) bool {
			compiled, err := planning.Compile(planning.Case{Network: network, Profile: profile, Snapshot: demandOf(plan)})
			if err != nil {
				t.Fatal(err)
			}
			audit, err := compiled.Audit(plan)
			return err == nil && audit.Valid
		}
		if !isValid(learned.Profile) {
			t.Fatalf("the plan breaks %+v", learned.Profile)
		}
		if onSite := rules.Get[rules.SameSite](learned.Profile) + 1; isValid(learned.Profile.With(onSite)) {
			t.Errorf("same_site could be %d", onSite)
		}
		byHops := rules.Get[rules.Hops](learned.Profile).Separation
		for hops := range byHops {
			larger := slices.Clone(byHops)
			larger[hops]++
			if stricter := learned.Profile.With(rules.ByHops(larger...)); stricter.Validate() == nil && isValid(stricter) {
				t.Errorf("separation could be %v", larger)
			}
		}
	})
}

func demandOf(plan *plan.Plan) *network.Snapshot {
	snapshot := &network.Snapshot{Unit: network.InChannels}
	for _, cell := range plan.Cells {
		snapshot.Demands = append(snapshot.Demands, network.Demand{Cell: cell.Cell, Channels: len(cell.Channels)})
	}
	return snapshot
}

func TestOnePairInAHundredMayBreakARule(t *testing.T) {
	for clashes, want := range map[int]int{2: 2, 3: 0} {
		var channels [][]int
		for i := range 201 {
			channels = append(channels, []int{1 + 2*((i+min(i/10, clashes))%2)})
		}
		rules, err := Profile(row(channels...))
		neighbors := rules.Findings[2]
		if err != nil || neighbors.Separation != want || neighbors.Concerned != 200 ||
			max(neighbors.Breaking, neighbors.BreakingNext*(2-want)/2) != clashes {
			t.Errorf("with %d clashes: %v, error %v", clashes, neighbors, err)
		}
	}
}

func TestALayersBandAndRange(t *testing.T) {
	for _, c := range []struct {
		name     string
		channels []int
		band     spectrum.Band
		list     string
	}{
		{"GSM 900", []int{10, 20, 14}, spectrum.PGSM900, "10-20"},
		{"GSM 900", []int{1022, 2}, spectrum.EGSM900, "0-2, 1022-1023"},
		{"GSM 900", []int{10, 20, 14, 640}, spectrum.PGSM900, "10-20"},
		{"macro", []int{640, 660}, spectrum.DCS1800, "640-660"},
		{"PCS", []int{640, 660}, spectrum.PCS1900, "640-660"},
		{"other", []int{2000, 2004}, "", "2000-2004"},
		{"two blocks", slices.Repeat([]int{1, 2, 3, 4, 101, 102, 103}, 9), spectrum.PGSM900, "1-4, 101-103"},
	} {
		network, plan := row(c.channels)
		network.Cells[0].Layer = c.name
		if got := Layers(network, plan)[0]; bandIn(got) != c.band || got.Own.Channels().String() != c.list {
			t.Errorf("%s on %v is %s with %s, want %s with %s", c.name, c.channels, bandIn(got), got.Own.Channels(), c.band, c.list)
		}
	}
}

func TestCellsTakeTheLayerThatTheirChannelsOrTheirSiteShow(t *testing.T) {
	network, plan := row([]int{10}, []int{640}, nil, nil)
	network.Cells[1].Site, network.Cells[2].Site = "Mill", "Mill"
	if _, err := AssignLayers(network, plan, nil, func(string) bool { return true }); err == nil {
		t.Error("a cell that needs a channel and shows no layer was given one")
	}
	for i := range network.Cells {
		network.Cells[i].Layer = ""
	}
	assigned, err := AssignLayers(network, plan, nil, func(cell string) bool { return cell != "C3" })
	if got := fmt.Sprint(assigned, network.Cells[0].Layer, network.Cells[2].Layer); err != nil || got != "{[C0 C1] [C2] [C3]}GSM 900GSM 1800" {
		t.Errorf("got %s, error %v", got, err)
	}
}
