package views

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/views/cellmap"
	"github.com/chanplan/chanplan/views/ui"
)

// A Comparison is two plans and what changes between them.
type Comparison struct {
	From, To app.Plan
	Diff     *planning.Diff
}

// DiffPage shows a comparison.
type DiffPage struct {
	Comparison
	Network *planning.Network // the version that To was made for
	Plans   []app.Plan        // those that can be picked instead
}

// The kinds of change, from the least notable to the most.
const (
	unchanged = iota
	released
	added
	retuned
	short
)

var changeClasses = []cellmap.Class{
	unchanged: {Label: "Unchanged", Tone: ui.Neutral},
	released:  {Label: "Released", Tone: ui.Released, Glyph: "−"},
	added:     {Label: "Added", Tone: ui.Added, Glyph: "+"},
	retuned:   {Label: "Retuned", Tone: ui.Retuned, Glyph: "↻"},
	short:     {Label: "Unmet demand", Tone: ui.Bad, Glyph: "!"},
}

// changeOf gives the most notable thing that happens to a cell.
func changeOf(c planning.CellDiff) int {
	switch {
	case unmetIn(c) > 0:
		return short
	case c.Retuned > 0:
		return retuned
	case c.Added > 0:
		return added
	case c.Released > 0:
		return released
	}
	return unchanged
}

func unmetIn(c planning.CellDiff) int { return c.NewDemand - len(c.New) }

func (c Comparison) sentence() string {
	from, to := planLink(c.From.ID).Label, "plan "+formatID(c.To.ID)
	if len(c.Diff.Cells) == 0 {
		return from + " and " + to + " give every cell the same channels."
	}
	retunes := ui.Count(c.Diff.Retuned, "retune")
	if headline := c.To.Summary.Headline(); c.To.BaselineID == c.From.ID && headline != "" {
		retunes = headline
	}
	return fmt.Sprintf("%s to %s changes %s, with %s.", from, to, ui.Count(len(c.Diff.Cells), "cell"), retunes)
}

func (c Comparison) figures() []ui.Figure {
	change := func(kind, count int, note string) ui.Figure {
		class := changeClasses[kind]
		return ui.Figure{Label: class.Label, Value: ui.Int(count), Note: note, Tone: class.Tone, Glyph: class.Glyph}
	}
	from, to := c.From.Summary, c.To.Summary
	before, after := c.From.Channels+from.Unmet, c.To.Channels+to.Unmet
	figures := []ui.Figure{
		{Label: "Kept", Value: ui.Int(c.Diff.Kept), Note: "stay as they are", Tone: ui.Neutral, Glyph: "="},
		change(retuned, c.Diff.Retuned, "have to change"),
		change(added, c.Diff.Added, "come on air"),
		change(released, c.Diff.Released, "go off air"),
		{Label: "Demand", Value: ui.Signed(after - before), Note: transition(before, after)},
		{Label: "Span", Value: ui.Int(to.Span), Note: "was " + ui.Int(from.Span)},
	}
	if from.Unmet > 0 || to.Unmet > 0 {
		figures = append(figures, change(short, to.Unmet, "was "+ui.Int(from.Unmet)))
	}
	return figures
}

func transition(before, after int) string { return ui.Int(before) + " → " + ui.Int(after) }

func (p DiffPage) header() ui.Header {
	return ui.Header{
		Crumbs:   networkCrumbs(p.To.Network.ID, p.To.Network.Name),
		Title:    p.From.Snapshot.Name + " → " + p.To.Snapshot.Name,
		Subtitle: p.sentence(),
	}
}

func (p DiffPage) cautions() []string {
	var cautions []string
	if p.From.Network.ID != p.To.Network.ID {
		cautions = append(cautions, "These plans belong to different networks. Cells are matched by name.")
	}
	if p.To.Violations > 0 {
		cautions = append(cautions, planLink(p.To.ID).Label+" has "+ui.Count(p.To.Violations, "violation")+". Open it before you act on this diff.")
	}
	return cautions
}

