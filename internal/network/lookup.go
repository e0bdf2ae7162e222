package network

import (
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/lists"
)

// Unordered is the key of a pair of cells, whichever comes first.
func Unordered(a, b int) [2]int { return [2]int{min(a, b), max(a, b)} }

// NeighborsOf lists a cell's neighbors in either direction, in the network's order.
func (n *Network) NeighborsOf(cell int) []int {
	var neighbors []int
	for _, row := range n.Neighbors {
		if row.Cell == cell || row.Neighbor == cell {
			neighbors = append(neighbors, row.Cell+row.Neighbor-cell)
		}
	}
	return lists.Set(neighbors)
}

// SeparationsOf gives, by the other cell, the largest of a cell's pair separations.
func (n *Network) SeparationsOf(cell int) map[int]int {
	separations := map[int]int{}
	for _, row := range n.Separations {
		if row.Cell == cell || row.Other == cell {
			other := row.Cell + row.Other - cell
			separations[other] = max(separations[other], row.Separation)
		}
	}
	return separations
}

// CellsNamed resolves names of cells and of sites, and prefixes that end in *,
// to cells in the network's order. A name that is both means the cell.
func (n *Network) CellsNamed(names []string) ([]string, error) {
	index, sites := n.Index(), map[string][]int{}
	for i, cell := range n.Cells {
		sites[cell.Site] = append(sites[cell.Site], i)
	}
	delete(sites, "")
	var chosen []int
	for _, name := range names {
		before := len(chosen)
		if cell, ok := index[name]; ok {
			chosen = append(chosen, cell)
		} else if prefix, ok := strings.CutSuffix(name, "*"); ok && sites[name] == nil {
			for i, cell := range n.Cells {
				if strings.HasPrefix(cell.Name, prefix) {
					chosen = append(chosen, i)
				}
			}
		} else {
			chosen = append(chosen, sites[name]...)
		}
		if len(chosen) == before {
			return nil, fault.InvalidField("cells", "no cell or site is named %q", name)
		}
	}
	var cells []string
	for _, cell := range lists.Set(chosen) {
		cells = append(cells, n.Cells[cell].Name)
	}
	return cells, nil
}

// ReplacedPairs holds, as Unordered gives them, the pairs whose separation replaces every rule.
func (n *Network) ReplacedPairs() map[[2]int]bool {
	replaced := map[[2]int]bool{}
	for _, row := range n.Separations {
		if !row.AtLeast {
			replaced[Unordered(row.Cell, row.Other)] = true
		}
	}
	return replaced
}
