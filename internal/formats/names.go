package formats

import (
	"strings"

	"github.com/chanplan/chanplan/internal/planning"
)

// cellNames finds a network's cells by name.
type cellNames struct {
	cells []planning.Cell
	index map[string]int
	loose map[string]string // by looseName; built at the first unknown name
}

func namesOf(network *planning.Network) *cellNames {
	return &cellNames{cells: network.Cells, index: network.Index()}
}

// cell reads a name that must be one of the network's, and gives its index.
func (t *table) cell(c column, names *cellNames) (int, bool) {
	name, ok := t.name(c)
	if !ok {
		return 0, false
	}
	cell, ok := names.index[name]
	if !ok {
		t.valueProblemf(c, "unknown cell %s%s", quote(name), names.hint(name))
	}
	return cell, ok
}

// hint points out the cell that a spreadsheet may have turned into name.
func (n *cellNames) hint(name string) string {
	if n.loose == nil {
		n.loose = make(map[string]string, len(n.cells))
		for _, cell := range n.cells {
			n.loose[looseName(cell.Name)] = cell.Name
		}
	}
	if match, ok := n.loose[looseName(name)]; ok {
		return "; did you mean " + quote(match) + "?"
	}
	return ""
}

func looseName(name string) string {
	return strings.TrimLeft(strings.ToLower(name), "0")
}
