package web

import (
	"cmp"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"

	"github.com/labstack/echo/v4"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formfield"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/words"
)

// A cellForm is a cell as its form shows it. A new cell has no name.
type cellForm struct {
	network.Cell
	network     *network.Network
	neighbors   []string
	separations map[string]int
}

func cellFormOf(net *network.Network, name string) (cellForm, error) {
	form := cellForm{network: net, separations: map[string]int{}}
	if name == "" {
		return form, nil
	}
	cell := slices.IndexFunc(net.Cells, func(c network.Cell) bool { return c.Name == name })
	if cell < 0 {
		return form, fault.NotFound("there is no cell %q", name)
	}
	form.Cell = net.Cells[cell]
	for _, other := range net.NeighborsOf(cell) {
		form.neighbors = append(form.neighbors, net.Cells[other].Name)
	}
	for other, separation := range net.SeparationsOf(cell) {
		form.separations[net.Cells[other].Name] = separation
	}
	return form, nil
}

func (f cellForm) values() url.Values {
	var separations []string
	for _, other := range slices.Sorted(maps.Keys(f.separations)) {
		separations = append(separations, fmt.Sprintf("%s, %d", other, f.separations[other]))
	}
	values := url.Values{
		"site": {f.Site}, "layer": {f.Layer}, "blocked": {f.Blocked.String()},
		"neighbors": {strings.Join(f.neighbors, "\n")}, "separations": {strings.Join(separations, "\n")},
	}
	if f.Position != nil {
		p := f.asWritten(*f.Position)
		values.Set("position", words.Decimal(p.X)+", "+words.Decimal(p.Y))
	}
	if f.Azimuth != nil {
		values.Set("azimuth", words.Decimal(*f.Azimuth))
	}
	return values
}

// asWritten swaps to or from the written order, in which latitude comes first.
func (f cellForm) asWritten(p network.Position) network.Position {
	if f.network.Coordinates == network.Degrees {
		p.X, p.Y = p.Y, p.X
	}
	return p
}

// read gives the edit from this cell to what was posted, and the cell's name.
func (f cellForm) read(c echo.Context) (edit network.Edit, name string, _ error) {
	cell, err := f.readCell(c)
	if err != nil {
		return edit, "", err
	}
	if cell.Name = f.Name; f.Name != "" {
		edit.ChangeCells = []network.CellEdit{cell}
	} else {
		cell.Name = network.CleanName(field(c, "cell"))
		edit.AddCells = []network.CellEdit{cell}
	}
	typed := typedNames(f.network, field(c, "neighbors"))
	absentFrom := func(from, names []string) (pairs []network.CellPair) {
		for _, other := range names {
			if !slices.Contains(from, other) {
				pairs = append(pairs, network.CellPair{Cell: cell.Name, Other: other})
			}
		}
		return pairs
	}
	edit.AddNeighbors, edit.RemoveNeighbors = absentFrom(f.neighbors, typed), absentFrom(typed, f.neighbors)

	lines, err := typedPairs("separations", field(c, "separations"))
	if err != nil {
		return edit, "", err
	}
	var listed []string
	for _, line := range lines {
		separation, err := formfield.ParseCount("separations", line.value)
		if err != nil {
			return edit, "", err
		}
		if old, had := f.separations[line.cell]; !had || old != separation {
			pair := network.CellPair{Cell: cell.Name, Other: line.cell}
			edit.SetSeparations = append(edit.SetSeparations, network.SeparationEdit{CellPair: pair, Separation: separation})
		}
		listed = append(listed, line.cell)
	}
	edit.RemoveSeparations = absentFrom(listed, slices.Sorted(maps.Keys(f.separations)))
	return edit, cell.Name, nil
}

func (f cellForm) readCell(c echo.Context) (cell network.CellEdit, _ error) {
	before := f.values()
	changed := func(name string) (string, bool) { return field(c, name), field(c, name) != before.Get(name) }
	if site, ok := changed("site"); ok {
		cell.Site = &site
	}
	// A post without the field leaves the layer alone.
	if layer, ok := changed("layer"); ok && c.Request().Form.Has("layer") {
		cell.Layer = &layer
	}
	if text, ok := changed("position"); ok && text == "" {
		cell.NoPosition = true
	} else if ok {
		parts := splitAt(text, ",; \t")
		if len(parts) != 2 {
			return cell, fault.InvalidField("position", "give two numbers with a comma between them, not %q", text)
		}
		x, xErr := formfield.ParseNumber("position", parts[0])
		y, yErr := formfield.ParseNumber("position", parts[1])
		if err := cmp.Or(xErr, yErr); err != nil {
			return cell, err
		}
		cell.Position = new(f.asWritten(network.Position{X: x, Y: y}))
	}
	if text, ok := changed("azimuth"); ok && text == "" {
		cell.NoAzimuth = true
	} else if ok {
		azimuth, err := formfield.ParseNumber("azimuth", text)
		if err != nil {
			return cell, err
		}
		cell.Azimuth = &azimuth
	}
	blocked, err := formfield.ParseChannels("blocked", field(c, "blocked"))
	cell.Block, cell.Unblock = blocked.Without(f.Blocked), f.Blocked.Without(blocked)
	return cell, err
}
