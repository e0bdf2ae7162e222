package network

import (
	"cmp"
	"slices"
)

// Unplaced names the cells that have no position although the network has coordinates.
func (n *Network) Unplaced() (names []string) {
	if !n.HasPositions() {
		return nil
	}
	for _, cell := range n.Cells {
		if cell.Position == nil {
			names = append(names, cell.Name)
		}
	}
	return names
}

// placedCells gives the indexes of the cells that have a position.
func (n *Network) placedCells() []int {
	cells := make([]int, 0, len(n.Cells))
	for i, cell := range n.Cells {
		if cell.Position != nil {
			cells = append(cells, i)
		}
	}
	return cells
}

// A partlyPlacedSite is a site with at least one cell that has no position.
type partlyPlacedSite struct{ placed, unplaced []int }

func (n *Network) partlyPlacedSites() map[string]partlyPlacedSite {
	sites := map[string]partlyPlacedSite{}
	for i, cell := range n.Cells {
		if cell.Position == nil && cell.Site != "" {
			sites[cell.Site] = partlyPlacedSite{unplaced: append(sites[cell.Site].unplaced, i)}
		}
	}
	for i, cell := range n.Cells {
		if site, found := sites[cell.Site]; found && cell.Position != nil {
			sites[cell.Site] = partlyPlacedSite{append(site.placed, i), site.unplaced}
		}
	}
	return sites
}

// rows counts what addSiteNeighbors adds for the site.
func (s partlyPlacedSite) rows() int {
	return len(s.unplaced) * (len(s.unplaced) - 1 + 2*len(s.placed))
}

// addSiteNeighbors joins each unplaced cell to the rest of its site, and keeps the rows sorted.
func (n *Network) addSiteNeighbors(neighbors []Neighbor) []Neighbor {
	for _, site := range n.partlyPlacedSites() {
		for k, cell := range site.unplaced {
			for _, other := range slices.Concat(site.placed, site.unplaced[:k]) {
				neighbors = append(neighbors, Neighbor{cell, other}, Neighbor{other, cell})
			}
		}
	}
	slices.SortFunc(neighbors, func(a, b Neighbor) int { return cmp.Or(a.Cell-b.Cell, a.Neighbor-b.Neighbor) })
	return neighbors
}
