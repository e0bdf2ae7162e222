package search

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
)

// randomModel has, if asked, a gap in the band, blocked channels and a lock.
func randomModel(seed uint64, size int, obstacles bool) *model.Model {
	rng := rand.New(rand.NewPCG(seed, 3))
	cells := make([]model.Cell, size)
	var pairs []model.Pair
	for i := range cells {
		cells[i] = model.Cell{Demand: 1 + rng.Int32N(7), Spacing: 1 + rng.Int32N(6)}
		for other := range i {
			if rng.IntN(3) > 0 {
				pairs = append(pairs, model.Pair{Cell: int32(i), Other: int32(other), Separation: 1 + rng.Int32N(5)})
			}
		}
		if blocked := 10 + rng.Int32N(60); obstacles {
			cells[i].Closed = model.Merge([]model.Range{{Low: 30, High: 33}, {Low: blocked, High: blocked}})
		}
	}
	if obstacles {
		cells[0].Locked = []int32{5}
	}
	return model.New(model.Spec{Cells: cells, Pairs: pairs, Width: model.Unlimited, BandUnlimited: true})
}

func requireValid(t *testing.T, m *model.Model, plan model.Plan) {
	t.Helper()
	for slot, channel := range plan {
		index := m.SlotCell[slot]
		cell := &m.Cells[index]
		at := slot - int(cell.FirstSlot)
		if at < len(cell.Locked) && channel != cell.Locked[at] || at >= len(cell.Locked) && !cell.Allows(channel) {
			t.Fatalf("slot %d may not be on channel %d", slot, channel)
		}
		for other, theirs := range plan[:slot] {
			if max(channel-theirs, theirs-channel) < m.Separation(index, m.SlotCell[other]) || channel == model.Unmet {
				t.Fatalf("slots %d and %d are on channels %d and %d", slot, other, channel, theirs)
			}
		}
	}
}

func TestEachMethodNarrowsAroundGapsBlocksAndLocks(t *testing.T) {
	for _, method := range []portfolio.Method{WeightedConflicts(0), WeightedConflicts(1), Sweep(), NarrowByEjection(0.5)} {
		before, after := 0, 0
		for seed := range uint64(5) {
			m := randomModel(seed, 16, true)
			first := FirstFit(m, nil, func() bool { return false })
			board, err := portfolio.Solve(t.Context(), portfolio.Config{
				Model: m, Goal: m.Goal(), Methods: []portfolio.Method{method}, Threads: 1, Seed: seed, Steps: 40_000,
				Improved: func(board portfolio.Board) bool {
					requireValid(t, m, board.Best.Plan)
					return true
				},
			}, portfolio.Board{Best: &portfolio.Candidate{Plan: first, Score: m.Score(first)}})
			if err != nil {
				t.Fatal(err)
			}
			before, after = before+m.Score(first).Span, after+board.Best.Score.Span
		}
		if after > before*95/100 {
			t.Errorf("%s narrows spans of %d in all only to %d", method.Name, before, after)
		}
	}
}

func TestSequencerKeepsItsSpanTrue(t *testing.T) {
	for seed := range uint64(30) {
		m := randomModel(seed, 2+int(seed), false)
		plan, s := FirstFit(m, nil, func() bool { return false }), sequencer{rng: rng(seed)}
		var cells []int32
		for i := range m.Cells {
			cells = append(cells, int32(i))
		}
		s.load(m, cells, plan)
		for range 2000 {
			limit := s.span() + 1
			if s.step(limit); s.span() > limit {
				t.Fatalf("seed %d: a move priced at %d or less gave %d", seed, limit, s.span())
			}
		}
		s.write(m, cells, plan, 0)
		requireValid(t, m, plan)
		if backward := s.directions[1].at; slices.Max(plan) != s.span() || backward[len(backward)-1] != s.span() {
			t.Errorf("seed %d: the span is %d, and the sequencer has %d", seed, slices.Max(plan), s.span())
		}
	}
}

func TestCheapestIsTheLeastOfAllChannels(t *testing.T) {
	for seed := range uint64(20) {
		m, always := randomModel(seed, 8, true), func(int) bool { return true }
		c := newConflicts(m, seed, int32(seed%5), always)
		c.pinned[0] = true
		if !c.load(FirstFit(m, nil, func() bool { return false }), model.Range{Low: 2, High: 40}, always) {
			t.Fatal("the window has room for every slot")
		}
		for range 200 {
			c.step()
		}
		price := func(slot, channel int32) (sum int32) {
			for _, l := range c.links[c.firstLink[slot]:c.firstLink[slot+1]] {
				if depth := l.separation - max(channel-c.plan[l.slot], c.plan[l.slot]-channel); depth > 0 {
					sum += l.weight * (c.flat + depth)
				}
			}
			return sum
		}
		for slot := int32(1); int(slot) < len(c.plan); slot++ {
			best, gain := c.cheapest(slot, true)
			for channel := c.window.Low; channel <= c.window.High; channel++ {
				open := channel != c.plan[slot] && m.Cells[m.SlotCell[slot]].Allows(channel)
				if open && price(slot, channel) < price(slot, best) ||
					channel == best && (!open || gain != price(slot, c.plan[slot])-price(slot, best)) {
					t.Fatalf("seed %d, slot %d: got channel %d with gain %d, which channel %d belies", seed, slot, best, gain, channel)
				}
			}
		}
	}
}
