package synth

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/chanplan/chanplan/internal/network"
)

const (
	defaultShare = 0.1
	hotSpotCells = 40  // how far a hot spot reaches
	hotSpotOdds  = 0.4 // that a cell in one grows
	fallsPerRise = 0.2
)

// A Growth says how demand moves on.
type Growth struct {
	Seed uint64

	// Share of the cells need one more channel. Zero means a tenth.
	Share float64
}

// Grow gives the snapshot after one in channels. Cells around a few hot spots
// need one more, and a fifth as many elsewhere need one fewer, though never none.
func Grow(snapshot *network.Snapshot, net *network.Network, growth Growth) *network.Snapshot {
	random := rand.New(rand.NewPCG(growth.Seed, 2))
	cells := len(net.Cells)
	rises := min(cells, int(math.Ceil(cmp.Or(growth.Share, defaultShare)*float64(cells))))
	rising := hotSpots(net, rises, random)

	next := &network.Snapshot{Unit: snapshot.Unit, Demands: slices.Clone(snapshot.Demands)}
	index := net.Index()
	falls := int(fallsPerRise * float64(rises))
	for _, row := range random.Perm(len(next.Demands)) {
		demand := &next.Demands[row]
		if cell, known := index[demand.Cell]; known && rising[cell] {
			demand.Channels++
		} else if falls > 0 && demand.Channels > 1 {
			demand.Channels--
			falls--
		}
	}
	return next
}

// hotSpots picks count cells, in patches spreading over the neighbor rows.
func hotSpots(network *network.Network, count int, random *rand.Rand) []bool {
	neighbors := make([][]int, len(network.Cells))
	for _, row := range network.Neighbors {
		neighbors[row.Cell] = append(neighbors[row.Cell], row.Neighbor)
	}
	picked := make([]bool, len(network.Cells))
	for _, middle := range random.Perm(len(network.Cells)) {
		if count <= 0 {
			break
		}
		for _, cell := range patchAround(middle, neighbors) {
			if count > 0 && !picked[cell] && (cell == middle || random.Float64() < hotSpotOdds) {
				picked[cell] = true
				count--
			}
		}
	}
	return picked
}

func patchAround(middle int, neighbors [][]int) []int {
	patch := []int{middle}
	for i := 0; i < len(patch); i++ {
		for _, other := range neighbors[patch[i]] {
			if len(patch) < hotSpotCells && !slices.Contains(patch, other) {
				patch = append(patch, other)
			}
		}
	}
	return patch
}
