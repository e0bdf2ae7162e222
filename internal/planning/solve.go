package planning

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/solver"
)

// SolveOptions steer a solve, as the fields of solver.Options do.
type SolveOptions struct {
	Time     time.Duration
	Steps    int64
	StopAt   *float64
	Seed     uint64
	Threads  int
	Progress func(solver.Progress)
}

// An Outcome is a checked plan and what is known about it.
type Outcome struct {
	// Plan has every cell of the network, in its order.
	Plan    *Plan
	Summary Summary
}

// A Summary measures a plan. What does not apply is nil.
type Summary struct {
	Status solver.Status `json:"status"`
	Unmet  int           `json:"unmet"`
	Span   int           `json:"span"`

	// SpanBound is about plans that meet demand, so it is nil beside one that does not.
	// It is nil too where the span is no objective.
	SpanBound    *int     `json:"span_bound"`
	Retunes      *int     `json:"retunes"`
	RetunesBound *int     `json:"retunes_bound"`
	Interference *float64 `json:"interference"`
	Algorithm    string   `json:"algorithm"`
	Seconds      float64  `json:"seconds"`
	Warnings     []string `json:"warnings"`
	Reason       *string  `json:"reason"`
}

// Solve plans the case. Cancelling gives the best plan so far. The summary's
// warnings begin with those of the compilation.
func (c *Compiled) Solve(ctx context.Context, options SolveOptions) (*Outcome, error) {
	if err := c.checkLocks(); err != nil {
		return nil, err
	}
	result, err := solver.Solve(ctx, c.Problem, solver.Options{
		Baseline: c.baseline,
		Time:     options.Time,
		Steps:    options.Steps,
		StopAt:   options.StopAt,
		Seed:     options.Seed,
		Threads:  options.Threads,
		Progress: options.Progress,
	})
	if errors.Is(err, solver.ErrInternal) {
		return nil, err
	} else if err != nil {
		return nil, fault.Invalid("%w", err)
	}
	return &Outcome{Plan: c.namedPlan(result.Plan), Summary: c.summarize(result)}, nil
}

// checkLocks refuses locks that break a rule by themselves, naming the rule.
func (c *Compiled) checkLocks() error {
	if !slices.ContainsFunc(c.Problem.Cells, func(cell solver.Cell) bool { return len(cell.Locked) > 0 }) {
		return nil
	}
	locks := make(solver.Plan, len(c.Problem.Cells))
	for i, cell := range c.Problem.Cells {
		locks[i] = cell.Locked
	}
	audit, err := solver.Check(c.Problem, locks)
	if err != nil {
		return fault.Invalid("%w", err)
	}
	if len(audit.Violations) == 0 {
		return nil
	}
	return fault.Invalid("the locked channels alone break the rules in %s: %s",
		counted(len(audit.Violations), "place"), c.explain(audit.Violations[0], locks).Message)
}

func (c *Compiled) namedPlan(channels solver.Plan) *Plan {
	plan := &Plan{Cells: make([]CellPlan, len(channels))}
	for i, cell := range c.Problem.Cells {
		row := CellPlan{Cell: cell.Name, Unmet: cell.Demand - len(channels[i])}
		for _, channel := range slices.Sorted(slices.Values(channels[i])) {
			row.Channels = append(row.Channels, Assignment{
				Channel: c.Profile.channelNumber(channel),
				Locked:  slices.Contains(cell.Locked, channel),
			})
		}
		plan.Cells[i] = row
	}
	return plan
}

func (c *Compiled) summarize(result solver.Result) Summary {
	summary := Summary{
		Status:       result.Status,
		Unmet:        result.Unmet,
		Span:         result.Span,
		Interference: c.interference(result.Plan),
		Algorithm:    result.Algorithm,
		Seconds:      float64(result.Elapsed.Microseconds()) / 1e6,
		Warnings:     append(append([]string{}, c.Warnings...), result.Warnings...),
	}
	if result.Unmet > 0 {
		summary.Reason = new(result.Reason)
	} else if c.Baseline == nil || !c.Profile.Limited() {
		summary.SpanBound = new(result.SpanBound)
	}
	if c.Baseline != nil {
		summary.Retunes, summary.RetunesBound = new(result.Retunes), new(result.RetunesBound)
	}
	// The problem holds no interference, so the solver's proof does not cover it.
	if summary.Interference != nil && *summary.Interference > 0 {
		summary.Warnings = append(summary.Warnings, "the plan's interference is measured, not minimized")
		if summary.Status == solver.Optimal {
			summary.Status = solver.Feasible
		}
	}
	return summary
}
