package synth

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/internal/network"
)

// facingNeighbors links each cell to the rest of its site and to the cells
// whose areas are nearest, in both directions. Sectors that face each other
// are thus neighbors, and those back to back are not.
func facingNeighbors(sites []site, areas []network.Position) []network.Neighbor {
	siteAt := make(map[[2]int]int, len(sites))
	for s, site := range sites {
		siteAt[site.slot] = s
	}
	lists := make([][]int, len(areas))
	for s, site := range sites {
		nearby := cellsAround(site.slot, siteAt, len(areas))
		for cell := s * sectors; cell < min((s+1)*sectors, len(areas)); cell++ {
			remoteness := func(other int) float64 {
				if other/sectors == s {
					return 0
				}
				return squaredDistance(areas[cell], areas[other])
			}
			slices.SortFunc(nearby, func(a, b int) int { return cmp.Or(cmp.Compare(remoteness(a), remoteness(b)), a-b) })
			for _, other := range nearby[:min(nearestCells+1, len(nearby))] {
				if other != cell {
					lists[cell] = append(lists[cell], other)
					lists[other] = append(lists[other], cell)
				}
			}
		}
	}
	var rows []network.Neighbor
	for cell, list := range lists {
		slices.Sort(list)
		for _, other := range slices.Compact(list) {
			rows = append(rows, network.Neighbor{Cell: cell, Neighbor: other})
		}
	}
	return rows
}

// cellsAround lists the cells of the sites up to two rows and columns away.
func cellsAround(slot [2]int, siteAt map[[2]int]int, cells int) (nearby []int) {
	for column := slot[0] - 2; column <= slot[0]+2; column++ {
		for row := slot[1] - 2; row <= slot[1]+2; row++ {
			s, found := siteAt[[2]int{column, row}]
			for cell := s * sectors; found && cell < min((s+1)*sectors, cells); cell++ {
				nearby = append(nearby, cell)
			}
		}
	}
	return nearby
}
