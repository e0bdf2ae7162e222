package planning

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/plan"
)

func TestDiffFollowsItsDefinition(t *testing.T) {
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 0))
		from, to := planOf(), planOf()
		draw := func(plan *plan.Plan, cell string) (channels []int, rows int) {
			if random.IntN(5) == 0 {
				return nil, 0
			}
			channels = random.Perm(4)[:random.IntN(4)]
			row := holding(cell, channels...)
			row.Unmet = random.IntN(2)
			plan.Cells = append(plan.Cells, row)
			return channels, len(channels) + row.Unmet
		}
		var want plan.Counts
		changed := 0
		for _, cell := range []string{"7", "007", "x"} {
			before, oldRows := draw(from, cell)
			after, rows := draw(to, cell)
			kept := len(slices.DeleteFunc(slices.Clone(before), func(c int) bool { return !slices.Contains(after, c) }))
			want.Kept += kept
			want.Retuned += min(len(before), rows) - kept
			want.Released += max(0, len(before)-rows)
			want.Added += max(0, len(after)-len(before))
			if kept != len(before) || kept != len(after) || oldRows != rows {
				changed++
			}
		}
		diff := plan.Compare(from, to)
		if diff.Counts != want || len(diff.Cells) != changed {
			t.Fatalf("seed %d: got %+v, want %+v in %d cells", seed, diff, want, changed)
		}
		for _, c := range diff.Cells {
			if !slices.Equal(lists.Set(slices.Concat(c.KeptChannels, c.LostChannels)), c.Old) ||
				!slices.Equal(lists.Set(slices.Concat(c.KeptChannels, c.GainedChannels)), c.New) || len(c.KeptChannels) != c.Kept {
				t.Fatalf("seed %d: the lists of %+v disagree", seed, c)
			}
		}
	}
}

func TestDiffFlagsAChangedControlChannel(t *testing.T) {
	from, to := planOf(holding("a", 1, 5)), planOf(holding("a", 5, 1))
	if diff := plan.Compare(from, to); len(diff.Cells) != 0 {
		t.Errorf("without roles: %+v", diff)
	}
	from.HasRoles, to.HasRoles = true, true
	if diff := plan.Compare(from, to); len(diff.Cells) != 1 || !diff.Cells[0].ControlChanged || diff.Retuned != 0 {
		t.Errorf("with roles: %+v", diff)
	}
}
