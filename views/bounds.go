package views

import (
	"context"
	"io"
	"net/url"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/ui"
)

// pickedBound is the bound whose cells are highlighted, or the zero one.
func (p PlanPage) pickedBound() plan.Bound {
	for _, bound := range p.Bounds {
		if bound.Method == p.PickedMethod {
			return bound
		}
	}
	return plan.Bound{}
}

// searchProof accounts for a span bound that no listed bound reaches.
func (p PlanPage) searchProof() []string {
	bound := p.Plan.Summary.SpanBound
	if bound == nil || *bound <= plan.HighestBound(p.Bounds) {
		return nil
	}
	plans := "no plan that meets demand"
	if p.Plan.Options.MaxRetunes != nil {
		plans += " within the budget of retunes"
	} else if p.Plan.BaselineID != 0 {
		plans += " with as few retunes"
	}
	return []string{plans + " has a span under " + words.Grouped(*bound) + "."}
}

func (p PlanPage) boundTable() ui.Table[plan.Bound] {
	return ui.Table[plan.Bound]{
		ID: "bounds", Title: "Lower bounds on the span", Rows: p.Bounds,
		Columns: []ui.Column[plan.Bound]{
			{Title: "Method", Cell: func(b plan.Bound) templ.Component {
				badge := ui.Badge{Label: b.Method, Tone: ui.Neutral}
				if b.Method == p.PickedMethod {
					badge.Tone = boundTone
				}
				return ui.Badges(badge)
			}},
			ui.IntColumn("Bound", func(b plan.Bound) int { return b.Value }),
			{Title: "Why", Cell: func(b plan.Bound) templ.Component { return ui.Text(b.Explanation, "") }},
			{Title: "Cells", Cell: p.boundLink},
		},
	}
}

const boundTone = ui.Accent

// boundLink highlights a bound's cells on the map and lists them beside it, or
// clears the highlight.
func (p PlanPage) boundLink(b plan.Bound) templ.Component {
	label := "Show " + words.GroupedCount(len(b.Cells), "cell")
	changes := url.Values{"bound": {b.Method}, "cells.show": {"behind-the-bound"}, "cells.q": nil, "cells.page": nil}
	if b.Method == p.PickedMethod {
		label, changes["bound"], changes["cells.show"] = "Show all cells", nil, nil
	}
	return templ.ComponentFunc(func(ctx context.Context, w io.Writer) error {
		return ui.Text(label, ui.URLWith(ctx, changes)+"#map").Render(ctx, w)
	})
}
