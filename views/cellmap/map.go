// Package cellmap draws a network as SVG on the server: sectors by azimuth,
// hexagons as hexagons and other cells as dots. The page says how each cell
// is marked. Only what is in view is drawn, and the more that is, the less
// detail each cell gets, so that the drawing stays small.
//
// A map's state is in the URL: ID.view is the part in view, and cell is the
// selected cell. Plain links change both; web/static/js/map.js adds gestures.
package cellmap

import (
	"context"
	"io"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/views/ui"
)

// A Map is a component that draws a network.
type Map struct {
	ID, Title string

	// Network must never change, since its geometry is worked out only once.
	Network *network.Network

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

	// Edit, if set, gives the address of a cell's editor, for the same panel.
	Edit func(name string) string

	// Selected names the cell that is selected until the URL names another.
	// The page is about that cell, and shows its tags itself.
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
	URL   string // offered in the panel about the cell, unless the map has a Link
}

// Render implements templ.Component.
func (m Map) Render(ctx context.Context, w io.Writer) error {
	if !ui.Wanted(ctx, m.ID) || len(m.Network.Cells) == 0 {
		return nil
	}
	return figure(m.draw(ctx)).Render(ctx, w)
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
	return detail
}
