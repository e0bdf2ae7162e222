// Package chart draws line and step charts as SVG on the server. Positions are
// percentages, so a chart fills any width while its text keeps its size. Series
// differ by marker as well as by color, and a hidden table repeats the figures
// for screen readers.
package chart

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/views/ui"
)

// maxPoints is how many points of a series are drawn; a longer one is thinned.
const maxPoints = 120

// A Chart is a component that draws a figure with its legend. It has no frame:
// put it in a ui.Card.
type Chart struct {
	Title  string // names the chart for screen readers
	X, Y   Axis
	Series []Series
	Rules  []Rule
}

// A Series is one line. Its points ascend by X.
type Series struct {
	Label  string
	Tone   ui.Tone // left out, one is chosen
	Points []Point

	// Step holds each value until the next point. HoldTo, if past the last
	// point, carries its value on to there.
	Step   bool
	HoldTo float64

	Dashed bool
}

// A Point is one figure of a series, and may lead somewhere.
type Point struct {
	X, Y float64
	URL  string
}

// A Rule is a labelled upright line.
type Rule struct {
	X     float64
	Label string
}

var (
	tones = []ui.Tone{ui.Accent, ui.Warn, ui.Good, ui.Released, ui.Bad}

	// A circle, a diamond, a square and two triangles, around the origin.
	markers = []string{
		"M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0z", "M0-5.5 5.5 0 0 5.5-5.5 0z", "M-3.5-3.5h7v7h-7z", "M0-5 5 4H-5z", "M0 5 5-4H-5z",
	}
)

// drawing is a chart ready to be written.
type drawing struct {
	Chart
	xTicks, yTicks, rules []tick
	lines                 []line
	rows                  [][]string // X, and then each series' value there
}

type line struct {
	Series
	marker, path string
	dots         []dot
}

type dot struct{ x, y, label, url string }

// Render implements templ.Component.
func (c Chart) Render(ctx context.Context, w io.Writer) error {
	return figure(c.draw()).Render(ctx, w)
}

func (c Chart) draw() drawing {
	d := drawing{Chart: c}
	var xs, ys []float64
	for i, s := range c.Series {
		if s.Tone == "" {
			s.Tone = tones[i%len(tones)]
		}
		s.Points = thin(s.Points)
		for _, p := range s.Points {
			xs, ys = append(xs, p.X), append(ys, p.Y)
		}
		d.lines = append(d.lines, line{Series: s, marker: markers[i%len(markers)]})
	}
	d.rows = d.tabulate(xs)
	for _, l := range d.lines {
		if l.isHeld() {
			xs = append(xs, l.HoldTo)
		}
	}
	for _, rule := range c.Rules {
		xs = append(xs, rule.X)
	}
	x, y := c.X.fit(xs), c.Y.fit(ys)
	y.downward = true
	d.xTicks, d.yTicks = x.ticks(), y.ticks()
	for _, rule := range c.Rules {
		d.rules = append(d.rules, tick{at: percent(x.place(rule.X)), label: rule.Label, late: x.place(rule.X) > 50})
	}
	for i := range d.lines {
		d.lines[i].trace(x, y)
	}
	return d
}

func (s Series) isHeld() bool {
	return s.HoldTo != 0 && len(s.Points) > 0 && s.HoldTo > s.Points[len(s.Points)-1].X
}

func (l *line) trace(x, y scale) {
	var path strings.Builder
	for i, p := range l.Points {
		format := "L%.2f %.2f"
		if i == 0 {
			format = "M%.2f %.2f"
		} else if l.Step {
			format = "H%.2fV%.2f"
		}
		fmt.Fprintf(&path, format, x.place(p.X), y.place(p.Y))
		label := fmt.Sprintf("%s: %s at %s", l.Label, y.write(p.Y), x.write(p.X))
		l.dots = append(l.dots, dot{percent(x.place(p.X)), percent(y.place(p.Y)), label, p.URL})
	}
	if l.isHeld() {
		fmt.Fprintf(&path, "H%.2f", x.place(l.HoldTo))
	}
	l.path = path.String()
}

func (d drawing) tabulate(xs []float64) (rows [][]string) {
	for _, x := range slices.Compact(slices.Sorted(slices.Values(xs))) {
		row := []string{d.X.write(x)}
		for _, l := range d.lines {
			value := ui.None
			for _, p := range l.Points {
				if p.X == x || l.Step && p.X < x {
					value = d.Y.write(p.Y)
				}
			}
			row = append(row, value)
		}
		rows = append(rows, row)
	}
	return rows
}

// thin picks points evenly, and keeps the first and the last.
func thin(points []Point) []Point {
	if len(points) <= maxPoints {
		return points
	}
	kept := make([]Point, maxPoints)
	for i := range kept {
		kept[i] = points[i*(len(points)-1)/(maxPoints-1)]
	}
	return kept
}

func percent(v float64) string { return fmt.Sprintf("%.2f%%", v) }
