package views

import (
	"context"
	"fmt"
	"slices"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/cellmap"
	"github.com/chanplan/chanplan/views/ui"
)

// ChannelPage shows one channel of a plan.
type ChannelPage struct {
	PlanSpectrum
	Reuse explain.Reuse
}

// How a cell stands to a channel, as an index into ChannelPage.classes.
const (
	onOthers = iota
	onBelow
	onAbove
	onBoth
	onChannel
)

func (p ChannelPage) header() ui.Header {
	header := planPartHeader(p.Plan, fmt.Sprint("Channel ", p.Reuse.Channel))
	header.Crumbs = append(header.Crumbs, ui.Link{Label: "Channels", URL: p.Tuning.url("/channels", nil)})
	header.Subtitle = p.Tuning.frequencies(p.Reuse.Channel)
	for _, layer := range p.Spectrum.Layers {
		header.Badges = append(header.Badges, ui.Badge{Label: layer, Tone: ui.Neutral})
	}
	if !p.Reuse.InBand {
		header.Badges = append(header.Badges, ui.Badge{Label: "Outside the band", Tone: ui.Warn})
	}
	return header
}

func (p ChannelPage) classes() []cellmap.Class {
	return []cellmap.Class{
		onOthers:  {Label: "Other cells", Tone: ui.Neutral},
		onBelow:   {Label: "Adjacent below", Tone: ui.Good, Glyph: "−"},
		onAbove:   {Label: "Adjacent above", Tone: ui.Warn, Glyph: "+"},
		onBoth:    {Label: "Adjacent on both sides", Tone: ui.Released, Glyph: "±"},
		onChannel: {Label: "Same channel", Tone: ui.Accent, Glyph: "="},
	}
}

// uses is indexed by class.
func (p ChannelPage) uses() []*explain.ChannelUse {
	return []*explain.ChannelUse{onBelow: p.Reuse.Below, onAbove: p.Reuse.Above, onChannel: &p.Reuse.ChannelUse}
}

func (p ChannelPage) classOfCells() []int {
	classes := make([]int, len(p.Network.Cells))
	for class, use := range p.uses() {
		if use != nil {
			for _, cell := range use.Cells {
				classes[cell] = min(classes[cell]+class, onChannel) // below and above add up to both
			}
		}
	}
	return classes
}

func (p ChannelPage) figures() (figures []ui.Figure) {
	for _, i := range []int{onChannel, onBelow, onAbove} {
		if use, class := p.uses()[i], p.classes()[i]; use != nil {
			figures = append(figures, ui.Figure{
				Label: class.Label, Value: words.Grouped(len(use.Cells)),
				Note: fmt.Sprint("cells on channel ", use.Channel), Tone: class.Tone, Glyph: class.Glyph,
			})
		}
	}
	return append(figures, ui.Figure{
		Label: "Locked", Value: words.Grouped(p.Reuse.Locked), Note: fmt.Sprint("cells must keep channel ", p.Reuse.Channel),
	})
}

func (p ChannelPage) cellMap(classes []int) cellmap.Map {
	return cellmap.Map{
		ID: "map", Title: "Reuse", Network: p.Network, Classes: p.classes(), Link: p.cellURL,
		Class: func(cell int) int { return classes[cell] }, Detail: p.cellDetail,
	}
}

func (p PlanSpectrum) cellDetail(_ context.Context, cell int) cellmap.Detail {
	row := p.Content.Cells[cell]
	return cellmap.Detail{Label: p.Tuning.channelText(row), URL: p.cellURL(row.Cell)}
}

func (p ChannelPage) table(classes []int) ui.Table[int] {
	rows := slices.Compact(slices.Clone(p.Reuse.Cells))
	for cell, class := range classes {
		if class != onOthers && class != onChannel {
			rows = append(rows, cell)
		}
	}
	legend := p.classes()
	table := ui.Table[int]{
		ID: "cells", Title: "Cells on or next to it", Rows: rows, PageSize: besideMap, Search: p.cellText,
		Empty: emptyWith("Not in use", "No cell has this channel, or one next to it.", "See all channels", p.Tuning.url("/channels", nil)),
		Filters: []ui.Filter[int]{
			{Label: "Same channel", Keep: func(cell int) bool { return classes[cell] == onChannel }},
			{Label: "Adjacent", Keep: func(cell int) bool { return classes[cell] != onChannel }},
		},
		Columns: []ui.Column[int]{
			p.cellColumn(),
			ui.TextColumn("Site", func(cell int) string { return p.Network.Cells[cell].Site }),
			{Title: "Reuse", Cell: func(cell int) templ.Component {
				return ui.Badges(ui.Badge{Label: legend[classes[cell]].Label, Tone: legend[classes[cell]].Tone})
			}},
			{Title: "Channels", Cell: func(cell int) templ.Component { return p.Tuning.chips(p.Content.Cells[cell]) }},
		},
	}
	return searchingTags(table, p.Network, func(cell int) int { return cell })
}
