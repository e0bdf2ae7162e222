package planning

import (
	"errors"
	"reflect"
	"testing"

	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/options"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
)

// streetPlan gives the cells of street one channel each.
func streetPlan(a, b, c int) *plan.Plan {
	return &plan.Plan{Cells: []plan.CellPlan{holding("a", a), holding("b", b), holding("c", c)}}
}

func withLock(p *plan.Plan, cell int) *plan.Plan {
	p.Cells[cell].Channels[0].Locked = true
	return p
}

func TestImportedOutcomeIsNeverOptimal(t *testing.T) {
	bounds := []plan.Bound{{Value: 2}}
	for _, test := range []struct {
		audit  plan.Audit
		status solver.Status
		bound  *int
	}{
		{plan.Audit{Valid: true, Score: plan.Score{Span: 2}}, solver.Feasible, new(2)},
		{plan.Audit{Valid: true, Score: plan.Score{Unmet: 1}}, solver.Partial, nil},
		{plan.Audit{}, "", nil},
	} {
		outcome, err := ImportedOutcome(nil, test.audit, bounds, nil)
		if err != nil || outcome.Summary.Status != test.status || !optional.Equal(outcome.Summary.SpanBound, test.bound) {
			t.Errorf("%+v gives %+v, %v", test.audit, outcome, err)
		}
	}
	if _, err := ImportedOutcome(nil, plan.Audit{Valid: true}, bounds, nil); !errors.Is(err, solver.ErrInternal) {
		t.Errorf("a plan under its bound gives %v", err)
	}
}

func TestOverNetworkHasEveryCellInOrder(t *testing.T) {
	got := OverNetwork(&plan.Plan{Cells: []plan.CellPlan{holding("c", 2), holding("gone", 5), holding("a", 1, 4)}}, mustCompile(t, street()))
	if want := []plan.CellPlan{holding("a", 1, 4), {Cell: "b", Unmet: 1}, holding("c", 2)}; !reflect.DeepEqual(got.Cells, want) {
		t.Errorf("got %+v", got.Cells)
	}
}

func TestWhatStaysProvenAfterAnEdit(t *testing.T) {
	// Without a baseline the span is at least 2. From the faulty baseline it takes a retune.
	faulty := func() *plan.Plan { return streetPlan(1, 2, 7) }
	fresh := Parent{Outcome: plan.Outcome{Summary: plan.Summary{Status: solver.Optimal, Score: plan.Score{Span: 2}, SpanBound: new(2)}}}
	replanned := Parent{HasBaseline: true}
	replanned.Summary = plan.Summary{Status: solver.Optimal, Retunes: new(1), RetunesBound: new(1)}
	budgeted, onAir := replanned, replanned
	budgeted.Summary.Budgeted, budgeted.Options = true, options.Solve{MaxRetunes: new(5), Seed: 7}
	onAir.OnAir = true

	type proven struct {
		status                  solver.Status
		spanBound, retunesBound *int
		options                 options.Solve
	}
	for name, test := range map[string]struct {
		parent           Parent
		baseline, edited *plan.Plan
		moved            bool
		want             proven
	}{
		"as narrow":  {fresh, nil, streetPlan(3, 1, 2), true, proven{status: solver.Optimal, spanBound: new(2)}},
		"wider":      {fresh, nil, streetPlan(1, 4, 2), true, proven{status: solver.Feasible, spanBound: new(2)}},
		"not valid":  {fresh, nil, faulty(), true, proven{}},
		"as few":     {replanned, faulty(), streetPlan(1, 4, 7), true, proven{status: solver.Optimal, retunesBound: new(1)}},
		"more":       {replanned, faulty(), streetPlan(1, 4, 6), true, proven{status: solver.Feasible, retunesBound: new(1)}},
		"budget":     {budgeted, faulty(), streetPlan(1, 4, 7), true, proven{status: solver.Feasible, retunesBound: new(0)}},
		"on air":     {onAir, streetPlan(1, 3, 7), streetPlan(1, 4, 7), true, proven{status: solver.Feasible, retunesBound: new(0)}},
		"a lock off": {replanned, withLock(faulty(), 0), streetPlan(1, 3, 7), false, proven{status: solver.Feasible, retunesBound: new(0)}},
		"a lock on": {
			budgeted, faulty(), withLock(streetPlan(1, 3, 7), 0), false,
			proven{status: solver.Optimal, retunesBound: new(1), options: options.Solve{MaxRetunes: new(5)}},
		},
	} {
		input := street()
		input.Baseline = test.baseline
		c := mustCompile(t, input)
		audit, err := c.Audit(test.edited)
		if err != nil {
			t.Fatal(err)
		}
		edited := EditedPlan{Plan: test.edited, Audit: audit, Moved: test.moved, breaksRules: !audit.Valid}
		outcome, under, err := c.EditedOutcome(edited, test.parent, func() ([]plan.Bound, error) { return []plan.Bound{{Value: 2}}, nil })
		if err != nil {
			t.Fatal(name, err)
		}
		s := outcome.Summary
		if got := (proven{s.Status, s.SpanBound, s.RetunesBound, under}); !reflect.DeepEqual(got, test.want) || s.Algorithm != "by hand" {
			t.Errorf("%s: got %+v under %+v", name, s, under)
		}
	}
}
