package planning

import (
	"math"
	"reflect"
	"testing"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/solver"
)

func TestCompileFillsTheLayout(t *testing.T) {
	for coordinates, positions := range map[network.Coordinates][][2]float64{
		network.Hexagons:      {{1, 0}, {0.5, math.Sqrt(3) / 2}},
		network.Metres:        {{1, 0}, {0, 1}},
		network.NoCoordinates: nil,
	} {
		net := &network.Network{
			Coordinates: coordinates, Neighbors: []network.Neighbor{{Cell: 0, Neighbor: 0}, {Cell: 1, Neighbor: 0}},
			Cells: []network.Cell{{Name: "A", Position: &network.Position{X: 1, Y: 0}}, {Name: "B", Position: &network.Position{X: 0, Y: 1}}},
		}
		c, err := Compile(Case{Network: net, Snapshot: network.UniformSnapshot(net, 1), Profile: rules.DefaultProfile()})
		if err != nil {
			t.Fatal(err)
		}
		want := &solver.Layout{Neighbors: [][2]int{{1, 0}}, ByHops: []int{3, 1}, Positions: positions}
		if !reflect.DeepEqual(c.Problem.Layout, want) {
			t.Errorf("%s: the layout is %+v, want %+v", coordinates, c.Problem.Layout, want)
		}
	}
}
