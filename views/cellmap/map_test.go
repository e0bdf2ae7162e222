package cellmap

import (
	"html"
	"math"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/views/ui"
)

// lattice is a square of cells named by number, 100 apart unless they are hexagons.
func lattice(coordinates network.Coordinates, cells int) *network.Network {
	net := &network.Network{Coordinates: coordinates}
	side, step := int(math.Sqrt(float64(cells))), 100
	if coordinates == network.Hexagons {
		step = 1
	}
	for i := range cells {
		position := &network.Position{X: float64(i % side * step), Y: float64(i / side * step)}
		net.Cells = append(net.Cells, network.Cell{Name: strconv.Itoa(i), Position: position})
	}
	return net
}

// render marks the first cell as notable.
func render(t *testing.T, network *network.Network, address string) string {
	t.Helper()
	parsed, err := url.Parse(address)
	if err != nil {
		t.Fatal(err)
	}
	m := Map{
		ID: "map", Network: network, Classes: []Class{{Tone: ui.Neutral}, {Tone: ui.Bad}},
		Class: func(cell int) int { return 1 - min(cell, 1) },
		Link:  func(name string) string { return "/cell/" + name },
	}
	var page strings.Builder
	if err := m.Render(ui.WithRequest(t.Context(), ui.Request{URL: parsed}), &page); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func capture(t *testing.T, page, pattern string) string {
	t.Helper()
	match := regexp.MustCompile(pattern).FindStringSubmatch(page)
	if match == nil {
		t.Fatalf("nothing matches %s", pattern)
	}
	return html.UnescapeString(match[1])
}

func viewOf(t *testing.T, page string) view {
	t.Helper()
	v, ok := parseView(capture(t, page, `data-view="(.*?)"`))
	if !ok {
		t.Fatal("the map's own view does not parse")
	}
	return v
}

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
		page := render(t, lattice(network.Hexagons, cells), "/")
		notable := capture(t, page, `<g class="tone-bad">(.*?)</g>`)
		if paths := strings.Count(notable, "<path"); paths != 1 || len(page) > 1<<20 {
			t.Errorf("%d cells: %d notable shapes, in %d bytes", cells, paths, len(page))
		}
	}
}

func TestZoomingInByLinksEndsInDetail(t *testing.T) {
	network := lattice(network.Metres, 100_000)
	page := render(t, network, "/?other=kept")
	if strings.Contains(page, "<title>") {
		t.Error("the whole network is drawn in detail")
	}
	var next string
	for range 5 {
		next = capture(t, page, `href="([^"]*)" data-key="\+"`)
		if page = render(t, network, next); len(page) > 1<<20 {
			t.Errorf("%s has %d bytes", next, len(page))
		}
	}
	if !strings.Contains(page, "<title>50086:") || strings.Contains(page, "<title>0:") || !strings.Contains(next, "other=kept") {
		t.Errorf("%s does not show just the middle, or lost a parameter", next)
	}
}

func TestAnyViewStaysOnTheNetwork(t *testing.T) {
	network := lattice(network.Metres, 100)
	for _, asked := range []string{"x", "1,2", "0,0,0", "0,0,-5", "NaN,0,9", "Inf,-Inf,Inf", "1e300,1e300,1e-300"} {
		if page := render(t, network, "/?map.view="+asked); !strings.Contains(page, "<title>") {
			t.Errorf("the view %s shows no cell", asked)
		}
	}
}

func TestTheScaleBarMeasuresTheDrawing(t *testing.T) {
	net := lattice(network.Metres, 10_000)
	for span, want := range map[string][2]string{"1250": {"200 m", "640"}, "8000": {"1 km", "500"}} {
		page := render(t, net, "/?map.view=5000,5000,"+span)
		if got := [2]string{capture(t, page, `<span>(\d+ k?m)</span>`), capture(t, page, `x2="(\d+)"`)}; got != want {
			t.Errorf("a view %s m wide has the scale %v, want %v", span, got, want)
		}
	}
	if strings.Contains(render(t, lattice(network.Hexagons, 9), "/"), "map-scale") {
		t.Error("hexagons have no unit, yet a scale")
	}
}

func TestSelectionCentersOnTheCellAndListsItsNeighbors(t *testing.T) {
	net := lattice(network.Metres, 2500)
	net.Neighbors = []network.Neighbor{{Cell: 52, Neighbor: 53}, {Cell: 53, Neighbor: 52}, {Cell: 52, Neighbor: 2}, {Cell: 51, Neighbor: 52}}
	page := render(t, net, "/?cell=52")
	if v := viewOf(t, page); v.X != 200 || v.Y != 100 || v.span > 1000 {
		t.Errorf("the view is %v", v)
	}
	list := regexp.MustCompile(`<.*?>`).ReplaceAllString(capture(t, page, `(<h3>Neighbors.*?</ul>)`), " ")
	if got := strings.Join(strings.Fields(list), " "); got != "Neighbors (3) 2 out only 51 in only 53" {
		t.Errorf("the panel says %q", got)
	}
	if !strings.Contains(page, `href="/cell/52"`) {
		t.Error("the panel does not lead to the cell's page")
	}
}

func TestFindPrefersTheExactName(t *testing.T) {
	network := &network.Network{Cells: []network.Cell{{Name: "007"}, {Name: "7"}, {Name: "ab1", Site: "Hill"}, {Name: "AB"}}}
	for text, want := range map[string][]int{"7": {1}, "07": {0}, " ab": {3, 2}, "hill": {2}, "x": nil, " ": nil} {
		if got := find(network, text); !slices.Equal(got, want) {
			t.Errorf("%q finds %v, want %v", text, got, want)
		}
	}
}

func TestSeparationsStandInForNeighbors(t *testing.T) {
	network := &network.Network{
		Cells:       []network.Cell{{Name: "1"}, {Name: "2"}, {Name: "3"}},
		Separations: []network.PairSeparation{{Cell: 0, Other: 0, Separation: 5}, {Cell: 2, Other: 0, Separation: 2}},
	}
	page := render(t, network, "/?cell=1")
	if cells, ties := strings.Count(page, "<title>"), capture(t, page, `class="map-ties" d="(.*?)"`); cells != 3 ||
		strings.Count(ties, "L") != 1 {
		t.Errorf("%d cells are drawn, with the ties %q", cells, ties)
	}
}
