package views

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/app"
	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
	"github.com/chanplan/chanplan/views/cellmap"
	"github.com/chanplan/chanplan/views/ui"
)

// PlanPage shows a plan.
type PlanPage struct {
	Plan       app.Plan
	Network    *network.Network // the version that the plan was made for
	Content    *plan.Plan
	Violations []constraint.Violation
	Tuning     Tuning
	Quality    *app.Quality

	BaselineFaults []constraint.Violation
	Obstacle       []string // cells that cannot all be served

	// Scope is nil for a plan of the whole network, and ScopeText counts its cells.
	Scope     *solver.Scope
	ScopeText string

	Bounds       []plan.Bound
	PickedMethod string // of the bound whose cells are highlighted

	PickedColor string // what the map shows; empty for what suits the plan
	PickedPair  int    // the rank of the interfering pair that is highlighted, from 1
}

func (p PlanPage) figures() []ui.Figure {
	s := p.Plan.Summary
	unmet := ui.Figure{Label: "Unmet", Value: words.Grouped(s.Unmet), Note: "all demand is met"}
	if p.Scope != nil {
		unmet.Note = "the scope's demand is met"
	}
	if s.Unmet > 0 {
		unmet.Note, unmet.Tone, unmet.Glyph = "needed and not given", ui.Bad, "!"
	}
	span := ui.Figure{Label: "Span", Value: words.Grouped(s.Span), Note: boundNote(s.Span, s.SpanBound, s.Unmet)}
	if p.Tuning.severalBands(p.Network) {
		span.Note = strings.TrimSuffix("sum of the bands; "+span.Note, "; ")
	}
	figures := []ui.Figure{
		{Label: "Channels", Value: words.Grouped(p.Plan.Channels), Note: "in " + words.GroupedCount(len(p.Network.Cells), "cell")},
		unmet,
	}
	figures = append(append(figures, p.harmFigures()...), span)
	if s.Retunes != nil {
		figures = append(figures, ui.Figure{
			Label: "Retunes", Value: words.Grouped(*s.Retunes), Note: retunesNote(*s.Retunes, s.RetunesBound, s.Unmet),
		})
		figures = withReleased(figures, len(figures), s.Release())
	}
	if s.Inherited > 0 {
		figures = append(figures, inheritedFigure(s.Inherited))
	}
	if s.Interference != nil {
		figure := ui.Figure{Label: "Interference", Value: plan.InterferenceText(*s.Interference), Note: "co-channel and adjacent"}
		if s.BaselineInterference != nil {
			figure.Note = "the baseline has " + plan.InterferenceText(*s.BaselineInterference)
		}
		figures = append(figures, figure)
	}
	figures = append(figures, p.blockingFigures()...)
	if !p.Plan.Imported && p.Plan.ParentID == 0 {
		figures = append(figures, ui.Figure{Label: "Solved in", Value: seconds(s.Seconds), Note: s.Algorithm})
	}
	return figures
}

func retunesNote(retunes int, bound *int, unmet int) string {
	if unmet > 0 && optional.Value(bound) > 0 {
		return "at least " + words.Grouped(*bound) + " to serve as much"
	}
	return boundNote(retunes, bound, unmet)
}

// boundNote calls a figure proven only for a plan that meets its demand.
func boundNote(value int, bound *int, unmet int) string {
	switch {
	case bound == nil || unmet > 0:
		return ""
	case *bound == value:
		return "proven least"
	}
	return "lower bound " + words.Grouped(*bound)
}

func (p PlanPage) facts() []ui.Fact {
	facts := recipeFacts(p.Plan.Recipe, planLink(p.Plan.BaselineID))
	facts = append(facts, ui.Fact{Label: "In the scope", Value: p.ScopeText})
	if parent := planLink(p.Plan.ParentID); p.Plan.ParentID != 0 {
		return append([]ui.Fact{{Label: "By hand from", Value: parent.Label, URL: parent.URL}}, facts...)
	}
	if p.Plan.Imported {
		return facts
	}
	return append(facts, searchFacts(p.Plan.Options)...)
}

type planRow struct {
	plan.CellPlan
	place      int
	site       string
	inObstacle bool
	inBound    bool

	standing             standing
	inTheWay, takesExtra bool
}

// rows has one row for each cell of the network, in its order.
func (p PlanPage) rows() []planRow {
	rows := make([]planRow, len(p.Network.Cells))
	inObstacle, inBound := nameSet(p.Obstacle), nameSet(p.pickedBound().Cells)
	var extra []string
	for _, channels := range p.Plan.Summary.ExtraChannels {
		extra = append(extra, channels.Cells...)
	}
	standing, inTheWay, takesExtra := standings(p.Scope, len(rows)), nameSet(p.Plan.Summary.InTheWay), nameSet(extra)
	for i, cell := range p.Network.Cells {
		rows[i] = planRow{
			p.Content.Cells[i], i, cell.Site, inObstacle[cell.Name], inBound[cell.Name], standing[i], inTheWay[cell.Name], takesExtra[cell.Name],
		}
	}
	return rows
}

