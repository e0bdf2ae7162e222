package planning

import (
	"strconv"
	"testing"
)

// Counting ahead shares its scratch arrays with the pass that keeps the pairs.
func TestCountingAheadLosesNoPair(t *testing.T) {
	const cells = 2100
	network := &Network{Cells: []Cell{{Name: "hub"}}}
	for i := 1; i < cells; i++ {
		network.Cells = append(network.Cells, Cell{Name: strconv.Itoa(i)})
		network.Neighbors = append(network.Neighbors, Neighbor{0, i})
	}
	compiled, err := Compile(Case{Network: network, Snapshot: UniformSnapshot(network, 1), Profile: Profile{Separation: []int{1, 1, 1}}})
	if err != nil {
		t.Fatal(err)
	}
	if got, want := len(compiled.Problem.Separations), cells*(cells-1)/2; got != want || got <= uncountedPairs {
		t.Errorf("got %d pairs, want %d, which must be over %d", got, want, uncountedPairs)
	}
}
