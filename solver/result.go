package solver

import "time"

// Status says what is known about a plan.
type Status string

// The statuses. Optimal and Infeasible are given only when proven.
const (
	Optimal    Status = "optimal"    // demand is met and every objective is proven best
	Feasible   Status = "feasible"   // demand is met
	Infeasible Status = "infeasible" // demand cannot be met; the plan serves what it can
	Partial    Status = "partial"    // demand is not met, and nothing is proven
)

// A Score measures a plan, and says how far it can be from the best.
type Score struct {
	// Unmet counts the channels that are needed and not given.
	Unmet int

	// Span is the highest channel used minus the lowest. No plan that meets
	// demand has a span under SpanBound.
	Span, SpanBound int

	// Retunes counts the baseline's channels that have to change. No plan
	// that serves as much demand has fewer than RetunesBound. Both are zero
	// without a baseline.
	Retunes, RetunesBound int
}

// A Result is the outcome of a solve. Its plan has passed Check.
type Result struct {
	Score
	Plan   Plan
	Status Status

	// Algorithm names the method that found the plan.
	Algorithm string

	// Reason says who is short and why, when demand is not met.
	Reason string

	Warnings []string
	Elapsed  time.Duration
}
