package cellmap

import (
	"fmt"
	"math"
	"strings"
)

// Sizes in the drawing's units, of which about seven make a pixel.
const (
	minRadius    = 12
	minGlyphSize = 42
	maxGlyphSize = 130
	nameSize     = 80
)

// A shape is a cell's outline, with the place and size of its glyph.
type shape struct {
	path      string
	center    point
	glyphSize float64
	width     float64 // of the longest name that fits
}

func (f frame) shape(s *placement) shape {
	center, radius := f.place(s.Position), max(s.radius*f.scale, minRadius)
	switch {
	case s.form == hexagonForm:
		return hexagon(center, radius)
	case s.form == sectorForm:
		return sector(center, radius, s.bearing, s.beam, int(s.ring), int(s.rings))
	case s.beam == 360:
		return dot(center, radius*0.75)
	}
	return dot(center.toward(s.bearing, radius*0.55), radius*0.5*math.Sin(s.beam*math.Pi/360))
}

func hexagon(center point, radius float64) shape {
	var path strings.Builder
	command := "M"
	for corner := range 6 {
		p := center.toward(60*float64(corner), radius*0.95)
		fmt.Fprintf(&path, "%s%d %d", command, round(p.x), round(p.y))
		command = " "
	}
	return shape{path.String() + "z", center, radius * 0.8, radius * 1.5}
}

// sector draws one of the rings, counted from the outside, of a beam that is
// so many degrees wide.
func sector(center point, radius, azimuth, beam float64, ring, rings int) shape {
	depth := radius / float64(rings)
	outer := radius - depth*float64(ring%rings)
	inner := outer - depth*0.92
	from, to := center.toward(azimuth-beam/2, outer), center.toward(azimuth+beam/2, outer)
	path := fmt.Sprintf("M%d %dA%d %[3]d 0 0 1 %d %d", round(from.x), round(from.y), round(outer), round(to.x), round(to.y))
	if ring%rings == rings-1 {
		tip := center.toward(azimuth, inner)
		path += fmt.Sprintf("L%d %dz", round(tip.x), round(tip.y))
	} else {
		from, to = center.toward(azimuth+beam/2, inner), center.toward(azimuth-beam/2, inner)
		path += fmt.Sprintf("L%d %dA%d %[3]d 0 0 0 %d %dz", round(from.x), round(from.y), round(inner), round(to.x), round(to.y))
	}
	// A label is level whichever way the sector faces, so it must fit both along and across.
	middle := outer - depth*0.42
	room := min(depth*0.66, 1.5*middle*math.Sin(beam*math.Pi/360))
	return shape{path, center.toward(azimuth, middle), room, room}
}

func dot(center point, radius float64) shape {
	r := max(round(radius), 1)
	path := fmt.Sprintf("M%d %da%d %[3]d 0 0 0 %d 0a%[3]d %[3]d 0 0 0 -%d 0z", round(center.x)-r, round(center.y), r, 2*r)
	return shape{path, center, radius * 1.1, radius * 1.9}
}
