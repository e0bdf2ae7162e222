package layout

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func link(links [][]int32, a, b int) {
	links[a], links[b] = append(links[a], int32(b)), append(links[b], int32(a))
}

// lattice links cells as a square, numbered in a shuffled order.
func lattice(side int) [][]int32 {
	links := make([][]int32, side*side)
	number := rand.New(rand.NewPCG(1, 2)).Perm(len(links))
	for i := range links {
		if i%side > 0 {
			link(links, number[i], number[i-1])
		}
		if i >= side {
			link(links, number[i], number[i-side])
		}
	}
	return links
}

func TestEveryCellGetsItsOwnSlotEveryTime(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		links := make([][]int32, 1+random.IntN(60))
		for range random.IntN(1 + len(links)<<random.IntN(6)) {
			link(links, random.IntN(len(links)), random.IntN(len(links)))
		}
		slots := Place(links)
		taken := map[Slot]bool{}
		for _, slot := range slots {
			taken[slot] = true
		}
		if len(taken) != len(links) || !slices.Equal(slots, Place(links)) {
			t.Fatalf("seed %d: %d cells are at %v, and then at %v", seed, len(links), slots, Place(links))
		}
	}
}

func TestLinkedCellsLieNearEachOther(t *testing.T) {
	links := lattice(30)
	slots := Place(links)
	for cell, others := range links {
		for _, other := range others {
			if a, b := slots[cell], slots[other]; math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)) > 5 {
				t.Fatalf("linked cells are at %v and %v", a, b)
			}
		}
	}
}

func BenchmarkPlace(b *testing.B) {
	links := lattice(317)
	for b.Loop() {
		Place(links)
	}
}
