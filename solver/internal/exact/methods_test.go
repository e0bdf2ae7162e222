package exact

import (
	"slices"
	"testing"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
)

const (
	hardKinds = kind.ClosedChannels | kind.Locks | kind.ControlChannels | kind.Intermodulation
	seeds     = 300

	// plenty is far more steps than a proof takes.
	plenty = 1_000_000
)

func TestWholeModelFindsAndProvesTheBestPlan(t *testing.T) {
	for seed := range uint64(2 * seeds) {
		m := randomModel(seed, hardKinds|kind.Interference|kind.Baseline*kind.Set(seed%2))
		goal, scores := m.Goal(), allScores(m)
		if seed%4 == 1 {
			goal.Budget = fewestRetunes(scores) + int(seed%3)
		}
		want, board := slices.MinFunc(scores, goal.Compare), runAlone(t, m, goal, WholeModel(), plenty)
		if goal.Span && orderEncodingStates(m) {
			continue // it waits for MinimumSpan
		}
		bound := board.LowerBound
		if goal.Compare(board.Best.Score, want) != 0 || !board.Proven(m, goal) ||
			bound.Unmet > want.Unmet || bound.Retunes > want.Retunes || bound.Interference > want.Interference {
			t.Errorf("seed %d: got %+v with %+v, want %+v", seed, board.Best.Score, bound, want)
		}
	}
}

func TestReplanFindsAndProvesTheFewestRetunes(t *testing.T) {
	for seed := range uint64(seeds) {
		m := randomModel(seed, hardKinds|kind.Baseline)
		want, board := slices.MinFunc(allScores(m), m.Goal().Compare), runAlone(t, m, m.Goal(), Replan(), plenty)
		got, bound := board.Best.Score, board.LowerBound
		if got.Unmet != want.Unmet || got.Retunes != want.Retunes || bound.Unmet != want.Unmet || bound.Retunes != want.Retunes ||
			(bound.Obstacle != nil) != (want.Unmet > 0) {
			t.Errorf("seed %d: got %+v with %+v, want %+v", seed, got, bound, want)
		}
	}
}

func TestANeighborhoodOfEveryCellGivesTheBestPlan(t *testing.T) {
	for seed := range uint64(seeds) {
		m := randomModel(seed, hardKinds|kind.Baseline)
		want, board := slices.MinFunc(allScores(m), m.Goal().Compare), runAlone(t, m, m.Goal(), LargeNeighborhood(), 500)
		if m.Goal().Compare(board.Best.Score, want) != 0 {
			t.Errorf("seed %d: got %+v, want %+v", seed, board.Best.Score, want)
		}
	}
}

func fewestRetunes(scores []model.Score) int {
	return slices.MinFunc(scores, func(a, b model.Score) int { return a.Retunes - b.Retunes }).Retunes
}

func TestMinimumRepairFindsTheFewestRetunesOfAnyPlan(t *testing.T) {
	for seed := range uint64(seeds) {
		m := randomModel(seed, hardKinds|kind.Baseline)
		goal, want := m.Goal(), fewestRetunes(allScores(m))
		goal.Budget = want - 1
		board := runAlone(t, m, goal, MinimumRepair(), plenty)
		// It ignores that traffic needs a control channel, and first fit lets no two cells of a group share a channel.
		exact := !m.HasRoles && (m.Groups == nil || m.Separation(0, 1) > 0)
		if bound := board.LowerBound.Repair; bound > want || exact && (bound != want || board.Best.Score.Retunes != want) {
			t.Errorf("seed %d: got %+v with %+v, want %d retunes", seed, board.Best.Score, board.LowerBound, want)
		}
	}
}

func TestMinimumSpanIsExactOnSeparationsAndSoundOnTheRest(t *testing.T) {
	for seed := range uint64(2 * seeds) {
		m := randomModel(seed, hardKinds*kind.Set(seed%2))
		want, board := slices.MinFunc(allScores(m), m.Goal().Compare), runAlone(t, m, m.Goal(), MinimumSpan(), plenty)
		bound := board.LowerBound
		sound := bound.Unmet <= want.Unmet && (want.Unmet > 0 || bound.Span <= want.Span)
		exact := want.Unmet > 0 && bound.Unmet > 0 || board.Best.Score == want && bound.Span == want.Span
		if !sound || orderEncodingStates(m) && !exact {
			t.Errorf("seed %d: got %+v with %+v, want %+v", seed, board.Best.Score, bound, want)
		}
	}
}
