package planning

import (
	"math"
	"reflect"
	"testing"

	"github.com/chanplan/chanplan/solver"
)

func TestCompileFillsTheLayout(t *testing.T) {
	for coordinates, positions := range map[Coordinates][][2]float64{
		Hexagons:      {{1, 0}, {0.5, math.Sqrt(3) / 2}},
		Metres:        {{1, 0}, {0, 1}},
		NoCoordinates: nil,
	} {
		network := &Network{
			Coordinates: coordinates, Neighbors: []Neighbor{{0, 0}, {1, 0}},
			Cells: []Cell{{Name: "A", Position: &Position{1, 0}}, {Name: "B", Position: &Position{0, 1}}},
		}
		c, err := Compile(Case{Network: network, Snapshot: UniformSnapshot(network, 1), Profile: DefaultProfile()})
		if err != nil {
			t.Fatal(err)
		}
		want := &solver.Layout{Neighbors: [][2]int{{1, 0}}, ByHops: []int{3, 1}, Positions: positions}
		if !reflect.DeepEqual(c.Problem.Layout, want) {
			t.Errorf("%s: the layout is %+v, want %+v", coordinates, c.Problem.Layout, want)
		}
	}
}
