package plan

import (
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
)

// Listed says which of a cell's channels a table has columns for.
type Listed int

// What a table may list.
const (
	AllChannels Listed = iota
	ControlOnly
	TrafficOnly
)

// complete adds those of the old channels that the table has no column for.
func (l Listed) complete(listed, old CellPlan) []Assignment {
	if l == AllChannels || len(old.Channels) == 0 || len(listed.Channels) == 0 {
		return slices.Clone(listed.Channels)
	}
	oldControl, oldTraffic := old.ByRole(true)
	var whole CellPlan
	if l == ControlOnly {
		control, _ := listed.ByRole(true)
		whole.Channels = slices.Clone(oldTraffic)
		// A traffic channel that becomes the control channel trades places with it.
		if at, err := whole.PlaceOf(control.Channel); err == nil && control.Channel != oldControl.Channel {
			whole.Channels[at] = *oldControl
		}
		whole.Add(*control, constraint.Control)
	} else {
		whole.Channels = slices.DeleteFunc(slices.Clone(listed.Channels), func(a Assignment) bool { return a.Channel == oldControl.Channel })
		whole.Add(*oldControl, constraint.Control)
	}
	return whole.Channels
}

// WithCells gives a copy in which another plan's cells are changed or added. A
// channel that stays keeps its lock.
func (p *Plan) WithCells(update *Plan, listed Listed) *Plan {
	merged, index := &Plan{Cells: slices.Clone(p.Cells), HasRoles: p.HasRoles}, map[string]int{}
	for i, row := range p.Cells {
		index[row.Cell] = i
	}
	for _, row := range update.Cells {
		at, known := index[row.Cell]
		if !known {
			merged.Cells = append(merged.Cells, row)
			continue
		}
		row.Channels = listed.complete(row, p.Cells[at])
		for i, held := range row.Channels {
			row.Channels[i].Locked = held.Locked || p.Cells[at].Locks(held.Channel)
		}
		merged.Cells[at] = row
	}
	return merged
}

// Covers says whether the plan has exactly another's channels, in the same roles, and all of its locks.
func (p *Plan) Covers(other *Plan) bool {
	diff, own := Compare(p, other), make(map[string]CellPlan, len(p.Cells))
	for _, row := range p.Cells {
		own[row.Cell] = row
	}
	return !slices.ContainsFunc(diff.Cells, func(c CellDiff) bool { return c.ControlChanged || !slices.Equal(c.Old, c.New) }) &&
		!slices.ContainsFunc(other.Cells, func(row CellPlan) bool {
			return slices.ContainsFunc(row.Channels, func(a Assignment) bool { return a.Locked && !own[row.Cell].Locks(a.Channel) })
		})
}
