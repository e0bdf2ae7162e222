package planning

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/rules"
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
		cause     rules.Cause
		low, high int
	}
	var broken []binding
	note := func(separation int, cause rules.Cause) {
		at := slices.IndexFunc(broken, func(b binding) bool { return b.cause == cause })
		if at < 0 {
			at, broken = len(broken), append(broken, binding{cause, separation, separation})
		}
		broken[at].low, broken[at].high = min(broken[at].low, separation), max(broken[at].high, separation)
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
	if len(broken) == 0 {
		return ""
	}
	slices.SortStableFunc(broken, func(a, b binding) int { return cmp.Compare(b.high, a.high) })
	texts := make([]string, len(broken))
	for i, rule := range broken {
		if texts[i] = fmt.Sprintf("%s %d", rule.cause.Brief(), rule.low); rule.high > rule.low {
			texts[i] += fmt.Sprintf(" to %d", rule.high)
		}
	}
	return fmt.Sprintf("The rules between %s: %s.", words.Few(c.cellNames(cells)), strings.Join(texts, ", "))
}
