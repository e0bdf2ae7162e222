package solver_test

import (
	"errors"
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/solver"
)

var moreSeeds = flag.Uint64("seeds", 1, "how many times as many random cases to hold to brute force")

func seeds(usual uint64) uint64 { return usual * *moreSeeds }

// A smallCase is a random problem that brute force can settle.
type smallCase struct {
	problem  *solver.Problem
	baseline solver.Plan
	budget   *int
	scope    *solver.Scope
	keep     bool

	// anyControl leaves out the preference for keeping control channels, on which no claim may rest.
	anyControl bool

	// served, if set, has eachPlan visit only plans that meet demand, until it is true.
	served *bool
}

func someOf(rng *rand.Rand, channels []int, most int) []int {
	picked := slices.Clone(channels)
	rng.Shuffle(len(picked), func(i, j int) { picked[i], picked[j] = picked[j], picked[i] })
	return picked[:min(rng.IntN(most+1), len(picked))]
}

func channelRange(low, high int) []int {
	var channels []int
	for channel := low; channel <= high; channel++ {
		channels = append(channels, channel)
	}
	return channels
}

// newSmallCase mixes band gaps, blocked channels, locks, new cells, falling
// demand and baselines that break the rules.
func newSmallCase(seed uint64) smallCase {
	rng := rand.New(rand.NewPCG(seed, 1))
	problem := &solver.Problem{Cells: make([]solver.Cell, 2+rng.IntN(4))}
	near, slots := channelRange(0, 5), 4
	if rng.IntN(4) > 0 {
		low := rng.IntN(7) - 3
		near, slots = channelRange(low, low+3+rng.IntN(6)), 8
		gaps := someOf(rng, near, 2)
		problem.Channels = slices.DeleteFunc(slices.Clone(near), func(c int) bool { return slices.Contains(gaps, c) })
	}
	for i := range problem.Cells {
		cell := &problem.Cells[i]
		cell.Demand, cell.Spacing = min(slots, []int{0, 1, 1, 1, 2, 2, 3}[rng.IntN(7)]), 1+rng.IntN(3)
		slots -= cell.Demand
		if rng.IntN(3) == 0 {
			cell.Blocked = someOf(rng, near, 2)
		}
		for other := range i {
			if rng.IntN(4) > 0 {
				problem.Separations = append(problem.Separations, solver.Separation{Cell: i, Other: other, Min: 1 + rng.IntN(5)/3})
			}
		}
	}
	c := smallCase{problem: problem}
	if rng.IntN(3) > 0 {
		c.addBaseline(rng, near)
	}
	return c
}

func (c *smallCase) addBaseline(rng *rand.Rand, channels []int) {
	c.baseline = make(solver.Plan, len(c.problem.Cells))
	locks := make(solver.Plan, len(c.baseline))
	for i := range c.baseline {
		c.baseline[i] = someOf(rng, channels, 3)
		if len(c.baseline[i]) > 0 && rng.IntN(4) == 0 {
			locks[i] = c.baseline[i][:1]
			if audit, _ := solver.Check(c.problem, locks); len(audit.Violations) > 0 {
				locks[i] = nil
			}
			c.problem.Cells[i].Locked = locks[i]
		}
	}
}

// An outcome is a plan's objectives, in their order.
type outcome struct{ ringLost, dark, lost, unmet, retunes, controlChanges, span, interference int }

func (o outcome) shortfall() []int { return []int{o.ringLost, o.dark, o.lost, o.unmet} }

func (o outcome) servesAsWellAs(other outcome) bool {
	return slices.Compare(o.shortfall(), other.shortfall()) <= 0
}

func (c smallCase) prefers(a, b outcome) bool {
	order := func(o outcome) []int {
		if c.budget != nil {
			return append(o.shortfall(), o.interference, o.span, o.retunes, o.controlChanges)
		}
		return append(o.shortfall(), o.retunes, o.controlChanges, o.interference, o.span)
	}
	return slices.Compare(order(a), order(b)) < 0
}

func (c smallCase) spanCounts() bool {
	return c.problem.Interference == nil && (c.baseline == nil || !c.severalBands() && c.unlimited())
}

