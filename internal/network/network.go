// Package network holds what is known about cells apart from any rule: their
// sites, positions, neighbors and tags, and the snapshots of their demand.
package network

import (
	"slices"

	"github.com/chanplan/chanplan/internal/optional"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// A Network is the cells and what is known about their pairs. Pairs refer to
// cells by their index in Cells.
type Network struct {
	Coordinates  Coordinates
	Cells        []Cell
	Neighbors    []Neighbor
	Separations  []PairSeparation
	Interference []Interference

	// NeighborsDerived is set when Neighbors came from the cells' positions
	// and not from the planner.
	NeighborsDerived bool
}

// Coordinates says how to read a network's positions.
type Coordinates string

// The kinds of coordinates, with what a Position's X and Y hold.
const (
	NoCoordinates Coordinates = "none"
	Metres        Coordinates = "xy"     // x and y
	Degrees       Coordinates = "latlon" // longitude and latitude
	Hexagons      Coordinates = "qr"     // axial q and r
)

// A Position is a place in the network's Coordinates.
type Position struct{ X, Y float64 }

// A Cell is a transmitter's area.
type Cell struct {
	Name     string
	Site     string    // empty when not known
	Layer    string    // empty in a network without layers
	Position *Position // nil when not known, even in a network with coordinates
	Azimuth  *float64  // degrees clockwise from north
	Blocked  spectrum.ChannelList
	Tags     Tags
}

// A Neighbor is one directed row of the neighbor list.
type Neighbor struct{ Cell, Neighbor int }

// A PairSeparation replaces every rule for its pair. With Cell equal to Other
// it sets that cell's own spacing.
type PairSeparation struct {
	Cell, Other int
	Separation  int

	// AtLeast makes the row one more rule for the pair instead of a
	// replacement for the others.
	AtLeast bool
}

// Interference is the measured, directed cost of each pair of channels of two
// cells that are equal (Co) or one apart (Adjacent).
type Interference struct {
	Cell, Other  int
	Co, Adjacent float64
}

// Index maps each cell's name to its place in Cells.
func (n *Network) Index() map[string]int {
	index := make(map[string]int, len(n.Cells))
	for i, cell := range n.Cells {
		index[cell.Name] = i
	}
	return index
}

// Equal says whether two networks have the same cells in the same order, and
// the same rows about their pairs in any order.
func (n *Network) Equal(other *Network) bool {
	if n == nil || other == nil {
		return n == other
	}
	return (n.Coordinates == other.Coordinates || !n.HasPositions() && !other.HasPositions()) &&
		n.NeighborsDerived == other.NeighborsDerived &&
		slices.EqualFunc(n.Cells, other.Cells, Cell.equal) &&
		sameRows(n.Neighbors, other.Neighbors) &&
		sameRows(n.Separations, other.Separations) &&
		sameRows(n.Interference, other.Interference)
}

// HasPositions says whether the network has coordinates, though some cells may lack a position.
func (n *Network) HasPositions() bool { return n.Coordinates != NoCoordinates && n.Coordinates != "" }

func (c Cell) equal(other Cell) bool {
	return c.Name == other.Name && c.Layer == other.Layer && c.Tags.Equal(other.Tags) && c.sameProperties(other)
}

// sameProperties compares all but the name, the layer and the tags.
func (c Cell) sameProperties(other Cell) bool {
	return c.Site == other.Site && slices.Equal(c.Blocked, other.Blocked) &&
		optional.Equal(c.Position, other.Position) && optional.Equal(c.Azimuth, other.Azimuth)
}

// TagNames lists the tags that any cell has, in the order of their columns.
func (n *Network) TagNames() []string {
	return TagNames(len(n.Cells), func(cell int) Tags { return n.Cells[cell].Tags })
}

// LayerNames lists the cells' layers as they first occur, and "" if some cell has none.
func (n *Network) LayerNames() (names []string) {
	seen := map[string]bool{}
	for _, cell := range n.Cells {
		if !seen[cell.Layer] {
			seen[cell.Layer], names = true, append(names, cell.Layer)
		}
	}
	return names
}

// Costs prices the solver's channels of the row's two cells.
func (row Interference) Costs(channels, others []int) (co, adjacent float64) {
	if row.Cell == row.Other {
		return 0, 0
	}
	for _, channel := range channels {
		for _, other := range others {
			switch channel - other {
			case 0:
				co += row.Co
			case -1, 1:
				adjacent += row.Adjacent
			}
		}
	}
	return co, adjacent
}