func nameSet(names []string) map[string]bool {
	set := make(map[string]bool, len(names))
	for _, name := range names {
		set[name] = true
	}
	return set
}

func (p PlanPage) channelMap(rows []planRow) cellmap.Map {
	most := 0
	for _, r := range rows {
		most = max(most, len(r.Channels))
	}
	classes, classOf := heatScale(most, "channel")
	bound := p.pickedBound()
	if len(bound.Cells) > 0 {
		// The other cells lose their heat and their counts, so that the highlighted ones stand out.
		classes, classOf = []cellmap.Class{{Label: "Other cells", Tone: ui.Neutral}}, func(int) int { return 0 }
	}
	unmet, obstacle := len(classes), len(classes)+1
	classes = append(classes, cellmap.Class{Label: "Unmet demand", Tone: ui.Bad, Glyph: "!"})
	if len(p.Obstacle) > 0 {
		classes = append(classes, cellmap.Class{Label: "Cannot all be served", Tone: ui.Retuned, Glyph: "×"})
	}
	highlighted := len(classes)
	if len(bound.Cells) > 0 {
		classes = append(classes, cellmap.Class{Label: "Behind the " + bound.Method + " bound of " + words.Grouped(bound.Value), Tone: boundTone})
	}
	return cellmap.Map{
		ID: "map", Title: "Channels per cell", Network: p.Network, Classes: classes,
		Class: func(cell int) int {
			switch {
			case rows[cell].inBound:
				return highlighted
			case rows[cell].inObstacle:
				return obstacle
			case rows[cell].Unmet > 0:
				return unmet
			}
			return classOf(len(rows[cell].Channels))
		},
		Link: p.cellURL,
		Detail: func(_ context.Context, cell int) cellmap.Detail {
			r := rows[cell]
			detail := cellmap.Detail{Label: p.Tuning.channelText(r.CellPlan), URL: PlanCellURL(p.Plan.ID, r.Cell)}
			if r.Unmet > 0 {
				detail.Label += "; " + words.Grouped(r.Unmet) + " unmet"
				detail.Glyph = "!"
			} else if r.inBound || !r.inObstacle && len(bound.Cells) == 0 {
				detail.Glyph = strconv.Itoa(len(r.Channels))
			}
			return detail
		},
	}
}

func (p PlanPage) table(rows []planRow) ui.Table[planRow] {
	table := ui.Table[planRow]{
		ID: "cells", Title: "Cells", Rows: rows, PageSize: besideMap,
		Search: func(r planRow) string { return r.Cell + " " + r.site + " " + p.Tuning.Layers[r.Cell] },
		Filters: []ui.Filter[planRow]{
			{Label: "Unmet demand", Keep: func(r planRow) bool { return r.Unmet > 0 }},
			{Label: "Cannot all be served", Keep: func(r planRow) bool { return r.inObstacle }},
			{Label: "Locked channels", Keep: func(r planRow) bool { return hasLocks(r.CellPlan) }},
		},
		Columns: []ui.Column[planRow]{
			planCellColumn(p.Plan.ID, func(r planRow) string { return r.Cell }),
			ui.IntColumn("Demand", func(r planRow) int { return len(r.Channels) + r.Unmet }),
			ui.IntColumn("Unmet", func(r planRow) int { return r.Unmet }),
			{Title: "Channels", Cell: func(r planRow) templ.Component { return p.Tuning.chips(r.CellPlan) }},
		},
	}
	if p.Tuning.Layers != nil {
		table.Columns = slices.Insert(table.Columns, 1, ui.TextColumn("Layer", func(r planRow) string { return p.Tuning.Layers[r.Cell] }))
	}
	if slices.ContainsFunc(rows, func(r planRow) bool { return r.site != "" }) {
		table.Columns = slices.Insert(table.Columns, 1, ui.TextColumn("Site", func(r planRow) string { return r.site }))
	}
	table.Filters = append(table.Filters, liveFilters(rows)...)
	p.addBlocking(&table)
	if len(p.pickedBound().Cells) > 0 {
		table.Filters = append(table.Filters, ui.Filter[planRow]{Label: "Behind the bound", Keep: func(r planRow) bool { return r.inBound }})
	}
	return searchingTags(table, p.Network, func(r planRow) int { return r.place })
}

func channelText(channels []int) string {
	if len(channels) == 0 {
		return "no channels"
	}
	return words.JoinNumbers(channels, ", ")
}

func violationTable(id, title string, violations []constraint.Violation) ui.Table[constraint.Violation] {
	return ui.Table[constraint.Violation]{
		ID: id, Title: title, Rows: violations, PageSize: 10,
		Search: func(v constraint.Violation) string { return v.Message },
		Columns: []ui.Column[constraint.Violation]{
			ui.TextColumn("Cell", func(v constraint.Violation) string { return v.Cell }),
			ui.TextColumn("Rule", func(v constraint.Violation) string { return string(v.Rule) }),
			ui.TextColumn("What is wrong", func(v constraint.Violation) string { return v.Message }),
		},
	}
}
