package planning

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/internal/constraint"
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
		net.Separations = append(net.Separations, network.PairSeparation{
			Cell: random.IntN(cells), Other: random.IntN(cells), Separation: random.IntN(5), AtLeast: random.IntN(3) == 0,
		})
	}
	byHops, onSite, distances := []int{1 + random.IntN(5)}, random.IntN(4), rules.Distances{}
	for hops := range random.IntN(5) {
		byHops = append(byHops, max(0, byHops[hops]-random.IntN(2)))
	}
	for range random.IntN(3) {
		within := math.Sqrt(float64(1 + random.IntN(25)))
		if net.Coordinates == network.Degrees {
			within *= 1000
		}
		distances = append(distances, rules.Distance{Within: within, Separation: random.IntN(4)})
	}
	profile := rules.NewProfile(rules.ByHops(byHops...), rules.SameSite(onSite), distances)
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

// naiveSeparations gives what each kind of rule requires of one pair.
func naiveSeparations(input Case, i, j, hops int) map[constraint.Rule]int {
	required := map[constraint.Rule]int{}
	a, b := input.Network.Cells[i], input.Network.Cells[j]
	if byHops := rules.Get[rules.Hops](input.Profile).Separation; hops < len(byHops) {
		required[[]constraint.Rule{"spacing", "neighbor", "hops"}[min(hops, 2)]] = byHops[hops]
	}
	if i != j && a.Site != "" && a.Site == b.Site {
		required["same_site"] = int(rules.Get[rules.SameSite](input.Profile))
	}
	for _, rule := range rules.Get[rules.Distances](input.Profile) {
		if i != j && naiveDistance(input.Network.Coordinates, *a.Position, *b.Position) < rule.Within {
			required["distance"] = max(required["distance"], rule.Separation)
		}
	}
	for _, row := range input.Network.Separations {
		if row.Cell == i && row.Other == j || row.Cell == j && row.Other == i {
			required["pair"] = max(required["pair"], row.Separation)
			if !row.AtLeast {
				required = map[constraint.Rule]int{"pair": required["pair"]}
			}
		}
	}
	return required
}

func TestSeparationsMatchANaiveCompile(t *testing.T) {
	for seed := range uint64(800) {
		input := randomCase(rand.New(rand.NewPCG(seed, 0)))
		compiled := mustCompile(t, input)
		pairs := 0
		for i := range input.Network.Cells {
			for j, hops := range naiveHops(input.Network, i) {
				required, want := naiveSeparations(input, i, j, hops), 0
				for _, separation := range required {
					want = max(want, separation)
				}
				if i == j {
					want = max(1, want)
				} else if i < j && want > 0 {
					pairs++
				}
				if got, cause := compiled.Separation(i, j); got != want || i != j && required[cause.Rule] != want {
					t.Fatalf("seed %d: cells %d and %d: got %d for %q, and the rules require %v", seed, i, j, got, cause.Rule, required)
				}
			}
		}
		if got := len(compiled.Problem.Separations); got != pairs {
			t.Fatalf("seed %d: %d separations, want %d", seed, got, pairs)
		}
	}
}
