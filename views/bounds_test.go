package views

import (
	"slices"
	"testing"

	"github.com/chanplan/chanplan/internal/plan"
)

func TestOnlyABoundAboveTheListedIsCreditedToTheSearch(t *testing.T) {
	for _, test := range []struct {
		bound, budget *int
		baseline      int64
		want          []string
	}{
		{},
		{bound: new(7)},
		{bound: new(8), want: []string{"no plan that meets demand has a span under 8."}},
		{bound: new(8), baseline: 1, want: []string{"no plan that meets demand with as few retunes has a span under 8."}},
		{
			bound: new(8), baseline: 1, budget: new(2), want: []string{"no plan that meets demand within the budget of retunes has a span under 8."},
		},
	} {
		page := PlanPage{Bounds: []plan.Bound{{Value: 7}, {Value: 3}}}
		page.Plan.Summary.SpanBound, page.Plan.BaselineID, page.Plan.Options.MaxRetunes = test.bound, test.baseline, test.budget
		if got := page.searchProof(); !slices.Equal(got, test.want) {
			t.Errorf("got %q, want %q", got, test.want)
		}
	}
}
