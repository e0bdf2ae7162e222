package plan

import (
	"slices"

	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/solver"
)

// Counts says what happens to channels between two plans.
type Counts struct {
	Kept     int `json:"kept"`
	Retuned  int `json:"retuned"`
	Added    int `json:"added"`
	Released int `json:"released"`
}

// A Diff compares two plans. Its counts cover every cell.
type Diff struct {
	Counts

	// Cells holds the cells that changed: those of the new plan in its order,
	// and then those that only the old plan has.
	Cells []CellDiff `json:"cells"`

	// Profile, where it is known, gives the work order its frequencies. If it
	// has layers, Layers names that of each cell.
	Profile rules.Profile     `json:"-"`
	Layers  map[string]string `json:"-"`
}

// A CellDiff is what happened to one cell. Its channel lists ascend and are
// never nil.
type CellDiff struct {
	Cell string `json:"cell"`
	Counts

	// A demand is the cell's rows in a plan, unmet ones included.
	OldDemand int `json:"old_demand"`
	NewDemand int `json:"new_demand"`

	Old            spectrum.ChannelList `json:"old"`
	New            spectrum.ChannelList `json:"new"`
	KeptChannels   spectrum.ChannelList `json:"kept_channels"`
	LostChannels   spectrum.ChannelList `json:"lost_channels"`   // only in the old plan
	GainedChannels spectrum.ChannelList `json:"gained_channels"` // only in the new plan

	// ControlChanged is set when both plans have roles and the cell's control
	// channel differs.
	ControlChanged bool `json:"control_changed"`

	// OldControl and NewControl are set with ControlChanged.
	OldControl int `json:"-"`
	NewControl int `json:"-"`

	// Reasons has one entry for each retune, by ascending old channel. It is empty
	// until the diff is explained.
	Reasons []Retune `json:"reasons"`
}

// Compare compares two plans cell by cell, matching cells by name.
func Compare(from, to *Plan) *Diff {
	// Plans of one network list their cells alike, so most need no lookup.
	diff, alike, buffer := &Diff{Cells: []CellDiff{}}, 0, []int(nil)
	for ; alike < min(len(from.Cells), len(to.Cells)) && from.Cells[alike].Cell == to.Cells[alike].Cell; alike++ {
		if before, after := from.Cells[alike], to.Cells[alike]; before.Unmet == after.Unmet && slices.Equal(before.Channels, after.Channels) {
			buffer = after.setIn(buffer)
			diff.Kept += len(buffer)
		} else {
			diff.add(before, after, from.HasRoles && to.HasRoles)
		}
	}
	unmatched := make(map[string]CellPlan, len(from.Cells)-alike)
	for _, row := range from.Cells[alike:] {
		unmatched[row.Cell] = row
	}
	for _, row := range to.Cells[alike:] {
		diff.add(unmatched[row.Cell], row, from.HasRoles && to.HasRoles)
		delete(unmatched, row.Cell)
	}
	for _, row := range from.Cells[alike:] {
		if _, gone := unmatched[row.Cell]; gone {
			diff.add(row, CellPlan{Cell: row.Cell}, false)
		}
	}
	return diff
}

// CountChanges gives the counts of [Compare], many times faster.
func CountChanges(from, to *Plan) (counts Counts) {
	var index map[string]int
	var before, after []int
	shared := 0 // cells that both plans have
	for i, row := range to.Cells {
		at, found := i, i < len(from.Cells) && from.Cells[i].Cell == row.Cell
		if !found {
			if index == nil {
				index = from.index()
			}
			at, found = index[row.Cell]
		}
		if before, after = before[:0], row.setIn(after); found {
			if shared++; slices.Equal(from.Cells[at].Channels, row.Channels) {
				counts.Kept += len(after)
				continue
			}
			before = from.Cells[at].setIn(before)
		}
		counts.add(solver.Diff(before, after, row.Demand()))
	}
	if shared < len(from.Cells) {
		stays := to.index()
		for _, row := range from.Cells {
			if _, found := stays[row.Cell]; !found {
				counts.Released += len(row.ChannelSet())
			}
		}
	}
	return counts
}

func (c *Counts) add(change solver.Change) {
	c.Kept += change.Kept
	c.Retuned += change.Retuned
	c.Added += change.Added
	c.Released += change.Released
}

// CompareCell compares one cell of two plans, whether it changed or not. It gives
// nil if the new plan lacks the cell.
func CompareCell(from, to *Plan, name string) *CellDiff {
	named := func(c CellPlan) bool { return c.Cell == name }
	after := slices.IndexFunc(to.Cells, named)
	if after < 0 {
		return nil
	}
	var old CellPlan
	if before := slices.IndexFunc(from.Cells, named); before >= 0 {
		old = from.Cells[before]
	}
	var diff Diff
	if diff.add(old, to.Cells[after], from.HasRoles && to.HasRoles); len(diff.Cells) > 0 {
		return &diff.Cells[0]
	}
	held, none := old.ChannelSet(), spectrum.ChannelList{}
	return &CellDiff{
		Cell: name, Counts: diff.Counts, OldDemand: old.Demand(), NewDemand: old.Demand(),
		Old: held, New: held, KeptChannels: held, LostChannels: none, GainedChannels: none, Reasons: []Retune{},
	}
}

// Explain hands each retune's reason to its cell.
func (d *Diff) Explain(retunes []Retune) {
	byCell := map[string][]Retune{}
	for _, retune := range retunes {
		byCell[retune.Cell] = append(byCell[retune.Cell], retune)
	}
	for i := range d.Cells {
		d.Cells[i].Reasons = append([]Retune{}, byCell[d.Cells[i].Cell]...)
	}
}

// Reasons lists the reasons of all the cells.
func (d *Diff) Reasons() (retunes []Retune) {
	for _, cell := range d.Cells {
		retunes = append(retunes, cell.Reasons...)
	}
	return retunes
}

func (d *Diff) add(from, to CellPlan, hasRoles bool) {
	before, after := from.ChannelSet(), to.ChannelSet()
	change := solver.Diff(before, after, to.Demand())
	d.Counts.add(change)

	oldControl, newControl := from.Control(hasRoles), to.Control(hasRoles)
	controlChanged := oldControl != nil && newControl != nil && *oldControl != *newControl
	if slices.Equal(before, after) && from.Demand() == to.Demand() && !controlChanged {
		return
	}
	cell := CellDiff{
		Cell: to.Cell, Counts: Counts(change), ControlChanged: controlChanged,
		OldDemand: from.Demand(), NewDemand: to.Demand(), Old: before, New: after, Reasons: []Retune{},
	}
	if controlChanged {
		cell.OldControl, cell.NewControl = *oldControl, *newControl
	}
	cell.KeptChannels, cell.LostChannels = splitBy(before, after)
	_, cell.GainedChannels = splitBy(after, before)
	d.Cells = append(d.Cells, cell)
}

// splitBy parts channels into those in an ascending set and the rest.
func splitBy(channels, set []int) (inside, outside spectrum.ChannelList) {
	inside, outside = spectrum.ChannelList{}, spectrum.ChannelList{}
	for _, channel := range channels {
		if _, found := slices.BinarySearch(set, channel); found {
			inside = append(inside, channel)
		} else {
			outside = append(outside, channel)
		}
	}
	return inside, outside
}
