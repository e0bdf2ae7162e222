package views

import (
	"context"
	"fmt"
	"net/url"
	"slices"
	"strconv"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/explain"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/ui"
)

const (
	// windowSize is how many channels the spectrum chart shows at a time.
	windowSize = 64

	// mostBars is how many bars the chart of use has. A wider band shares them.
	mostBars = 128
)

// A window is the part of Spectrum.Channels that the chart shows.
type window struct{ first, end int }

// window starts at the given channel, or else at the lowest in use.
func (p PlanSpectrum) window(from *int) window {
	channels := p.Spectrum.Channels
	first := slices.IndexFunc(channels, func(use explain.ChannelUse) bool { return len(use.Cells) > 0 })
	if from != nil {
		first = p.Spectrum.Place(*from)
	}
	first = max(0, min(first, len(channels)-windowSize))
	return window{first, min(first+windowSize, len(channels))}
}

func (p PlanSpectrum) windowURL(ctx context.Context, first int) string {
	first = max(0, min(first, len(p.Spectrum.Channels)-1))
	return ui.URLWith(ctx, url.Values{"from": {strconv.Itoa(p.Spectrum.Channels[first].Channel)}})
}

func (p PlanSpectrum) rangeLabel(w window) string {
	low, high := p.Spectrum.Channels[w.first].Channel, p.Spectrum.Channels[w.end-1].Channel
	if low == high {
		return fmt.Sprint("Channel ", low)
	}
	return fmt.Sprintf("Channels %d–%d", low, high)
}

func (p PlanSpectrum) rangeInMHz(w window) string {
	_, low := p.Tuning.mhz(p.Spectrum.Channels[w.first].Channel)
	_, high := p.Tuning.mhz(p.Spectrum.Channels[w.end-1].Channel)
	if low == "" || high == "" {
		return ""
	}
	return "· Downlink " + low + " to " + high + " MHz"
}

// spectrumTable is the chart: a row for each cell, and a column for each channel.
func (p PlanSpectrum) spectrumTable(w window) ui.Table[int] {
	cells, shown := p.Content.Cells, p.Spectrum.Channels[w.first:w.end]
	table := ui.Table[int]{
		ID: "spectrum", Title: "Cells by channel", Rows: p.Spectrum.Cells, PageSize: 40, Search: p.cellText,
		Columns: []ui.Column[int]{p.cellColumn()}, Live: spectrumBar(p, w),
		Filters: []ui.Filter[int]{
			{Label: "Unmet demand", Keep: func(cell int) bool { return cells[cell].Unmet > 0 }},
			{Label: "Locked channels", Keep: func(cell int) bool { return hasLocks(cells[cell]) }},
		},
	}
	table = searchingTags(table, p.Network, func(cell int) int { return cell })
	if len(shown) < len(p.Spectrum.Channels) {
		table.Filters = append(table.Filters, ui.Filter[int]{Label: "On these channels", Keep: func(cell int) bool {
			return slices.ContainsFunc(cells[cell].Channels, func(a plan.Assignment) bool {
				place := p.Spectrum.Place(a.Channel)
				return w.first <= place && place < w.end
			})
		}})
	}
	for _, use := range shown {
		table.Columns = append(table.Columns, ui.Column[int]{Title: strconv.Itoa(use.Channel), Cell: func(cell int) templ.Component {
			if _, held := slices.BinarySearch(use.Cells, cell); !held {
				return templ.NopComponent
			}
			return spectrumMark(p.Tuning, cells[cell], use.Channel)
		}})
	}
	return table
}

func hasLocks(cell plan.CellPlan) bool {
	return slices.ContainsFunc(cell.Channels, func(a plan.Assignment) bool { return a.Locked })
}

// A useBar is one bar of the chart of use, measured in percent of the chart.
type useBar struct {
	x, width, height float64
	title, url, tick string
	tone             ui.Tone
}

