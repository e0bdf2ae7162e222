package planning

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
)

func randomCase(random *rand.Rand) Case {
	net := &network.Network{Coordinates: []network.Coordinates{network.Metres, network.Degrees, network.Hexagons}[random.IntN(3)]}
	cells := 1 + random.IntN(25)
	latitude := []float64{0, 50, -78, 89.9}[random.IntN(4)]
	for i := range cells {
		at := network.Position{X: float64(random.IntN(9) - 4), Y: float64(random.IntN(9) - 4)}
		if net.Coordinates == network.Degrees { // astride the date line
			at = network.Position{X: math.Remainder(180+at.X/50, 360), Y: latitude + at.Y/100}
		}
		net.Cells = append(net.Cells, network.Cell{Name: fmt.Sprint(i), Site: []string{"", "", "a", "b", "c"}[random.IntN(5)], Position: &at})
	}
	for range random.IntN(2 * cells) {
		net.Neighbors = append(net.Neighbors, network.Neighbor{Cell: random.IntN(cells), Neighbor: random.IntN(cells)})
	}
	for range random.IntN(2 * cells) {
		net.Separations = append(net.Separations, network.PairSeparation{Cell: random.IntN(cells), Other: random.IntN(cells), Separation: random.IntN(5), AtLeast: random.IntN(3) == 0})
	}
	profile := rules.Profile{Separation: []int{1 + random.IntN(5)}, SameSite: random.IntN(4)}
	for hops := range random.IntN(5) {
		profile.Separation = append(profile.Separation, max(0, profile.Separation[hops]-random.IntN(2)))
	}
	for range random.IntN(3) {
		within := math.Sqrt(float64(1 + random.IntN(25)))
		if net.Coordinates == network.Degrees {
			within *= 1000
		}
		profile.Distances = append(profile.Distances, rules.DistanceRule{Within: within, Separation: random.IntN(4)})
	}
	return Case{Network: net, Snapshot: network.UniformSnapshot(net, random.IntN(3)), Profile: profile}
}

func naiveHops(network *network.Network, from int) []int {
	hops := slices.Repeat([]int{1000}, len(network.Cells))
	hops[from] = 0
	for range hops {
		for _, row := range network.Neighbors {
			hops[row.Cell] = min(hops[row.Cell], hops[row.Neighbor]+1)
			hops[row.Neighbor] = min(hops[row.Neighbor], hops[row.Cell]+1)
		}
	}
	return hops
}

func naiveDistance(coordinates network.Coordinates, a, b network.Position) float64 {
	x, y := a.X-b.X, a.Y-b.Y
	switch coordinates {
	case network.Hexagons:
		return math.Sqrt((2*x+y)*(2*x+y)+3*y*y) / 2
	case network.Degrees:
		const radian = math.Pi / 180
		haversine := math.Pow(math.Sin(y*radian/2), 2) + math.Cos(a.Y*radian)*math.Cos(b.Y*radian)*math.Pow(math.Sin(x*radian/2), 2)
		return 2 * network.EarthRadius * math.Asin(math.Sqrt(haversine))
	default:
		return math.Sqrt(x*x + y*y)
	}
}

// naiveAsks gives what each kind of rule asks of one pair.
func naiveAsks(input Case, i, j, hops int) map[rules.Name]int {
	asks := map[rules.Name]int{}
	a, b := input.Network.Cells[i], input.Network.Cells[j]
	if hops < len(input.Profile.Separation) {
		asks[[]rules.Name{rules.RuleSpacing, rules.RuleNeighbor, rules.RuleHops}[min(hops, 2)]] = input.Profile.Separation[hops]
	}
	if i != j && a.Site != "" && a.Site == b.Site {
		asks[rules.RuleSameSite] = input.Profile.SameSite
	}
	for _, rule := range input.Profile.Distances {
		if i != j && naiveDistance(input.Network.Coordinates, *a.Position, *b.Position) < rule.Within {
			asks[rules.RuleDistance] = max(asks[rules.RuleDistance], rule.Separation)
		}
	}
	for _, row := range input.Network.Separations {
		if row.Cell == i && row.Other == j || row.Cell == j && row.Other == i {
			asks[rules.RulePair] = max(asks[rules.RulePair], row.Separation)
			if !row.AtLeast {
				asks = map[rules.Name]int{rules.RulePair: asks[rules.RulePair]}
			}
		}
	}
	return asks
}

func TestSeparationsMatchANaiveCompile(t *testing.T) {
	for seed := range uint64(800) {
		input := randomCase(rand.New(rand.NewPCG(seed, 0)))
		compiled := mustCompile(t, input)
		pairs := 0
		for i := range input.Network.Cells {
			for j, hops := range naiveHops(input.Network, i) {
				asks, want := naiveAsks(input, i, j, hops), 0
				for _, separation := range asks {
					want = max(want, separation)
				}
				if i == j {
					want = max(1, want)
				} else if i < j && want > 0 {
					pairs++
				}
				if got, cause := compiled.Separation(i, j); got != want || i != j && asks[cause.Rule] != want {
					t.Fatalf("seed %d: cells %d and %d: got %d for %q, and the rules ask %v", seed, i, j, got, cause.Rule, asks)
				}
			}
		}
		if got := len(compiled.Problem.Separations); got != pairs {
			t.Fatalf("seed %d: %d separations, want %d", seed, got, pairs)
		}
	}
}
