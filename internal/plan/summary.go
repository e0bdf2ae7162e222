package plan

import (
	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/solver"
)

// An Outcome is a checked plan and what is known about it.
type Outcome struct {
	// Plan has every cell of the network, in its order.
	Plan    *Plan
	Summary Summary

	// Violations are those that the plan inherits or, if no search made it, any.
	Violations []constraint.Violation

	// Retunes has one reason for each retune, and BaselineFaults every place
	// where the baseline breaks the rules. Those that the plan keeps are marked as inherited.
	Retunes        []Retune
	BaselineFaults []constraint.Violation

	// Obstacle names cells that are proven impossible to serve together.
	Obstacle []string

	// Bounds are the lower bounds on the span, highest first.
	Bounds []Bound
}

// A Score is what the checker counts in any plan. Every report on a plan embeds it.
type Score struct {
	Unmet int `json:"unmet"`
	Span  int `json:"span"`

	// Dark and Lost are as in solver.Score.
	Dark int `json:"dark"`
	Lost int `json:"lost"`

	// Inherited counts the violations that the baseline has too.
	Inherited int `json:"inherited"`
}

// ExtraChannels says that Count more channels at the top of a band would meet its demand, and who takes them.
type ExtraChannels struct {
	Count  int      `json:"count"`
	Fewest bool     `json:"fewest"` // it is proven that fewer would not
	Cells  []string `json:"cells"`
}

// A Summary is a plan's score with what is proven about it. The commands print it
// and the API sends it as it is. What does not apply is nil.
type Summary struct {
	Status solver.Status `json:"status"`
	Score

	// SpanBound is about plans that meet demand, so it is nil beside one that does not.
	// It is nil too where the span is no objective.
	SpanBound    *int     `json:"span_bound"`
	Retunes      *int     `json:"retunes"`
	RetunesBound *int     `json:"retunes_bound"`
	Released     *int     `json:"released"`
	Interference *float64 `json:"interference"`
	Algorithm    string   `json:"algorithm"`
	Seconds      float64  `json:"seconds"`
	Warnings     []string `json:"warnings"`
	Reason       *string  `json:"reason"`

	// ExtraChannels and InTheWay, which are cells outside the scope, say what would help to meet demand.
	ExtraChannels []ExtraChannels `json:"extra_channels"`
	InTheWay      []string        `json:"in_the_way"`

	// Interrupted is set when a signal stopped the search.
	Interrupted bool `json:"interrupted"`

	// BaselineInterference is that of the baseline, where the solve had both.
	BaselineInterference *float64 `json:"-"`

	// BaselineChannels is how many channels the baseline holds, of which Released go off air.
	BaselineChannels int `json:"-"`

	// Budgeted is set when retunes were a budget.
	Budgeted bool `json:"-"`
}

// MarkInterrupted records that a signal stopped the search, unless its plan was proven best by then.
func (s *Summary) MarkInterrupted() {
	if s.Status != solver.Optimal && !s.Interrupted {
		s.Interrupted, s.Warnings = true, append(s.Warnings, "interrupted: this is the best plan found so far")
	}
}

// SparesRetunes says whether the fewest retunes came before an interference that more of them might lower.
func (s Summary) SparesRetunes() bool {
	return s.Retunes != nil && !s.Budgeted && s.Interference != nil && *s.Interference > 0
}
