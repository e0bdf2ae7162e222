package model

import (
	"math/rand/v2"
	"slices"
	"testing"
)

const testWidth = 12

func distance(a, b int32) int32 { return max(a-b, b-a) }

func someChannels(rng *rand.Rand, most int) (channels []int32) {
	for _, channel := range rng.Perm(testWidth)[:rng.IntN(most+1)] {
		channels = append(channels, int32(channel))
	}
	slices.Sort(channels)
	return channels
}

// randomSpec has cells without demand, pairs that are listed twice, closed and old channels, and one lock at most.
func randomSpec(seed uint64) Spec {
	rng := rand.New(rand.NewPCG(seed, 1))
	spec := Spec{Width: testWidth, HasBaseline: true}
	size := 2 + rng.Int32N(4)
	for range size {
		cell := Cell{Demand: rng.Int32N(4), Spacing: 1 + rng.Int32N(3), Old: someChannels(rng, 3)}
		for _, channel := range someChannels(rng, 2) {
			cell.Closed = append(cell.Closed, Range{channel, channel})
		}
		spec.Cells = append(spec.Cells, cell)
	}
	if first := &spec.Cells[0]; first.Demand > 0 {
		first.Locked = someChannels(rng, 1)
	}
	for range 3 * size {
		if cell, other := rng.Int32N(size), rng.Int32N(size); cell != other {
			spec.Pairs = append(spec.Pairs, Pair{cell, other, rng.Int32N(5) * rng.Int32N(2)})
			spec.Couplings = append(spec.Couplings, Coupling{other, Interferer{cell, rng.Int64N(100), rng.Int64N(10)}})
		}
	}
	return spec
}

// eachSpec gives a model, and its spec as it was before New changed the cells.
func eachSpec(visit func(seed uint64, spec Spec, m *Model)) {
	for seed := range uint64(300) {
		visit(seed, randomSpec(seed), New(randomSpec(seed)))
	}
}

func (s Spec) separation(cell, other int32) (separation int32) {
	if cell == other {
		return s.Cells[cell].Spacing
	}
	for _, p := range s.Pairs {
		if p.Cell == cell && p.Other == other || p.Cell == other && p.Other == cell {
			separation = max(separation, p.Separation)
		}
	}
	return separation
}

// allows is whether a cell with demand may take a channel beside the locks.
func (s Spec) allows(cell, channel int32) bool {
	return !slices.ContainsFunc(s.Cells[cell].Closed, func(r Range) bool { return r.Has(channel) }) &&
		!slices.ContainsFunc(s.Cells[0].Locked, func(lock int32) bool { return distance(lock, channel) < s.separation(cell, 0) })
}

func TestArcsHoldTheLargestSeparationOfCellsWithDemand(t *testing.T) {
	eachSpec(func(seed uint64, spec Spec, m *Model) {
		for i := range int32(len(m.Cells)) {
			for k := range int32(len(m.Cells)) {
				want := spec.separation(i, k)
				if i != k && min(spec.Cells[i].Demand, spec.Cells[k].Demand) == 0 {
					want = 0
				}
				if got := m.Separation(i, k); got != want {
					t.Fatalf("seed %d: cells %d and %d keep %d, want %d", seed, i, k, got, want)
				}
			}
		}
	})
}

func TestClosedChannelsIncludeTheReachOfLocks(t *testing.T) {
	eachSpec(func(seed uint64, spec Spec, m *Model) {
		for _, index := range m.SlotCell {
			cell := &m.Cells[index]
			open := cell.Open(m.Band())
			for channel := range m.Width {
				want, inOpen := spec.allows(index, channel), slices.ContainsFunc(open, func(r Range) bool { return r.Has(channel) })
				if cell.Allows(channel) != want || inOpen != want {
					t.Fatalf("seed %d: cell %d may take %d: %t, but has %v closed and %v open", seed, index, channel, want, cell.Closed, open)
				}
			}
		}
	})
}

