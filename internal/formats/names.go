package formats

import (
	"regexp"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
)

// cellNames finds a network's cells by name.
type cellNames struct {
	cells []network.Cell
	index map[string]int
	loose map[string][]string // by looseName; built at the first unknown name

	// inAreas has, by their number, the cells that are named after an area too.
	inAreas map[string][]string

	// leftOut are the cells that a filter took out of the network.
	leftOut map[string]bool

	identities
}

func namesOf(network *network.Network) *cellNames {
	names := &cellNames{cells: network.Cells, index: network.Index(), inAreas: map[string][]string{}}
	for _, cell := range network.Cells {
		if area, number, ok := strings.Cut(cell.Name, areaMark); ok && isDigits(area) {
			names.inAreas[number] = append(names.inAreas[number], cell.Name)
		}
	}
	return names
}

func isDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// isCell recognizes a name that may stand for a cell, as evidence about a column.
func (n *cellNames) isCell(text string) bool {
	name := cleanName(text)
	_, ok := n.index[name]
	return ok || n.leftOut[name] || len(name) > 2 && len(n.inAreas[name]) > 1
}

// find resolves a name in the current row. The name that it gives back has the row's area where that counts.
func (t *tableReader) find(c table.Field, name string, names *cellNames) (cell int, full string, ok bool) {
	if qualified := t.qualified(c, name); qualified != name {
		if cell, ok := names.index[qualified]; ok {
			return cell, qualified, true
		} else if c == table.Cell && t.repeats[name] || names.leftOut[qualified] {
			name = qualified // two areas' cells must not merge into one
		}
	}
	cell, ok = names.index[name]
	return cell, name, ok
}

// cell reads a name that must be one of the network's, and gives its index. One
// that a filter left out fails without a problem.
func (t *tableReader) cell(c table.Field, names *cellNames) (int, bool) {
	name, ok := t.plainName(c)
	if !ok {
		return 0, false
	}
	cell, name, ok := t.find(c, name, names)
	if !ok && !names.leftOut[name] {
		t.valueProblemf(c, "unknown cell %s%s", quote(name), names.hint(name))
	}
	return cell, ok
}

// isAmbiguous says whether an unknown name is the number of cells in several areas.
func (n *cellNames) isAmbiguous(name string) bool { return len(n.inAreas[name]) > 1 }

// isMisspelt says whether an unknown name is a cell's but for case, leading zeros or empty decimals.
func (n *cellNames) isMisspelt(name string) bool {
	plain := func(name string) string { return strings.TrimLeft(wholeNumber.ReplaceAllString(name, "$1"), "0") }
	return slices.ContainsFunc(n.near(name), func(cell string) bool { return strings.EqualFold(plain(cell), plain(name)) })
}

// hint points out the cells that name may stand for: one that a spreadsheet
// changed, or those that have it as their number within an area.
func (n *cellNames) hint(name string) string {
	var matches []string
	for _, match := range n.near(name) {
		matches = append(matches, quote(match))
	}
	if matches == nil {
		return ""
	}
	return "; did you mean " + strings.Join(matches, " or ") + "?"
}

func (n *cellNames) near(name string) []string {
	if n.loose == nil {
		n.loose = make(map[string][]string, len(n.cells))
		for _, cell := range n.cells {
			keys := []string{looseName(cell.Name)}
			if _, number, ok := strings.Cut(cell.Name, areaMark); ok && wholeNumber.MatchString(number) {
				keys = append(keys, looseName(number))
			}
			for _, key := range slices.Compact(keys) {
				if len(n.loose[key]) < maxHints {
					n.loose[key] = append(n.loose[key], cell.Name)
				}
			}
		}
	}
	return n.loose[looseName(name)]
}

const maxHints = 3

var wholeNumber = regexp.MustCompile(`^(\d+)([.,]0+)?$`)

// looseName drops case, leading zeros, empty decimals and what joins words.
func looseName(name string) string {
	return strings.TrimLeft(table.Fold(wholeNumber.ReplaceAllString(name, "$1")), "0")
}

// NearMatches warns of a plan's cells that the network lacks but nearly has.
// They would otherwise pass for cells that have been removed.
func NearMatches(file string, plan *plan.Plan, network *network.Network) []string {
	names := namesOf(network)
	var near []string
	for _, cell := range plan.Cells {
		if _, ok := names.index[cell.Cell]; !ok && names.near(cell.Cell) != nil {
			near = append(near, cell.Cell)
		}
	}
	r := report{file: file}
	if len(near) == 1 {
		r.warnf("cell %s is not in the network%s", quote(near[0]), names.hint(near[0]))
	} else if len(near) > 1 {
		r.warnf("cells that are not in the network, but nearly: %s. For %s%s",
			someOf(near), quote(near[0]), strings.Replace(names.hint(near[0]), ";", ",", 1))
	}
	return r.warnings
}
