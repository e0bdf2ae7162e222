package constraint

import (
	"slices"

	"github.com/chanplan/chanplan/internal/lists"
)

// A Ban keeps cells off some channels, in every role and whatever the plan has.
type Ban struct {
	Cause

	// Steps has an entry for each cell, which ascends.
	Steps [][]int

	// Wording gives the sentence for a plan that breaks it.
	Wording Wording
}

// Ban adds one, for the solver, the checker and the explanations alike. Of two
// that ban a channel, the first is named in a violation.
func (s *Set) Ban(ban Ban) {
	s.bans = append(s.bans, ban)
	for i, steps := range ban.Steps {
		if cell := &s.Problem.Cells[i]; len(steps) > 0 {
			cell.Blocked = lists.Set(slices.Concat(cell.Blocked, steps))
		}
	}
}

func (b *Ban) forbids(c Carrier) bool {
	_, found := slices.BinarySearch(b.Steps[c.Cell], c.Step)
	return found
}

// SetBandCause names the rule behind the layers' channels.
func (s *Set) SetBandCause(cause Cause) { s.causes[bandCause] = cause }
