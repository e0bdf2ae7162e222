package planning

import (
	"strings"

	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/solver"
)

func (c *Compiled) summarize(result solver.Result) plan.Summary {
	summary := plan.Summary{
		Status:        result.Status,
		Score:         plan.Score{Unmet: result.Unmet, Span: result.Span, Dark: result.Dark, Lost: result.Lost, Inherited: result.Inherited},
		Interference:  c.interference(result.Plan),
		Algorithm:     result.Algorithm,
		Seconds:       float64(result.Elapsed.Microseconds()) / 1e6,
		Warnings:      append(append([]string{}, c.Warnings...), result.Warnings...),
		InTheWay:      append([]string{}, lists.Map(result.InTheWay, c.CellName)...),
		ExtraChannels: []plan.ExtraChannels{},
	}
	for _, extra := range result.ExtraChannels {
		summary.ExtraChannels = append(summary.ExtraChannels,
			plan.ExtraChannels{Count: extra.Count, Fewest: extra.Fewest, Cells: lists.Map(extra.Cells, c.CellName)})
	}
	if result.Unmet > 0 {
		reason := strings.TrimSpace(result.Reason + " " + c.ringsToReach(result.InTheWay))
		summary.Reason = new(strings.TrimSpace(reason + " " + explain.RulesBetween(c.Set, result.Obstacle)))
	} else if c.spanIsObjective() {
		summary.SpanBound = new(result.SpanBound)
	}
	if c.Baseline != nil {
		summary.Retunes, summary.RetunesBound = new(result.Retunes), new(result.RetunesBound)
	}
	return summary
}

// spanIsObjective says whether a solve seeks the least span.
func (c *Compiled) spanIsObjective() bool {
	return len(c.Problem.Interference) == 0 && (c.Baseline == nil || c.OneUnlimitedBand())
}
