package network

import (
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/sheettext"
	"github.com/chanplan/chanplan/internal/words"
)

// A Scope chooses the cells that may change. A filter with no column names cells or sites.
// Filters on one column add up, as do all that name cells or sites, and each other one narrows the choice.
type Scope []Filter

// The columns that a scope may use beside the tags.
const (
	CellColumn  = "cell"
	SiteColumn  = "site"
	LayerColumn = "layer"

	nameColumn = "name" // is CellColumn, unless there is such a tag
)

// ParseScope reads a filter, or names, from each line.
func ParseScope(text string) (scope Scope, _ error) {
	for line := range strings.Lines(text) {
		filter, err := Filter{Values: sheettext.Trim(line)}, error(nil)
		if strings.Contains(line, "=") && !strings.HasPrefix(filter.Values, "@") {
			filter, err = ParseFilter(filter.Values)
		}
		if err != nil {
			return nil, err
		}
		if filter != (Filter{}) {
			scope = append(scope, filter)
		}
	}
	return scope, nil
}

// Lines gives each filter as ParseScope reads it.
func (s Scope) Lines() []string {
	return lists.Map(s, func(f Filter) string {
		if f.Column == "" {
			return f.Values
		}
		return f.String()
	})
}

func (s Scope) String() string { return strings.Join(s.Lines(), "\n") }

// Choose gives a scope's cells in the network's order. A value that no cell has is an error, and so is an empty choice.
func (n *Network) Choose(scope Scope) ([]int, error) {
	c := chooser{Network: n, columns: map[string]*column{}, tags: TagNames(len(n.Cells), func(cell int) Tags { return n.Cells[cell].Tags })}
	wanted, unwanted := map[*column]spellings{}, spellings{}
	for _, filter := range scope {
		column, err := c.column(filter.Column)
		if err != nil {
			return nil, err
		}
		group := column
		if column.names {
			group = nil
		}
		into := unwanted
		if !filter.Negated {
			if wanted[group] == nil {
				wanted[group] = spellings{}
			}
			into = wanted[group]
		}
		if err := column.find(filter.Values, into); err != nil {
			return nil, err
		}
	}
	votes := make([]int, len(n.Cells))
	for _, group := range wanted {
		for _, cell := range group.cells() {
			votes[cell]++
		}
	}
	for _, cell := range unwanted.cells() {
		votes[cell] = -1
	}
	var chosen []int
	for cell, count := range votes {
		if count == len(wanted) {
			chosen = append(chosen, cell)
		}
	}
	if chosen == nil {
		return nil, fault.Invalid("the scope has no cells: none fits all of %s", words.Few(scope.Lines()))
	}
	return chosen, nil
}

type chooser struct {
	*Network
	tags    []string
	columns map[string]*column
}

func (c *chooser) column(name string) (*column, error) {
	values, subject := []func(*Cell) string(nil), ""
	cellName, site := func(cell *Cell) string { return cell.Name }, func(cell *Cell) string { return cell.Site }
	key, tag := strings.ToLower(name), slices.Index(c.tags, name)
	if tag < 0 {
		tag = slices.IndexFunc(c.tags, func(tag string) bool { return strings.EqualFold(tag, name) })
	}
	switch {
	case key == "":
		values, subject = append(values, cellName, site), "no cell or site is named"
	case tag >= 0 && !slices.Contains([]string{CellColumn, SiteColumn, LayerColumn}, name):
		key, subject = "="+c.tags[tag], "no cell has the "+c.tags[tag]
		values = append(values, func(cell *Cell) string { return cell.Tags.Get(c.tags[tag]) })
	case key == CellColumn || key == nameColumn:
		key, values, subject = CellColumn, append(values, cellName), "no cell is named"
	case key == SiteColumn:
		values, subject = append(values, site), "no site is named"
	case key == LayerColumn:
		values, subject = append(values, func(cell *Cell) string { return cell.Layer }), "no cell is in the layer"
	default:
		known := append([]string{CellColumn, SiteColumn, LayerColumn}, c.tags...)
		return nil, fault.Invalid("a scope cannot go by %s; did you mean %s? It can go by %s",
			words.Quote(name), words.Quote(nearest(name, known)), words.SomeOf(known, 60))
	}
	if c.columns[key] == nil {
		c.columns[key] = newColumn(c.Cells, values)
		c.columns[key].subject, c.columns[key].names = subject, key == "" || key == CellColumn || key == SiteColumn
	}
	return c.columns[key], nil
}
