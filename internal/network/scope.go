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
// The tags choose the cells that fit them all, and named cells and sites are added to those.
// A layer, and any negated filter, then narrows the whole.
type Scope []Filter

// The columns that a scope may use beside the tags.
const (
	CellColumn  = "cell"
	SiteColumn  = "site"
	LayerColumn = "layer"

	nameColumn = "name" // is CellColumn, unless there is such a tag
)

// ParseScope reads a filter, or names, from each line that is no remark.
func ParseScope(text string) (scope Scope, _ error) {
	for line := range strings.Lines(text) {
		switch line = sheettext.Trim(line); {
		case line == "" || line == "#" || strings.HasPrefix(line, "# "):
		case !strings.Contains(line, "=") || strings.HasPrefix(line, "@"):
			scope = append(scope, Filter{Values: line})
		default:
			filter, err := ParseFilter(line)
			if err != nil {
				return nil, err
			}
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
	for i, filter := range scope {
		column, err := c.column(filter.Column)
		if err != nil {
			return nil, err
		}
		into := unwanted
		if !filter.Negated {
			if wanted[column] == nil {
				wanted[column] = spellings{}
			}
			into = wanted[column]
		}
		if err := column.find(filter.Values, into); err != nil && (i > 0 || !filter.isHeading()) {
			return nil, c.asTag(filter, err)
		}
	}
	chosen := combine(len(n.Cells), wanted, unwanted)
	if chosen == nil {
		return nil, fault.Invalid("the scope has no cells: none fits all of %s", words.Few(scope.Lines()))
	}
	return chosen, nil
}

// isHeading tells the first line of a list that was pasted with it.
func (f Filter) isHeading() bool {
	return f.Column == "" && (strings.EqualFold(f.Values, CellColumn) || strings.EqualFold(f.Values, SiteColumn))
}

func combine(cells int, wanted map[*column]spellings, unwanted spellings) (chosen []int) {
	fits := make([][columnKinds]int, cells)
	var columns [columnKinds]int
	for column, values := range wanted {
		columns[column.kind]++
		for _, cell := range values.cells() {
			fits[cell][column.kind]++
		}
	}
	left := unwanted.cells()
	for cell, fit := range fits {
		byTags := fit[ofTags] == columns[ofTags] && (columns[ofTags] > 0 || columns[ofNames] == 0)
		if _, isUnwanted := slices.BinarySearch(left, cell); (byTags || fit[ofNames] > 0) && fit[ofLayers] == columns[ofLayers] && !isUnwanted {
			chosen = append(chosen, cell)
		}
	}
	return chosen
}

// asTag points out the tag whose value was taken for a name.
func (c *chooser) asTag(filter Filter, err error) error {
	for i := 0; i < len(c.Cells) && filter.Column == ""; i++ {
		for name, value := range c.Cells[i].Tags.All() {
			if strings.EqualFold(value, filter.Values) {
				return fault.Invalid("no cell or site is named %s; did you mean %s?", words.Quote(filter.Values), words.Quote(name+"="+value))
			}
		}
	}
	return err
}

type chooser struct {
	*Network
	tags    []string
	columns map[string]*column
}

func (c *chooser) column(name string) (*column, error) {
	values, subject, kind := []func(*Cell) string(nil), "", ofNames
	cellName, site := func(cell *Cell) string { return cell.Name }, func(cell *Cell) string { return cell.Site }
	key, tag := strings.ToLower(name), slices.Index(c.tags, name)
	if tag < 0 {
		tag = slices.IndexFunc(c.tags, func(tag string) bool { return strings.EqualFold(tag, name) })
	}
	switch {
	case key == "":
		values, subject = append(values, cellName, site), "no cell or site is named"
	case tag >= 0 && !slices.Contains([]string{CellColumn, SiteColumn, LayerColumn}, name):
		key, subject, kind = "="+c.tags[tag], "no cell has the "+c.tags[tag], ofTags
		values = append(values, func(cell *Cell) string { return cell.Tags.Get(c.tags[tag]) })
	case key == CellColumn || key == nameColumn:
		key, values, subject = CellColumn, append(values, cellName), "no cell is named"
	case key == SiteColumn:
		values, subject = append(values, site), "no site is named"
	case key == LayerColumn:
		values, subject, kind = append(values, func(cell *Cell) string { return cell.Layer }), "no cell is in the layer", ofLayers
	default:
		known := append([]string{CellColumn, SiteColumn, LayerColumn}, c.tags...)
		return nil, fault.Invalid("a scope cannot go by %s (its columns are %s)%s",
			words.Quote(name), words.SomeOf(known, 60), suggestion(name, known))
	}
	if c.columns[key] == nil {
		c.columns[key] = newColumn(c.Cells, values)
		c.columns[key].subject, c.columns[key].kind = subject, kind
	}
	return c.columns[key], nil
}
