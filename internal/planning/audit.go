package planning

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
)

// An Audit is the checker's verdict on a plan, in the planners' words.
type Audit struct {
	// Valid is set when no rule is broken. Unmet demand breaks none.
	Valid bool `json:"valid"`
	Unmet int  `json:"unmet"`
	Span  int  `json:"span"`

	// Interference is nil when the network has no measurements.
	Interference *float64    `json:"interference"`
	Violations   []Violation `json:"violations"`

	// Blocking is nil unless the snapshot is in erlangs.
	Blocking *Blocking `json:"blocking,omitempty"`
}

// A Violation is one place where a plan breaks a rule. Where the rule concerns
// one cell, Other is Cell; where it concerns one channel, OtherChannel is
// Channel.
type Violation struct {
	Cell         string `json:"cell"`
	Other        string `json:"other"`
	Rule         Rule   `json:"rule"`
	Channel      int    `json:"channel"`
	OtherChannel int    `json:"other_channel"`

	// Required is the separation asked for or, under RuleDemand, the demand.
	Required int    `json:"required"`
	Message  string `json:"message"`
}

// Audit checks any plan against the case. A cell that the plan leaves out has
// no channels; a cell that the network lacks is an error.
func (c *Compiled) Audit(plan *Plan) (Audit, error) {
	channels, unknown := c.solverPlan(plan)
	if len(unknown) > 0 {
		return Audit{}, fault.Invalid("the plan has %s not in the network: %s", words.Count(len(unknown), "cell"), words.Few(unknown))
	}
	found, err := solver.Check(c.Problem, channels)
	if err != nil {
		return Audit{}, fault.Invalid("%w", err)
	}
	audit := Audit{
		Valid:        len(found.Violations) == 0,
		Unmet:        found.Unmet,
		Span:         found.Span,
		Interference: c.interference(channels),
		Blocking:     c.Blocking(plan),
		Violations:   make([]Violation, len(found.Violations)),
	}
	for i, violation := range found.Violations {
		audit.Violations[i] = c.explain(violation, channels)
	}
	return audit, nil
}

func (c *Compiled) explain(found solver.Violation, plan solver.Plan) Violation {
	v := Violation{
		Cell:         c.Network.Cells[found.Cell].Name,
		Other:        c.Network.Cells[found.Other].Name,
		Channel:      c.channelNumber(found.Cell, found.Channel),
		OtherChannel: c.channelNumber(found.Other, found.OtherChannel),
		Required:     found.Required,
	}
	switch found.Rule {
	case solver.RuleSpacing:
		v.Rule = RuleSpacing
		v.Message = fmt.Sprintf("cell %s has channels %d and %d, but its own channels must be %d apart",
			v.Cell, v.Channel, v.OtherChannel, v.Required)
	case solver.RuleSeparation:
		_, cause := c.Separation(found.Cell, found.Other)
		v.Rule = cause.Rule
		v.Message = fmt.Sprintf("cell %s has channel %d and cell %s has %d, but as %s their channels must be %d apart",
			v.Cell, v.Channel, v.Other, v.OtherChannel, cause, v.Required)
	case solver.RuleBand:
		v.Rule = RuleBand
		v.Message = fmt.Sprintf("cell %s has channel %d, which is outside the band", v.Cell, v.Channel)
		if layer := c.layer(found.Cell).Name; layer != "" {
			v.Message = fmt.Sprintf("cell %s has channel %d, which is not among those of its layer, %s", v.Cell, v.Channel, layer)
		}
	case solver.RuleBlocked:
		v.Rule = RuleBlocked
		v.Message = fmt.Sprintf("cell %s has channel %d, which is blocked for it", v.Cell, v.Channel)
	case solver.RuleLock:
		v.Rule = RuleLock
		v.Message = fmt.Sprintf("cell %s lacks its locked channel %d", v.Cell, v.Channel)
		if slices.Contains(plan[found.Cell], found.Channel) {
			v.Message = fmt.Sprintf("cell %s has channel %d for traffic, but it is locked as the control channel", v.Cell, v.Channel)
		}
	case solver.RuleDemand:
		v.Rule = RuleDemand
		v.Message = fmt.Sprintf("cell %s has %s and needs %d", v.Cell, words.Count(len(plan[found.Cell]), "channel"), v.Required)
	case solver.RuleControl, solver.RuleTraffic:
		v.Rule = Rule(found.Rule)
		v.Message = fmt.Sprintf("cell %s has %s channel %d, which is not among the %[2]s channels", v.Cell, v.Rule, v.Channel)
	case solver.RuleHandover:
		v.Rule = RuleHandover
		v.Message = fmt.Sprintf("cell %s has %s channel %d and cell %s has %s channel %d, but for handover they must be %d apart",
			v.Cell, roleOf(plan[found.Cell], found.Channel), v.Channel, v.Other, roleOf(plan[found.Other], found.OtherChannel), v.OtherChannel, v.Required)
	case solver.RuleIntermodulation:
		v.Rule = RuleIntermodulation
		v.Message = fmt.Sprintf("in %s, channels %d and %d are as far apart as %d and %d, so they intermodulate",
			c.groupName(found.Cell), v.Channel, v.OtherChannel,
			c.channelNumber(found.Cell, found.Alike[0]), c.channelNumber(found.Cell, found.Alike[1]))
	default:
		v.Rule = Rule(found.Rule)
		v.Message = fmt.Sprintf("cell %s breaks the %s rule on channel %d", v.Cell, v.Rule, v.Channel)
	}
	return v
}

func roleOf(channels []int, channel int) Rule { return roleAt(slices.Index(channels, channel)) }

// groupName says where a cell's channels intermodulate.
func (c *Compiled) groupName(cell int) string {
	if len(c.Problem.Intermodulation[c.groupOf[cell]]) > 1 {
		return "site " + c.Network.Cells[cell].Site
	}
	return "cell " + c.Network.Cells[cell].Name
}
