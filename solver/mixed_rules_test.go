package solver_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/solver"
)

// newMixedCase adds control channels, intermodulation and interference to a small case.
func newMixedCase(seed uint64) smallCase {
	c, rng := newSmallCase(seed), rand.New(rand.NewPCG(seed, 4))
	p, channels := c.problem, c.problem.Channels
	if channels == nil {
		channels = channelRange(0, 5)
	}
	if rng.IntN(3) > 0 {
		p.Control = &solver.Control{}
		for _, pool := range []*[]int{&p.Control.Channels, &p.Control.TrafficChannels} {
			if rng.IntN(2) == 0 {
				out := someOf(rng, channels, 3)
				*pool = slices.DeleteFunc(slices.Clone(channels), func(channel int) bool { return slices.Contains(out, channel) })
			}
		}
	}
	measured := rng.IntN(2) == 0
	for i := range p.Cells {
		p.Cells[i].Spacing = min(p.Cells[i].Spacing, 2)
		p.Cells[i].ControlLocked = p.Control != nil && (rng.IntN(2) == 0 || p.Cells[i].Demand == 1)
		for other := range p.Cells {
			if other != i && p.Control != nil && rng.IntN(4) == 0 {
				byRoles := [4]int{rng.IntN(3), rng.IntN(3), rng.IntN(3), rng.IntN(2)}
				p.Control.Handovers = append(p.Control.Handovers, solver.Handover{Cell: i, Other: other, Min: byRoles})
			}
			if other != i && measured && rng.IntN(2) == 0 {
				co, adjacent := float64(rng.IntN(30))/100, float64(rng.IntN(8))/100
				p.Interference = append(p.Interference, solver.Interference{Cell: i, Other: other, Co: co, Adjacent: adjacent})
			}
		}
	}
	p.Separations = slices.DeleteFunc(p.Separations, func(solver.Separation) bool { return rng.IntN(2) == 0 })
	p.Intermodulation = [][][]int{nil, {{0}, {1}}, {{0, 1}}}[rng.IntN(3)]
	if c.baseline != nil && rng.IntN(3) == 0 {
		c.budget = new(rng.IntN(4))
	}
	return c
}

// keepsRolesAndGroups tests the last cell that has its channels against those before it.
func (c smallCase) keepsRolesAndGroups(plan solver.Plan, last int) bool {
	for _, group := range c.problem.Intermodulation {
		if c.intermodulates(plan, group) {
			return false
		}
	}
	control, cell := c.problem.Control, c.problem.Cells[last]
	if control == nil {
		return true
	}
	for i, channel := range plan[last] {
		pool := [][]int{c.layer(last).ControlChannels, c.layer(last).TrafficChannels}[min(i, 1)]
		if pool != nil && !slices.Contains(pool, channel) || slices.Contains(cell.Locked, channel) && (i == 0) != cell.ControlLocked {
			return false
		}
	}
	for _, h := range control.Handovers {
		for i, channel := range plan[h.Cell] {
			for k, other := range plan[h.Other] {
				if max(channel-other, other-channel) < h.Min[2*min(i, 1)+min(k, 1)] && !c.mayClash(h.Cell, channel, h.Other, other) {
					return false
				}
			}
		}
	}
	return true
}

// intermodulates looks for two pairs that are as far apart, with a channel among them that has no excuse.
func (c smallCase) intermodulates(plan solver.Plan, group []int) bool {
	type held struct {
		channel int
		excused bool
	}
	var all, distances []held
	for _, cell := range group {
		for _, channel := range plan[cell] {
			for _, other := range all {
				pair := held{max(channel-other.channel, other.channel-channel), other.excused && c.excuses(cell, channel)}
				if slices.ContainsFunc(distances, func(d held) bool { return d.channel == pair.channel && (!d.excused || !pair.excused) }) {
					return true
				}
				distances = append(distances, pair)
			}
			all = append(all, held{channel, c.excuses(cell, channel)})
		}
	}
	return false
}

func (c smallCase) controlChanges(plan solver.Plan) (changes int) {
	for i, old := range c.baseline {
		if c.problem.Control != nil && len(old) > 0 && c.demand(i) > 0 && (len(plan[i]) == 0 || plan[i][0] != old[0]) {
			changes++
		}
	}
	return changes
}

// interference is in hundredths.
func (c smallCase) interference(plan solver.Plan) (total int) {
	for _, row := range c.problem.Interference {
		for _, channel := range plan[row.Cell] {
			for _, other := range plan[row.Other] {
				if distance := max(channel-other, other-channel); distance < 2 {
					total += int(math.Round(100 * []float64{row.Co, row.Adjacent}[distance]))
				}
			}
		}
	}
	return total
}

func TestMixedRulesAgreeWithBruteForce(t *testing.T) {
	for seed := range seeds(1000) {
		c := newMixedCase(seed)
		if c.problem.Channels == nil && seed%5 > 0 {
			continue // these cost brute force the most
		}
		c.agreesWithBruteForce(t, seed)
	}
}

// Keeping control channel 1 puts the added one next to the other cell's.
func TestKeepingControlChannelsIsNoProofOfTheLeastInterference(t *testing.T) {
	problem := &solver.Problem{
		Cells:        []solver.Cell{{Demand: 2}, {Demand: 1}},
		Control:      &solver.Control{Channels: []int{1, 3, 6}, TrafficChannels: []int{1, 5}},
		Interference: []solver.Interference{{Cell: 0, Other: 1, Adjacent: 1}},
	}
	result := mustSolve(t, problem, solver.Options{Baseline: solver.Plan{{1}, {6}}, Steps: plenty})
	if !slices.Equal(result.Plan[0], []int{1, 5}) || result.Status != solver.Feasible ||
		result.InterferenceBound != 0 || result.Warnings == nil {
		t.Errorf("got %+v", result)
	}
}

func TestCheckAgreesWithBruteForceOnMixedRules(t *testing.T) {
	for seed := range uint64(150) {
		c := newMixedCase(seed)
		plain := smallCase{problem: &solver.Problem{Cells: c.problem.Cells, Separations: c.problem.Separations, Channels: c.problem.Channels}}
		for i := range c.problem.Cells {
			c.problem.Cells[i].Locked = nil
		}
		visited := 0
		plain.eachPlan(func(plan solver.Plan) {
			if visited++; visited%97 != 0 || visited > 20_000 {
				return
			}
			valid := true
			for cell := range plan {
				valid = valid && c.keepsRolesAndGroups(plan, cell)
			}
			audit, err := solver.Check(c.problem, plan)
			if err != nil || valid != (len(audit.Violations) == 0) || math.Abs(100*audit.Interference-float64(c.interference(plan))) > 1e-6 {
				t.Fatalf("seed %d: plan %v is valid: %t, and the audit is %+v with error %v", seed, plan, valid, audit, err)
			}
		})
	}
}
