package solver

import "slices"

// checkScope reports a cell that has changed more than a scope allows, and says whether it has not.
func (c *checker) checkScope(index int) bool {
	cell, channels := &c.problem.Cells[index], c.sorted[index]
	var changed []int
	switch {
	case cell.inRing && len(channels) > cell.Demand:
		changed = channels[cell.Demand:]
	case !cell.fixed || slices.Equal(c.plan[index], cell.Locked):
	case !slices.Equal(channels, slices.Sorted(slices.Values(cell.Locked))):
		changed = slices.Concat(lacking(cell.Locked, channels), lacking(channels, cell.Locked), channels)
	case c.problem.Control != nil && cell.ControlLocked && c.plan[index][0] != cell.Locked[0]:
		changed = cell.Locked
	}
	if changed != nil {
		c.reportChannel(RuleScope, index, changed[0])
	}
	return changed == nil
}

// lacking gives those of the channels that are not among the others.
func lacking(channels, others []int) []int {
	return slices.DeleteFunc(slices.Clone(channels), func(channel int) bool { return slices.Contains(others, channel) })
}

// An age says how a channel, or a violation, stands to the baseline.
type age int

const (
	isNew age = iota
	isInherited
	isTolerated
)

func (v *Violation) setAge(a age) { v.Inherited, v.Tolerated = a >= isInherited, a == isTolerated }

// ageOf is that of a channel, for rules that it breaks together with others.
func (c *checker) ageOf(index, channel int) age {
	switch cell := &c.problem.Cells[index]; {
	case c.baseline == nil || !slices.Contains(c.baseline[index], channel):
		return isNew
	case cell.fixed || cell.keepsViolations:
		return isTolerated
	}
	return isInherited
}

// markInherited looks each violation up among the baseline's. Two channels are the same
// violation under any rule that keeps them apart.
func (c *checker) markInherited() {
	if c.baseline == nil || len(c.audit.Violations) == 0 {
		return
	}
	identity := func(v Violation) Violation {
		if v.Rule == RuleHandover {
			v.Rule = RuleSeparation
		}
		return Violation{Rule: v.Rule, Cell: v.Cell, Other: v.Other, Channel: v.Channel, OtherChannel: v.OtherChannel}
	}
	before, sets := map[Violation]bool{}, make(Plan, len(c.baseline))
	same := make([]bool, len(c.baseline))
	for i, old := range c.baseline {
		sets[i] = withoutRepeats(old)
		same[i] = slices.Equal(sets[i], c.plan[i])
	}
	// What two unchanged cells break, they broke before, which spares checking most of a large network again.
	changed := *c.problem
	changed.Separations, changed.Interference = nil, nil
	for _, s := range c.problem.Separations {
		if !same[s.Cell] || !same[s.Other] {
			changed.Separations = append(changed.Separations, s)
		}
	}
	for _, v := range audit(&changed, sets, nil, nil).Violations {
		before[identity(v)] = true
	}
	for i := range c.audit.Violations {
		switch v := &c.audit.Violations[i]; {
		case v.Rule == RuleDemand:
			v.Inherited = len(c.plan[v.Cell]) <= len(sets[v.Cell])
		case v.Rule == RuleLock || v.Rule == RuleScope || (!same[v.Cell] || !same[v.Other]) && !before[identity(*v)]:
		case v.Rule == RuleSpacing || v.Rule == RuleSeparation || v.Rule == RuleHandover:
			v.setAge(min(c.ageOf(v.Cell, v.Channel), c.ageOf(v.Other, v.OtherChannel)))
		default:
			v.Inherited, v.Tolerated = true, c.problem.Cells[v.Cell].fixed
		}
	}
}

func (c *checker) measureHarm() {
	for i := range c.problem.Cells {
		needs, has := c.problem.Cells[i].Demand, len(c.plan[i])
		if has >= needs {
			continue
		}
		held := 0
		if c.baseline != nil {
			held = len(withoutRepeats(c.baseline[i]))
		}
		if has == 0 && (c.baseline == nil || held > 0) {
			c.audit.Dark++
		}
		c.audit.Lost += max(0, min(held, needs)-has)
	}
}

// faults lists the violations that are not tolerated.
func (a Audit) faults() []Violation {
	return slices.DeleteFunc(slices.Clone(a.Violations), func(v Violation) bool { return v.Tolerated })
}
