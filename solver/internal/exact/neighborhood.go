package exact

import (
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
	"github.com/chanplan/chanplan/solver/internal/sat"
)

const (
	// neighborhoodWork is what one neighborhood may take. Neighborhoods grow while
	// they are solved within it, and shrink when they are not.
	neighborhoodWork = 20_000_000

	smallestNeighborhood = 4

	// triesPerTie is how often each place is tried for its control channels, once all else is proven.
	triesPerTie = 2

	neighborhoodShare = 0.5
)

const neighborhoodHandles = kind.Separations | kind.ClosedChannels | kind.Locks | kind.ControlChannels |
	kind.Intermodulation | kind.Interference | kind.Baseline | kind.SeveralBands | kind.KeptViolations

// LargeNeighborhood is the method that solves one neighborhood at a time exactly, around a
// cell that is short or retuned, with the rest of the best plan held in place.
func LargeNeighborhood() portfolio.Method {
	return portfolio.Method{Name: "neighborhoods", Share: neighborhoodShare, Handles: neighborhoodHandles, Work: func(run *portfolio.Run) {
		if run.Model.Width > maxWindow {
			run.Prove(portfolio.LowerBound{TieBreakDone: true})
			return
		}
		n := neighborhoodSearch{run: run, size: 16}
		for !run.Stopped() {
			if n.refresh(); len(n.seeds) == 0 {
				return
			}
			if run.Proven(run.Model, run.Goal) && n.failures > triesPerTie*len(n.seeds) {
				run.Prove(portfolio.LowerBound{TieBreakDone: true})
			}
			n.solveNeighborhood(n.grow(n.seeds[run.Rand.IntN(len(n.seeds))]))
		}
	}}
}

type neighborhoodSearch struct {
	run      *portfolio.Run
	from     *portfolio.Candidate
	seeds    []int32
	size     float64
	failures int // since the plan was proven or got better
}

func (n *neighborhoodSearch) refresh() {
	if n.from == n.run.Best {
		return
	}
	n.from, n.seeds, n.failures = n.run.Best, n.seeds[:0], 0
	for i := range n.run.Model.Cells {
		cell := &n.run.Model.Cells[i]
		if n.from.Plan.Troubled(cell) || n.from.Plan.ControlChanged(cell) {
			n.seeds = append(n.seeds, int32(i))
		}
	}
	n.run.Spend(10 * len(n.from.Plan))
}

// grow collects cells around the seed. Those with new channels are likelier to
// be taken, and their neighbors too, since they move at no cost.
func (n *neighborhoodSearch) grow(seed int32) []int32 {
	cells, rng := n.run.Model.Cells, n.run.Rand
	if len(cells) <= int(n.size) {
		return cellsWithDemand(n.run.Model)
	}
	members, hubs := slices.Clone(n.run.Model.Partners(seed)), []int32{seed}
	for tries := 0; len(members) < int(n.size) && tries < 40*int(n.size); tries++ {
		arcs := cells[hubs[min(rng.IntN(len(hubs)), rng.IntN(len(hubs)))]].Arcs
		if len(arcs) == 0 {
			break
		}
		next := arcs[rng.IntN(len(arcs))].To
		_, kept := n.from.Plan.Tally(&cells[next])
		movable := kept < int(cells[next].Demand)
		if slices.Contains(members, next) || !movable && rng.IntN(3) > 0 {
			continue
		}
		if members = append(members, n.run.Model.Partners(next)...); movable || rng.IntN(4) == 0 {
			hubs = append(hubs, next)
		}
	}
	return members
}

func (n *neighborhoodSearch) solveNeighborhood(cells []int32) {
	run, m := n.run, n.run.Model
	var short model.Shortfall
	var retuned, changed int
	for _, index := range cells {
		cellShort, cellRetuned := n.from.Plan.Loss(&m.Cells[index])
		short, retuned = short.Plus(cellShort), retuned+cellRetuned
		if n.from.Plan.ControlChanged(&m.Cells[index]) {
			changed++
		}
	}
	// Undoing harm may be worth any unmet demand.
	left, mayLack := neighborhoodWork, short.Unmet
	if short.Harm() != (model.Shortfall{}) {
		mayLack = len(n.from.Plan)
	}
	p := newSubproblem(newEncoding(m, m.Band(), func(work int) bool {
		left -= work
		return run.Spend(work) && left > 0
	}), n.from.Plan, cells, mayLack)
	if run.Goal.Budgeted() {
		p.limitLoss(retuned + max(0, run.Goal.Budget-n.from.Score.Retunes))
	}
	better := n.improve(p, short, retuned, changed)
	if run.Proven(run.Model, run.Goal) {
		n.failures++
	}
	if left > 0 {
		n.size = min(n.size*1.05, float64(len(m.Cells)+1))
	} else {
		n.size = max(n.size*0.85, smallestNeighborhood)
	}
	if better {
		run.Share = neighborhoodShare
	} else {
		run.Share = max(0.97*run.Share, neighborhoodShare/10)
	}
	run.Spend(50_000)
}

// improve offers the subproblem's best plan, if that beats the given losses.
func (n *neighborhoodSearch) improve(p *subproblem, short model.Shortfall, retuned, changed int) (better bool) {
	offer := func() {
		plan := slices.Clone(n.from.Plan)
		p.apply(plan)
		better = n.run.Offer(rebase(n.run.Model, plan, p.open, n.run.Best.Plan)) || better
	}
	if short.Unmet > 0 {
		solved := func() {
			if short.Exceeds(p.served.bound()) {
				offer()
			}
		}
		if p.served.minimize(func() {}, solved) != sat.Satisfiable {
			return better
		}
		if short.Exceeds(p.served.bound()) {
			retuned = model.NoBudget
		}
	}
	// With control channels to win back, as many retunes as now will do.
	enough := retuned + min(changed, 1)
	if enough == 0 || p.kept.minimize(func([]sat.Lit) bool { return p.kept.bound < enough }) != sat.Satisfiable {
		return better
	}
	if offer(); p.m.HasRoles {
		p.kept.harden()
		if p.controlChanges().minimize(func([]sat.Lit) bool { return true }) == sat.Satisfiable {
			offer()
		}
	}
	return better
}

// rebase carries the cells' channels over to a newer plan where they fit in
// it, and otherwise gives the plan that they are from.
func rebase(m *model.Model, plan model.Plan, cells []*encodedCell, newer model.Plan) model.Plan {
	merged := slices.Clone(newer)
	for _, c := range cells {
		copy(merged.Of(c.Cell), plan.Of(c.Cell))
	}
	for _, c := range cells {
		for _, arc := range c.Arcs {
			if c.Clash(merged.Of(c.Cell), arc, merged.Of(&m.Cells[arc.To])) {
				return plan
			}
		}
	}
	return merged
}
