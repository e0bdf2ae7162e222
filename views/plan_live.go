package views

import (
	"context"
	"slices"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/solver"
	"github.com/chanplan/chanplan/views/cellmap"
	"github.com/chanplan/chanplan/views/ui"
)

// harmFigures say how much of the unmet demand hurts what works today.
func (p PlanPage) harmFigures() []ui.Figure {
	s := p.Plan.Summary
	figure := func(label string, count int, some, none string) ui.Figure {
		if count == 0 {
			return ui.Figure{Label: label, Value: "0", Note: none}
		}
		return ui.Figure{Label: label, Value: words.Grouped(count), Note: some, Tone: ui.Bad, Glyph: "!"}
	}
	if s.Unmet == 0 {
		return nil
	} else if s.Retunes == nil {
		return []ui.Figure{figure("Dark", s.Dark, "cells with no channel", "every cell is on air")}
	}
	return []ui.Figure{
		figure("Dark", s.Dark, "cells go off air", "no cell goes off air"),
		figure("Lost", s.Lost, "channels not replaced", "no channel is lost"),
	}
}

func inheritedFigure(count int) ui.Figure {
	return ui.Figure{Label: "Inherited", Value: words.Grouped(count), Note: "old violations stay", Tone: ui.Warn, Glyph: "="}
}

// A standing is a cell's place in a scope.
type standing int

const (
	outsideScope standing = iota
	inRing
	inScope
)

func standings(scope *solver.Scope, cells int) []standing {
	of := make([]standing, cells)
	if scope != nil {
		for _, cell := range scope.Ring {
			of[cell] = inRing
		}
		for _, cell := range scope.Cells {
			of[cell] = inScope
		}
	}
	return of
}

func (p PlanPage) scopeMap(rows []planRow) cellmap.Map {
	const short, inTheWay = int(inScope) + 1, int(inScope) + 2
	m := p.channelMap(rows)
	m.Title, m.Classes = "The scope", []cellmap.Class{
		outsideScope: {Label: "Outside", Tone: ui.Neutral},
		inRing:       {Label: "In a ring", Tone: ui.Released},
		inScope:      {Label: "In the scope", Tone: ui.Added},
		short:        {Label: "Unmet demand", Tone: ui.Bad, Glyph: "!"},
		inTheWay:     {Label: "In the way", Tone: ui.Retuned, Glyph: "×"},
	}
	m.Class = func(cell int) int {
		switch r := rows[cell]; {
		case r.inTheWay:
			return inTheWay
		case r.Unmet > 0:
			return short
		}
		return int(rows[cell].standing)
	}
	withCount := m.Detail
	m.Detail = func(ctx context.Context, cell int) cellmap.Detail {
		detail := withCount(ctx, cell)
		detail.Glyph = ""
		return detail
	}
	return m
}

// liveFilters are those that the plan has cells for.
func liveFilters(rows []planRow) []ui.Filter[planRow] {
	return slices.DeleteFunc([]ui.Filter[planRow]{
		{Label: "In the scope", Keep: func(r planRow) bool { return r.standing == inScope }},
		{Label: "In a ring", Keep: func(r planRow) bool { return r.standing == inRing }},
		{Label: "In the way", Keep: func(r planRow) bool { return r.inTheWay }},
		{Label: "Would take an extra channel", Keep: func(r planRow) bool { return r.takesExtra }},
	}, func(filter ui.Filter[planRow]) bool { return !slices.ContainsFunc(rows, filter.Keep) })
}

// markInherited adds a column that tells the inherited violations from the others, if there are any.
func markInherited(table ui.Table[constraint.Violation], other ui.Badge) ui.Table[constraint.Violation] {
	inherited := ui.Badge{Label: "Inherited", Tone: ui.Warn}
	isInherited := func(v constraint.Violation) bool { return v.Inherited }
	if !slices.ContainsFunc(table.Rows, isInherited) {
		return table
	}
	table.Filters = []ui.Filter[constraint.Violation]{
		{Label: inherited.Label, Keep: isInherited},
		{Label: other.Label, Keep: func(v constraint.Violation) bool { return !v.Inherited }},
	}
	badge := func(v constraint.Violation) templ.Component {
		if v.Inherited {
			return ui.Badges(inherited)
		}
		return ui.Badges(other)
	}
	table.Columns = append(table.Columns, ui.Column[constraint.Violation]{Title: "In this plan", Cell: badge})
	return table
}

func (p PlanPage) ownViolations() ui.Table[constraint.Violation] {
	return markInherited(violationTable("violations", "Violations", p.Violations), ui.Badge{Label: "New", Tone: ui.Bad})
}

func (p PlanPage) baselineViolations() ui.Table[constraint.Violation] {
	table := violationTable("faults", "Where the baseline breaks these rules", p.BaselineFaults)
	return markInherited(table, ui.Badge{Label: "Mended", Tone: ui.Good})
}
