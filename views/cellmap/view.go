package cellmap

import (
	"math"
	"strconv"
	"strings"

	"github.com/chanplan/chanplan/internal/network"
)

// A view is a part of the plane: its middle, and how wide it is.
type view struct {
	network.Position
	span float64
}

// parseView reads X,Y,SPAN.
func parseView(text string) (v view, ok bool) {
	parts := strings.Split(text, ",")
	if len(parts) != 3 {
		return v, false
	}
	for i, number := range []*float64{&v.X, &v.Y, &v.span} {
		var err error
		if *number, err = strconv.ParseFloat(parts[i], 64); err != nil || math.IsNaN(*number) {
			return v, false
		}
	}
	return v, v.span > 0
}

// String keeps only the decimals that can move the drawing.
func (v view) String() string {
	decimals := min(max(0, 4-int(math.Floor(math.Log10(v.span)))), 17)
	number := func(x float64) string { return strconv.FormatFloat(x, 'f', decimals, 64) }
	return number(v.X) + "," + number(v.Y) + "," + number(v.span)
}

// moved goes east and north by shares of the span, and then magnifies.
func (v view) moved(east, north, zoom float64) view {
	return view{network.Position{X: v.X + east*v.span, Y: v.Y + north*v.span}, v.span / zoom}
}

// aspect is the width of every view of the network over its height.
func (g *geometry) aspect() float64 {
	if width, height := g.high.X-g.low.X, g.high.Y-g.low.Y; width > height {
		return min(width/height, 2)
	}
	return 1
}

// whole shows every cell, and does not let a handful of them fill the window.
func (g *geometry) whole() view {
	middle := network.Position{X: (g.low.X + g.high.X) / 2, Y: (g.low.Y + g.high.Y) / 2}
	return view{middle, max(1.06*max(g.high.X-g.low.X, (g.high.Y-g.low.Y)*g.aspect()), g.closest())}
}

func (g *geometry) closest() float64 { return 8 * g.smallest }

// limit keeps a view on the network, and between the closest and the whole.
func (g *geometry) limit(v view) view {
	v.X, v.Y = min(max(v.X, g.low.X), g.high.X), min(max(v.Y, g.low.Y), g.high.Y)
	v.span = min(max(v.span, g.closest()), g.whole().span)
	return v
}

// around centers on a cell, with room for those of its neighbors that are not
// so far off that it would be too small to see.
func (g *geometry) around(cell int, neighbors []int) view {
	s := g.placements[cell]
	reach := 7 * s.radius
	for _, other := range neighbors {
		o := g.placements[other]
		reach = max(reach, math.Abs(o.X-s.X)+2*o.radius, (math.Abs(o.Y-s.Y)+2*o.radius)*g.aspect())
	}
	return g.limit(view{s.Position, 2 * min(reach, 40*s.radius)})
}
