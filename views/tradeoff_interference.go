package views

import (
	"fmt"
	"net/url"
	"slices"
	"strconv"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/chart"
	"github.com/chanplan/chanplan/views/ui"
)

// curveFindings words the two ends of the curve, and where most of the gain is had.
func (p TradeoffPage) curveFindings() []string {
	const most = 0.8
	t := p.Interference
	fewest, last := t.Points[0], t.Points[len(t.Points)-1]
	findings := []string{fmt.Sprintf("With %s, the fewest that were found, the interference is %s.",
		words.GroupedCount(fewest.Retunes, "retune"), plan.InterferenceText(fewest.Interference))}
	if len(t.Points) == 1 {
		findings = append(findings, "No more retunes were found to lower it.")
	} else {
		findings = append(findings, fmt.Sprintf("With %s it is %s.", words.Grouped(last.Retunes), plan.InterferenceText(last.Interference)))
		if knee := t.Points[slices.IndexFunc(t.Points, func(q plan.InterferencePoint) bool { return t.Gain(q) >= most })]; knee != last {
			findings = append(findings, fmt.Sprintf("It takes %s to get %s of that gain.", words.Grouped(knee.Retunes), gainText(t.Gain(knee))))
		}
	}
	if fewest.Unmet > 0 {
		findings = append(findings, "Every point leaves "+words.GroupedCount(fewest.Unmet, "channel")+" unmet.")
	}
	return findings
}

func gainText(gain float64) string { return fmt.Sprintf("%.0f%%", 100*gain) }

func (p TradeoffPage) curveChart() chart.Chart {
	best := chart.Series{Label: "Best plan"}
	for _, point := range p.Interference.Points {
		best.Points = append(best.Points, chart.Point{X: float64(point.Retunes), Y: point.Interference})
	}
	return chart.Chart{
		Title: "Interference by the number of retunes", Series: []chart.Series{best},
		X: chart.Axis{Label: "Retunes", Whole: true, FromZero: true},
		Y: chart.Axis{Label: "Interference", FromZero: true, Format: plan.InterferenceText},
	}
}

func (p TradeoffPage) curveTable() ui.Table[plan.InterferencePoint] {
	type row = plan.InterferencePoint
	return ui.Table[row]{
		ID: "points", Title: "Points", Rows: p.Interference.Points,
		Columns: []ui.Column[row]{
			ui.IntColumn("Retunes", func(r row) int { return r.Retunes }),
			ui.NumberColumn("Interference", func(r row) float64 { return r.Interference }, plan.InterferenceText),
			ui.NumberColumn("Of the gain", p.Interference.Gain, gainText),
			{Title: "Status", Cell: func(r row) templ.Component { return ui.Badges(statusBadges[r.Status]) }},
			{Title: "Plan", Cell: func(r row) templ.Component {
				if id, picked := p.Interference.Picked[r.Retunes]; picked {
					return ui.Text(planLink(id).Label, PlanURL(id))
				}
				return ui.PostButton("Store as a plan", RunURL(p.MadeBy.ID)+"/pick?"+url.Values{"retunes": {strconv.Itoa(r.Retunes)}}.Encode())
			}},
		},
	}
}
