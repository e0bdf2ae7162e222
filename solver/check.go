package solver

import (
	"cmp"
	"fmt"
	"slices"
)

// The check files are the checker. It reads the Problem as given and shares no
// code with the engines, so that a fault in them cannot hide itself.

// A Rule is something that a plan can break.
type Rule string

// The rules that Check tests.
const (
	RuleSpacing    Rule = "spacing"    // two channels of one cell are too close
	RuleSeparation Rule = "separation" // channels of two cells are too close
	RuleBand       Rule = "band"       // a channel is outside the band, or its cell's layer
	RuleBlocked    Rule = "blocked"    // a channel is blocked for its cell
	RuleLock       Rule = "lock"       // a locked channel is missing
	RuleDemand     Rule = "demand"     // a cell has more channels than it needs

	RuleControl         Rule = "control"         // a control channel is not among those allowed for that
	RuleTraffic         Rule = "traffic"         // nor is a traffic channel
	RuleHandover        Rule = "handover"        // channels of two cells are too close for their roles
	RuleIntermodulation Rule = "intermodulation" // two pairs of channels are the same distance apart

	RuleScope Rule = "scope" // a cell outside the scope has changed, or one in its ring has gained a channel
)

// A Violation is one place where a plan breaks a rule. Where the rule concerns
// one cell, Other is Cell; where it concerns one channel, OtherChannel is
// Channel.
type Violation struct {
	Rule                  Rule
	Cell, Other           int
	Channel, OtherChannel int

	// Required is the required separation or, under RuleDemand, the demand.
	Required int

	// Alike is, under RuleIntermodulation, the other pair of channels.
	Alike [2]int

	// Inherited is set when the baseline breaks the rule with the same channels, and
	// Tolerated when a scope or KeepViolations lets a plan go on doing so.
	Inherited, Tolerated bool
}

// An Audit is what Check finds. Unmet demand is counted, and is no violation.
type Audit struct {
	Violations   []Violation
	Unmet        int
	Dark, Lost   int // as in Score
	Span         int
	Interference float64
}

// Check audits any plan against a problem. It fails only when the problem is
// malformed or the plan does not have one entry for each cell.
func Check(problem *Problem, plan Plan) (Audit, error) { return CheckAgainst(problem, plan, Options{}) }

// CheckAgainst is Check for a plan that replaces a baseline. Of the options,
// Baseline, Scope and KeepViolations apply.
func CheckAgainst(problem *Problem, plan Plan, options Options) (Audit, error) {
	problem, err := problem.under(Options{Baseline: options.Baseline, Scope: options.Scope, KeepViolations: options.KeepViolations})
	if err != nil {
		return Audit{}, err
	}
	if err := problem.validate(); err != nil {
		return Audit{}, err
	}
	if err := problem.validatePlan("the baseline", options.Baseline); err != nil {
		return Audit{}, err
	}
	if len(plan) != len(problem.Cells) {
		return Audit{}, fmt.Errorf("the plan has %d cells and the problem has %d", len(plan), len(problem.Cells))
	}
	return audit(problem, plan, options.Baseline, nil), nil
}

// audit takes a cell's first channel for a traffic channel where trafficOnly, which may be nil, says so.
// The baseline may be nil too.
func audit(problem *Problem, plan, baseline Plan, trafficOnly []bool) Audit {
	c := checker{
		problem: problem, plan: plan, baseline: baseline, trafficOnly: trafficOnly,
		sorted: make([][]int, len(plan)), reported: map[[4]int]int{},
	}
	for cell, channels := range plan {
		c.sorted[cell] = channels
		if !slices.IsSorted(channels) {
			c.sorted[cell] = slices.Sorted(slices.Values(channels))
		}
	}
	c.checkCells()
	c.checkSeparations()
	c.checkRoles()
	c.markInherited()
	c.checkIntermodulation()
	c.measureHarm()
	c.measureSpan()
	c.measureInterference()
	slices.SortStableFunc(c.audit.Violations, func(a, b Violation) int {
		return cmp.Or(cmp.Compare(a.Cell, b.Cell), cmp.Compare(a.Other, b.Other))
	})
	return c.audit
}

