package planning

import (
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
