package learn

import (
	"maps"
	"math"
	"slices"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// gapCounts counts cells or pairs by the least distance between their channels.
type gapCounts map[int]int

// at counts those that break a separation, and the next.
func (g gapCounts) at(cause rules.Cause, separation int) Finding {
	found := Finding{Cause: cause, Separation: separation}
	for gap, count := range g {
		if found.Concerned += count; gap < separation {
			found.Breaking += count
		}
		if gap <= separation {
			found.BreakingNext += count
		}
	}
	return found
}

// find gives the largest separation, up to a limit, that at most 1% break.
func (g gapCounts) find(cause rules.Cause, assumed, limit int) Finding {
	concerned, breaking := g.at(cause, 0).Concerned, 0
	for _, gap := range slices.Sorted(maps.Keys(g)) {
		if breaking += g[gap]; 100*breaking > concerned {
			return g.at(cause, min(gap, limit))
		}
	}
	return g.at(cause, min(assumed, limit))
}

// A meter measures how far apart a plan keeps its channels.
type meter struct {
	network *network.Network
	steps   [][]int         // by cell, ascending; only those in its layer's band
	bands   []spectrum.Band // by cell
	exempt  map[[2]int]bool // the pairs that have a separation of their own
	strays  int
}

func newMeter(network *network.Network, plan *plan.Plan, profile rules.Profile) *meter {
	m := &meter{network: network, steps: channelsByCell(network, plan), exempt: map[[2]int]bool{}}
	for i, cell := range network.Cells {
		rules, _ := profile.ForLayer(cell.Layer)
		numbering, listed := spectrum.Numbering{Band: rules.Band}, len(m.steps[i])
		steps := slices.DeleteFunc(m.steps[i], func(channel int) bool { return !numbering.Has(channel) })
		for k, channel := range steps {
			steps[k] = numbering.Step(channel)
		}
		slices.Sort(steps)
		m.steps[i], m.bands, m.strays = steps, append(m.bands, rules.Band.Parent()), m.strays+listed-len(steps)
	}
	for _, row := range network.Separations {
		if !row.AtLeast {
			m.exempt[[2]int{min(row.Cell, row.Other), max(row.Cell, row.Other)}] = true
		}
	}
	return m
}

// add counts a pair, the earlier cell first, if its channels can clash.
func (m *meter) add(counts gapCounts, cell, other int) {
	ours, theirs := m.steps[cell], m.steps[other]
	if len(ours) == 0 || len(theirs) == 0 || m.bands[cell] != m.bands[other] || m.exempt[[2]int{cell, other}] {
		return
	}
	least := math.MaxInt
	for len(ours) > 0 && len(theirs) > 0 {
		if ours[0] > theirs[0] {
			ours, theirs = theirs, ours
		}
		least, ours = min(least, theirs[0]-ours[0]), ours[1:]
	}
	counts[least]++
}

func (m *meter) withinCells() gapCounts {
	counts := gapCounts{}
	for cell, steps := range m.steps {
		if len(steps) < 2 || m.exempt[[2]int{cell, cell}] {
			continue
		}
		least := math.MaxInt
		for i := 1; i < len(steps); i++ {
			least = min(least, steps[i]-steps[i-1])
		}
		counts[least]++
	}
	return counts
}

func (m *meter) withinSites() gapCounts {
	counts, sites := gapCounts{}, map[string][]int{}
	for i, cell := range m.network.Cells {
		if cell.Site != "" {
			for _, earlier := range sites[cell.Site] {
				m.add(counts, earlier, i)
			}
			sites[cell.Site] = append(sites[cell.Site], i)
		}
	}
	return counts
}

// byHops counts the pairs that are exactly 1, 2, ... hops apart, as far as they keep any separation.
func (m *meter) byHops() (counts []gapCounts) {
	neighbors := make([][]int, len(m.steps))
	for _, row := range m.network.Neighbors {
		neighbors[row.Cell], neighbors[row.Neighbor] = append(neighbors[row.Cell], row.Neighbor), append(neighbors[row.Neighbor], row.Cell)
	}
	for hops := 1; hops <= mostHops; hops++ {
		ring, reachedBy := gapCounts{}, make([]int, len(m.steps))
		for cell := range m.steps {
			if len(m.steps[cell]) == 0 {
				continue
			}
			for _, other := range exactlyApart(neighbors, cell, hops, reachedBy) {
				if other > cell {
					m.add(ring, cell, other)
				}
			}
		}
		if counts = append(counts, ring); len(ring) == 0 || ring.find(rules.Cause{}, 0, 1).Separation == 0 {
			break
		}
	}
	return counts
}

// exactlyApart searches breadth first. It marks the cells that it reaches with one more than the start.
func exactlyApart(neighbors [][]int, start, hops int, reachedBy []int) []int {
	ring := []int{start}
	reachedBy[start] = start + 1
	for range hops {
		var next []int
		for _, via := range ring {
			for _, other := range neighbors[via] {
				if reachedBy[other] != start+1 {
					reachedBy[other], next = start+1, append(next, other)
				}
			}
		}
		ring = next
	}
	return ring
}