func (p DiffPage) cellMap() cellmap.Map {
	changes := make(map[string]*planning.CellDiff, len(p.Diff.Cells))
	for i := range p.Diff.Cells {
		changes[p.Diff.Cells[i].Cell] = &p.Diff.Cells[i]
	}
	return cellmap.Map{
		ID: "map", Title: "Where cells change", Network: p.Network, Classes: changeClasses,
		Class: func(cell int) int {
			if c := changes[p.Network.Cells[cell].Name]; c != nil {
				return changeOf(*c)
			}
			return unchanged
		},
		Detail: func(ctx context.Context, cell int) cellmap.Detail {
			c := changes[p.Network.Cells[cell].Name]
			if c == nil {
				return cellmap.Detail{}
			}
			return cellmap.Detail{Label: channelText(c.Old) + " → " + channelText(c.New), URL: ui.SearchURL(ctx, "changes", c.Cell)}
		},
	}
}

func (p DiffPage) table() ui.Table[planning.CellDiff] {
	type row = planning.CellDiff
	rows := slices.Clone(p.Diff.Cells)
	slices.SortStableFunc(rows, func(a, b row) int { return changeOf(b) - changeOf(a) })

	demand := ui.IntColumn("Demand", func(c row) int { return c.NewDemand - c.OldDemand })
	demand.Cell = func(c row) templ.Component { return demandChange(c.OldDemand, c.NewDemand) }
	return ui.Table[row]{
		ID: "changes", Title: "Changed cells", Rows: rows, PageSize: besideMap,
		Search: func(c row) string { return c.Cell },
		Empty:  ui.Empty("Nothing changes", "Every cell has the same demand and the same channels in both plans."),
		Filters: []ui.Filter[row]{
			{Label: "Retuned", Keep: func(c row) bool { return c.Retuned > 0 }},
			{Label: "Added", Keep: func(c row) bool { return c.Added > 0 }},
			{Label: "Released", Keep: func(c row) bool { return c.Released > 0 }},
			{Label: "Unmet demand", Keep: func(c row) bool { return unmetIn(c) > 0 }},
		},
		Columns: []ui.Column[row]{
			ui.TextColumn("Cell", func(c row) string { return c.Cell }),
			demand,
			{Title: "Before", Cell: func(c row) templ.Component {
				return channelChanges(c.Old, c.New, "−", c.LostInOrder()[:c.Retuned], ui.Released)
			}},
			{Title: "After", Cell: func(c row) templ.Component {
				return channelChanges(c.New, c.Old, "+", c.GainedChannels[:min(c.Retuned, len(c.GainedChannels))], ui.Added)
			}},
			{
				Title:   "Change",
				Cell:    func(c row) templ.Component { return ui.Badges(changeBadges(c)...) },
				Compare: func(a, b row) int { return changeOf(a) - changeOf(b) },
			},
		},
	}
}

// channelChanges shows one side of a cell's change. Channels that the other
// side lacks get the sign; those that are no retunes take the given tone.
func channelChanges(side, other []int, sign string, retuned []int, rest ui.Tone) templ.Component {
	other = slices.Sorted(slices.Values(other))
	chips := make([]ui.Chip, len(side))
	for i, channel := range side {
		chips[i] = ui.Chip{Label: strconv.Itoa(channel), Tone: ui.Neutral}
		if _, kept := slices.BinarySearch(other, channel); kept {
			continue
		}
		chips[i].Label, chips[i].Tone = sign+chips[i].Label, rest
		if slices.Contains(retuned, channel) {
			chips[i].Tone = ui.Retuned
		}
	}
	return ui.Chips(chips)
}

func changeBadges(c planning.CellDiff) []ui.Badge {
	var badges []ui.Badge
	add := func(count int, word string, tone ui.Tone) {
		if count > 0 {
			badges = append(badges, ui.Badge{Label: ui.Int(count) + " " + word, Tone: tone})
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
