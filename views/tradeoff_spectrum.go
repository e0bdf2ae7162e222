package views

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/a-h/templ"

	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/chart"
	"github.com/chanplan/chanplan/views/ui"
)

// findings words the two ends of the curve, and where the band ends now.
func (p TradeoffPage) findings() []string {
	points := p.Spectrum.Points
	narrowest, widest := points[0], points[len(points)-1]
	if narrowest.Unmet > 0 {
		return []string{fmt.Sprintf("No band was found that meets demand: up to channel %d, the best plan leaves %s unmet.",
			narrowest.HighestChannel, words.GroupedCount(narrowest.Unmet, "channel"))}
	}
	findings := []string{fmt.Sprintf("The narrowest band found to meet demand ends at channel %d, and takes %s.",
		narrowest.HighestChannel, words.GroupedCount(narrowest.Retunes, "retune"))}
	if len(points) > 1 {
		findings = append(findings,
			fmt.Sprintf("Up to channel %d, it takes %s.", widest.HighestChannel, words.GroupedCount(widest.Retunes, "retune")))
	}
	if top := p.Spectrum.ProfileTop; p.Spectrum.ProfileTooNarrow {
		findings = append(findings, fmt.Sprintf("The band now ends at channel %d, where no plan was found that meets demand.", *top))
	} else if top != nil {
		findings = append(findings, fmt.Sprintf("The band now ends at channel %d.", *top))
	}
	return findings
}

func (p TradeoffPage) chart() chart.Chart {
	best, bound := chart.Series{Label: "Best plan"}, chart.Series{Label: "Lower bound", Dashed: true}
	for _, point := range p.Spectrum.Points {
		x := float64(point.HighestChannel)
		best.Points = append(best.Points, chart.Point{X: x, Y: float64(point.Retunes)})
		bound.Points = append(bound.Points, chart.Point{X: x, Y: float64(point.RetunesBound)})
	}
	c := chart.Chart{
		Title: "Retunes by the band's highest channel", Series: []chart.Series{best},
		X: chart.Axis{Label: "Highest channel", Whole: true, Format: func(v float64) string { return strconv.Itoa(int(v)) }},
		Y: chart.Axis{Label: "Retunes", Whole: true, FromZero: true},
	}
	if !slices.Equal(best.Points, bound.Points) {
		c.Series = append(c.Series, bound)
	}
	// A top far past the points would squeeze them into a corner.
	points := p.Spectrum.Points
	if top := p.Spectrum.ProfileTop; top != nil && *top <= points[len(points)-1].HighestChannel+len(points) {
		c.Rules = []chart.Rule{{X: float64(*top), Label: "The band now"}}
	}
	return c
}

func (p TradeoffPage) table() ui.Table[plan.TradeoffPoint] {
	type row = plan.TradeoffPoint
	return ui.Table[row]{
		ID: "points", Title: "Bands", Rows: p.Spectrum.Points,
		Columns: []ui.Column[row]{
			ui.NumberColumn("Highest channel", func(r row) int { return r.HighestChannel }, strconv.Itoa),
			ui.IntColumn("Retunes", func(r row) int { return r.Retunes }),
			ui.IntColumn("Lower bound", func(r row) int { return r.RetunesBound }),
			ui.IntColumn("Unmet", func(r row) int { return r.Unmet }),
			{Title: "Status", Cell: func(r row) templ.Component {
				var badges []ui.Badge
				if r.Unmet == 0 && r.Retunes == r.RetunesBound {
					badges = append(badges, ui.Badge{Label: "Proven least", Tone: ui.Good})
				} else {
					badges = append(badges, ui.Badge{Label: "Best found", Tone: ui.Neutral})
				}
				if top := p.Spectrum.ProfileTop; top != nil && *top == r.HighestChannel {
					badges = append(badges, ui.Badge{Label: "The band now", Tone: ui.Accent})
				}
				return ui.Badges(badges...)
			}},
		},
	}
}
