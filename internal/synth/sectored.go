// Package synth makes believable networks from a seed, for the demo, for tests
// and for benchmarks.
package synth

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/planning"
	"github.com/chanplan/chanplan/internal/rules"
	"github.com/chanplan/chanplan/internal/spectrum"
)

const (
	sectors       = 3
	siteSpacing   = 800.0 // metres, on average
	siteJitter    = 0.28  // of the spacing, along each axis
	sectorReach   = 0.33  // from a site to the middle of a sector's area, in spacings
	nearestCells  = 13    // that each cell lists as neighbors
	blockedShare  = 0.05
	blockedWidth  = 3
	blockedStarts = 20 // blocked runs start from channel 1 to this
)

// demandDraw holds demands in the proportions drawn: 2.3 channels on average.
var demandDraw = [...]int{1, 1, 2, 2, 2, 2, 3, 3, 3, 4}

// A Spec says what to make. The same Spec always gives the same case.
type Spec struct {
	Cells int
	Seed  uint64

	// Channels limits the band to 1 up to this. Zero leaves it unlimited.
	// About 30 is tight.
	Channels int
}

// A site is a mast on a jittered hexagonal lattice.
type site struct {
	slot [2]int           // column and row
	at   network.Position // in spacings from the town's middle
}

// Sectored makes a round town of three-sector sites, denser in the middle,
// with a snapshot and the default profile. The case has no baseline.
func Sectored(spec Spec) planning.Case {
	random := rand.New(rand.NewPCG(spec.Seed, 1))
	count := max(0, spec.Cells)
	sites, radius := placeSites((count+sectors-1)/sectors, random)
	net := &network.Network{Coordinates: network.Metres, Cells: make([]network.Cell, count)}
	snapshot := &network.Snapshot{Unit: network.InChannels, Demands: make([]network.Demand, count)}
	areas := make([]network.Position, count)
	for s, site := range sites {
		siteName := fmt.Sprintf("S%04d", s+1)
		firstAzimuth := 10 * random.IntN(360/sectors/10)
		for sector := range min(sectors, count-s*sectors) {
			i := s*sectors + sector
			azimuth := float64(firstAzimuth + sector*360/sectors)
			name := siteName + string(rune('A'+sector))
			net.Cells[i] = network.Cell{
				Name: name, Site: siteName, Position: new(inMetres(site.at, radius)),
				Azimuth: &azimuth, Blocked: drawBlocked(random),
			}
			snapshot.Demands[i] = network.Demand{Cell: name, Channels: demandDraw[random.IntN(len(demandDraw))]}
			east, north := math.Sincos(azimuth * math.Pi / 180)
			areas[i] = network.Position{X: site.at.X + sectorReach*east, Y: site.at.Y + sectorReach*north}
		}
	}
	net.Neighbors = facingNeighbors(sites, areas)

	profile := rules.DefaultProfile().WithChannels(lists.Range(1, spec.Channels))
	return planning.Case{Network: net, Snapshot: snapshot, Profile: profile}
}

// placeSites fills a disc with sites, row by row from the north.
func placeSites(count int, random *rand.Rand) (sites []site, radius float64) {
	rowHeight := math.Sqrt(3) / 2
	radius = math.Sqrt(float64(count) * rowHeight / math.Pi)
	reach := int(radius/rowHeight) + 2
	for row := -reach; row <= reach; row++ {
		for column := -reach; column <= reach; column++ {
			at := network.Position{X: float64(column) + float64(row&1)/2, Y: float64(row) * rowHeight}
			sites = append(sites, site{[2]int{column, row}, at})
		}
	}
	northFirst := func(a, b site) int { return cmp.Or(b.slot[1]-a.slot[1], a.slot[0]-b.slot[0]) }
	slices.SortFunc(sites, func(a, b site) int {
		return cmp.Or(cmp.Compare(squaredDistance(a.at, network.Position{}), squaredDistance(b.at, network.Position{})), northFirst(a, b))
	})
	sites = sites[:count]
	slices.SortFunc(sites, northFirst)
	for i := range sites {
		sites[i].at.X += siteJitter * (2*random.Float64() - 1)
		sites[i].at.Y += siteJitter * (2*random.Float64() - 1)
	}
	return sites, radius
}

// inMetres draws the middle of the town together and spreads its edge.
func inMetres(at network.Position, radius float64) network.Position {
	scale := siteSpacing * (0.65 + 0.35*math.Hypot(at.X, at.Y)/radius)
	// Going through int keeps a negative zero out of files.
	return network.Position{X: float64(int(at.X * scale)), Y: float64(int(at.Y * scale))}
}

func drawBlocked(random *rand.Rand) (blocked spectrum.ChannelList) {
	if random.Float64() >= blockedShare {
		return nil
	}
	first := 1 + random.IntN(blockedStarts)
	for offset := range blockedWidth {
		blocked = append(blocked, first+offset)
	}
	return blocked
}

func squaredDistance(a, b network.Position) float64 {
	return (a.X-b.X)*(a.X-b.X) + (a.Y-b.Y)*(a.Y-b.Y)
}
