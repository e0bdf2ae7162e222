package input_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
)

func TestARealListOfSites(t *testing.T) {
	const path = "../../../../shared/cases/sites/prague.csv"
	data, err := os.ReadFile(path)
	if err != nil {
		t.Skip("the benchmark cases are absent")
	}
	wantNearNeighbors(t, formats.File{Name: path, Data: data}, 744)
}

// The sites fill a rectangle, along whose edges a triangulation alone would join distant ones.
func TestAMadeUpListOfSites(t *testing.T) {
	const sites = 600
	rng := rand.New(rand.NewPCG(5, 6))
	text := "Site,Latitude,Longitude\n"
	for i := range sites {
		text += fmt.Sprintf("S%d,%.5f,%.5f\n", i, 48+0.25*rng.Float64(), 11+0.45*rng.Float64())
	}
	wantNearNeighbors(t, formatstest.File("sites.csv", text), sites)
}

// wantNearNeighbors is for a city that is some 35 km wide.
func wantNearNeighbors(t *testing.T, file formats.File, cells int) {
	net := formatstest.MustRead(t, file).Network
	expect.Equal(t, len(net.Cells), cells)
	expect.Equal(t, len(net.Neighbors) > 4*cells, true)
	plane, _ := net.Plane()
	for _, row := range net.Neighbors {
		if a, b := plane[row.Cell], plane[row.Neighbor]; math.Hypot(a.X-b.X, a.Y-b.Y) > 10_000 {
			t.Errorf("cells %d and %d are neighbors from afar", row.Cell, row.Neighbor)
		}
	}
}
