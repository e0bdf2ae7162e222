package constraint

import (
	"fmt"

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
}

// A Breach is a violation that has yet to be worded, with what the checker saw.
type Breach struct {
	Violation
	Found solver.Violation
	Plan  solver.Plan
}

// A Wording gives the sentence for a violation.
type Wording func(Breach) string

// Word sets the sentence for what the checker finds under one of its rules.
func (s *Set) Word(rule solver.Rule, wording Wording) { s.wordings[rule] = wording }

// Violation puts a finding of the checker into the planners' words.
func (s *Set) Violation(found solver.Violation, plan solver.Plan) Violation {
	v := Violation{
		Cell: s.CellName(found.Cell), Other: s.CellName(found.Other), Rule: Rule(found.Rule), Required: found.Required,
		Channel: s.Number(found.Cell, found.Channel), OtherChannel: s.Number(found.Other, found.OtherChannel),
	}
	// The checker sees only a separation, and not which rule required it.
	if found.Rule == solver.RuleSeparation {
		_, cause := s.Separation(found.Cell, found.Other)
		v.Rule = cause.Rule
	}
	if wording := s.wordings[found.Rule]; wording != nil {
		v.Message = wording(Breach{v, found, plan})
	} else {
		v.Message = fmt.Sprintf("cell %s breaks the %s rule on channel %d", v.Cell, v.Rule, v.Channel)
	}
	return v
}

func (s *Set) wordSeparation(b Breach) string {
	_, cause := s.Separation(b.Found.Cell, b.Found.Other)
	return fmt.Sprintf("cell %s has channel %d and cell %s has %d, but as %s their channels must be %d apart",
		b.Cell, b.Channel, b.Other, b.OtherChannel, cause.Cells, b.Required)
}
