package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/chanplan/chanplan/solver/internal/model"
)

// sweeper goes up the window a channel at a time and decides, cell by cell, who
// takes it. It keeps a beam of the partial plans with the least cost: each
// cell's demand left, squared and priced, where waiting for a free channel counts
// as demand. Between passes the prices of cells that were left short rise. It
// suits heavy demand, where good plans are long repeating patterns that no move
// of one channel leads to.
type sweeper struct {
	m     *model.Model
	rng   rng
	price []float32
	order []int32

	waitShare float32 // how much of what waiting loses counts as cost
	priceStep float32

	waitCost []float32 // by cell, for each channel of waiting
	hashKeys []uint32
	beam     []*partial
	spare    []*partial
	forks    []fork
	costs    []float32
	history  []choice
}

// A partial is a plan up to the sweep's channel.
type partial struct {
	cost  float32
	hash  uint32
	last  int32 // in history
	cells []progress
}

type progress struct{ free, left int32 }

type choice struct{ cell, channel, before int32 }

type fork struct {
	from *partial
	cost float32
}

// priceNoise keeps passes from repeating.
const priceNoise = 0.01

func newSweeper(m *model.Model, seed uint64) *sweeper {
	s := &sweeper{m: m, rng: rng(seed), waitCost: make([]float32, len(m.Cells))}
	for i := range m.Cells {
		need := m.Cells[i].Need()
		s.hashKeys = append(s.hashKeys, uint32(s.rng.next()), uint32(s.rng.next()))
		if need > 0 {
			s.order = append(s.order, int32(i))
		}
	}
	s.resetPrices()
	return s
}

// resetPrices makes each cell's first channel equally urgent.
func (s *sweeper) resetPrices() {
	s.price = s.price[:0]
	for i := range s.m.Cells {
		s.price = append(s.price, 1/float32(max(s.m.Cells[i].Need(), 1)))
	}
}

// pass fills the plan as far as it can. With a width of zero it keeps a single
// partial plan, and never copies it.
func (s *sweeper) pass(plan model.Plan, window model.Range, width int, spend func(int) bool) {
	slices.SortFunc(s.order, func(a, b int32) int {
		return cmp.Compare(s.price[b]*float32(s.m.Cells[b].Demand), s.price[a]*float32(s.m.Cells[a].Demand))
	})
	s.spare, s.history = append(s.spare, s.beam...), s.history[:0]
	start := s.fresh()
	for i := range start.cells {
		start.cells[i] = progress{window.Low, s.m.Cells[i].Need()}
	}
	start.last, s.beam = -1, append(s.beam[:0], start)
	for channel := window.Low; channel <= window.High; channel++ {
		work := s.evaluate(channel, window.High, max(width, 1))
		for _, index := range s.order {
			if work += s.branch(index, channel, 2*width); work > 20_000 {
				if !spend(work) {
					return
				}
				work = 0
			}
		}
		spend(work)
	}
	s.finish(plan)
}

func (s *sweeper) fresh() *partial {
	if len(s.spare) == 0 {
		return &partial{cells: make([]progress, len(s.m.Cells))}
	}
	p := s.spare[len(s.spare)-1]
	s.spare = s.spare[:len(s.spare)-1]
	return p
}

// evaluate works out the costs afresh, and cuts the beam to the best that differ.
func (s *sweeper) evaluate(channel, top int32, width int) (work int) {
	room := float32(top - channel + 1)
	for i, c := range s.beam[0].cells {
		// A cell must go at the pace left/room, so that is what waiting loses it.
		left := float32(c.left)
		s.waitCost[i] = s.waitShare * 2 * s.price[i] * left * min(left/room, 1/float32(s.m.Cells[i].Spacing))
	}
	for _, p := range s.beam {
		var cost float32
		var hash uint32
		for i, c := range p.cells {
			wait := max(c.free-channel, 0) * min(c.left, 1)
			cost += s.price[i]*float32(c.left*c.left) + s.waitCost[i]*float32(wait)
			hash += s.hashKeys[2*i]*uint32(c.left) + s.hashKeys[2*i+1]*uint32(wait)
		}
		p.cost, p.hash = cost, hash
	}
	work = len(s.beam) * (60 + 2*len(s.waitCost))
	slices.SortFunc(s.beam, func(a, b *partial) int { return cmp.Or(cmp.Compare(a.cost, b.cost), cmp.Compare(a.hash, b.hash)) })
	kept := s.beam[:1]
	for _, p := range s.beam[1:] {
		if len(kept) < width && p.hash != kept[len(kept)-1].hash {
			kept = append(kept, p)
		} else {
			s.spare = append(s.spare, p)
		}
	}
	s.beam = kept
	return work
}