func (c smallCase) measure(plan solver.Plan) outcome {
	var o outcome
	for i := range c.problem.Cells {
		demand := c.demand(i)
		if o.unmet += demand - len(plan[i]); c.inRing(i) {
			o.ringLost += demand - len(plan[i])
		}
		if demand > 0 && len(plan[i]) == 0 && (c.baseline == nil || len(c.baseline[i]) > 0) {
			o.dark++
		}
		if c.baseline != nil {
			o.lost += max(0, min(len(c.baseline[i]), demand)-len(plan[i]))
			o.retunes += min(len(c.baseline[i]), demand)
			for _, channel := range plan[i] {
				if slices.Contains(c.baseline[i], channel) {
					o.retunes--
				}
			}
		}
	}
	if o.interference = c.interference(plan); !c.anyControl {
		o.controlChanges = c.controlChanges(plan)
	}
	if c.spanCounts() {
		o.span = c.span(plan)
	}
	return o
}

// best is the best outcome of any plan within the budget, and repair the
// fewest retunes of any plan at all.
func (c smallCase) best() (best outcome, repair int) {
	best, repair = outcome{ringLost: 1 << 30}, 1<<30
	c.eachPlan(func(plan solver.Plan) {
		o := c.measure(plan)
		if repair = min(repair, o.retunes); (c.budget == nil || o.retunes <= *c.budget) && c.prefers(o, best) {
			best = o
		}
	})
	return best, repair
}

// canMeetDemand is far quicker than best.
func (c smallCase) canMeetDemand() bool {
	c.served = new(false)
	c.eachPlan(func(plan solver.Plan) { *c.served = c.budget == nil || c.measure(plan).retunes <= *c.budget })
	return *c.served
}

// eachPlan visits every plan that breaks no rule, the partial ones too.
func (c smallCase) eachPlan(visit func(solver.Plan)) {
	// Four slots, at most three apart, fit above all else that is named.
	unlimited := channelRange(0, 17)
	plan := make(solver.Plan, len(c.problem.Cells))
	for cell := range plan {
		if c.isFixed(cell) {
			plan[cell] = c.baseline[cell]
		}
	}
	var extend func(cell, from int)
	extend = func(cell, from int) {
		if c.served != nil && *c.served {
			return
		}
		if cell == len(plan) {
			visit(plan)
			return
		}
		if c.isFixed(cell) {
			extend(cell+1, 0)
			return
		}
		given, band := c.problem.Cells[cell], c.layer(cell).Channels
		if band == nil {
			band = unlimited
		}
		lacksLock := slices.ContainsFunc(given.Locked, func(lock int) bool { return !slices.Contains(plan[cell], lock) })
		if !lacksLock && (c.served == nil || len(plan[cell]) == c.demand(cell)) && c.keepsRolesAndGroups(plan, cell) {
			extend(cell+1, 0)
		}
		for at := from; at < len(band) && len(plan[cell]) < c.demand(cell); at++ {
			if c.fits(plan, cell, band[at]) {
				plan[cell] = append(plan[cell], band[at])
				if c.problem.Control != nil && len(plan[cell]) == 1 {
					extend(cell, 0) // traffic channels may lie under the control channel
				} else {
					extend(cell, at+1)
				}
				plan[cell] = plan[cell][:len(plan[cell])-1]
			}
		}
	}
	extend(0, 0)
}

func (c smallCase) fits(plan solver.Plan, cell, channel int) bool {
	clashes := func(other, separation int) bool {
		return slices.ContainsFunc(plan[other], func(theirs int) bool {
			return max(theirs-channel, channel-theirs) < separation && !c.mayClash(cell, channel, other, theirs)
		})
	}
	for _, s := range c.problem.Separations {
		if (s.Cell == cell || s.Other == cell) && clashes(s.Cell+s.Other-cell, s.Min) {
			return false
		}
	}
	given := c.problem.Cells[cell]
	return !slices.Contains(given.Blocked, channel) && !clashes(cell, given.Spacing)
}

