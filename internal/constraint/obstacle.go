package constraint

import (
	"fmt"

	"github.com/chanplan/chanplan/solver"
)

// A Carrier is one channel of one cell, as a step.
type Carrier struct{ Cell, Step int }

// A Candidate is a channel that a cell might take, the rest of a plan staying as it is.
type Candidate struct {
	Carrier
	Role Role

	// Replaces is the place, among the cell's channels, of the one that it would give up.
	// With a place that the cell does not have, it keeps them all.
	Replaces int
}

// An Obstacle is in a candidate's way. It is one of three things: a ban, whose carrier
// is the candidate; a channel that is closer than Required; or several channels together.
type Obstacle struct {
	Cause *Cause
	Carrier
	Required int

	// Together lists the channels that are in the way only as a whole. The carrier is the first.
	Together []Carrier
}

// IsBan says whether it holds whatever the plan has.
func (o Obstacle) IsBan() bool { return o.Required == 0 && o.Together == nil }

// Clause words the rule, to stand in a sentence.
func (o Obstacle) Clause() string {
	if o.Required == 0 {
		return o.Cause.Clause
	}
	return fmt.Sprintf("%s must be %d apart", o.Cause.Cells, o.Required)
}

// A Blocker says what a rule that is neither a separation nor a ban puts in the way, in one plan.
type Blocker interface {
	Obstacles(Candidate) []Obstacle

	// Rivals lists the cells whose channels the rule keeps at a distance from a cell's.
	Rivals(cell int) []int

	// Reach gives the step from which the rule treats all higher ones alike.
	Reach(cell int) int
}

// Block adds a blocker, which is made anew for each plan that is surveyed. It only explains: the
// rule must also state its constraint in the Problem, and Word what the checker finds.
func (s *Set) Block(blocker func(solver.Plan) Blocker) { s.blockers = append(s.blockers, blocker) }
