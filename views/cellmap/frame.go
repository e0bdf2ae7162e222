package cellmap

import (
	"math"

	"github.com/dustin/go-humanize"

	"github.com/chanplan/chanplan/internal/network"
)

// extent is the width of a view, in the drawing's own whole-number units.
const extent = 4000

// widestWindow is the width over the height of the widest window that a
// drawing fills. The server cannot know the window, so it draws that much.
const widestWindow = 2.4

// A frame turns places in the plane into places in the drawing, where y runs down.
type frame struct {
	left, top, scale float64
	height           int
	margin           point // what is drawn beyond each edge of the view
}

func newFrame(v view, aspect float64) frame {
	height := extent / aspect
	return frame{
		left: v.X - v.span/2, top: v.Y + v.span/aspect/2, scale: extent / v.span, height: round(height),
		margin: point{(height*widestWindow - extent) / 2, height / 10},
	}
}

// shows says whether any of a placement falls in the drawing.
func (f frame) shows(s *placement) bool {
	p, radius := f.place(s.Position), s.radius*f.scale
	return math.Abs(p.x-extent/2) <= extent/2+f.margin.x+radius &&
		math.Abs(p.y-float64(f.height)/2) <= float64(f.height)/2+f.margin.y+radius
}

// scaleBar gives a round distance of at most a fifth of the view, and its
// length in the drawing. Its label is empty where the plane has no unit.
func (f frame) scaleBar(coordinates network.Coordinates) (label string, length int) {
	if coordinates != network.Metres && coordinates != network.Degrees {
		return "", 0
	}
	most := extent / 5 / f.scale
	power := math.Pow(10, math.Floor(math.Log10(most)))
	metres := power
	for _, step := range []float64{2, 5} {
		if step*power <= most {
			metres = step * power
		}
	}
	if metres >= 1000 {
		return humanize.Commaf(metres/1000) + " km", round(metres * f.scale)
	}
	return humanize.Ftoa(metres) + " m", round(metres * f.scale)
}

func (f frame) place(p network.Position) point {
	return point{(p.X - f.left) * f.scale, (f.top - p.Y) * f.scale}
}

type point struct{ x, y float64 }

// toward moves along a bearing, in degrees clockwise from north.
func (p point) toward(bearing, distance float64) point {
	sin, cos := math.Sincos(bearing * math.Pi / 180)
	return point{p.x + distance*sin, p.y - distance*cos}
}

func round(v float64) int { return int(math.Round(v)) }
