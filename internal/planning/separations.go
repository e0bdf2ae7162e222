package planning

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/solver"
)

// An ask is a separation and its cause, as an index into the table of causes.
type ask struct {
	separation int32
	cause      int32
}

// A separator works out one cell's separations from all later cells at a time,
// in scratch arrays that it reuses, so that no table of pairs is ever built.
type separator struct {
	network  *network.Network
	layering *layering
	causes   []rules.Cause

	own       ask
	sameSite  ask
	byHops    []ask // from one hop upward
	distances []ask // largest separation first
	pairCause int32

	sites     map[string][]int32
	neighbors [][]int32
	grid      *network.ProximityGrid
	pairs     [][]network.PairSeparation // by the earlier cell

	cell      int
	asked     []ask   // by other cell
	listed    []int32 // the other cells with an entry in asked, perhaps twice
	reachedBy []int32 // one more than the last cell whose hops reached this one
	queue     []int32
}

// compileSeparations fills in the cells' spacing and the separations, which
// come sorted with each pair once.
func (c *Compiled) compileSeparations() error {
	s := newSeparator(c.Network, c.Profile, &c.layering)
	counted := false
	for cell := range c.Network.Cells {
		if kept := len(c.causeOf); kept > uncountedPairs && !counted {
			total, err := s.countPairs(cell, kept)
			if err != nil {
				return err
			}
			c.Problem.Separations, counted = slices.Grow(c.Problem.Separations, total-kept), true
		}
		s.askRules(cell)
		c.Problem.Cells[cell].Spacing = max(1, int(s.asked[cell].separation))

		// Doubling copies millions of pairs far less often than append would.
		if pairs := c.Problem.Separations; !counted && len(pairs)+len(s.listed) > cap(pairs) {
			c.Problem.Separations = slices.Grow(pairs, len(pairs)+len(s.listed))
		}
		slices.Sort(s.listed)
		for _, other := range s.listed {
			if a := s.asked[other]; a.separation > 0 && int(other) != cell {
				c.Problem.Separations = append(c.Problem.Separations, solver.Separation{Cell: cell, Other: int(other), Min: int(a.separation)})
				c.causeOf = append(c.causeOf, a.cause)
			}
			s.asked[other] = ask{}
		}
		s.listed = s.listed[:0]
	}
	c.causes = s.causes
	return nil
}

// askRules fills asked and listed for one cell.
func (s *separator) askRules(cell int) {
	s.cell = cell
	s.asked[cell] = s.own
	// Among rules that ask the same, the first is named as the cause.
	s.askSameSite()
	s.askHops()
	s.askDistances()
	s.askPairs()
}

func newSeparator(net *network.Network, profile rules.Profile, layering *layering) *separator {
	s := &separator{network: net, layering: layering, asked: make([]ask, len(net.Cells))}
	s.own = ask{separation: int32(profile.Separation[0])}
	s.pairCause = s.newAsk(0, rules.Cause{Rule: rules.RulePair}).cause
	s.pairs = make([][]network.PairSeparation, len(net.Cells))
	for _, row := range net.Separations {
		row.Cell, row.Other = min(row.Cell, row.Other), max(row.Cell, row.Other)
		s.pairs[row.Cell] = append(s.pairs[row.Cell], row)
	}
	s.prepareSites(profile.SameSite)
	s.prepareHops(profile.Separation)
	s.prepareDistances(profile.Distances)
	return s
}

func (s *separator) newAsk(separation int, cause rules.Cause) ask {
	s.causes = append(s.causes, cause)
	return ask{int32(separation), int32(len(s.causes) - 1)}
}

// raise applies a rule to a later cell of the same band: the largest separation holds.
func (s *separator) raise(other int32, a ask) {
	if int(other) < s.cell || a.separation <= s.asked[other].separation || !s.layering.sameBand(s.cell, int(other)) {
		return
	}
	if s.asked[other].separation == 0 {
		s.listed = append(s.listed, other)
	}
	s.asked[other] = a
}

func (s *separator) prepareSites(separation int) {
	if separation == 0 {
		return
	}
	s.sameSite = s.newAsk(separation, rules.Cause{Rule: rules.RuleSameSite})
	s.sites = map[string][]int32{}
	for i, cell := range s.network.Cells {
		if cell.Site != "" {
			s.sites[cell.Site] = append(s.sites[cell.Site], int32(i))
		}
	}
}

func (s *separator) askSameSite() {
	for _, other := range s.sites[s.network.Cells[s.cell].Site] {
		if int(other) != s.cell {
			s.raise(other, s.sameSite)
		}
	}
}

func (s *separator) prepareHops(separations []int) {
	for hops := 1; hops < len(separations) && separations[hops] > 0; hops++ {
		cause := rules.Cause{Rule: rules.RuleHops, Hops: hops}
		if hops == 1 {
			cause.Rule = rules.RuleNeighbor
		}
		s.byHops = append(s.byHops, s.newAsk(separations[hops], cause))
	}
	s.reachedBy = make([]int32, len(s.network.Cells))
	s.neighbors = make([][]int32, len(s.network.Cells))
	for _, row := range s.network.Neighbors {
		s.neighbors[row.Cell] = append(s.neighbors[row.Cell], int32(row.Neighbor))
		s.neighbors[row.Neighbor] = append(s.neighbors[row.Neighbor], int32(row.Cell))
	}
	for cell, list := range s.neighbors {
		slices.Sort(list)
		s.neighbors[cell] = slices.Compact(list)
	}
}

// askHops searches breadth first. Hops ignore the direction of a row, and pass
// through cells that need no channel and cells of other bands.
func (s *separator) askHops() {
	stamp := int32(s.cell + 1)
	s.reachedBy[s.cell] = stamp
	s.queue = append(s.queue[:0], int32(s.cell))
	start := 0
	for _, a := range s.byHops {
		ring := s.queue[start:]
		if len(ring) == 0 {
			return
		}
		start = len(s.queue)
		for _, via := range ring {
			for _, other := range s.neighbors[via] {
				if s.reachedBy[other] != stamp {
					s.reachedBy[other] = stamp
					s.queue = append(s.queue, other)
					s.raise(other, a)
				}
			}
		}
	}
}

func (s *separator) prepareDistances(broken []rules.DistanceRule) {
	reach := 0.0
	for _, rule := range broken {
		if rule.Separation > 0 {
			reach = max(reach, rule.Within)
			s.distances = append(s.distances, s.newAsk(rule.Separation, rules.Cause{Rule: rules.RuleDistance, Within: rule.Within}))
		}
	}
	slices.SortStableFunc(s.distances, func(a, b ask) int { return cmp.Compare(b.separation, a.separation) })
	if reach > 0 {
		s.grid = network.NewProximityGrid(s.network, reach)
	}
}

func (s *separator) askDistances() {
	if s.grid == nil {
		return
	}
	s.grid.VisitLater(s.cell, func(other int, distance float64) {
		for _, a := range s.distances {
			if distance < s.causes[a.cause].Within {
				s.raise(int32(other), a)
				return
			}
		}
	})
}

// askPairs wipes what the profile asked of each pair with a replacing row, and
// then lets the largest of the pair's rows hold.
func (s *separator) askPairs() {
	for _, row := range s.pairs[s.cell] {
		if !row.AtLeast {
			s.asked[row.Other] = ask{}
		}
	}
	for _, row := range s.pairs[s.cell] {
		s.raise(int32(row.Other), ask{int32(row.Separation), s.pairCause})
	}
}
