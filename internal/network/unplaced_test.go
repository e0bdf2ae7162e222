package network

import (
	"slices"
	"strings"
	"testing"
)

// partlyPlaced has cells 0 to 2 at site s, of which only 1 has a position, and
// cell 4 with neither site nor position. Cell 3 is next to 1.
func partlyPlaced(coordinates Coordinates) *Network {
	network := placed(coordinates, Position{}, Position{0, 0}, Position{}, Position{1, 0}, Position{})
	for _, cell := range []int{0, 2, 4} {
		network.Cells[cell].Position = nil
	}
	for cell := range 3 {
		network.Cells[cell].Site = "s"
	}
	return network
}

func TestUnplacedCellIsANeighborOnlyWithinItsSite(t *testing.T) {
	for _, coordinates := range []Coordinates{Metres, Degrees, Hexagons} {
		network := partlyPlaced(coordinates)
		got, warnings := DeriveNeighbors(network)
		if want := []Neighbor{{0, 1}, {0, 2}, {1, 0}, {1, 2}, {1, 3}, {2, 0}, {2, 1}, {3, 1}}; !slices.Equal(got, want) {
			t.Errorf("%s: got %v", coordinates, got)
		}
		if len(warnings) != 1 || !strings.HasSuffix(warnings[0], "3 cells without a position: 0, 2, 4") {
			t.Errorf("%s: got warnings %q", coordinates, warnings)
		}
		network.Cells[1].Position, network.Cells[3].Position = nil, nil
		if got, _ := DeriveNeighbors(network); len(got) != 6 {
			t.Errorf("%s: with no position at all, got %v", coordinates, got)
		}
	}
}

func TestUnplacedCellsOfOneSiteCountTowardsTheLimit(t *testing.T) {
	network := placed(Metres, make([]Position, 7000)...)
	for i := range network.Cells {
		network.Cells[i].Site, network.Cells[i].Position = "s", nil
	}
	if CheckDerivedNeighbors(network) == nil {
		t.Error("49 million rows were accepted")
	}
}

func TestStrayPositionDoesNotMoveItsSite(t *testing.T) {
	for name, test := range map[string]struct {
		site []Position
		want Position
	}{
		"slightly differing": {[]Position{{0, 0}, {0, 0}, {90, 30}}, Position{30, 10}},
		"evenly spread":      {[]Position{{0, 0}, {900, 0}, {0, 900}}, Position{300, 300}},
		"a close pair":       {[]Position{{0, 0}, {600, 0}}, Position{300, 0}},
		"one stray":          {[]Position{{70_000, 5}, {0, 0}, {10, 0}}, Position{5, 0}},
		"one stray of four":  {[]Position{{3, 3}, {3, 3}, {3, 800}, {3, 3}}, Position{3, 3}},
		"one stray of two":   {[]Position{{70_000, 0}, {8, 8}}, Position{8, 8}},
	} {
		network := placed(Metres, append(test.site, Position{-500, 0}, Position{0, -500})...)
		for cell := range test.site {
			network.Cells[cell].Site = "s"
		}
		plane, _ := sitePositions(network)
		if slices.ContainsFunc(plane[:len(test.site)], func(p Position) bool { return p != test.want }) {
			t.Errorf("%s: got %v", name, plane)
		}
	}
}
