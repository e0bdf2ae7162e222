package planning

import (
	"context"

	"github.com/chanplan/chanplan/solver"
)

// A Bound is a proof that no plan that meets demand has a span under Value.
type Bound struct {
	Method string `json:"method"`
	Value  int    `json:"value"`

	// Cells need that span even with no other cell present.
	Cells       []string `json:"cells"`
	Explanation string   `json:"explanation"`
}

// Bounds gives each method's best lower bound on the span, highest first.
// Cancelling gives those found so far.
func (c *Compiled) Bounds(ctx context.Context, options SolveOptions) ([]Bound, error) {
	found, err := solver.Bounds(ctx, c.Problem, solver.Options{Time: options.Time, Steps: options.Steps})
	if err != nil {
		return nil, solverFault(err)
	}
	return c.namedBounds(found), nil
}

func (c *Compiled) namedBounds(found []solver.Bound) []Bound {
	bounds := make([]Bound, len(found))
	for i, b := range found {
		bounds[i] = Bound{Method: b.Method, Value: b.Value, Cells: append([]string{}, c.cellNames(b.Cells)...), Explanation: b.Explanation}
	}
	return bounds
}

// HighestBound is the span that bounds prove together, and 0 for none.
func HighestBound(bounds []Bound) (highest int) {
	for _, b := range bounds {
		highest = max(highest, b.Value)
	}
	return highest
}
