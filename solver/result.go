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

// A Score measures a plan, and says how far it can be from the best. A bound
// holds for all plans that are as good in the objectives that come before its own.
type Score struct {
	// Unmet counts the channels that are needed and not given.
	Unmet int

	// Dark counts the cells that need a channel and get none; with a baseline, only those
	// that hold one in it. Lost counts the baseline's channels that go off air though
	// still needed, and are not replaced. Dark and then Lost come before Unmet.
	Dark, Lost int

	// Span is the highest channel used minus the lowest, summed over the bands.
	// SpanBound is about plans that meet demand.
	Span, SpanBound int

	// Retunes counts the baseline's channels that have to change. It and its
	// bound are zero without a baseline.
	Retunes, RetunesBound int

	// Interference is the total cost of the problem's rows of that name.
	Interference, InterferenceBound float64
}

// A Result is the outcome of a solve. Its plan has passed CheckAgainst.
type Result struct {
	Score
	Plan   Plan
	Status Status

	// Algorithm names the method that found the plan. Those of several bands are joined by +.
	Algorithm string

	// Reason says why demand is not met, what would help, and who is short.
	Reason string

	// Obstacle lists the cells that the reason names as impossible to serve
	// together. It is nil unless that is proven, and when the budget is the cause.
	Obstacle []int

	// ExtraChannels says what would meet demand, for each band in which that was found.
	ExtraChannels []ExtraChannels

	// InTheWay lists cells outside the scope that keep its demand from being met.
	InTheWay []int

	// Inherited counts the violations that the plan keeps from the baseline, through a
	// scope or KeepViolations. The status and the bounds are about plans that may keep them.
	Inherited int

	// Bounds holds the best lower bound on the span that each method found
	// beside the search, highest first. SpanBound is higher when the search
	// itself proved more. It is empty when the span is no objective and demand is met.
	Bounds []Bound

	Warnings []string
	Elapsed  time.Duration
}
