package views

import (
	"time"

	"github.com/chanplan/chanplan/solver"
	"github.com/chanplan/chanplan/views/chart"
)

// charts draws the best plan against the bound, for each figure that the run
// works on.
func (p RunPage) charts() []chart.Chart {
	type score = solver.Progress
	best := p.Progress[len(p.Progress)-1]
	end := max(best.Elapsed, p.elapsed())
	unit, unitName := time.Second, "Seconds"
	if end < time.Second {
		unit, unitName = time.Millisecond, "Milliseconds"
	}
	steps := func(label string, value func(score) float64) chart.Series {
		series := chart.Series{Label: label, Step: true, HoldTo: float64(end) / float64(unit)}
		for i, point := range p.Progress {
			// Until it serves as much as the best, a plan's other figures do not compare.
			if label != unmetLabel && point.Unmet != best.Unmet {
				continue
			}
			if len(series.Points) == 0 || value(point) != value(p.Progress[i-1]) {
				series.Points = append(series.Points, chart.Point{X: float64(point.Elapsed) / float64(unit), Y: value(point)})
			}
		}
		return series
	}
	bound := func(value func(score) float64) chart.Series {
		series := steps("Lower bound", value)
		series.Dashed = true
		// A bound starts at 0, which says nothing and would flatten the chart.
		if len(series.Points) > 1 && series.Points[0].Y == 0 {
			series.Points = series.Points[1:]
		}
		return series
	}
	over := func(what string, series ...chart.Series) chart.Chart {
		return chart.Chart{
			Title: what + " as the run goes on", Series: series,
			X: chart.Axis{Label: unitName, FromZero: true}, Y: chart.Axis{Label: what, Whole: true},
		}
	}
	var charts []chart.Chart
	span := steps("Best plan", func(s score) float64 { return float64(s.Span) })
	if p.Measured {
		interference := over("Interference", steps("Best plan", func(s score) float64 { return s.Interference }))
		interference.Y.Whole = false
		if best.InterferenceBound > 0 {
			interference.Series = append(interference.Series, bound(func(s score) float64 { return s.InterferenceBound }))
		}
		charts = append(charts, interference)
	}
	switch {
	case p.Run.BaselineID != 0:
		charts = append(charts, over("Retunes",
			steps("Best plan", func(s score) float64 { return float64(s.Retunes) }),
			bound(func(s score) float64 { return float64(s.RetunesBound) })))
		if !p.Measured && best.SpanBound > 0 && best.Unmet == 0 && len(span.Points) > 1 {
			charts = append(charts, over("Span", span, bound(func(s score) float64 { return float64(s.SpanBound) })))
		}
	case best.Unmet == 0 && !p.Measured:
		charts = append(charts, over("Span", span, bound(func(s score) float64 { return float64(s.SpanBound) })))
	}
	if p.Progress[0].Unmet > 0 {
		charts = append(charts, over(unmetLabel, steps(unmetLabel, func(s score) float64 { return float64(s.Unmet) })))
	}
	return charts
}

const unmetLabel = "Unmet channels"
