package constraint

import (
	"fmt"
	"slices"

	"github.com/chanplan/chanplan/solver"
)

// A Violation is one place where a plan breaks a rule. Where the rule concerns
// one cell, Other is Cell; where it concerns one channel, OtherChannel is
// Channel.
type Violation struct {
	Cell         string `json:"cell"`
	Other        string `json:"other"`
	Rule         Rule   `json:"rule"`
	Channel      int    `json:"channel"`
	OtherChannel int    `json:"other_channel"`

	// Required is the separation asked for or, for a cell with too many channels, its demand.
	Required int    `json:"required"`
	Message  string `json:"message"`

	// Inherited is set when a plan and its baseline both have the violation.
	Inherited bool `json:"inherited"`
}

// A Breach is a violation that has yet to be worded, with what the checker saw.
type Breach struct {
	Violation
	Found solver.Violation
	Plan  solver.Plan
}

// A Wording gives the sentence for a violation.
type Wording func(Breach) string

// Word sets the sentence for what the checker finds under one of its rules. Separations and
// bans bring their own.
func (s *Set) Word(rule solver.Rule, wording Wording) {
	if s.wordings[rule] != nil || rule == solver.RuleSeparation || rule == solver.RuleBlocked {
		panic("two rules word a violation of " + rule)
	}
	s.wordings[rule] = wording
}

// Violation puts a finding of the checker into the planners' words. The checker sees
// only a separation or a blocked channel, and not which rule is behind it.
func (s *Set) Violation(found solver.Violation, plan solver.Plan) Violation {
	v := Violation{
		Cell: s.CellName(found.Cell), Other: s.CellName(found.Other), Rule: Rule(found.Rule), Required: found.Required,
		Channel: s.Number(found.Cell, found.Channel), OtherChannel: s.Number(found.Other, found.OtherChannel), Inherited: found.Inherited,
	}
	ban := slices.IndexFunc(s.bans, func(b Ban) bool { return b.forbids(Carrier{found.Cell, found.Channel}) })
	switch {
	case found.Rule == solver.RuleSeparation:
		_, cause := s.Separation(found.Cell, found.Other)
		v.Rule = cause.Rule
		v.Message = fmt.Sprintf("cell %s has channel %d and cell %s has %d, but as %s their channels must be %d apart",
			v.Cell, v.Channel, v.Other, v.OtherChannel, cause.Cells, v.Required)
	case found.Rule == solver.RuleBlocked && ban >= 0:
		v.Rule = s.bans[ban].Rule
		v.Message = s.bans[ban].Wording(Breach{v, found, plan})
	case s.wordings[found.Rule] != nil:
		v.Message = s.wordings[found.Rule](Breach{v, found, plan})
	default:
		v.Message = fmt.Sprintf("cell %s breaks the %s rule on channel %d", v.Cell, v.Rule, v.Channel)
	}
	return v
}
