// Package cellmap draws a network as SVG on the server: sectors by azimuth,
// hexagons as hexagons and other cells as dots. The page says how each cell
// is marked. The larger the network, the less detail each cell gets, so that
// the drawing stays small.
package cellmap

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/views/ui"
)

const (
	// maxDetailed is how many cells get a tooltip, a link and a glyph.
	maxDetailed = 1200

	// maxShapes is how many cells are drawn one by one. Larger networks are
	// drawn as tiles.
	maxShapes = 12_000
)

// A Map is a component that draws a network.
type Map struct {
	ID, Title string
	Network   *planning.Network

	// Classes is the legend, from the least notable to the most. Where there
	// is no room for all, the more notable cells keep their detail.
	Classes []Class

	// Class gives a cell's index in Classes.
	Class func(cell int) int

	// Detail, if set, describes a cell. It is asked only about the cells that
	// are drawn in detail.
	Detail func(ctx context.Context, cell int) Detail

	// Link, if set, gives the address of a cell's own page, which the panel
	// about the selected cell leads to.
	Link func(name string) string

	// Selected names the cell that is selected until the URL names another.
	Selected string
}

// A Class is one entry of the legend.
type Class struct {
	Label string
	Tone  ui.Tone
	Glyph string // tells the class apart without color
}

// A Detail is what a page says about one cell. All of it is optional.
type Detail struct {
	Label string // follows the cell's name in the tooltip
	Glyph string // replaces the glyph of its class
	URL   string
}

// drawing is a map ready to be written.
type drawing struct {
	title, note   string
	width, height int
	layers        []layer
}

// A layer holds the cells of one class.
type layer struct {
	Class
	count    int
	merged   string // one path for all the cells that get no detail
	detailed []detailedCell
}

type detailedCell struct {
	shape
	Detail
}

// Render implements templ.Component.
func (m Map) Render(ctx context.Context, w io.Writer) error {
	if !ui.Wanted(ctx, m.ID) {
		return nil
	}
	return figure(m.ID, m.draw(ctx)).Render(ctx, w)
}

func (m Map) draw(ctx context.Context) drawing {
	d := drawing{title: m.Title}
	plane := m.Network.Plane()
	if len(plane) == 0 {
		return d
	}
	members := make([][]int, len(m.Classes))
	for cell := range plane {
		class := m.Class(cell)
		members[class] = append(members[class], cell)
	}
	d.layers = make([]layer, len(m.Classes))
	for i, class := range m.Classes {
		d.layers[i] = layer{Class: class, count: len(members[i])}
	}
	if len(plane) > maxShapes {
		d.tile(plane, members)
		return d
	}

	outlines := outline(m.Network, plane)
	d.width, d.height = outlines.width, outlines.height
	room := maxDetailed
	for i, cells := range slices.Backward(members) {
		if len(cells) > room {
			var path strings.Builder
			for _, cell := range cells {
				path.WriteString(outlines.shapes[cell].path)
			}
			d.layers[i].merged = path.String()
			continue
		}
		room -= len(cells)
		for _, cell := range cells {
			d.layers[i].detailed = append(d.layers[i].detailed, detailedCell{outlines.shapes[cell], m.describe(ctx, cell, m.Classes[i])})
		}
	}
	return d
}

func (m Map) describe(ctx context.Context, cell int, class Class) Detail {
	var detail Detail
	if m.Detail != nil {
		detail = m.Detail(ctx, cell)
	}
	if detail.Label == "" {
		detail.Label = class.Label
	}
	if detail.Glyph == "" {
		detail.Glyph = class.Glyph
	}
	detail.Label = m.Network.Cells[cell].Name + ": " + detail.Label
	return detail
}
