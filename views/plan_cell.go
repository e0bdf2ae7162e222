package views

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/spectrum"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/cellmap"
	"github.com/chanplan/chanplan/views/ui"
)

// PlanCellPage shows one cell of a plan, and changes its channels.
type PlanCellPage struct {
	PlanSpectrum
	Availability *explain.Availability
	Quality      *app.Quality

	// Checked is what the change in the form would give, if its Plan is set.
	// Mistake says why the change makes no sense.
	Checked planning.EditedPlan
	Mistake string
}

// Row is the cell's part of the plan.
func (p PlanCellPage) Row() plan.CellPlan { return p.Content.Cells[p.Availability.Cell] }

func (p PlanCellPage) header() ui.Header {
	header := planPartHeader(p.Plan, "Cell "+p.Row().Cell)
	switch cell := p.Network.Cells[p.Availability.Cell]; {
	case cell.Site != "" && cell.Layer != "":
		header.Subtitle = "On site " + cell.Site + ", in layer " + cell.Layer
	case cell.Site != "":
		header.Subtitle = "On site " + cell.Site
	case cell.Layer != "":
		header.Subtitle = "In layer " + cell.Layer
	}
	if layer := p.Tuning.Layers[p.Row().Cell]; layer != "" {
		header.Badges = []ui.Badge{{Label: layer, Tone: ui.Neutral}}
	}
	return header
}

var stateBadges = map[explain.ChannelState]ui.Badge{
	explain.ChannelHeld:    {Label: "Held", Tone: ui.Accent},
	explain.ChannelFree:    {Label: "Free", Tone: ui.Good},
	explain.ChannelInPlace: {Label: "Free in exchange", Tone: ui.Warn},
	explain.ChannelBlocked: {Label: "Blocked", Tone: ui.Neutral},
}

func (p PlanCellPage) channelsIn(state explain.ChannelState) (channels spectrum.ChannelList) {
	for _, option := range p.Availability.Options {
		if option.State == state {
			channels = append(channels, option.Channel)
		}
	}
	slices.Sort(channels)
	return channels
}

func (p PlanCellPage) figures() []ui.Figure {
	row, options := p.Row(), p.Availability.Options
	held := ui.Figure{Label: "Channels", Value: words.Grouped(len(row.Channels)), Note: "all demand is met"}
	if p.Plan.Options.Scope != nil {
		held.Note = "none unmet in the scope"
	}
	if row.Unmet > 0 {
		held.Note, held.Tone, held.Glyph = words.Grouped(row.Unmet)+" unmet", ui.Bad, "!"
	}
	return append([]ui.Figure{
		held,
		{
			Label: "Free", Value: words.Grouped(len(p.channelsIn(explain.ChannelFree))),
			Note: fmt.Sprint("up to channel ", options[len(options)-1].Channel),
		},
		{Label: "Free in exchange", Value: words.Grouped(len(p.channelsIn(explain.ChannelInPlace))), Note: "for one of its own"},
		{Label: "Blocked", Value: words.Grouped(len(p.channelsIn(explain.ChannelBlocked))), Note: "by a rule"},
		{Label: "Separated from", Value: words.Grouped(len(p.Availability.Rivals)), Note: "other cells"},
	}, p.qualityFigures()...)
}

// freeHint lists the first of the free channels.
func (p PlanCellPage) freeHint() string {
	const few = 24
	free := p.channelsIn(explain.ChannelFree)
	switch {
	case len(free) == 0:
		return "No channel is free outright."
	case len(free) > few:
		return "Free: " + free[:few].String() + " " + words.AndMore(len(free)-few) + "."
	}
	return "Free: " + free.String() + "."
}

func (p PlanCellPage) moveFields() []formfield.Field {
	from := formfield.Field{Name: "from", Label: "Replace", Kind: formfield.Select}
	if p.Row().Unmet > 0 {
		from.Options = []formfield.Option{{Label: "An unmet channel"}}
	}
	for _, a := range p.Row().Channels {
		option := formfield.Option{Value: strconv.Itoa(a.Channel), Label: fmt.Sprint("Channel ", a.Channel)}
		if p.Tuning.isControl(p.Row(), a.Channel) {
			option.Label += " (control)"
		}
		if a.Locked {
			option.Label += " (locked)"
		}
		from.Options = append(from.Options, option)
	}
	return []formfield.Field{from, {Name: "to", Label: "With channel", Kind: formfield.Number, Hint: p.freeHint()}}
}

func (p PlanCellPage) conflicts() []string {
	return words.Abridge(p.Checked.Conflicts, 20, func(v constraint.Violation) string { return v.Message })
}

