package cellmap

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/views/ui"
)

func TestSectorsFaceTheirAzimuth(t *testing.T) {
	for azimuth := 0.0; azimuth < 360; azimuth += 45 {
		s := sector(point{}, 100, azimuth, 60, 0, 1)
		bearing := math.Atan2(s.center.x, -s.center.y) * 180 / math.Pi // y runs down
		if math.Abs(math.Remainder(bearing-azimuth, 360)) > 1e-6 {
			t.Errorf("a sector of azimuth %v faces %v", azimuth, bearing)
		}
	}
}

func TestMapsStaySmallAndKeepTheNotableCell(t *testing.T) {
	for _, cells := range []int{1, maxDetailed, maxShapes, 100_000} {
		network := &planning.Network{Coordinates: planning.Hexagons}
		side := int(math.Sqrt(float64(cells)))
		for i := range cells {
			position := &planning.Position{X: float64(i % side), Y: float64(i / side)}
			network.Cells = append(network.Cells, planning.Cell{Name: strconv.Itoa(i), Position: position})
		}
		var svg strings.Builder
		m := Map{
			ID: "map", Network: network, Classes: []Class{{Tone: ui.Neutral}, {Tone: ui.Bad}},
			Class: func(cell int) int { return 1 - min(cell, 1) },
		}
		if err := m.Render(t.Context(), &svg); err != nil {
			t.Fatal(err)
		}
		_, notable, _ := strings.Cut(svg.String(), `<g class="tone-bad">`)
		if paths := strings.Count(notable, "<path"); paths != 1 || svg.Len() > 1<<20 {
			t.Errorf("%d cells: %d notable shapes, in %d bytes", cells, paths, svg.Len())
		}
	}
}