type checker struct {
	problem     *Problem
	plan        Plan
	baseline    Plan
	sorted      [][]int
	trafficOnly []bool
	audit       Audit
	reported    map[[4]int]int // where in the audit a pair of channels is
}

func (c *checker) report(v Violation) {
	c.audit.Violations = append(c.audit.Violations, v)
}

func (c *checker) reportChannel(rule Rule, cell, channel int) {
	c.report(Violation{Rule: rule, Cell: cell, Other: cell, Channel: channel, OtherChannel: channel})
}

func (c *checker) checkCells() {
	var allowed []map[int]bool
	for _, layer := range c.problem.layers() {
		allowed = append(allowed, channelSet(layer.Channels))
	}
	for i, cell := range c.problem.Cells {
		inBand := allowed[cell.Layer]
		channels := c.sorted[i]
		c.audit.Unmet += max(0, cell.Demand-len(channels))
		keepsScope := c.checkScope(i)
		if len(channels) > cell.Demand && keepsScope {
			extra := channels[len(channels)-1]
			c.report(Violation{Rule: RuleDemand, Cell: i, Other: i, Channel: extra, OtherChannel: extra, Required: cell.Demand})
		}
		spacing := max(1, cell.Spacing)
		for k, channel := range channels {
			if inBand == nil && channel < 0 || inBand != nil && !inBand[channel] {
				c.reportChannel(RuleBand, i, channel)
			}
			if slices.Contains(cell.Blocked, channel) {
				c.reportChannel(RuleBlocked, i, channel)
			}
			for _, above := range channels[k+1:] {
				if above-channel >= spacing {
					break
				}
				c.report(Violation{Rule: RuleSpacing, Cell: i, Other: i, Channel: channel, OtherChannel: above, Required: spacing})
			}
		}
		for _, channel := range cell.Locked {
			if _, held := slices.BinarySearch(channels, channel); !held && keepsScope {
				c.reportChannel(RuleLock, i, channel)
			}
		}
	}
}

// reportPair reports two channels once, under the rule that requires most of them.
func (c *checker) reportPair(v Violation) {
	if v.Cell > v.Other {
		v.Cell, v.Other, v.Channel, v.OtherChannel = v.Other, v.Cell, v.OtherChannel, v.Channel
	}
	key := [4]int{v.Cell, v.Other, v.Channel, v.OtherChannel}
	if at, seen := c.reported[key]; !seen {
		c.reported[key] = len(c.audit.Violations)
		c.report(v)
	} else if v.Required > c.audit.Violations[at].Required {
		c.audit.Violations[at] = v
	}
}

func (c *checker) checkSeparations() {
	for _, s := range c.problem.Separations {
		others := c.sorted[s.Other]
		for _, channel := range c.sorted[s.Cell] {
			for len(others) > 0 && others[0] <= channel-s.Min {
				others = others[1:]
			}
			for k := 0; k < len(others) && others[k] < channel+s.Min; k++ {
				c.reportPair(Violation{Rule: RuleSeparation, Cell: s.Cell, Other: s.Other, Channel: channel, OtherChannel: others[k], Required: s.Min})
			}
		}
	}
}

func (c *checker) measureSpan() {
	ends := map[int][2]int{} // by band
	for cell, channels := range c.sorted {
		if len(channels) == 0 {
			continue
		}
		band, low, high := c.problem.bandOf(cell), channels[0], channels[len(channels)-1]
		if before, seen := ends[band]; seen {
			low, high = min(low, before[0]), max(high, before[1])
		}
		ends[band] = [2]int{low, high}
	}
	for _, end := range ends {
		c.audit.Span += end[1] - end[0]
	}
}

// channelSet keeps nil as nil.
func channelSet(channels []int) map[int]bool {
	if channels == nil {
		return nil
	}
	set := make(map[int]bool, len(channels))
	for _, channel := range channels {
		set[channel] = true
	}
	return set
}
