// Package bounds proves lower bounds on the span. Each bound is about a few
// cells, so most of the work is choosing them. Formulas are numbered as in
// J. Janssen, "Channel Assignment and Graph Labeling" (2002).
package bounds

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

// A round tries cliques around more cells, and then works on the best sets so far.
type round struct {
	seeds  int // cells to try cliques around
	climbs int // sets to improve by local search
	sets   int // sets to give to the costly bounds

	states, entries int // the largest state graph and path table
	workLimit       int // the work for one bound on one set
}

var rounds = []round{
	{seeds: 32, climbs: 4, sets: 2, states: 400, entries: 1 << 15, workLimit: 4e6},
	{seeds: 256, climbs: 24, sets: 6, states: 3000, entries: 1 << 18, workLimit: 25e6},
	{seeds: 4096, climbs: poolSize, sets: 4, states: 30_000, entries: 1 << 21, workLimit: 250e6},
	{seeds: math.MaxInt},
}

const (
	maxHeldKarp = 28

	// The method's share halves after patience work with no gain, and stays
	// over leastShare.
	patience   = 100e6
	leastShare = 0.3
)

// Method raises the lower bound on the span, and keeps each technique's best in results.
func Method(results *Results) portfolio.Method {
	// No technique sees a kept violation: they are given the relaxed model.
	return portfolio.Method{Name: "bounds", Share: 1, Handles: handledByAny() | kind.KeptViolations, Work: func(run *portfolio.Run) {
		p := &prover{run: run, model: run.Model.Relaxed(), results: results, interior: map[int32]rankedSet{}}
		if p.spend(0) {
			p.scratch = make([]int, len(p.model.Cells))
			p.proveGroups()
			p.runRounds()
		}
	}}
}

type prover struct {
	run     *portfolio.Run
	model   *model.Model
	results *Results

	highest        int
	work, gainedAt int
	over           bool

	pool     []rankedSet         // the best sets, best first
	interior map[int32]rankedSet // a cell's best set, valued with the cell on neither end
	scratch  []int               // one for each cell, zero between uses
}

// spend is the meter of all the work. It also says no when no bound can matter.
func (p *prover) spend(work int) bool {
	p.work += work
	best := &p.run.Best.Score
	p.over = p.over || best.Unmet == 0 && (!p.run.Goal.Span || best.Span <= p.run.LowerBound.Span) || !p.run.Spend(work)
	return !p.over
}

// limitWork gives a meter for one piece of work. All work since counts against it.
func (p *prover) limitWork(workLimit int) meter {
	p.adjustShare()
	end := p.work + workLimit
	return func(work int) bool { return p.spend(work) && p.work < end }
}

func (p *prover) adjustShare() {
	p.run.Share = max(leastShare, patience/(patience+float64(p.work-p.gainedAt)))
}

func (p *prover) runRounds() {
	seeds := p.seeds()
	for i, r := range rounds {
		batch := seeds[:min(r.seeds, len(seeds))]
		seeds = seeds[len(batch):]
		for _, seed := range batch {
			if p.adjustShare(); !p.spend(100) {
				return
			}
			p.proveCliquesAround(seed)
		}
		for _, seed := range batch[:min(len(batch), r.climbs)] {
			spend := p.limitWork(r.workLimit / 16)
			for _, separation := range p.thresholds(seed) {
				if spend(0) {
					p.proveIndependentSet(seed, separation, spend)
				}
			}
		}
		p.climbPool(r)
		p.strengthen(r, i == 0)
	}
}

// seeds proves each cell's own bound, and lists the constrained cells with the most crowded first.
func (p *prover) seeds() []int32 {
	// Sorting is not metered, so the cells go into buckets of a like load, and
	// only the first are put in exact order.
	const perDoubling, sorted = 64, 4096
	load := make([]float64, len(p.model.Cells))
	buckets := make([][]int32, 64*perDoubling)
	for i := range p.model.Cells {
		c := &p.model.Cells[i]
		p.proveCell(int32(i))
		total := int64(c.Demand)*int64(c.Spacing) + p.model.NeighborLoad(c)
		if load[i] = float64(total); len(c.Arcs) > 0 {
			fraction, doublings := math.Frexp(load[i])
			bucket := len(buckets) - doublings*perDoubling - int(fraction*2*perDoubling)
			buckets[bucket] = append(buckets[bucket], int32(i))
		}
		if !p.spend(40 + 5*len(c.Arcs)) {
			return nil
		}
	}
	seeds := slices.Concat(buckets...)
	slices.SortStableFunc(seeds[:min(sorted, len(seeds))], func(a, b int32) int { return cmp.Compare(load[b], load[a]) })
	return seeds
}

func (p *prover) climbPool(r round) {
	starts := slices.DeleteFunc(slices.Clone(p.pool), func(s rankedSet) bool { return s.climbed })
	for _, start := range starts[:min(len(starts), r.climbs)] {
		top := p.climb(start, p.limitWork(r.workLimit))
		p.pool = slices.DeleteFunc(p.pool, func(s rankedSet) bool { return slices.Equal(s.cells, start.cells) })
		p.keep(top)
	}
}

// strengthen gives the best sets to the costly bounds. At first each technique
// seeks its own best, and later only what beats them all.
func (p *prover) strengthen(r round, first bool) {
	for _, s := range p.diverseSets(r.sets) {
		toBeat := max(p.highest, p.run.LowerBound.Span)
		if first {
			toBeat = p.results.best[Tour].Value
		}
		if len(s.cells) <= maxHeldKarp && p.spend(0) {
			value := heldKarp(p.group(s.cells).withFreeEnds(), p.limitWork(r.workLimit))
			p.prove(HeldKarp, value, s.cells, func() string {
				return fmt.Sprintf("In ascending order %s form one unbroken chain, whose gaps add up to at least %d.", p.theirChannels(s.cells), value)
			})
		}
		if len(s.cells) <= maxOrderCells && p.spend(0) {
			p.growTour(s.cells, r.entries, toBeat, p.limitWork(r.workLimit))
		}
		p.growTiles(s.cells, r.states, p.limitWork(r.workLimit))
	}
}

// diverseSets gives the best sets of the pool, passing over any that has more
// than three quarters of its cells in a better one.
func (p *prover) diverseSets(most int) (chosen []rankedSet) {
	for _, s := range p.pool {
		alike := func(better rankedSet) bool {
			shared := 0
			for _, cell := range s.cells {
				if _, found := slices.BinarySearch(better.cells, cell); found {
					shared++
				}
			}
			return 4*shared > 3*len(s.cells)
		}
		if len(chosen) < most && !slices.ContainsFunc(chosen, alike) {
			chosen = append(chosen, s)
		}
	}
	return chosen
}
