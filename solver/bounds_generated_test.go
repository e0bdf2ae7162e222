package solver_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/chanplan/chanplan/solver"
)

// These tests do on generated networks what those of the benchmark cases do, and never skip.

// inThePlane scatters cells, and separates them the more the closer they are.
func inThePlane(seed uint64, cells, mostDemand int) *solver.Problem {
	rng, problem := rand.New(rand.NewPCG(seed, 8)), &solver.Problem{}
	var positions [][2]float64
	for i := range cells {
		x, y := rng.Float64(), rng.Float64()
		for other, at := range positions {
			if separation := int(10 - 28*math.Hypot(x-at[0], y-at[1])); separation > 0 {
				problem.Separations = append(problem.Separations, solver.Separation{Cell: i, Other: other, Min: separation})
			}
		}
		positions = append(positions, [2]float64{x, y})
		problem.Cells = append(problem.Cells, solver.Cell{Demand: 1 + rng.IntN(mostDemand), Spacing: 10})
	}
	return problem
}

// heavyHexagons is 4 by 4 hexagons with a heavy demand, which keep 2 from their neighbors and 1 at two hops.
func heavyHexagons(seed uint64) *solver.Problem {
	const side = 4
	rng, problem := rand.New(rand.NewPCG(seed, 9)), &solver.Problem{}
	for i := range side * side {
		problem.Cells = append(problem.Cells, solver.Cell{Demand: 4 + rng.IntN(4)*rng.IntN(9), Spacing: 5})
		for other := range i {
			q, r := i%side-other%side, i/side-other/side
			if hops := max(q, -q, r, -r, q+r, -q-r); hops <= 2 {
				problem.Separations = append(problem.Separations, solver.Separation{Cell: i, Other: other, Min: 3 - hops})
			}
		}
	}
	return problem
}

// The spans below, by seed, are those of plans that passed Check. They are written
// out because a solve stops at its own bound, and so could not show that one is too high.

func generatedHexagons() (cases []knownSpan) {
	for seed, span := range []int{98, 125, 135, 120, 146, 159, 89, 137, 120, 135, 141} {
		cases = append(cases, knownSpan{fmt.Sprint("hexagons ", seed), heavyHexagons(uint64(seed)), span})
	}
	return cases
}

func TestNoBoundPassesTheSpanOfAGeneratedNetwork(t *testing.T) {
	cases := generatedHexagons()
	for seed, span := range []int{16, 61, 20, 72, 15, 84, 20, 72, 24, 55, 19, 57, 19, 73, 17, 51} {
		cases = append(cases, knownSpan{fmt.Sprint("plane ", seed), inThePlane(uint64(seed), 25, 1+seed%2*3), span})
	}
	checkNoBoundPasses(t, cases)
}

func TestBoundsMeetTheOptimaOfGeneratedHexagons(t *testing.T) {
	checkBoundsMeet(t, generatedHexagons())
}
