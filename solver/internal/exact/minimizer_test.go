package exact

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/solver/internal/sat"
)

func TestMinimizerFindsTheLeastWeightThatMustFail(t *testing.T) {
	const size = 9
	for seed := range uint64(400) {
		rng, z := rand.New(rand.NewPCG(seed, 2)), newMinimizer(sat.New())
		var lits [size]sat.Lit
		var weights [size]int64
		for v := range lits {
			if lits[v], weights[v] = z.NewLit(), 1; seed%2 == 0 {
				z.soft = append(z.soft, lits[v])
			} else {
				weights[v] = 1 + rng.Int64N(20)
				z.addWeighted(lits[v], weights[v])
			}
		}
		// Each hard clause forbids some literals to hold together. As bits, they are a mask.
		var masks []int
		for range rng.IntN(30) {
			mask, clause := 0, []sat.Lit{}
			for _, v := range rng.Perm(size)[:2+rng.IntN(2)] {
				mask, clause = mask|1<<v, append(clause, lits[v].Not())
			}
			z.Add(clause...)
			masks = append(masks, mask)
		}
		failing := func(holds func(v int) bool) (weight int64) {
			for v := range size {
				if !holds(v) {
					weight += weights[v]
				}
			}
			return weight
		}
		want := int64(math.MaxInt64)
		for held := range 1 << size {
			if !slices.ContainsFunc(masks, func(mask int) bool { return held&mask == mask }) {
				want = min(want, failing(func(v int) bool { return held>>v&1 == 1 }))
			}
		}
		outcome := z.minimize(func([]sat.Lit) bool { return true })
		if got := failing(func(v int) bool { return z.Value(lits[v]) }); outcome != sat.Satisfiable || got != want || z.cost != want {
			t.Errorf("seed %d: outcome %d fails %d with a bound of %d, want %d", seed, outcome, got, z.cost, want)
		}
	}
}
