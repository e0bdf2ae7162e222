package network

import (
	"fmt"
	"math"
	"slices"
	"testing"
)

func placed(coordinates Coordinates, positions ...Position) *Network {
	network := &Network{Coordinates: coordinates}
	for i, position := range positions {
		network.Cells = append(network.Cells, Cell{Name: fmt.Sprint(i), Position: &position})
	}
	return network
}

func TestDeriveNeighbors(t *testing.T) {
	spreadSite := placed(Metres, Position{0, 0}, Position{10, 0}, Position{500, 0}, Position{900, 0})
	spreadSite.Cells[0].Site, spreadSite.Cells[1].Site = "s", "s"
	for name, test := range map[string]struct {
		network *Network
		want    []Neighbor
	}{
		"one cell": {placed(Metres, Position{}), nil},
		"hexagons": {placed(Hexagons, Position{0, 0}, Position{1, -1}, Position{1, 1}, Position{0, 1}), []Neighbor{{0, 1}, {0, 3}, {2, 3}}},
		"one position": {
			placed(Metres, Position{0, 0}, Position{0, 0}, Position{5, 5}, Position{9, 9}), []Neighbor{{0, 1}, {0, 2}, {1, 2}, {2, 3}},
		},
		"a spread site": {spreadSite, []Neighbor{{0, 1}, {0, 2}, {1, 2}, {2, 3}}},
		"the date line": {placed(Degrees, Position{179.8, 60}, Position{179.9, 60}, Position{-179.9, 60}), []Neighbor{{0, 1}, {1, 2}}},
		// A degree of longitude is short here, so the short diagonal runs east to west.
		"the far north": {
			placed(Degrees, Position{-0.02, 80}, Position{0.02, 80}, Position{0, 80.01}, Position{0, 79.99}),
			[]Neighbor{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}},
		},
	} {
		got, warnings := DeriveNeighbors(test.network)
		missing := slices.ContainsFunc(test.want, func(row Neighbor) bool {
			return !slices.Contains(got, row) || !slices.Contains(got, Neighbor{row.Neighbor, row.Cell})
		})
		if missing || len(got) != 2*len(test.want) || warnings != nil {
			t.Errorf("%s: got %v and %q", name, got, warnings)
		}
	}
}

func TestNoNeighborsComeWithAWarning(t *testing.T) {
	for _, network := range []*Network{{Cells: []Cell{{Name: "a"}}}, placed(Metres, make([]Position, 7000)...)} {
		if got, warnings := DeriveNeighbors(network); got != nil || len(warnings) != 1 {
			t.Errorf("got %d rows and %q", len(got), warnings)
		}
	}
}

func TestPlaneIsInMetresWithNorthUp(t *testing.T) {
	plane, _ := placed(Degrees, Position{14, 60}, Position{14, 60.01}, Position{14.02, 60}).Plane()
	if north, east := plane[1].Y-plane[0].Y, plane[2].X-plane[0].X; math.Abs(north-1112) > 1 || math.Abs(east-1112) > 1 {
		t.Errorf("got %v north and %v east", north, east)
	}
	if plane, _ := (&Network{Cells: []Cell{{Name: "a"}}}).Plane(); plane != nil {
		t.Error("a network without coordinates has a plane")
	}
}

func TestNeighborCountsCountAPairOnce(t *testing.T) {
	network := &Network{Cells: make([]Cell, 3), Separations: []PairSeparation{{Cell: 2, Other: 1, Separation: 1}, {Separation: 4}}}
	if got := network.NeighborCounts(); !slices.Equal(got, []int{0, 1, 1}) {
		t.Errorf("separations alone give %v", got)
	}
	network.Neighbors = []Neighbor{{0, 1}, {1, 0}, {2, 0}}
	if got := network.NeighborCounts(); !slices.Equal(got, []int{2, 1, 1}) {
		t.Errorf("the neighbor list gives %v", got)
	}
}
