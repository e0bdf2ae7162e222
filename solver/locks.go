package solver

import (
	"fmt"
	"slices"
	"strings"
)

// checkLocks refuses locks that clash with each other, the band or the demand.
func (p *Problem) checkLocks() error {
	if !slices.ContainsFunc(p.Cells, func(cell Cell) bool { return len(cell.Locked) > 0 }) {
		return nil
	}
	locks := make(Plan, len(p.Cells))
	for i, cell := range p.Cells {
		locks[i] = distinct(cell.Locked)
	}
	audit, err := Check(p, locks)
	if err != nil || len(audit.Violations) == 0 {
		return err
	}
	clashes := firstFew(audit.Violations, func(v Violation) string {
		if v.Rule == RuleDemand {
			return fmt.Sprintf("cell %s has %s but needs %s", p.cellName(v.Cell),
				counted(len(locks[v.Cell]), "lock"), counted(v.Required, "channel"))
		}
		return p.describe(v)
	})
	return fmt.Errorf("the locks cannot all hold: %s", strings.Join(clashes, "; "))
}

// distinct gives the channels in order, each once.
func distinct(channels []int) []int {
	set := slices.Clone(channels)
	slices.Sort(set)
	return slices.Compact(set)
}
