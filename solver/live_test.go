package solver_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/solver"
)

// newLiveCase gives a case of any other sort a baseline with faults, more demand, a scope, a ring or kept violations.
func newLiveCase(seed uint64) smallCase {
	rng := rand.New(rand.NewPCG(seed, 15))
	c := []func(uint64) smallCase{newSmallCase, newMixedCase, newMixedCase, newLayeredCase}[rng.IntN(4)](rng.Uint64())
	for c.baseline == nil || c.unlimited() && rng.IntN(4) > 0 {
		c = []func(uint64) smallCase{newMixedCase, newLayeredCase}[rng.IntN(2)](rng.Uint64())
	}
	if c.keep = rng.IntN(2) == 0; !c.keep || rng.IntN(2) == 0 {
		c.scope = &solver.Scope{}
	}
	slots := 0
	for i := range c.problem.Cells {
		cell, old := &c.problem.Cells[i], c.baseline[i]
		if len(old) > 0 && len(cell.Locked) == 0 && rng.IntN(10) == 0 && !c.unlimited() {
			old[rng.IntN(len(old))] = []int{-40, 40}[rng.IntN(2)]
		}
		switch place := rng.IntN(5); {
		case c.scope == nil:
		case place < 2:
			c.scope.Cells = append(c.scope.Cells, i)
		case place == 2 && (!c.unlimited() || slots+len(old) < 3):
			c.scope.Ring = append(c.scope.Ring, i)
			cell.ControlLocked = cell.ControlLocked || len(old) == 1 && c.problem.Control != nil
		}
		// Products of fixed channels can push a plan past the top that stands for an unlimited band.
		if !c.isFixed(i) || c.unlimited() && c.problem.Intermodulation != nil {
			slots += c.demand(i)
		}
	}
	if slots > 8 || c.unlimited() && slots > 4 {
		return newLiveCase(rng.Uint64())
	}
	return c
}

func (c smallCase) inRing(cell int) bool {
	return c.scope != nil && slices.Contains(c.scope.Ring, cell)
}

func (c smallCase) isFixed(cell int) bool {
	return c.scope != nil && !c.inRing(cell) && !slices.Contains(c.scope.Cells, cell)
}

func (c smallCase) demand(cell int) int {
	if c.inRing(cell) || c.isFixed(cell) {
		return len(c.baseline[cell])
	}
	return c.problem.Cells[cell].Demand
}

// inScope leaves out the fixed cells' channels.
func (c smallCase) inScope(plan solver.Plan) (part solver.Plan) {
	for cell, channels := range plan {
		if !c.isFixed(cell) {
			part = append(part, channels)
		}
	}
	return part
}

func (c smallCase) excuses(cell, channel int) bool {
	return (c.keep || c.isFixed(cell)) && slices.Contains(c.baseline[cell], channel)
}

func (c smallCase) mayClash(cell, channel, other, theirs int) bool {
	return c.excuses(cell, channel) && c.excuses(other, theirs) && c.tooClose(c.baseline, cell, channel, other, theirs)
}

// tooClose says whether a plan has two different channels, and has them too close.
func (c smallCase) tooClose(plan solver.Plan, cell, channel, other, theirs int) bool {
	i, k, required := slices.Index(plan[cell], channel), slices.Index(plan[other], theirs), 0
	if i < 0 || k < 0 || cell == other && i == k {
		return false
	}
	if cell == other {
		required = c.problem.Cells[cell].Spacing
	}
	for _, s := range c.problem.Separations {
		if s.Cell == cell && s.Other == other || s.Cell == other && s.Other == cell {
			required = max(required, s.Min)
		}
	}
	for n := 0; c.problem.Control != nil && n < len(c.problem.Control.Handovers); n++ {
		if h := c.problem.Control.Handovers[n]; h.Cell == cell && h.Other == other {
			required = max(required, h.Min[2*min(i, 1)+min(k, 1)])
		} else if h.Cell == other && h.Other == cell {
			required = max(required, h.Min[2*min(k, 1)+min(i, 1)])
		}
	}
	return max(channel-theirs, theirs-channel) < required
}

// checkInherited holds the count to the violations of the plan, each of which the baseline must have too.
func (c smallCase) checkInherited(t *testing.T, seed uint64, result solver.Result) {
	t.Helper()
	plain := c.variant()
	for i := range plain.problem.Cells {
		if plain.problem.Cells[i].Demand = c.demand(i); c.isFixed(i) {
			plain.problem.Cells[i].Locked = nil
		}
	}
	audit, err := solver.CheckAgainst(plain.problem, result.Plan, solver.Options{Baseline: c.baseline})
	isNew := func(v solver.Violation) bool { return !v.Inherited }
	if err != nil || len(audit.Violations) != result.Inherited || slices.ContainsFunc(audit.Violations, isNew) {
		t.Errorf("seed %d: %d are said to be inherited, of %+v; error %v", seed, result.Inherited, audit.Violations, err)
	}
}

// checkExtraChannels tries them on the cells that they are said to be for, and one fewer on all.
func (c smallCase) checkExtraChannels(t *testing.T, seed uint64, result solver.Result) {
	t.Helper()
	if c.problem.Layers != nil || result.ExtraChannels == nil {
		return
	}
	extra, top, withPools := result.ExtraChannels[0], slices.Max(c.problem.Channels), strings.Contains(result.Reason, "each pool")
	wider := c.widened(top+extra.Count, withPools)
	for i := range wider.problem.Cells {
		if cell := &wider.problem.Cells[i]; !slices.Contains(extra.Cells, i) {
			cell.Blocked = slices.Concat(cell.Blocked, channelRange(top+1, top+extra.Count))
		}
	}
	if !wider.canMeetDemand() {
		t.Errorf("seed %d: %+v leave demand unmet", seed, extra)
	}
	// Under intermodulation the trials may run out before they settle it, and then the result says so.
	mustBeFewest := c.budget == nil && c.problem.Intermodulation == nil
	served := c.widened(top+extra.Count-1, withPools).canMeetDemand()
	if served && (extra.Fewest || c.problem.Intermodulation == nil) || !extra.Fewest && mustBeFewest {
		t.Errorf("seed %d: got %+v, and one fewer would do: %t", seed, extra, served)
	}
}

