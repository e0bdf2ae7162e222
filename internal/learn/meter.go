package learn

import (
	"maps"
	"math"
	"slices"

	"github.com/chanplan/chanplan/internal/constraint"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// gapCounts counts cells or pairs by the least distance between their channels.
type gapCounts map[int]int

// at counts those that break a separation, and the next.
func (g gapCounts) at(cause constraint.Cause, separation int) Finding {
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
func (g gapCounts) find(cause constraint.Cause, assumed, limit int) Finding {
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
	m := &meter{network: network, steps: channelsByCell(network, plan), exempt: network.ReplacedPairs()}
	for i, cell := range network.Cells {
		own, _ := profile.ForLayer(cell.Layer)
		numbering, listed := own.Numbering(), len(m.steps[i])
		steps := slices.DeleteFunc(m.steps[i], func(channel int) bool { return !numbering.Has(channel) })
		for k, channel := range steps {
			steps[k] = numbering.Step(channel)
		}
		slices.Sort(steps)
		m.steps[i], m.bands, m.strays = steps, append(m.bands, numbering.Band.Parent()), m.strays+listed-len(steps)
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
	rings := m.network.Rings()
	for hops := 1; hops <= mostHops; hops++ {
		ring := gapCounts{}
		for cell := range m.steps {
			if len(m.steps[cell]) == 0 {
				continue
			}
			for apart, others := range rings.Around(cell, hops) {
				for _, other := range others {
					if apart == hops && int(other) > cell {
						m.add(ring, cell, int(other))
					}
				}
			}
		}
		if counts = append(counts, ring); len(ring) == 0 || ring.find(constraint.Cause{}, 0, 1).Separation == 0 {
			break
		}
	}
	return counts
}