// useBars draws the whole band. A bar that stands for several channels shows
// the busiest, and leads to their part of the spectrum.
func (p PlanSpectrum) useBars(highlighted window) (bars []useBar) {
	channels := p.Spectrum.Channels
	each := (len(channels) + mostBars - 1) / mostBars
	count := (len(channels) + each - 1) / each
	most := max(1, mostReuse(channels))
	for i := range count {
		part := window{i * each, min((i+1)*each, len(channels))}
		low, cells := channels[part.first].Channel, mostReuse(channels[part.first:part.end])
		bar := useBar{
			x: 100 * float64(i) / float64(count), width: 100 / float64(count), height: 100 * float64(cells) / float64(most),
			title: p.rangeLabel(part) + ": " + words.GroupedCount(cells, "cell"), url: p.Tuning.channelURL(low), tone: ui.Neutral,
		}
		if each > 1 {
			bar.title, bar.url = bar.title+" on the busiest", p.Tuning.spectrumURL(low)
		}
		if part.first < highlighted.end && highlighted.first < part.end {
			bar.tone = ui.Accent
		}
		if i%((count+15)/16) == 0 {
			bar.tick = strconv.Itoa(low)
		}
		bars = append(bars, bar)
	}
	return bars
}

func (p PlanSpectrum) useCaption() string {
	channels := p.Spectrum.Channels
	caption := "The tallest bar is " + words.GroupedCount(mostReuse(channels), "cell") + ". "
	if len(channels) > mostBars {
		return caption + "Each bar shows the busiest of a few channels; pick one to see that part of the spectrum."
	}
	return caption + "Pick a channel to see where it is reused."
}

func mostReuse(channels []explain.ChannelUse) (most int) {
	for _, use := range channels {
		most = max(most, len(use.Cells))
	}
	return most
}

func barPercent(v float64) string { return strconv.FormatFloat(v, 'f', 2, 64) + "%" }

func (p PlanSpectrum) useFigures() []ui.Figure {
	used, held := 0, 0
	for _, use := range p.Spectrum.Channels {
		used, held = used+min(1, len(use.Cells)), held+len(use.Cells)
	}
	return []ui.Figure{
		{Label: "In use", Value: words.Grouped(used), Note: "different channels"},
		{
			Label: "Unused", Value: words.Grouped(len(p.Spectrum.Channels) - used),
			Note: "of " + words.GroupedCount(len(p.Spectrum.Channels), "channel"),
		},
		{Label: "Mean reuse", Value: fmt.Sprintf("%.1f", float64(held)/float64(max(1, used))), Note: "cells on a channel in use"},
		{Label: "Most reuse", Value: words.Grouped(mostReuse(p.Spectrum.Channels)), Note: "cells on the busiest"},
	}
}

func (p PlanSpectrum) channelTable() ui.Table[int] {
	channels := p.Spectrum.Channels
	number := ui.IntColumn("Channel", func(i int) int { return i }) // in order of frequency
	number.Numeric, number.Cell = false, func(i int) templ.Component {
		return ui.Text("Channel "+strconv.Itoa(channels[i].Channel), p.Tuning.channelURL(channels[i].Channel))
	}
	table := ui.Table[int]{
		ID: "channels", Title: "Channels", Rows: places(len(channels)),
		Search: func(i int) string { return strconv.Itoa(channels[i].Channel) },
		Filters: []ui.Filter[int]{
			{Label: "In use", Keep: func(i int) bool { return len(channels[i].Cells) > 0 }},
			{Label: "Unused", Keep: func(i int) bool { return len(channels[i].Cells) == 0 }},
			{Label: "Locked", Keep: func(i int) bool { return channels[i].Locked > 0 }},
		},
		Columns: []ui.Column[int]{
			number,
			ui.IntColumn("Cells", func(i int) int { return len(channels[i].Cells) }),
			ui.IntColumn("Locked", func(i int) int { return channels[i].Locked }),
			{Title: "Used by", Cell: func(i int) templ.Component {
				const few = 6
				cells := channels[i].Cells
				var links []ui.Link
				for _, cell := range cells[:min(len(cells), few)] {
					links = append(links, planCellLink(p.Plan.ID, p.Network.Cells[cell].Name))
				}
				return fewLinks(links, len(cells))
			}},
		},
	}
	table.Columns = slices.Insert(table.Columns, 1, frequencyColumns(p.Tuning, func(i int) int { return channels[i].Channel })...)
	return table
}
