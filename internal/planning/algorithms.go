package planning

import (
	"slices"

	"github.com/chanplan/chanplan/solver"
)

// An Algorithm says what a guaranteed construction does for a case, as
// solver.Algorithm does. Where it does not apply, Ratio is 0 and Span is nil.
type Algorithm struct {
	Name         string  `json:"name"`
	Applies      bool    `json:"applies"`
	Reason       string  `json:"reason"`
	Ratio        float64 `json:"ratio"`
	Span         *int    `json:"span"`
	NeverRetunes bool    `json:"never_retunes"`
}

// Algorithms tries every guaranteed construction on the case.
func (c *Compiled) Algorithms() ([]Algorithm, error) {
	tried, err := solver.Algorithms(c.Problem)
	if err != nil {
		return nil, solverFault(err)
	}
	algorithms := make([]Algorithm, len(tried))
	for i, a := range tried {
		algorithms[i] = Algorithm{Name: a.Name, Applies: a.Applies, Reason: a.Reason, NeverRetunes: a.NeverRetunes}
		if a.Applies {
			algorithms[i].Ratio, algorithms[i].Span = a.Ratio, new(a.Span)
		}
	}
	return algorithms, nil
}

// compileLayout tells the solver the structure behind the separations.
func (c *Compiled) compileLayout() {
	layout := &solver.Layout{ByHops: slices.Clone(c.Profile.Separation), Neighbors: make([][2]int, 0, len(c.Network.Neighbors))}
	for _, row := range c.Network.Neighbors {
		if row.Cell != row.Neighbor {
			layout.Neighbors = append(layout.Neighbors, [2]int{row.Cell, row.Neighbor})
		}
	}
	// A lattice is recognized only from the true positions of all its cells.
	if plane, _ := c.Network.Plane(); len(plane) == len(c.Network.Cells) {
		for _, position := range plane {
			layout.Positions = append(layout.Positions, [2]float64{position.X, position.Y})
		}
	}
	c.Problem.Layout = layout
}