// randomPlan breaks no rule, and tries old channels half of the time.
func randomPlan(rng *rand.Rand, spec Spec, m *Model) Plan {
	plan := m.EmptyPlan()
	for slot, index := range m.SlotCell {
		channel := rng.Int32N(testWidth)
		if old := spec.Cells[index].Old; len(old) > 0 && rng.IntN(2) == 0 {
			channel = old[rng.IntN(len(old))]
		}
		fits := plan[slot] == Unmet && spec.allows(index, channel)
		for other, theirs := range plan {
			fits = fits && (theirs == Unmet || distance(channel, theirs) >= spec.separation(index, m.SlotCell[other]))
		}
		if fits {
			plan[slot] = channel
		}
	}
	return plan
}

func (s Spec) score(byCell [][]int32) (score Score) {
	for i, cell := range s.Cells {
		score.Unmet += int(cell.Demand) - len(byCell[i])
		score.Lost += max(0, min(len(cell.Old), int(cell.Demand))-len(byCell[i]))
		if cell.Demand > 0 && len(byCell[i]) == 0 && (len(cell.Old) > 0 || !s.HasBaseline) {
			score.Dark++
		}
		score.Retunes += min(len(cell.Old), int(cell.Demand))
		for _, channel := range byCell[i] {
			if slices.Contains(cell.Old, channel) {
				score.Retunes--
			}
		}
	}
	for _, c := range s.Couplings {
		for _, ours := range byCell[c.Cell] {
			for _, theirs := range byCell[c.To] {
				score.Interference += map[int32]int64{0: c.Co, 1: c.Adjacent}[distance(ours, theirs)]
			}
		}
	}
	if all := slices.Concat(byCell...); len(all) > 0 {
		score.Span = int(slices.Max(all) - slices.Min(all))
	}
	return score
}

func TestScoreIsThatOfTheSpec(t *testing.T) {
	eachSpec(func(seed uint64, spec Spec, m *Model) {
		rng := rand.New(rand.NewPCG(seed, 2))
		for range 20 {
			plan, byCell, retunes := randomPlan(rng, spec, m), [][]int32{}, m.Forced
			for i := range m.Cells {
				byCell = append(byCell, slices.DeleteFunc(slices.Clone(plan.Of(&m.Cells[i])), func(c int32) bool { return c == Unmet }))
				_, lost := plan.Loss(&m.Cells[i])
				if retunes += lost; lost < 0 {
					t.Fatalf("seed %d: in %v cell %d keeps more than it can", seed, plan, i)
				}
			}
			if got, want := m.Score(plan), spec.score(byCell); got != want || retunes != want.Retunes {
				t.Fatalf("seed %d: %v scores %+v, and its losses add up to %d; want %+v", seed, plan, got, retunes, want)
			}
		}
	})
}

func TestMergeKeepsTheChannelsAndLeavesGapsBetweenRanges(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 3))
	for range 500 {
		var ranges []Range
		for range rng.IntN(6) {
			ranges = append(ranges, Around(rng.Int32N(20), 1+rng.Int32N(3)))
		}
		merged := Merge(slices.Clone(ranges))
		for channel := int32(-4); channel < 24; channel++ {
			if has := func(r Range) bool { return r.Has(channel) }; slices.ContainsFunc(ranges, has) != slices.ContainsFunc(merged, has) {
				t.Fatalf("%v merge into %v", ranges, merged)
			}
		}
		for i := 1; i < len(merged); i++ {
			if merged[i].Low <= merged[i-1].High+1 {
				t.Fatalf("%v merge into %v", ranges, merged)
			}
		}
	}
}

func TestTooCloseComparesTheDistance(t *testing.T) {
	for a := range int32(8) {
		for b := range int32(8) {
			for separation := int32(1); separation < 8; separation++ {
				if TooClose(a, b, separation) != (distance(a, b) < separation) {
					t.Errorf("%d and %d at %d", a, b, separation)
				}
			}
		}
	}
}

