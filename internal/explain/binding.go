package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/words"
)

// RulesBetween names the separations that hold between some cells, the widest first.
// It is empty for one cell, whose spacing the solver's reason gives.
func RulesBetween(set *constraint.Set, cells []int) string {
	if len(cells) < 2 {
		return ""
	}
	type binding struct {
		cause     constraint.Cause
		low, high int
	}
	var found []binding
	note := func(separation int, cause constraint.Cause) {
		at := slices.IndexFunc(found, func(b binding) bool { return b.cause == cause })
		if at < 0 {
			at, found = len(found), append(found, binding{cause, separation, separation})
		}
		found[at].low, found[at].high = min(found[at].low, separation), max(found[at].high, separation)
	}
	inside := make([]bool, len(set.Problem.Cells))
	for _, cell := range cells {
		if inside[cell] = true; set.Problem.Cells[cell].Demand > 1 {
			note(set.Separation(cell, cell))
		}
	}
	for _, pair := range set.Problem.Separations {
		if inside[pair.Cell] && inside[pair.Other] {
			note(set.Separation(pair.Cell, pair.Other))
		}
	}
	if len(found) == 0 {
		return ""
	}
	slices.SortStableFunc(found, func(a, b binding) int { return cmp.Compare(b.high, a.high) })
	texts := lists.Map(found, func(b binding) string {
		if b.high > b.low {
			return fmt.Sprintf("%s %d to %d", b.cause.Brief, b.low, b.high)
		}
		return fmt.Sprintf("%s %d", b.cause.Brief, b.low)
	})
	return fmt.Sprintf("The rules between %s: %s.", words.Few(lists.Map(cells, set.CellName)), strings.Join(texts, ", "))
}
