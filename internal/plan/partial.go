package plan

import "slices"

// Listed says which of a cell's channels a table has columns for.
type Listed int

// What a table may list.
const (
	AllChannels Listed = iota
	ControlOnly
	TrafficOnly
)

// complete adds those of the old channels that the table has no column for.
func (l Listed) complete(channels, old []Assignment) []Assignment {
	switch {
	case l == AllChannels || len(old) == 0 || len(channels) == 0:
		return slices.Clone(channels)
	case l == ControlOnly:
		// A traffic channel that becomes the control channel trades places with it.
		whole := slices.Clone(old)
		if at := slices.IndexFunc(old, func(a Assignment) bool { return a.Channel == channels[0].Channel }); at > 0 {
			whole[at] = old[0]
		}
		whole[0] = channels[0]
		return whole
	}
	return append(old[:1:1], slices.DeleteFunc(slices.Clone(channels), func(a Assignment) bool { return a.Channel == old[0].Channel })...)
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
		row.Channels = listed.complete(row.Channels, p.Cells[at].Channels)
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