func TestProductsAreTheChannelsThatRepeatADistance(t *testing.T) {
	repeats := func(channels []int32) bool {
		var distances []int32
		for i, a := range channels {
			for _, b := range channels[:i] {
				distances = append(distances, distance(a, b))
			}
		}
		slices.Sort(distances)
		return len(slices.Compact(slices.Clone(distances))) < len(distances)
	}
	m := New(Spec{Width: 30, Cells: []Cell{{Demand: 2, Spacing: 1}, {Demand: 2, Spacing: 1}}, Groups: [][]int32{{0, 1}}})
	rng := rand.New(rand.NewPCG(1, 4))
	for range 300 {
		plan := Plan{rng.Int32N(30), rng.Int32N(30), rng.Int32N(30), Unmet}
		for channel := int32(0); channel < m.Width && !repeats(plan[:3]); channel++ {
			if _, found := m.Groups[0].ConflictsAt(plan, 3, channel); found != repeats(append(plan[:3:3], channel)) {
				t.Fatalf("channel %d beside %v conflicts: %t", channel, plan[:3], found)
			}
		}
	}
}

func TestTrafficWithoutAControlChannelIsUnmet(t *testing.T) {
	withLocks := func(locks ...int32) *Model {
		return New(Spec{Width: 9, HasRoles: true, HasBaseline: true, Cells: []Cell{
			{Demand: 1, Spacing: 1, Old: []int32{2, 5}, HadControl: true, OldControl: 2},
			{Demand: 1, Spacing: 1, Old: []int32{2, 5}, Locked: locks},
		}})
	}
	m := withLocks()
	if got, want := m.Score(Plan{5, 2}), (Score{ControlChanges: 1, Span: 3}); got != want {
		t.Errorf("with the roles exchanged: got %+v, want %+v", got, want)
	}
	if got, clean := m.Score(Plan{Unmet, 5}), m.Clean(Plan{Unmet, 5}); got.Unmet != 2 || got.Retunes != 2 || clean[1] != Unmet {
		t.Errorf("with no control channel: got %+v, and %v when clean", got, clean)
	}
	if m = withLocks(5); m.Score(m.EmptyPlan()).Stranded != 1 {
		t.Error("a locked traffic channel passes without a control channel")
	}
}

func TestABandWithNoTopGetsRoomForAPlanWithNoInterference(t *testing.T) {
	for seed := range uint64(300) {
		spec := randomSpec(seed)
		spec.Width, spec.Couplings = Unlimited, append(spec.Couplings, Coupling{0, Interferer{1, 1, 1}})
		m := New(spec)
		plan := m.EmptyPlan()
		for slot, index := range m.SlotCell {
			for channel := int32(0); plan[slot] == Unmet; channel++ {
				plan[slot] = channel
				fits := m.Cells[index].Allows(channel) && m.Score(plan).Interference == 0
				for other, theirs := range plan {
					fits = fits && (other == slot || theirs == Unmet || distance(channel, theirs) >= m.Separation(index, m.SlotCell[other]))
				}
				if !fits {
					plan[slot] = Unmet
				}
			}
		}
		if !m.Limited() || plan.Used().High >= m.Width {
			t.Fatalf("seed %d: the width is %d, and first fit takes %v", seed, m.Width, plan)
		}
	}
}

func TestGoalsOrderTheObjectives(t *testing.T) {
	fewRetunes, narrow := Score{Retunes: 1, Span: 9, Interference: 9}, Score{Retunes: 3, Span: 5, Interference: 5}
	short := Score{Shortfall: Shortfall{Unmet: 1}}
	for _, c := range []struct {
		goal      Goal
		bestFirst []Score
	}{
		{Goal{Retunes: true, Span: true, Budget: NoBudget}, []Score{fewRetunes, {Retunes: 1, ControlChanges: 1}, narrow, short}},
		{Goal{Retunes: true, Span: true, Budget: 3}, []Score{narrow, fewRetunes, short, {Retunes: 4, Span: 9}, {Retunes: 5}}},
		{Goal{Retunes: true, Interference: true, Budget: 3}, []Score{{Retunes: 3, Span: 99}, narrow, fewRetunes, short}},
		{Goal{Retunes: true, Interference: true, Budget: 2}, []Score{fewRetunes, short, narrow}},
	} {
		for i, better := range c.bestFirst {
			for _, worse := range c.bestFirst[i+1:] {
				if c.goal.Compare(better, worse) >= 0 || c.goal.Compare(worse, better) <= 0 {
					t.Errorf("under %+v, %+v does not beat %+v", c.goal, better, worse)
				}
			}
		}
	}
}
