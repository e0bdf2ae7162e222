package exact

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/solver/internal/kind"
	"github.com/chanplan/chanplan/solver/internal/model"
	"github.com/chanplan/chanplan/solver/internal/portfolio"
	"github.com/chanplan/chanplan/solver/internal/search"
)

// randomModel is small enough for brute force, and has a random choice among the kinds.
func randomModel(seed uint64, kinds kind.Set) *model.Model {
	rng := rand.New(rand.NewPCG(seed, 1))
	kinds &= kind.Set(rng.Uint32()) | kind.Baseline
	spec := model.Spec{
		Kinds: kinds, Width: 3 + rng.Int32N(4),
		HasBaseline: kinds.Has(kind.Baseline), HasRoles: kinds.Has(kind.ControlChannels),
	}
	for i := range int32(4) {
		cell := model.Cell{Demand: 1 + rng.Int32N(2)*(i%2), Spacing: 1 + rng.Int32N(2)}
		if closed := rng.Int32N(spec.Width); kinds.Has(kind.ClosedChannels) && i > 0 {
			cell.Closed = []model.Range{{Low: closed, High: closed}}
		}
		if spec.HasBaseline {
			cell.Old = slices.Compact(slices.Sorted(slices.Values([]int32{rng.Int32N(spec.Width), rng.Int32N(spec.Width)})))
			cell.HadControl, cell.OldControl = spec.HasRoles && i%2 == 0, cell.Old[0]
		}
		if spec.HasRoles && i%2 == 1 {
			cell.Old, cell.Spacing = slices.Clone(spec.Cells[i-1].Old), spec.Cells[i-1].Spacing
			spec.Pairs = append(spec.Pairs, model.Pair{Cell: i, Other: i - 1, Separation: cell.Spacing})
		}
		for other := range i {
			spec.Pairs = append(spec.Pairs, model.Pair{Cell: i, Other: other, Separation: (1 + rng.Int32N(4)) / 2})
			if kinds.Has(kind.Interference) {
				interferer := model.Interferer{To: other, Co: rng.Int64N(30), Adjacent: rng.Int64N(8)}
				spec.Couplings = append(spec.Couplings, model.Coupling{Cell: i, Interferer: interferer})
			}
		}
		spec.Cells = append(spec.Cells, cell)
	}
	if kinds.Has(kind.Locks) {
		spec.Cells[0].Locked = []int32{rng.Int32N(spec.Width)}
	}
	if kinds.Has(kind.Intermodulation) {
		spec.Groups = [][]int32{{0, 1}}
	}
	return model.New(spec)
}

// fits tests a slot's channel against the slots before it.
func fits(m *model.Model, plan model.Plan, slot int) bool {
	index, channel := m.SlotCell[slot], plan[slot]
	cell := &m.Cells[index]
	if int32(slot) < cell.FirstFree() {
		return channel == cell.Locked[int32(slot)-cell.FirstSlot]
	}
	if channel == model.Unmet {
		return true
	}
	for other, theirs := range plan[:slot] {
		if theirs != model.Unmet && max(channel-theirs, theirs-channel) < m.Separation(index, m.SlotCell[other]) {
			return false
		}
	}
	if cell.Group != nil {
		if _, conflicts := cell.Group.ConflictsAt(plan, int32(slot), channel); conflicts {
			return false
		}
	}
	return m.Band().Has(channel) && cell.Allows(channel) && !plan.LacksControl(cell)
}

// allScores has the score of every plan that breaks no rule, the partial ones too.
func allScores(m *model.Model) (scores []model.Score) {
	plan := m.EmptyPlan()
	var extend func(slot int)
	extend = func(slot int) {
		if slot == len(plan) {
			scores = append(scores, m.Score(plan))
			return
		}
		for plan[slot] = m.Width - 1; plan[slot] >= model.Unmet; plan[slot]-- {
			if fits(m, plan, slot) {
				extend(slot + 1)
			}
		}
		plan[slot] = model.Unmet
	}
	extend(0)
	return scores
}

// runAlone runs one method from first fit, and holds each plan on the way to the rules.
func runAlone(t *testing.T, m *model.Model, goal model.Goal, method portfolio.Method, steps int64) portfolio.Board {
	t.Helper()
	first := portfolio.NewCandidate(m, search.FirstFit(m, nil, func() bool { return false }), "first-fit")
	board, err := portfolio.Solve(t.Context(), portfolio.Config{
		Model: m, Goal: goal, Methods: []portfolio.Method{method}, Threads: 1, Steps: steps,
		Improved: func(board portfolio.Board) bool {
			for slot := range board.Best.Plan {
				if !fits(m, board.Best.Plan, slot) {
					t.Errorf("slot %d of %v breaks a rule", slot, board.Best.Plan)
				}
			}
			return true
		},
	}, portfolio.NewBoard(m, first))
	if err != nil {
		t.Fatal(err)
	}
	return board
}
