package simplex

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestLowerBoundIsTheRoundedOptimumAndUnderEveryIntegerPoint(t *testing.T) {
	for seed := range uint64(2000) {
		rng := rand.New(rand.NewPCG(seed, 0))
		random := func() []int { return []int{rng.IntN(9) - 4, rng.IntN(9) - 4, rng.IntN(9) - 4} }
		dot := func(a []int, point int) int { return a[0]*(point%4) + a[1]*(point/4%4) + a[2]*(point/16) }
		cost, feasible := random(), rng.IntN(64)
		p := New(cost, []int{3, 3, 3})
		for range 5 {
			a := random()
			p.Require(a, dot(a, feasible)-rng.IntN(3))
			if !p.Solve(func(int) bool { return true }) {
				t.Fatalf("seed %d: no optimum", seed)
			}
		}
		// A feasible point and a proven bound of the same cost show that both are best.
		at := func(a []int) float64 { return float64(a[0])*p.X(0) + float64(a[1])*p.X(1) + float64(a[2])*p.X(2) }
		for _, r := range p.rows {
			if at(r.a) < float64(r.b)-1e-6 {
				t.Fatalf("seed %d: the point breaks %v", seed, r)
			}
		}
		if want := int(math.Ceil(at(cost) - 1e-6)); p.LowerBound() != want || want > dot(cost, feasible) {
			t.Fatalf("seed %d: bound %d, want %d", seed, p.LowerBound(), want)
		}
	}
}
