package planning

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
)

// Audit checks any plan against the case. A cell that the plan leaves out has
// no channels; a cell that the network lacks is an error.
func (c *Compiled) Audit(p *plan.Plan) (plan.Audit, error) {
	channels, unknown := c.solverPlan(p)
	if len(unknown) > 0 {
		return plan.Audit{}, fault.Invalid("the plan has %s not in the network: %s", words.Count(len(unknown), "cell"), words.Few(unknown))
	}
	found, err := solver.Check(c.Problem, channels)
	if err != nil {
		return plan.Audit{}, fault.Invalid("%w", err)
	}
	audit := plan.Audit{
		Valid:        len(found.Violations) == 0,
		Unmet:        found.Unmet,
		Span:         found.Span,
		Interference: c.interference(channels),
		Blocking:     c.Blocking(p),
		Violations:   make([]rules.Violation, len(found.Violations)),
	}
	for i, violation := range found.Violations {
		audit.Violations[i] = c.explain(violation, channels)
	}
	return audit, nil
}

func (c *Compiled) explain(found solver.Violation, plan solver.Plan) rules.Violation {
	v := rules.Violation{
		Cell:         c.Network.Cells[found.Cell].Name,
		Other:        c.Network.Cells[found.Other].Name,
		Channel:      c.channelNumber(found.Cell, found.Channel),
		OtherChannel: c.channelNumber(found.Other, found.OtherChannel),
		Required:     found.Required,
	}
	switch found.Rule {
	case solver.RuleSpacing:
		v.Rule = rules.RuleSpacing
		v.Message = fmt.Sprintf("cell %s has channels %d and %d, but its own channels must be %d apart",
			v.Cell, v.Channel, v.OtherChannel, v.Required)
	case solver.RuleSeparation:
		_, cause := c.Separation(found.Cell, found.Other)
		v.Rule = cause.Rule
		v.Message = fmt.Sprintf("cell %s has channel %d and cell %s has %d, but as %s their channels must be %d apart",
			v.Cell, v.Channel, v.Other, v.OtherChannel, cause, v.Required)
	case solver.RuleBand:
		v.Rule = rules.RuleBand
		v.Message = fmt.Sprintf("cell %s has channel %d, which is outside the band", v.Cell, v.Channel)
		if layer := c.layer(found.Cell).Name; layer != "" {
			v.Message = fmt.Sprintf("cell %s has channel %d, which is not among those of its layer, %s", v.Cell, v.Channel, layer)
		}
	case solver.RuleBlocked:
		v.Rule = rules.RuleBlocked
		v.Message = fmt.Sprintf("cell %s has channel %d, which is blocked for it", v.Cell, v.Channel)
	case solver.RuleLock:
		v.Rule = rules.RuleLock
		v.Message = fmt.Sprintf("cell %s lacks its locked channel %d", v.Cell, v.Channel)
		if slices.Contains(plan[found.Cell], found.Channel) {
			v.Message = fmt.Sprintf("cell %s has channel %d for traffic, but it is locked as the control channel", v.Cell, v.Channel)
		}
	case solver.RuleDemand:
		v.Rule = rules.RuleDemand
		v.Message = fmt.Sprintf("cell %s has %s and needs %d", v.Cell, words.Count(len(plan[found.Cell]), "channel"), v.Required)
	case solver.RuleControl, solver.RuleTraffic:
		v.Rule = rules.Name(found.Rule)
		v.Message = fmt.Sprintf("cell %s has %s channel %d, which is not among the %[2]s channels", v.Cell, v.Rule, v.Channel)
	case solver.RuleHandover:
		v.Rule = rules.RuleHandover
		v.Message = fmt.Sprintf("cell %s has %s channel %d and cell %s has %s channel %d, but for handover they must be %d apart",
			v.Cell, roleOf(plan[found.Cell], found.Channel), v.Channel, v.Other, roleOf(plan[found.Other], found.OtherChannel), v.OtherChannel, v.Required)
	case solver.RuleIntermodulation:
		v.Rule = rules.RuleIntermodulation
		v.Message = fmt.Sprintf("in %s, channels %d and %d are as far apart as %d and %d, so they intermodulate",
			c.groupName(found.Cell), v.Channel, v.OtherChannel,
			c.channelNumber(found.Cell, found.Alike[0]), c.channelNumber(found.Cell, found.Alike[1]))
	default:
		v.Rule = rules.Name(found.Rule)
		v.Message = fmt.Sprintf("cell %s breaks the %s rule on channel %d", v.Cell, v.Rule, v.Channel)
	}
	return v
}

func roleOf(channels []int, channel int) rules.Name { return roleAt(slices.Index(channels, channel)) }

// groupName says where a cell's channels intermodulate.
func (c *Compiled) groupName(cell int) string {
	if len(c.Problem.Intermodulation[c.groupOf[cell]]) > 1 {
		return "site " + c.Network.Cells[cell].Site
	}
	return "cell " + c.Network.Cells[cell].Name
}
