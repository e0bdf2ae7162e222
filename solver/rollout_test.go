package solver_test

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/solver"
)

// A rolloutCase is two plans of any sort, valid or not, for up to 8 cells.
type rolloutCase struct {
	smallCase
	next solver.Plan
}

func newRolloutCase(seed uint64) rolloutCase {
	rng := rand.New(rand.NewPCG(seed, 17))
	p, channels := &solver.Problem{Cells: make([]solver.Cell, 2+rng.IntN(7))}, channelRange(1, 4+rng.IntN(10))
	if seed%2 == 0 {
		p.Control = &solver.Control{}
	}
	c := rolloutCase{smallCase: smallCase{problem: p}}
	for i := range p.Cells {
		old := someOf(rng, channels, 3)
		next := [][]int{old, someOf(rng, old, 3), someOf(rng, channels, 3), someOf(rng, channels, 2)}[rng.IntN(4)]
		c.baseline, c.next = append(c.baseline, old), append(c.next, next)
		for other := range p.Cells {
			if other != i && rng.IntN(4) == 0 {
				p.Separations = append(p.Separations, solver.Separation{Cell: i, Other: other, Min: rng.IntN(3)})
			}
			if other != i && p.Control != nil && rng.IntN(5) == 0 {
				byRoles := [4]int{rng.IntN(4), rng.IntN(3), rng.IntN(3), rng.IntN(2)}
				p.Control.Handovers = append(p.Control.Handovers, solver.Handover{Cell: i, Other: other, Min: byRoles})
			}
		}
	}
	return c
}

// isSafe has the checker read the network once the cells of a bit set have changed.
func (c rolloutCase) isSafe(done uint) bool {
	onAir := slices.Clone(c.baseline)
	for cell := range onAir {
		if done>>cell&1 == 1 {
			onAir[cell] = c.next[cell]
		}
	}
	return !slices.ContainsFunc(expect.Must(solver.Check(c.problem, onAir)).Violations, func(v solver.Violation) bool {
		return v.Cell != v.Other && !c.tooClose(c.baseline, v.Cell, v.Channel, v.Other, v.OtherChannel) &&
			!c.tooClose(c.next, v.Cell, v.Channel, v.Other, v.OtherChannel)
	})
}

func TestEveryStepIsSafeAndNoneCanBeSplit(t *testing.T) {
	joint, chained := 0, 0
	for seed := range seeds(3000) {
		c := newRolloutCase(seed)
		steps := expect.Must(solver.Rollout(c.problem, c.baseline, c.next))
		var done, earlierWaves, lastButOne uint
		var wave []uint
		for i, step := range steps {
			if i > 0 && step.Wave != steps[i-1].Wave {
				lastButOne, earlierWaves, wave = earlierWaves, done, nil
				expect.Equal(t, step.Wave, steps[i-1].Wave+1)
			}
			var cells uint
			for _, cell := range step.Cells {
				cells |= 1 << cell
			}
			for part := (cells - 1) & cells; part > 0; part = (part - 1) & cells {
				if c.isSafe(done | part) {
					t.Errorf("seed %d: step %d of %v can be split", seed, i, steps)
				}
			}
			// It may come after any of the others of its wave, and could not have been in the wave before.
			wave = append(wave, 0)
			for _, others := range slices.Clone(wave) {
				if wave = append(wave, others|cells); done&cells != 0 || !c.isSafe(earlierWaves|others|cells) {
					t.Errorf("seed %d: step %d of %v is not safe", seed, i, steps)
				}
			}
			if step.Wave > 0 && c.isSafe(lastButOne|cells) {
				t.Errorf("seed %d: step %d of %v could be in an earlier wave", seed, i, steps)
			}
			done, joint, chained = done|cells, joint+min(1, bits.OnesCount(cells)-1), chained+min(1, step.Wave/2)
		}
		for cell := range c.next {
			if stays := c.sameChannels(c.baseline[cell], c.next[cell]); stays == (done>>cell&1 == 1) {
				t.Errorf("seed %d: cell %d stays: %t, and the steps are %v", seed, cell, stays, steps)
			}
		}
	}
	if joint < 100 || chained < 100 {
		t.Errorf("the cases have only %d steps of several cells, and %d past the second wave", joint, chained)
	}
}

func TestAChainOfWaitsMayBeAsLongAsTheNetwork(t *testing.T) {
	const cells = 50_000
	problem, from, to := &solver.Problem{Cells: make([]solver.Cell, cells)}, solver.Plan{}, solver.Plan{}
	for i := range cells {
		if from, to = append(from, []int{i % 3}), append(to, []int{(i + 1) % 3}); i > 0 {
			problem.Separations = append(problem.Separations, solver.Separation{Cell: i - 1, Other: i, Min: 1})
		}
	}
	steps := expect.Must(solver.Rollout(problem, from, to))
	expect.Equal(t, steps[cells-1], solver.Step{Cells: []int{0}, Wave: cells - 1})
}
