package planning

import (
	"strconv"
	"testing"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
)

// Counting ahead shares its scratch arrays with the pass that keeps the pairs.
func TestCountingAheadLosesNoPair(t *testing.T) {
	const cells, uncountedPairs = 2100, 2_000_000
	net := &network.Network{Cells: []network.Cell{{Name: "hub"}}}
	for i := 1; i < cells; i++ {
		net.Cells = append(net.Cells, network.Cell{Name: strconv.Itoa(i)})
		net.Neighbors = append(net.Neighbors, network.Neighbor{Cell: 0, Neighbor: i})
	}
	compiled, err := Compile(Case{Network: net, Snapshot: network.UniformSnapshot(net, 1), Profile: rules.NewProfile(rules.ByHops(1, 1, 1))})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := len(compiled.Problem.Separations), cells*(cells-1)/2; got != want || got <= uncountedPairs {
		t.Errorf("got %d pairs, want %d, which must be over %d", got, want, uncountedPairs)
	}
}
