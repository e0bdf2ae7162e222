package network

import (
	"math"
	"slices"
)

// A position is stray if it is further from its site's median than strayMetres,
// and strayFactor times as far as is usual for the site's cells. Two cells have
// no majority, so they must be strayPairMetres apart.
const (
	strayMetres     = 200
	strayFactor     = 10
	strayPairMetres = 2000
)

// sitePositions is Plane with each cell at the middle of its site's cells.
func sitePositions(network *Network) (plane []Position, cells []int) {
	plane, cells = network.Plane()
	sites := map[string][]int{}
	for i, cell := range cells {
		if site := network.Cells[cell].Site; site != "" {
			sites[site] = append(sites[site], i)
		}
	}
	if len(sites) == 0 {
		return plane, cells
	}
	networkMiddle := medianPosition(plane)
	for _, members := range sites {
		positions := make([]Position, len(members))
		for k, i := range members {
			positions[k] = plane[i]
		}
		middle := meanPosition(withoutStrays(positions, networkMiddle))
		for _, i := range members {
			plane[i] = middle
		}
	}
	return plane, cells
}

// withoutStrays keeps at least one of a site's positions. Of two that are far
// apart, it believes the one nearer to the rest of the network.
func withoutStrays(site []Position, networkMiddle Position) []Position {
	if len(site) == 2 && site[0].distance(site[1]) > strayPairMetres {
		if site[1].distance(networkMiddle) < site[0].distance(networkMiddle) {
			return site[1:]
		}
		return site[:1]
	}
	middle := medianPosition(site)
	reach := max(strayMetres, strayFactor*medianOf(site, middle.distance))
	return slices.DeleteFunc(site, func(p Position) bool { return middle.distance(p) > reach })
}

func (p Position) distance(other Position) float64 { return math.Hypot(p.X-other.X, p.Y-other.Y) }

// meanPosition sums offsets from the first, which leaves a position that all share exact.
func meanPosition(positions []Position) Position {
	first := positions[0]
	mean := first
	for _, p := range positions {
		mean.X += (p.X - first.X) / float64(len(positions))
		mean.Y += (p.Y - first.Y) / float64(len(positions))
	}
	return mean
}

func medianPosition(positions []Position) Position {
	return Position{medianOf(positions, func(p Position) float64 { return p.X }), medianOf(positions, func(p Position) float64 { return p.Y })}
}

func medianOf(positions []Position, measure func(Position) float64) float64 {
	values := make([]float64, len(positions))
	for i, p := range positions {
		values[i] = measure(p)
	}
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}