// checkInTheWay frees the cells whose retuning is said to meet all demand, which must then add no violation.
func (c smallCase) checkInTheWay(t *testing.T, seed uint64, result solver.Result) {
	t.Helper()
	if slices.ContainsFunc(result.InTheWay, func(cell int) bool { return !c.isFixed(cell) }) {
		t.Errorf("seed %d: not all of %v are outside %+v", seed, result.InTheWay, c.scope)
	}
	if strings.Contains(result.Reason, "there too would meet all demand") {
		c.scope, c.keep = &solver.Scope{Cells: c.scope.Cells, Ring: slices.Concat(c.scope.Ring, result.InTheWay)}, true
		if freed, err := solver.Solve(t.Context(), c.problem, c.options(seed)); err != nil || freed.Unmet > 0 {
			t.Errorf("seed %d: freeing %v gives %+v and %v", seed, result.InTheWay, freed, err)
		}
	}
}

func TestLiveCasesAgreeWithBruteForce(t *testing.T) {
	for seed := range seeds(1000) {
		newLiveCase(seed).agreesWithBruteForce(t, seed)
	}
}

// The checker is given valid plans, each with one cell as in another plan, and must tolerate just those that are still valid.
func TestCheckAgainstAgreesWithBruteForce(t *testing.T) {
	for seed := range seeds(300) {
		c := newLiveCase(seed)
		if c.unlimited() {
			continue
		}
		for i := range c.problem.Cells {
			// The solver keeps a lock that is not said to be the control channel as a traffic channel, but the checker takes either.
			c.problem.Cells[i].ControlLocked = true
		}
		var valid []solver.Plan
		c.eachPlan(func(plan solver.Plan) { valid = append(valid, clonePlan(plan)) })
		rng := rand.New(rand.NewPCG(seed, 16))
		for i := 0; i < 20 && len(valid) > 0; i++ {
			plan := clonePlan(valid[rng.IntN(len(valid))])
			cell := rng.IntN(len(plan))
			plan[cell] = [][]int{plan[cell], c.baseline[cell], valid[rng.IntN(len(valid))][cell], nil}[i%4]
			want := slices.ContainsFunc(valid, func(other solver.Plan) bool { return c.samePlan(plan, other) })
			audit, err := solver.CheckAgainst(c.problem, plan, c.options(seed))
			o, isFault := c.measure(plan), func(v solver.Violation) bool { return !v.Tolerated }
			if err != nil || want == slices.ContainsFunc(audit.Violations, isFault) || want && (audit.Dark != o.dark || audit.Lost != o.lost) {
				t.Fatalf("seed %d: plan %v is valid: %t, and the audit is %+v with error %v", seed, plan, want, audit, err)
			}
		}
	}
}

func clonePlan(plan solver.Plan) (copied solver.Plan) {
	for _, channels := range plan {
		copied = append(copied, slices.Clone(channels))
	}
	return copied
}

func (c smallCase) sameChannels(a, b []int) bool {
	return slices.Equal(slices.Sorted(slices.Values(a)), slices.Sorted(slices.Values(b))) &&
		(c.problem.Control == nil || len(a) == 0 || a[0] == b[0])
}

func (c smallCase) samePlan(a, b solver.Plan) bool { return slices.EqualFunc(a, b, c.sameChannels) }

func TestAScopeNamesTheCellsInItsWay(t *testing.T) {
	problem := &solver.Problem{
		Channels: channelRange(1, 3),
		Cells: []solver.Cell{
			{Name: "new", Demand: 1, Blocked: []int{2, 3}}, {Name: "near", Demand: 1, Blocked: []int{3}}, {Name: "behind", Demand: 1},
			{Name: "stray", Demand: 1},
		},
		Separations: []solver.Separation{{Cell: 0, Other: 1, Min: 1}, {Cell: 1, Other: 2, Min: 1}, {Cell: 0, Other: 3, Min: 1}},
	}
	options := solver.Options{Baseline: solver.Plan{nil, {1}, {2}, {70}}, Scope: &solver.Scope{Cells: []int{0}}, Steps: plenty}
	result, err := solver.Solve(t.Context(), problem, options)
	const want = "In the way, outside the scope: near and behind. Retuning there too would meet all demand."
	if err != nil || result.Status != solver.Infeasible || !slices.Equal(result.InTheWay, []int{1, 2}) || result.Inherited != 1 ||
		!strings.HasSuffix(result.Reason, want) || !strings.Contains(result.Reason, "while channel 1 of near is outside the scope") {
		t.Errorf("got %+v and error %v", result, err)
	}
}

func TestScopesAndKeptViolationsNeedABaseline(t *testing.T) {
	problem := pair(1, nil)
	for want, options := range map[string]solver.Options{
		"a scope needs":            {Scope: &solver.Scope{}},
		"keeping violations needs": {KeepViolations: true},
		"cell 2 of the scope":      {Baseline: solver.Plan{nil, nil}, Scope: &solver.Scope{Ring: []int{2}}},
	} {
		if _, err := solver.Solve(t.Context(), problem, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got error %v, want one with %q", err, want)
		}
	}
}