// branch forks each partial plan in which the cell can take the channel.
func (s *sweeper) branch(index, channel int32, width int) (work int) {
	cell := &s.m.Cells[index]
	if len(cell.Closed) > 0 && !cell.Allows(channel) {
		return 10
	}
	s.forks = s.forks[:0]
	for _, p := range s.beam {
		own := p.cells[index]
		if own.free > channel || own.left == 0 {
			continue
		}
		cost := p.cost - s.price[index]*float32(2*own.left-1) + s.waitCost[index]*float32(cell.Spacing)
		for _, arc := range cell.Arcs {
			cost += s.waitCost[arc.To] * float32(max(channel+arc.Separation-max(p.cells[arc.To].free, channel), 0))
		}
		s.forks = append(s.forks, fork{p, cost})
		// Passing the channel by is waiting too.
		p.cells[index].free = channel + 1
		p.cost += s.waitCost[index]
	}
	if work = 2 * len(s.beam); len(s.forks) == 0 {
		return work
	}
	work += len(s.forks)*(20+2*len(cell.Arcs)) + 10*len(s.beam)
	if width == 0 {
		if f := s.forks[0]; f.cost <= f.from.cost {
			s.take(f.from, f.cost, index, channel)
		}
		return work
	}
	cutoff, parents := s.cutoff(width), len(s.beam)
	for _, f := range s.forks {
		if f.cost <= cutoff && len(s.beam) < parents+width {
			p := s.fresh()
			p.last = f.from.last
			copy(p.cells, f.from.cells)
			s.take(p, f.cost, index, channel)
			s.beam = append(s.beam, p)
		}
	}
	work += (len(s.beam) - parents) * (20 + len(s.waitCost)/2 + len(cell.Arcs))
	kept := s.beam[:0]
	for _, p := range s.beam {
		if p.cost <= cutoff && len(kept) < 2*width {
			kept = append(kept, p)
		} else {
			s.spare = append(s.spare, p)
		}
	}
	s.beam = kept
	return work
}

// cutoff is the most cost that leaves a partial plan among the best so many.
func (s *sweeper) cutoff(width int) float32 {
	s.costs = s.costs[:0]
	for _, p := range s.beam {
		s.costs = append(s.costs, p.cost)
	}
	for _, f := range s.forks {
		s.costs = append(s.costs, f.cost)
	}
	return nthSmallest(s.costs, min(width, len(s.costs))-1)
}

// nthSmallest is Hoare's selection. It reorders the values.
func nthSmallest(values []float32, n int) float32 {
	for low, high := 0, len(values)-1; low < high; {
		pivot, i, j := values[n], low, high
		for i <= j {
			for values[i] < pivot {
				i++
			}
			for values[j] > pivot {
				j--
			}
			if i <= j {
				values[i], values[j] = values[j], values[i]
				i, j = i+1, j-1
			}
		}
		if j < n {
			low = i
		}
		if n < i {
			high = j
		}
	}
	return values[n]
}

func (s *sweeper) take(p *partial, cost float32, index, channel int32) {
	cell := &s.m.Cells[index]
	p.cells[index] = progress{channel + cell.Spacing, p.cells[index].left - 1}
	for _, arc := range cell.Arcs {
		p.cells[arc.To].free = max(p.cells[arc.To].free, channel+arc.Separation)
	}
	s.history = append(s.history, choice{index, channel, p.last})
	p.cost, p.last = cost, int32(len(s.history)-1)
}

// finish writes out the plan that serves most, and raises prices by it.
func (s *sweeper) finish(plan model.Plan) {
	short := func(p *partial) (total int) {
		for _, c := range p.cells {
			total += int(c.left)
		}
		return total
	}
	best := slices.MinFunc(s.beam, func(a, b *partial) int { return short(a) - short(b) })
	var sum float32
	for i, c := range best.cells {
		s.price[i] *= float32(math.Pow(float64(1+c.left), float64(s.priceStep*s.rng.unit()*2))) + priceNoise*(s.rng.unit()-0.5)
		sum += s.price[i]
	}
	for i := range s.price {
		s.price[i] = max(s.price[i]/sum, 1e-9)
		best.cells[i].left = 0
	}
	copy(plan, s.m.EmptyPlan())
	for at := best.last; at >= 0; at = s.history[at].before {
		c := s.history[at]
		plan[s.m.Cells[c.cell].FirstFree()+best.cells[c.cell].left] = c.channel
		best.cells[c.cell].left++
	}
}
