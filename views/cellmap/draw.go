package cellmap

import (
	"cmp"
	"context"
	"fmt"
	"net/url"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/ui"
)

const (
	// maxDetailed is how many cells get a tooltip, a link and a glyph.
	maxDetailed = 2000

	// maxShapes is how many cells are drawn one by one. More become tiles.
	maxShapes = 12_000
)

// drawing is a map ready to be written.
type drawing struct {
	Map
	frame
	geometry *geometry
	view     view

	layers    []layer
	notes     []string
	tiled     bool
	asked     string     // the name that was searched for or selected
	selection *selection // nil if no cell is
}

// A layer holds the cells of one class.
type layer struct {
	Class
	count    int    // in the whole network
	merged   string // one path for all the cells that get no detail
	detailed []detailedCell
}

type detailedCell struct {
	shape
	Detail
	name string
}

func (m Map) draw(ctx context.Context) *drawing {
	query := ui.Query(ctx)
	d := &drawing{Map: m, geometry: geometryOf(m.Network), asked: cmp.Or(query.Get("cell"), m.Selected)}
	d.selection = m.selectCell(ctx, d.asked)
	d.view = d.geometry.whole()
	if asked, ok := parseView(query.Get(d.viewKey())); ok {
		d.view = d.geometry.limit(asked)
	} else if d.selection != nil && d.geometry.placed(d.selection.cell) {
		d.view = d.geometry.around(d.selection.cell, d.placedNeighbors())
	}
	d.frame = newFrame(d.view, d.geometry.aspect())
	if d.geometry.computed {
		d.notes = append(d.notes, "The cells have no positions, so neighbors are drawn near each other.")
	}
	if d.geometry.unplaced > 0 {
		d.notes = append(d.notes, "Left off the map: "+words.GroupedCount(d.geometry.unplaced, "cell")+" without a position.")
	}

	d.layers = make([]layer, len(m.Classes))
	members, shown := make([][]int, len(m.Classes)), 0
	for cell := range d.geometry.placements {
		class := m.Class(cell)
		d.layers[class].count++
		if d.geometry.placed(cell) && d.shows(&d.geometry.placements[cell]) {
			members[class] = append(members[class], cell)
			shown++
		}
	}
	for i, class := range m.Classes {
		d.layers[i].Class = class
	}
	if d.tiled = shown > maxShapes; d.tiled {
		d.tile(members)
		d.notes = append(d.notes, "Each square shows the most notable of its cells. Zoom in to see them.")
		return d
	}
	d.outline(ctx, members)
	if shown > maxDetailed {
		d.notes = append(d.notes, "Zoom in to select any cell.")
	}
	return d
}

// outline draws each cell, in detail for as many classes as there is room.
func (d *drawing) outline(ctx context.Context, members [][]int) {
	room := maxDetailed
	for i, cells := range slices.Backward(members) {
		l := &d.layers[i]
		if len(cells) > room {
			l.merged = d.paths(cells)
			continue
		}
		room -= len(cells)
		for _, cell := range cells {
			l.detailed = append(l.detailed, detailedCell{d.shapeOf(cell), d.describe(ctx, cell, l.Class), d.Network.Cells[cell].Name})
		}
	}
}

func (d *drawing) shapeOf(cell int) shape { return d.shape(&d.geometry.placements[cell]) }

func (d *drawing) paths(cells []int) string {
	var path strings.Builder
	for _, cell := range cells {
		path.WriteString(d.shapeOf(cell).path)
	}
	return path.String()
}

func (d *drawing) viewBox() string { return fmt.Sprintf("0 0 %d %d", extent, d.height) }
func (d *drawing) viewKey() string { return d.ID + ".view" }

// named says whether the cell has room for its name.
func (c detailedCell) named() bool {
	lines := 1.0
	if c.Glyph != "" {
		lines = 2
	}
	return c.glyphSize >= lines*nameSize && float64(utf8.RuneCountInString(c.name))*0.66*nameSize <= c.width
}

// A control is a link to another view.
type control struct {
	key, label, glyph string
	view              view
}

func (d *drawing) controls() []control {
	const step = 0.25
	wider := d.view.moved(0, 0, 0.5)
	if whole := d.geometry.whole(); wider.span >= whole.span {
		wider = whole
	}
	return []control{
		{"ArrowLeft", "Pan west", "←", d.view.moved(-step, 0, 1)},
		{"ArrowUp", "Pan north", "↑", d.view.moved(0, step, 1)},
		{"ArrowDown", "Pan south", "↓", d.view.moved(0, -step, 1)},
		{"ArrowRight", "Pan east", "→", d.view.moved(step, 0, 1)},
		{"-", "Zoom out", "−", wider},
		{"+", "Zoom in", "+", d.view.moved(0, 0, 2)},
		{"0", "Show the whole network", "Fit", d.geometry.whole()},
	}
}

func (d *drawing) viewURL(ctx context.Context, v view) string {
	return ui.URLWith(ctx, url.Values{d.viewKey(): {d.geometry.limit(v).String()}}) + "#" + d.ID
}

// selectURLs gives the function for the address that selects a cell and keeps
// the view. Thousands are written, so the common part is encoded once.
func (d *drawing) selectURLs(ctx context.Context) func(name string) string {
	start := ui.URLWith(ctx, url.Values{d.viewKey(): {d.view.String()}, "cell": nil}) + "&cell="
	return func(name string) string { return start + url.QueryEscape(name) + "#" + d.ID }
}

// centerURL selects a cell and moves the view to it.
func (d *drawing) centerURL(ctx context.Context, name string) string {
	return ui.URLWith(ctx, url.Values{d.viewKey(): nil, "cell": {name}}) + "#" + d.ID
}

func (d *drawing) clearURL(ctx context.Context) string {
	return ui.URLWith(ctx, url.Values{d.viewKey(): {d.view.String()}, "cell": nil}) + "#" + d.ID
}
