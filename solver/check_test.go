package solver_test

import (
	"reflect"
	"testing"

	"github.com/chanplan/chanplan/solver"
)

func TestCheckFindsEachKindOfViolation(t *testing.T) {
	problem := &solver.Problem{
		Cells:       []solver.Cell{{Demand: 2, Spacing: 3, Blocked: []int{7}}, {Demand: 1, Locked: []int{9}}},
		Separations: []solver.Separation{{Cell: 0, Other: 1, Min: 1}, {Cell: 1, Other: 0, Min: 2}},
		Channels:    []int{1, 2, 3, 4, 7, 8, 9},
	}
	violation := func(rule solver.Rule, cell, other, channel, otherChannel, required int) []solver.Violation {
		return []solver.Violation{{Rule: rule, Cell: cell, Other: other, Channel: channel, OtherChannel: otherChannel, Required: required}}
	}
	for name, c := range map[string]struct {
		plan solver.Plan
		want solver.Audit
	}{
		"valid":        {solver.Plan{{4, 1}, {9}}, solver.Audit{Span: 8}},
		"unmet":        {solver.Plan{{}, {9}}, solver.Audit{Unmet: 2, Dark: 1}},
		"spacing":      {solver.Plan{{3, 1}, {9}}, solver.Audit{Span: 8, Violations: violation(solver.RuleSpacing, 0, 0, 1, 3, 3)}},
		"repeated":     {solver.Plan{{3, 3}, {9}}, solver.Audit{Span: 6, Violations: violation(solver.RuleSpacing, 0, 0, 3, 3, 3)}},
		"adjacent":     {solver.Plan{{1, 8}, {9}}, solver.Audit{Span: 8, Violations: violation(solver.RuleSeparation, 0, 1, 8, 9, 2)}},
		"listed twice": {solver.Plan{{1, 9}, {9}}, solver.Audit{Span: 8, Violations: violation(solver.RuleSeparation, 0, 1, 9, 9, 2)}},
		"in a gap":     {solver.Plan{{1, 5}, {9}}, solver.Audit{Span: 8, Violations: violation(solver.RuleBand, 0, 0, 5, 5, 0)}},
		"blocked":      {solver.Plan{{1, 7}, {9}}, solver.Audit{Span: 8, Violations: violation(solver.RuleBlocked, 0, 0, 7, 7, 0)}},
		"lock moved":   {solver.Plan{{1, 4}, {8}}, solver.Audit{Span: 7, Violations: violation(solver.RuleLock, 1, 1, 9, 9, 0)}},
		"too many":     {solver.Plan{{1, 4}, {8, 9}}, solver.Audit{Span: 8, Violations: violation(solver.RuleDemand, 1, 1, 9, 9, 1)}},
	} {
		if got, err := solver.Check(problem, c.plan); err != nil || !reflect.DeepEqual(got, c.want) {
			t.Errorf("%s: got %+v and error %v, want %+v", name, got, err, c.want)
		}
	}
	if _, err := solver.Check(problem, solver.Plan{{1}}); err == nil {
		t.Error("a plan with too few cells was accepted")
	}
}

func TestDiffCountsByCell(t *testing.T) {
	for name, c := range map[string]struct {
		before, after []int
		demand        int
		want          solver.Change
	}{
		"growth":           {[]int{1, 4}, []int{1, 5, 9}, 3, solver.Change{Kept: 1, Retuned: 1, Added: 1}},
		"falling demand":   {[]int{1, 4, 7}, []int{7}, 1, solver.Change{Kept: 1, Released: 2}},
		"lost and unmet":   {[]int{1, 4}, []int{4}, 2, solver.Change{Kept: 1, Retuned: 1}},
		"a new cell":       {nil, []int{2}, 2, solver.Change{Added: 1}},
		"a cell taken out": {[]int{2}, nil, 0, solver.Change{Released: 1}},
	} {
		if got := solver.Diff(c.before, c.after, c.demand); got != c.want {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}
