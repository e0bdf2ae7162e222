package formats

import (
	"regexp"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/planning"
)

// cellNames finds a network's cells by name.
type cellNames struct {
	cells []planning.Cell
	index map[string]int
	loose map[string][]string // by looseName; built at the first unknown name
}

func namesOf(network *planning.Network) *cellNames {
	return &cellNames{cells: network.Cells, index: network.Index()}
}

// cell reads a name that must be one of the network's, and gives its index.
func (t *table) cell(c column, names *cellNames) (int, bool) {
	name, ok := t.plainName(c)
	if !ok {
		return 0, false
	}
	if qualified := t.qualified(c, name); qualified != name {
		if cell, ok := names.index[qualified]; ok {
			return cell, true
		} else if c == cellColumn && t.repeats[name] {
			name = qualified // two areas' cells must not merge into one
		}
	}
	cell, ok := names.index[name]
	if !ok {
		t.valueProblemf(c, "unknown cell %s%s", quote(name), names.hint(name))
	}
	return cell, ok
}

// hint points out the cells that name may stand for: one that a spreadsheet
// changed, or those that have it as their number within an area.
func (n *cellNames) hint(name string) string {
	if n.loose == nil {
		n.loose = make(map[string][]string, len(n.cells))
		for _, cell := range n.cells {
			keys := []string{looseName(cell.Name)}
			if _, number, ok := strings.Cut(cell.Name, areaMark); ok && wholeNumber.MatchString(number) {
				keys = append(keys, looseName(number))
			}
			for _, key := range slices.Compact(keys) {
				if len(n.loose[key]) < maxHints {
					n.loose[key] = append(n.loose[key], quote(cell.Name))
				}
			}
		}
	}
	if matches := n.loose[looseName(name)]; matches != nil {
		return "; did you mean " + strings.Join(matches, " or ") + "?"
	}
	return ""
}

const maxHints = 3

var wholeNumber = regexp.MustCompile(`^(\d+)([.,]0+)?$`)

// looseName drops case, leading zeros, empty decimals and what joins words.
func looseName(name string) string {
	return strings.TrimLeft(foldHeading(wholeNumber.ReplaceAllString(name, "$1")), "0")
}

// NearMatches warns of a plan's cells that the network lacks but nearly has.
// They would otherwise pass for cells that have been removed.
func NearMatches(file string, plan *planning.Plan, network *planning.Network) []string {
	r, names := report{file: file}, namesOf(network)
	for _, cell := range plan.Cells {
		if _, ok := names.index[cell.Cell]; !ok && len(r.warnings) < maxProblems {
			if hint := names.hint(cell.Cell); hint != "" {
				r.warnf("cell %s is not in the network%s", quote(cell.Cell), hint)
			}
		}
	}
	return r.warnings
}
