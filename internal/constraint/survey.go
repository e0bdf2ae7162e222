package constraint

import (
	"cmp"
	"slices"

	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/solver"
)

// A Survey says what is in the way of any channel that some cells of a plan might
// take. It serves the explanations; the checker alone judges a plan. It is not for concurrent use.
type Survey struct {
	set      *Set
	plan     solver.Plan
	rivals   map[int][]rival // of the surveyed cells, each of which is its own first
	blockers []Blocker
}

type rival struct {
	cell, required int
	cause          *Cause
	steps          []int // ascending
}

// Survey reads the separations once, and from then on looks only around the given cells.
func (s *Set) Survey(plan solver.Plan, cells []int) *Survey {
	v := &Survey{set: s, plan: plan, rivals: make(map[int][]rival, len(cells))}
	surveyed, sorted := make([]bool, len(plan)), make([][]int, len(plan))
	link := func(cell, other, required int, cause CauseID) {
		if sorted[other] == nil {
			sorted[other] = lists.Set(slices.Clone(plan[other]))
		}
		v.rivals[cell] = append(v.rivals[cell], rival{other, required, &s.causes[cause], sorted[other]})
	}
	for _, cell := range cells {
		surveyed[cell] = true
		link(cell, cell, s.Problem.Cells[cell].Spacing, spacingCause)
	}
	for i, pair := range s.Problem.Separations {
		if surveyed[pair.Cell] {
			link(pair.Cell, pair.Other, pair.Min, s.causeOf[i])
		}
		if surveyed[pair.Other] {
			link(pair.Other, pair.Cell, pair.Min, s.causeOf[i])
		}
	}
	for _, blocker := range s.blockers {
		v.blockers = append(v.blockers, blocker(plan))
	}
	return v
}

// InTheWay lists the obstacles to a candidate of a surveyed cell: bans, then
// separations, and then those of the other rules, with single channels before several.
func (v *Survey) InTheWay(c Candidate) []Obstacle { return append(v.inAnyRole(c), v.byBlockers(c)...) }

// Exchange finds the place of a channel that a cell could give up, to take one that has
// obstacles. The control channel is the last to be given up.
func (v *Survey) Exchange(wanted Carrier) (place int, ok bool) {
	own := v.plan[wanted.Cell]
	obstacles := v.inAnyRole(Candidate{Carrier: wanted, Replaces: len(own)})
	if len(obstacles) > 1 || len(obstacles) == 1 && (obstacles[0].IsBan() || obstacles[0].Cell != wanted.Cell) {
		return 0, false
	}
	for place, step := range slices.Backward(own) {
		if (obstacles == nil || obstacles[0].Step == step) && v.byBlockers(Candidate{wanted, RoleAt(place), place}) == nil {
			return place, true
		}
	}
	return 0, false
}

func (v *Survey) inAnyRole(c Candidate) (found []Obstacle) {
	if !v.set.Layer(c.Cell).Allows(c.Step) {
		found = append(found, Obstacle{Cause: &v.set.causes[bandCause], Carrier: c.Carrier})
	}
	for i := range v.set.bans {
		if ban := &v.set.bans[i]; ban.forbids(c.Carrier) {
			found = append(found, Obstacle{Cause: &ban.Cause, Carrier: c.Carrier})
		}
	}
	own := v.plan[c.Cell]
	for _, r := range v.rivals[c.Cell] {
		at, _ := slices.BinarySearch(r.steps, c.Step-r.required+1)
		for ; at < len(r.steps) && r.steps[at] < c.Step+r.required; at++ {
			if givenUp := r.cell == c.Cell && c.Replaces >= 0 && c.Replaces < len(own) && own[c.Replaces] == r.steps[at]; !givenUp {
				found = append(found, Obstacle{Cause: r.cause, Carrier: Carrier{r.cell, r.steps[at]}, Required: r.required})
			}
		}
	}
	return found
}

func (v *Survey) byBlockers(c Candidate) (found []Obstacle) {
	for _, blocker := range v.blockers {
		found = append(found, blocker.Obstacles(c)...)
	}
	slices.SortStableFunc(found, func(a, b Obstacle) int { return cmp.Compare(len(a.Together), len(b.Together)) })
	return found
}

// Rivals lists the other cells whose channels must keep their distance from a surveyed cell's.
func (v *Survey) Rivals(cell int) []int {
	cells := lists.Map(v.rivals[cell][1:], func(r rival) int { return r.cell })
	for _, blocker := range v.blockers {
		cells = append(cells, blocker.Rivals(cell)...)
	}
	return lists.Set(cells)
}

// Reach gives the step from which all higher ones are alike for a surveyed cell.
func (v *Survey) Reach(cell int) (top int) {
	for _, banned := range v.set.Problem.Cells[cell].Blocked {
		top = max(top, banned+1)
	}
	for _, r := range v.rivals[cell] {
		if len(r.steps) > 0 {
			top = max(top, r.steps[len(r.steps)-1]+r.required)
		}
	}
	for _, blocker := range v.blockers {
		top = max(top, blocker.Reach(cell))
	}
	return top
}