func (p PlanCellPage) effect() string {
	was, audit := p.Plan.Summary, p.Checked.Audit
	effect := "The span stays " + words.Grouped(was.Span) + "."
	if audit.Span != was.Span {
		effect = "The span goes from " + words.Grouped(was.Span) + " to " + words.Grouped(audit.Span) + "."
	}
	if audit.Unmet != was.Unmet {
		effect += " Unmet demand goes from " + words.Grouped(was.Unmet) + " to " + words.Grouped(audit.Unmet) + "."
	}
	if audit.Interference != nil && was.Interference != nil {
		effect += " Interference goes from " + plan.InterferenceText(*was.Interference) +
			" to " + plan.InterferenceText(*audit.Interference) + "."
	}
	if !audit.Valid {
		effect += " The plan still has " + words.GroupedCount(len(audit.Violations), "violation") + " from before."
	}
	return effect
}

// tryURL fills the form with a channel. For one that is free in exchange it also
// picks the channel to give up.
func (p PlanCellPage) tryURL(option explain.ChannelOption) string {
	row := p.Row()
	url := p.cellURL(row.Cell) + fmt.Sprint("&to=", option.Channel)
	if option.State == explain.ChannelInPlace {
		url += fmt.Sprint("&from=", *option.Replaces)
	} else if row.Unmet == 0 && len(row.Channels) > 0 {
		url += fmt.Sprint("&from=", row.Channels[0].Channel)
	}
	return url + "#change"
}

func (p PlanCellPage) optionTable() ui.Table[explain.ChannelOption] {
	type option = explain.ChannelOption
	number := ui.IntColumn("Channel", func(o option) int { return o.Channel })
	number.Compare = func(a, b option) int { return p.Tuning.compare(a.Channel, b.Channel) }
	number.Cell = func(o option) templ.Component {
		return ui.Text(strconv.Itoa(o.Channel), p.Tuning.channelURL(o.Channel))
	}
	table := ui.Table[option]{
		ID: "options", Title: "What is free, and what is in the way", Rows: p.Availability.Options, PageSize: 20,
		Search: func(o option) string { return strconv.Itoa(o.Channel) },
		Columns: []ui.Column[option]{
			number,
			{Title: "State", Cell: func(o option) templ.Component { return ui.Badges(stateBadges[o.State]) }},
			ui.IntColumn("Conflicts", func(o option) int { return o.Obstacles }),
			{Title: "Blocked by", Cell: func(o option) templ.Component { return blockerList(p, p.Availability.InTheWay(o.Channel)) }},
			{Title: "Change", Cell: func(o option) templ.Component {
				if o.State == explain.ChannelHeld || o.State == explain.ChannelBlocked || p.Row().Demand() == 0 {
					return templ.NopComponent
				}
				return ui.Text(fmt.Sprint("Try ", o.Channel), p.tryURL(o))
			}},
		},
	}
	if columns := frequencyColumns(p.Tuning, func(o option) int { return o.Channel }); columns != nil {
		table.Columns = slices.Insert(table.Columns, 1, columns[1]) // there is room for the downlink alone
	}
	for _, state := range []explain.ChannelState{explain.ChannelFree, explain.ChannelInPlace, explain.ChannelBlocked, explain.ChannelHeld} {
		table.Filters = append(table.Filters, ui.Filter[option]{
			Label: stateBadges[state].Label, Keep: func(o option) bool { return o.State == state },
		})
	}
	return table
}

// mostBlockers is how many are named for one channel.
const mostBlockers = 40

func (p PlanCellPage) isOwnChannel(b explain.Blocker) bool {
	return b.Required > 0 && b.Cell == p.Row().Cell
}

func (p PlanCellPage) blockerRule(b explain.Blocker) string {
	switch {
	case b.Required == 0:
		return b.Cause.Label
	case p.isOwnChannel(b):
		return fmt.Sprintf("(spacing %d)", b.Required)
	}
	return fmt.Sprintf("(%s need %d)", b.Cause.Cells, b.Required)
}

func (p PlanCellPage) cellMap() cellmap.Map {
	const other, rival, itself = 0, 1, 2
	classes := map[int]int{p.Availability.Cell: itself}
	for _, r := range p.Availability.Rivals {
		classes[r] = rival
	}
	return cellmap.Map{
		ID: "map", Title: "Who it must keep clear of", Network: p.Network, Link: p.cellURL, Selected: p.Row().Cell,
		Class: func(cell int) int { return classes[cell] }, Detail: p.cellDetail,
		Classes: []cellmap.Class{
			other:  {Label: "Other cells", Tone: ui.Neutral},
			rival:  {Label: "Separated by a rule", Tone: ui.Warn, Glyph: "×"},
			itself: {Label: "This cell", Tone: ui.Accent, Glyph: "●"},
		},
	}
}
