package cellmap

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/words"
	"github.com/chanplan/chanplan/views/ui"
)

// How many of a cell's neighbors are drawn, and how many cells a list names.
const (
	maxTies   = 1000
	maxListed = 60
)

// A selection is the cell that the panel is about.
type selection struct {
	Detail
	cell      int
	name      string
	class     Class
	facts     []ui.Fact
	neighbors []int
	lists     []cellList
}

// A cellList names related cells, up to maxListed of its total.
type cellList struct {
	title string
	total int
	cells []listedCell
}

type listedCell struct{ name, note string }

func (l *cellList) add(name, note string) {
	if l.total++; l.total <= maxListed {
		l.cells = append(l.cells, listedCell{name, note})
	}
}

// find gives the cell with exactly that name. Failing that it gives those
// whose name or site holds the text in any case, an equal name first.
func find(net *network.Network, text string) (matches []int) {
	if cell := slices.IndexFunc(net.Cells, func(c network.Cell) bool { return c.Name == text }); cell >= 0 {
		return []int{cell}
	}
	if text = strings.ToLower(strings.TrimSpace(text)); text == "" {
		return nil
	}
	var equal []int
	for i := range net.Cells {
		if name := strings.ToLower(net.Cells[i].Name); name == text {
			equal = append(equal, i)
		} else if strings.Contains(name, text) || strings.Contains(strings.ToLower(net.Cells[i].Site), text) {
			matches = append(matches, i)
		}
	}
	return append(equal, matches...)
}

func (m Map) selectCell(ctx context.Context, text string) *selection {
	matches := find(m.Network, text)
	if len(matches) == 0 {
		return nil
	}
	cell := matches[0]
	s := &selection{cell: cell, name: m.Network.Cells[cell].Name, class: m.Classes[m.Class(cell)], facts: facts(m.Network, cell)}
	s.Detail = m.describe(ctx, cell, s.class)
	if m.Link != nil {
		s.URL = m.Link(s.name)
	}
	others := cellList{title: "Other matches"}
	for _, other := range matches[1:] {
		others.add(m.Network.Cells[other].Name, "")
	}
	s.lists = []cellList{s.findNeighbors(m.Network), separations(m.Network, cell), others}
	return s
}

// findNeighbors notes the cell's neighbors, and lists those of the neighbor list.
func (s *selection) findNeighbors(network *network.Network) cellList {
	const outgoing, incoming = 1, 2
	directions := map[int]int{}
	network.Ties(func(cell, other int) {
		if cell == s.cell {
			directions[other] |= outgoing
		} else if other == s.cell {
			directions[cell] |= incoming
		}
	})
	for other := range directions {
		s.neighbors = append(s.neighbors, other)
	}
	slices.Sort(s.neighbors)
	list := cellList{title: "Neighbors"}
	if len(network.Neighbors) > 0 {
		notes := [...]string{outgoing: "out only", incoming: "in only", outgoing | incoming: ""}
		for _, other := range s.neighbors {
			list.add(network.Cells[other].Name, notes[directions[other]])
		}
	}
	return list
}

func separations(network *network.Network, cell int) cellList {
	list := cellList{title: "Pair separations"}
	for _, s := range network.Separations {
		if s.Cell == cell || s.Other == cell {
			list.add(network.Cells[s.Cell+s.Other-cell].Name, "by "+strconv.Itoa(s.Separation))
		}
	}
	return list
}

func facts(network *network.Network, cell int) []ui.Fact {
	c := network.Cells[cell]
	return []ui.Fact{
		{Label: "Site", Value: c.Site},
		{Label: "Layer", Value: c.Layer},
		{Label: "Position", Value: PositionText(network.Coordinates, c.Position)},
		{Label: "Azimuth", Value: AzimuthText(c.Azimuth)},
		{Label: "Blocked", Value: c.Blocked.String()},
	}
}

// TagFacts lists a cell's tags, in the order of their columns.
func TagFacts(cell *network.Cell) (facts []ui.Fact) {
	for name, value := range cell.Tags.All() {
		facts = append(facts, ui.Fact{Label: name, Value: value})
	}
	return facts
}

// PositionText writes a place in the order of its file's columns.
func PositionText(coordinates network.Coordinates, p *network.Position) string {
	if p == nil {
		return ""
	}
	x, y := words.Decimal(p.X), words.Decimal(p.Y)
	if coordinates == network.Degrees {
		return y + ", " + x
	}
	return x + ", " + y
}

// AzimuthText writes an azimuth, or nothing if there is none.
func AzimuthText(azimuth *float64) string {
	if azimuth == nil {
		return ""
	}
	return words.Decimal(*azimuth) + "°"
}

// action says where the selection's URL leads. One that ends in an anchor
// stays on the page, as those of ui.SearchURL do.
func (s *selection) action() string {
	if strings.Contains(s.URL, "#") {
		return "Show in the table"
	}
	return "Open this cell"
}

func (d *drawing) placedNeighbors() []int {
	return slices.DeleteFunc(slices.Clone(d.selection.neighbors), func(cell int) bool { return !d.geometry.placed(cell) })
}

func (d *drawing) drawnNeighbors() []int {
	neighbors := d.placedNeighbors()
	return neighbors[:min(len(neighbors), maxTies)]
}

// neighborLines joins the selected cell to its neighbors.
func (d *drawing) neighborLines() string {
	var path strings.Builder
	from := d.shapeOf(d.selection.cell).center
	for _, other := range d.drawnNeighbors() {
		to := d.shapeOf(other).center
		fmt.Fprintf(&path, "M%d %dL%d %d", round(from.x), round(from.y), round(to.x), round(to.y))
	}
	return path.String()
}
