package planning

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/words"
)

func (c *Compiled) cellNames(cells []int) (names []string) {
	for _, cell := range cells {
		names = append(names, c.Network.Cells[cell].Name)
	}
	return names
}

// bindingRules names the rules that hold between some cells, the widest first.
// It is empty for one cell, whose spacing the solver's reason gives.
func (c *Compiled) bindingRules(cells []int) string {
	if len(cells) < 2 {
		return ""
	}
	type binding struct {
		cause     Cause
		low, high int
	}
	var rules []binding
	note := func(separation int, cause Cause) {
		at := slices.IndexFunc(rules, func(b binding) bool { return b.cause == cause })
		if at < 0 {
			at, rules = len(rules), append(rules, binding{cause, separation, separation})
		}
		rules[at].low, rules[at].high = min(rules[at].low, separation), max(rules[at].high, separation)
	}
	inside := make([]bool, len(c.Problem.Cells))
	for _, cell := range cells {
		if inside[cell] = true; c.Problem.Cells[cell].Demand > 1 {
			note(c.Separation(cell, cell))
		}
	}
	for i, s := range c.Problem.Separations {
		if inside[s.Cell] && inside[s.Other] {
			note(s.Min, c.causes[c.causeOf[i]])
		}
	}
	if len(rules) == 0 {
		return ""
	}
	slices.SortStableFunc(rules, func(a, b binding) int { return cmp.Compare(b.high, a.high) })
	texts := make([]string, len(rules))
	for i, rule := range rules {
		if texts[i] = fmt.Sprintf("%s %d", rule.cause.label(), rule.low); rule.high > rule.low {
			texts[i] += fmt.Sprintf(" to %d", rule.high)
		}
	}
	return fmt.Sprintf("The rules between %s: %s.", words.Few(c.cellNames(cells)), strings.Join(texts, ", "))
}

// label names a rule briefly, to stand before its separation.
func (c Cause) label() string {
	switch c.Rule {
	case RuleSpacing:
		return "within a cell"
	case RuleNeighbor:
		return "neighbors"
	case RuleHops:
		return fmt.Sprintf("%d hops apart", c.Hops)
	case RuleDistance:
		return fmt.Sprintf("distance (within %g)", c.Within)
	case RulePair:
		return "pair separations"
	default:
		return string(c.Rule)
	}
}