// agreesWithBruteForce solves the case, and holds the refusal, or the plan and all that is said of it, to every plan there is.
func (c smallCase) agreesWithBruteForce(t *testing.T, seed uint64) {
	t.Helper()
	want, repair := c.best()
	var scores []solver.Score
	options := c.options(seed)
	options.Progress = func(p solver.Progress) { scores = append(scores, p.Score) }
	result, err := solver.Solve(t.Context(), c.problem, options)
	if refused := repair == 1<<30 || c.budget != nil && repair > *c.budget; refused || err != nil {
		if !refused || err == nil || errors.Is(err, solver.ErrInternal) {
			t.Errorf("seed %d: got error %v, where the repair takes %d", seed, err, repair)
		}
		return
	}
	got, status := c.measure(result.Plan), c.status(result.Plan, want)
	if c.unlimited() && got.controlChanges > want.controlChanges {
		// Changes of control channel need be fewest only within the span at hand.
		got.controlChanges, got.span = want.controlChanges, want.span
	}
	if got != want || result.Status != status || result.Span != c.span(result.Plan) ||
		[...]int{result.Dark, result.Lost, result.Unmet, result.Retunes} != [...]int{want.dark, want.lost, want.unmet, got.retunes} ||
		math.Abs(100*result.Interference-float64(want.interference)) > 1e-6 {
		t.Errorf("seed %d: got %s %+v, want %s %+v", seed, result.Status, got, status, want)
	}
	c.checkInherited(t, seed, result)
	if warned := len(result.Warnings) > 0; want.unmet == 0 && warned != (status == solver.Feasible) {
		t.Errorf("seed %d: the plan is %s, with the warnings %q", seed, status, result.Warnings)
	}
	if c.checkBounds(t, seed, result.Plan, append(scores, result.Score)); want.unmet > 0 {
		c.checkReason(t, seed, result)
	}
}

// status is what a search of all plans may say of one, given the outcome that it prefers.
func (c smallCase) status(plan solver.Plan, best outcome) solver.Status {
	if best.unmet > 0 {
		return solver.Infeasible
	}
	if c.anyControl = true; c.problem.Control != nil && c.baseline != nil {
		best, _ = c.best()
	}
	if best == c.measure(plan) {
		return solver.Optimal
	}
	return solver.Feasible
}

// checkBounds holds each bound to every plan that is as good in the objectives before its own. The solver's plan must be among them.
func (c smallCase) checkBounds(t *testing.T, seed uint64, solved solver.Plan, scores []solver.Score) {
	t.Helper()
	var bounds []solver.Bound
	if c.scope == nil && !c.keep { // they are about plans that break no rule
		bounds = expect.Must(solver.Bounds(t.Context(), c.problem, solver.Options{Steps: 5000}))
	}
	valid, ringLost := false, c.measure(solved).ringLost
	c.eachPlan(func(plan solver.Plan) {
		o, span := c.measure(plan), c.span(plan)
		valid = valid || c.samePlan(plan, solved)
		if o.unmet == 0 && len(bounds) > 0 && bounds[0].Value > span {
			t.Fatalf("seed %d: plan %v beats %+v", seed, plan, bounds[0])
		}
		for _, s := range scores {
			interference := float64(o.interference) / 100
			// A score does not tell what the ring lost, but that is no less than in the end.
			serves := o.servesAsWellAs(outcome{ringLost: ringLost, dark: s.Dark, lost: s.Lost, unmet: s.Unmet})
			rivalsRetunes, rivalsQuality := serves, serves && o.retunes <= s.Retunes
			if c.budget != nil {
				rivalsQuality = serves && o.retunes <= *c.budget
				rivalsRetunes = rivalsQuality && o.span <= s.Span && interference <= s.Interference+1e-8
			}
			if rivalsRetunes && o.retunes < s.RetunesBound ||
				rivalsQuality && (o.unmet == 0 && span < s.SpanBound || interference < s.InterferenceBound-1e-8) {
				t.Fatalf("seed %d: plan %v beats the bounds of %+v", seed, plan, s)
			}
		}
	})
	if !valid && !c.unlimited() {
		t.Errorf("seed %d: plan %v breaks a rule", seed, solved)
	}
}

func (c smallCase) options(seed uint64) solver.Options {
	return solver.Options{
		Baseline: c.baseline, MaxRetunes: c.budget, Scope: c.scope, KeepViolations: c.keep, Steps: 400_000, Threads: 1, Seed: seed,
	}
}
