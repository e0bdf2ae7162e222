package solver_test

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/solver"
)

// Small cases are settled long before this.
const plenty = 3_000_000

func (c smallCase) solve(t *testing.T, seed uint64) {
	t.Helper()
	want, repair := c.best()
	options := solver.Options{Baseline: c.baseline, MaxRetunes: c.budget, Steps: plenty, Threads: 1 + int(seed%2), Seed: seed}
	if c.budget != nil && *c.budget < repair {
		_, err := solver.Solve(t.Context(), c.problem, options)
		if err == nil || !strings.Contains(err.Error(), fmt.Sprintf("takes %d retune", repair)) {
			t.Errorf("seed %d: the repair takes %d, and the error is %v", seed, repair, err)
		}
		return
	}
	result := mustSolve(t, c.problem, options)
	status := solver.Optimal
	if want.unmet > 0 {
		status = solver.Infeasible
	}
	switch got := c.measure(result.Plan); {
	case got != want || result.Status != status:
		t.Errorf("seed %d: got %s %+v, want %s %+v", seed, result.Status, got, status, want)
	case result.RetunesBound != want.retunes:
		t.Errorf("seed %d: the bound is %d for %d retunes", seed, result.RetunesBound, want.retunes)
	case (result.Reason == "") != (got.unmet == 0):
		t.Errorf("seed %d: %d unmet with reason %q", seed, got.unmet, result.Reason)
	case want.unmet > 0:
		c.checkReason(t, seed, result)
	}
}

// checkReason holds what the reason says to brute force.
func (c smallCase) checkReason(t *testing.T, seed uint64, result solver.Result) {
	t.Helper()
	c.checkRemedies(t, seed, result.Reason)
	c.checkExtraChannels(t, seed, result)
	free := c
	free.budget = nil
	isServable := free.canMeetDemand()
	if blamed := strings.Contains(result.Reason, "within the budget"); blamed != isServable {
		t.Errorf("seed %d: demand can be met with no budget: %t, and the reason is %q", seed, isServable, result.Reason)
	}
	if c.scope != nil {
		c.checkInTheWay(t, seed, result)
	}
	if isServable {
		return
	}
	servable := func(cells []int, withLocks bool) bool {
		part, served := c.variant(), false
		for i := range part.problem.Cells {
			cell := &part.problem.Cells[i]
			if !withLocks {
				cell.Locked = nil
			}
		}
		part.eachPlan(func(plan solver.Plan) {
			served = served || !slices.ContainsFunc(cells, func(i int) bool { return len(plan[i]) < c.demand(i) })
		})
		return served
	}
	if blamesLocks := strings.Contains(result.Reason, " locked"); servable(result.Obstacle, blamesLocks) ||
		blamesLocks && !c.severalBands() && c.scope == nil && !servable(result.Obstacle, false) {
		t.Errorf("seed %d: cells %v do not bear out %q", seed, result.Obstacle, result.Reason)
	}
}

func (c smallCase) variant() smallCase {
	c.problem = new(*c.problem)
	c.problem.Cells = slices.Clone(c.problem.Cells)
	return c
}

// widened extends the band to a channel, and with it, if asked, the pools that have its top.
func (c smallCase) widened(last int, withPools bool) smallCase {
	c, top := c.variant(), slices.Max(c.problem.Channels)
	lists := []*[]int{&c.problem.Channels}
	if withPools && c.problem.Control != nil {
		c.problem.Control = new(*c.problem.Control)
		lists = append(lists, &c.problem.Control.Channels, &c.problem.Control.TrafficChannels)
	}
	for _, list := range lists {
		if slices.Contains(*list, top) {
			*list = slices.Concat(*list, channelRange(top+1, last))
		}
	}
	return c
}

var (
	moreChannels = regexp.MustCompile(`(\d+) more channels? at the top`)
	largerBudget = regexp.MustCompile(`A budget of (\d+)`)
	namedLock    = regexp.MustCompile(`channel -?\d+ of \D*(\d+)`)
)

