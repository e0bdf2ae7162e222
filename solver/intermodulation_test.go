package solver_test

import (
	"testing"

	"github.com/chanplan/chanplan/solver"
)

func TestIntermodulationGivesGolombRulers(t *testing.T) {
	for marks, span := range map[int]int{3: 3, 4: 6, 5: 11, 6: 17, 7: 25, 8: 34} {
		problem := &solver.Problem{Cells: []solver.Cell{{Demand: marks}}, Intermodulation: [][]int{{0}}}
		result := mustSolve(t, problem, solver.Options{Steps: 10_000_000, Threads: 2})
		if result.Span != span || result.Status != solver.Optimal {
			t.Errorf("%d channels: got %s with span %d, want optimal with %d", marks, result.Status, result.Span, span)
		}
	}
}
