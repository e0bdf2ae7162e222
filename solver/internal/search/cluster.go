package search

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
)

const (
	// Clusters grow while the sequencer fits them with ease, and shrink when it fails.
	smallestCluster, firstCluster, largestCluster = 8, 18, 31

	mostCandidates        = 160
	sequencingTemperature = 0.18
	heldWeight            = 25 * baseWeight

	// fewConflicts is the most at which the search counts as stuck in one place.
	fewConflicts = 200
)

// resequence has the sequencer fit the cluster where the search is stuck into
// the window, with no regard to the cells around it. If it can, the cluster's
// pairs become heavy, so that those cells are the ones to give way.
func (c *conflicts) resequence(s *sequencer, budget int, spend func(int) bool) {
	if c.margin > maxWait || len(c.violated) > fewConflicts {
		return
	}
	cluster := c.tightest(c.clusterCandidates(), int(c.clusterSize*(0.7+0.5*c.rng.unit())))
	if !spend(200_000) || len(cluster) < 2 {
		return
	}
	allowed := budget
	s.load(c.m, cluster, c.plan)
	for target := c.window.Len() - 1; s.span() > target; {
		work := s.anneal(200, sequencingTemperature, target)
		if budget -= work; !spend(work) || budget < 0 && s.span() > target {
			c.clusterSize = max(0.92*c.clusterSize, smallestCluster)
			return
		}
	}
	if budget > allowed-allowed/4 {
		c.clusterSize = min(1.05*c.clusterSize, largestCluster)
	}
	before := slices.Clone(c.plan)
	s.write(c.m, cluster, c.plan, c.window.Low)
	for _, index := range cluster {
		c.hold(index, cluster, before)
	}
}

// clusterCandidates collects the cells around a recent raise, and halves their counts of raises.
func (c *conflicts) clusterCandidates() []int32 {
	cells := c.m.Cells
	members := []int32{c.m.SlotCell[c.lastRaised]}
	for at := 0; at <= len(cells[members[0]].Arcs) && at < len(members); at++ {
		for _, arc := range cells[members[at]].Arcs {
			if (at == 0 || c.recentRaises[arc.To] > 0) && len(members) < mostCandidates && !slices.Contains(members, arc.To) {
				members = append(members, arc.To)
			}
		}
	}
	for _, index := range members {
		c.recentRaises[index] /= 2
	}
	return slices.DeleteFunc(members, func(index int32) bool {
		return cells[index].Group != nil || slices.Contains(c.pinned[cells[index].FirstSlot:cells[index].EndSlot()], true)
	})
}

// tightest drops the cell that the others crowd least, until so many are left.
func (c *conflicts) tightest(members []int32, size int) []int32 {
	coupling := func(index, on int32) int64 { return int64(c.m.Cells[index].Demand) * int64(c.m.Separation(index, on)) }
	crowding := make([]int64, len(members))
	for i, index := range members {
		for _, other := range members {
			crowding[i] += coupling(other, index)
		}
	}
	for len(members) > size {
		loosest := slices.Index(crowding, slices.Min(crowding))
		gone := members[loosest]
		members, crowding = slices.Delete(members, loosest, loosest+1), slices.Delete(crowding, loosest, loosest+1)
		for i, index := range members {
			crowding[i] -= coupling(gone, index)
		}
	}
	return members
}

// hold enters a resequenced cell's channels. The sequencer knows nothing of
// closed ones, so a slot that it put on one goes back to where it was.
func (c *conflicts) hold(index int32, cluster []int32, before model.Plan) {
	cell := &c.m.Cells[index]
	for slot := cell.FirstSlot; slot < cell.EndSlot(); slot++ {
		if !cell.Allows(c.plan[slot]) {
			c.plan[slot] = before[slot]
		}
		c.move(slot, c.plan[slot])
		for at := c.firstLink[slot]; at < c.firstLink[slot+1]; at++ {
			if l := c.links[at]; l.slot > slot && slices.Contains(cluster, c.m.SlotCell[l.slot]) {
				c.setWeight(at, max(l.weight, heldWeight))
			}
		}
	}
}