// checkRemedies tries each change that is said to meet all demand.
func (c smallCase) checkRemedies(t *testing.T, seed uint64, reason string) {
	t.Helper()
	number := func(match []string) int { return expect.Must(strconv.Atoi(match[1])) }
	var remedies []smallCase
	if match := moreChannels.FindStringSubmatch(reason); match != nil && c.problem.Layers == nil {
		remedies = append(remedies, c.widened(slices.Max(c.problem.Channels)+number(match), strings.Contains(reason, "each pool")))
	}
	if match := largerBudget.FindStringSubmatch(reason); match != nil {
		richer := c
		richer.budget = new(number(match))
		remedies = append(remedies, richer)
	}
	if !c.severalBands() && (strings.Contains(reason, "lock would meet") || strings.Contains(reason, "locks would meet")) {
		freed := c.variant()
		for _, match := range namedLock.FindAllStringSubmatch(reason, -1) {
			freed.problem.Cells[number(match)].Locked = nil
		}
		remedies = append(remedies, freed)
	}
	for _, remedy := range remedies {
		if !remedy.canMeetDemand() {
			t.Errorf("seed %d: a remedy leaves demand unmet in %q", seed, reason)
		}
	}
}

func TestSolveAgreesWithBruteForce(t *testing.T) {
	for seed := range seeds(2000) {
		newSmallCase(seed).solve(t, seed)
	}
}

func TestBudgetsAgreeWithBruteForce(t *testing.T) {
	for seed := range seeds(2000) {
		if c := newSmallCase(seed + 1<<20); c.baseline != nil {
			c.budget = new(int(seed % 4))
			c.solve(t, seed)
		}
	}
}

func TestTradeoffAgreesWithBruteForce(t *testing.T) {
	for seed := range seeds(600) {
		c := []func(uint64) smallCase{newSmallCase, newMixedCase, newLiveCase}[seed%3](seed)
		c.budget, c.anyControl, c.problem.Interference = nil, true, nil
		if c.baseline == nil || len(c.problem.Channels) == 0 {
			continue
		}
		last := min(slices.Max(c.problem.Channels)+3, slices.Min(c.problem.Channels)+8)
		got, err := solver.Tradeoff(t.Context(), c.problem, last, solver.Options{
			Baseline: c.baseline, Scope: c.scope, KeepViolations: c.keep, Steps: plenty, Threads: 1,
		})
		if want := c.tradeoff(last); (err != nil) != (want == nil) || !slices.Equal(got, want) {
			t.Errorf("seed %d: got %v and error %v, want %v", seed, got, err, want)
		}
	}
}

func (c smallCase) tradeoff(last int) (points []solver.Point) {
	c = c.widened(last, true)
	channels := c.problem.Channels
	best := map[int]outcome{}
	c.eachPlan(func(plan solver.Plan) {
		o, used := c.measure(plan), slices.Max(slices.Concat(append(c.inScope(plan), channels[:1])...))
		for _, top := range channels {
			if known, found := best[top]; top >= used && (!found || c.prefers(o, known)) {
				best[top] = o
			}
		}
	})
	widest := best[channels[len(channels)-1]]
	for i, top := range channels {
		if o, found := best[top]; found && (o.unmet == 0 || i == len(channels)-1) {
			if points = append(points, solver.Point{HighestChannel: top, Unmet: o.unmet, Retunes: o.retunes, RetunesBound: o.retunes}); o == widest {
				break
			}
		}
	}
	return points
}

func TestReasonSaysWhatWouldHelp(t *testing.T) {
	problem := &solver.Problem{
		Channels: channelRange(1, 6),
		Cells: []solver.Cell{
			{Name: "north", Demand: 2, Spacing: 3}, {Name: "south", Demand: 1, Locked: []int{2}},
			{Name: "far", Demand: 1, Locked: []int{5}},
		},
		Separations: []solver.Separation{{Cell: 0, Other: 1, Min: 2}, {Cell: 1, Other: 2, Min: 1}},
	}
	result := mustSolve(t, problem, solver.Options{Baseline: solver.Plan{{4}, {2}, {5}}, Steps: plenty})
	const want = "Cell north needs 2 channels at least 3 apart, and cannot be served in the band's 6 channels, " +
		"while channel 2 of south is locked. Freeing this lock would meet all demand. " +
		"1 more channel at the top of the band would meet all demand. It is for north. Short of channels: north (has 1 of 2)."
	if result.Reason != want {
		t.Errorf("got  %s\nwant %s", result.Reason, want)
	}
}
