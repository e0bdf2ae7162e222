package cellmap

import (
	"math"

	"github.com/chanplan/chanplan/internal/planning"
)

// extent is the longer side of a drawing, in its own whole-number units.
const extent = 4000

// A frame turns places in the plane into places in the drawing, where y runs down.
type frame struct {
	left, top, scale float64
	width, height    int
}

// fit frames the places, leaving around each the room that margin asks.
func fit(places []planning.Position, margin func(i int) float64) frame {
	left, bottom, right, top := math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for i, p := range places {
		m := margin(i)
		left, right = min(left, p.X-m), max(right, p.X+m)
		bottom, top = min(bottom, p.Y-m), max(top, p.Y+m)
	}
	f := frame{left: left, top: top, scale: 1}
	if longer := max(right-left, top-bottom); longer > 0 {
		f.scale = extent / longer
	}
	f.width, f.height = round((right-left)*f.scale), round((top-bottom)*f.scale)
	return f
}

func (f frame) place(p planning.Position) point {
	return point{(p.X - f.left) * f.scale, (f.top - p.Y) * f.scale}
}

type point struct{ x, y float64 }

// toward moves along a bearing, in degrees clockwise from north.
func (p point) toward(bearing, distance float64) point {
	sin, cos := math.Sincos(bearing * math.Pi / 180)
	return point{p.x + distance*sin, p.y - distance*cos}
}

func round(v float64) int { return int(math.Round(v)) }
