package views

import (
	"net/url"
	"slices"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/ui"
)

// changesBesideMap is lower than besideMap, since reasons make rows taller.
const changesBesideMap = 10

// notableFirst orders the changed cells by their kind of change, in linear time.
func notableFirst(diff *plan.Diff) []*plan.CellDiff {
	kinds := make([][]*plan.CellDiff, len(changeClasses))
	for i := range diff.Cells {
		kind := changeOf(diff.Cells[i])
		kinds[kind] = append(kinds[kind], &diff.Cells[i])
	}
	slices.Reverse(kinds)
	return slices.Concat(kinds...)
}

func (s DiffSide) before(c *plan.CellDiff) templ.Component {
	retuned, _ := c.Changes().Of(plan.Retuned).Channels()
	return s.changes(c.Cell, c.Old, c.New, "−", retuned, ui.Released)
}

func (s DiffSide) after(c *plan.CellDiff) templ.Component {
	_, retuned := c.Changes().Of(plan.Retuned).Channels()
	return s.changes(c.Cell, c.New, c.Old, "+", retuned, ui.Added)
}

func (p DiffPage) table() ui.Table[*plan.CellDiff] {
	type row = *plan.CellDiff
	demand := ui.IntColumn("Demand", func(c row) int { return c.NewDemand - c.OldDemand })
	demand.Cell = func(c row) templ.Component { return demandChange(c.OldDemand, c.NewDemand) }
	table := ui.Table[row]{
		ID: "changes", Title: "Changed cells", Rows: notableFirst(p.Diff), PageSize: changesBesideMap,
		Search: func(c row) string { return c.Cell },
		Empty:  ui.Empty("Nothing changes", "Every cell has the same demand and the same channels in both plans."),
		Filters: []ui.Filter[row]{
			{Label: "Retuned", Keep: func(c row) bool { return c.Retuned > 0 }},
			{Label: "Retuned for growth", Keep: func(c row) bool { return slices.ContainsFunc(c.Reasons, forGrowth) }},
			{Label: "Control changed", Keep: func(c row) bool { return c.ControlChanged }},
			{Label: "Added", Keep: func(c row) bool { return c.Added > 0 }},
			{Label: "Released", Keep: func(c row) bool { return c.Released > 0 }},
			{Label: "Unmet demand", Keep: func(c row) bool { return unmetIn(*c) > 0 }},
		},
		Columns: []ui.Column[row]{
			{
				Title:   "Cell",
				Cell:    func(c row) templ.Component { return ui.Text(c.Cell, p.cellURL(c)) },
				Compare: ui.TextColumn("", func(c row) string { return c.Cell }).Compare,
			},
			demand,
			{Title: "Before", Cell: p.Before.before},
			{Title: "After", Cell: p.After.after},
			{
				Title:   "Change and why",
				Cell:    func(c row) templ.Component { return changeAndWhy(*c) },
				Compare: func(a, b row) int { return changeOf(*a) - changeOf(*b) },
			},
		},
	}
	return searchingTags(table, p.Network, cellByName(p.Network, func(c row) string { return c.Cell }))
}

// cellURL leads to the cell in the new plan, or in the old one if it has no channels left.
func (p DiffPage) cellURL(c *plan.CellDiff) string {
	plan := p.To
	if c.NewDemand == 0 && c.OldDemand > 0 {
		plan = p.From
	}
	return PlanURL(plan.ID) + "/cell?name=" + url.QueryEscape(c.Cell)
}

func forGrowth(r plan.Retune) bool { return r.Root != nil }

// changes shows this side of a cell's change, by frequency. Channels that the other
// side lacks get the sign; those that are no retunes take the given tone.
func (s DiffSide) changes(cell string, side, other []int, sign string, retuned []int, rest ui.Tone) templ.Component {
	other = slices.Sorted(slices.Values(other))
	control, hasControl := s.Controls[cell]
	chips, tuning := make([]channelChip, len(side)), s.Tuning.OfCell(cell)
	for i, channel := range slices.SortedFunc(slices.Values(side), tuning.compare) {
		chips[i] = tuning.chip(channel)
		if hasControl && channel == control {
			chips[i].Label += " control"
		}
		if _, kept := slices.BinarySearch(other, channel); kept {
			continue
		}
		chips[i].Label, chips[i].Tone = sign+chips[i].Label, rest
		if slices.Contains(retuned, channel) {
			chips[i].Tone = ui.Retuned
		}
	}
	return channelChips(chips)
}

func changeBadges(c plan.CellDiff) []ui.Badge {
	var badges []ui.Badge
	add := func(count int, word string, tone ui.Tone) {
		if count > 0 {
			badges = append(badges, ui.Badge{Label: words.Grouped(count) + " " + word, Tone: tone})
		}
	}
	add(unmetIn(c), "unmet", ui.Bad)
	add(c.Retuned, "retuned", ui.Retuned)
	add(c.Added, "added", ui.Added)
	add(c.Released, "released", ui.Released)
	if c.ControlChanged {
		badges = append(badges, ui.Badge{Label: "control changed", Tone: ui.Warn})
	}
	return badges
}
