package app

import (
	"slices"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
)

func TestNearMatchesInAStoredBaselineAreWarnedOf(t *testing.T) {
	a := openTown(t)
	expect.Must(a.SolvePlan(t.Context(), townPlan(), nil))
	expect.Must(a.Import(t.Context(), townImport("cell,demand\na,2\nB,1\nC,1\n", "cell,neighbor\na,B\nB,C\n", profileText)))
	warnings := expect.Must(a.SolvePlan(t.Context(), townPlan(), nil)).Summary.Warnings
	if !slices.Contains(warnings, `the baseline: cell "A" is not in the network; did you mean "a"?`) {
		t.Errorf("the warnings are %q", warnings)
	}
}
