package network

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/chanplan/chanplan/internal/compare"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// editedRow is four hexagons in a row, with derived neighbors and a row of each other kind.
func editedRow() *Network {
	n := &Network{Coordinates: Hexagons, NeighborsDerived: true}
	for i, name := range []string{"A", "B", "C", "D"} {
		n.Cells = append(n.Cells, Cell{Name: name, Position: &Position{X: float64(i)}})
	}
	n.Cells[2].Blocked = spectrum.ChannelList{1, 2}
	n.Neighbors, _ = DeriveNeighbors(n)
	n.Separations = []PairSeparation{{Cell: 3, Other: 1, Separation: 2}}
	n.Interference = []Interference{{Cell: 0, Other: 3, Co: 1}}
	return n
}

func TestEditsShowInTheDiff(t *testing.T) {
	for name, c := range map[string]struct {
		edit Edit
		want []string
	}{
		"nothing": {edit: Edit{AddNeighbors: []CellPair{{"B", "A"}}}},
		"a removed cell takes only its own rows": {Edit{RemoveCells: []string{"A"}},
			[]string{"{removed cell A  position 0, 0 }", "{removed neighbors B A both ways }", "{removed interference A D co 1, adjacent 0 }"}},
		"derived neighbors follow a new cell": {Edit{AddCells: []CellEdit{{Name: " E ", Position: &Position{X: 4}}}},
			[]string{"{added cell E   position 4, 0}", "{added neighbors D E  both ways}"}},
		"a neighbor by hand ends deriving": {Edit{AddNeighbors: []CellPair{{"D", "A"}, {"A", "D"}}, RemoveNeighbors: []CellPair{{"C", "B"}}},
			[]string{
				"{changed source of neighbors   derived from positions listed}", "{added neighbors A D  both ways}",
				"{removed neighbors B C both ways }",
			}},
		"a separation may fall": {Edit{SetSeparations: []SeparationEdit{{CellPair{"B", "D"}, 0}}},
			[]string{"{changed pair separation B D 2 0}"}},
		"blocked channels": {Edit{ChangeCells: []CellEdit{{Name: "C", Block: spectrum.ChannelList{2, 3}, Unblock: spectrum.ChannelList{1}}}},
			[]string{"{changed blocked channels C  1-2 2-3}"}},
	} {
		before := editedRow()
		after, _, err := before.Edited(c.edit)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		var got []string
		for _, d := range Diff(before, after) {
			got = append(got, fmt.Sprintf("{%s %s %s %s %s %s}", d.Kind, d.Property, d.Cell, d.Other, d.Old, d.New))
		}
		if !slices.Equal(got, c.want) || after.Equal(before) != (c.want == nil) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
		if !before.Equal(editedRow()) {
			t.Errorf("%s changed the shared original", name)
		}
	}
}

func TestBadEditsNameTheirField(t *testing.T) {
	for field, edits := range map[string][]Edit{
		"cell": {
			{RemoveCells: []string{"A", "B", "C", "D"}}, {RemoveCells: []string{"Z"}}, {AddCells: []CellEdit{{Name: "A"}}},
			{AddCells: []CellEdit{{Name: "x\ny"}}},
		},
		"position": {
			{AddCells: []CellEdit{{Name: "E", Position: &Position{Y: 1e9}}}},
			{ChangeCells: []CellEdit{{Name: "A", Position: &Position{X: 0.5}}}},
		},
		"azimuth":   {{ChangeCells: []CellEdit{{Name: "A", Azimuth: new(math.NaN())}}}},
		"neighbors": {{AddNeighbors: []CellPair{{"A", "A"}}}, {AddNeighbors: []CellPair{{"A", "Z"}}}},
		"separations": {
			{SetSeparations: []SeparationEdit{{CellPair{"A", "A"}, -1}}},
			{SetSeparations: []SeparationEdit{{CellPair{"A", "B"}, 1}, {CellPair{"B", "A"}, 2}}},
		},
	} {
		for _, edit := range edits {
			if _, _, err := editedRow().Edited(edit); fault.FieldOf(err) != field || fault.KindOf(err) != fault.KindInvalid {
				t.Errorf("%+v gave %v, not an error in %s", edit, err, field)
			}
		}
	}
}

func TestGrowthRoundsAsItSays(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		network, before, total := &Network{}, &Snapshot{Unit: InChannels}, 0
		for i := range 1 + random.IntN(30) {
			network.Cells = append(network.Cells, Cell{Name: fmt.Sprint(i)})
			before.Demands = append(before.Demands, Demand{Cell: fmt.Sprint(i), Channels: random.IntN(12)})
			total += before.Demands[i].Channels
		}
		factor := 5 * random.IntN(50)
		for _, rounding := range []Rounding{RoundTotal, RoundNearest, RoundUp} {
			after, effect, err := before.Grown(network, Growth{Percent: float64(factor - 100), Rounding: rounding})
			if err != nil {
				t.Fatal(err)
			}
			sum := 0
			for i, d := range after.Demands {
				over := 100*d.Channels - factor*before.Demands[i].Channels // in hundredths of a channel
				if over <= -100 || over >= 100 || rounding == RoundUp && over < 0 || rounding == RoundNearest && (over <= -50 || over > 50) {
					t.Fatalf("%s: %d%% of %d became %d", rounding, factor, before.Demands[i].Channels, d.Channels)
				}
				sum += d.Channels
			}
			if effect.After != float64(sum) || rounding == RoundTotal && sum != (total*factor+50)/100 {
				t.Fatalf("%s: %d%% of a total of %d became %d, reported as %v", rounding, factor, total, sum, effect.After)
			}
		}
	}
}

func TestGrowthSpreadsTiesOverTheChosenCells(t *testing.T) {
	network := &Network{}
	for i := range 20 {
		network.Cells = append(network.Cells, Cell{Name: fmt.Sprintf("%02d", i)})
	}
	before := UniformSnapshot(network, 2)
	after, _, err := before.Grown(network, Growth{Percent: 10, Cells: []string{"1*"}})
	grown := func(cell string) compare.Difference {
		return compare.Difference{Kind: compare.InBoth, Property: "demand", Cell: cell, Old: "2", New: "3", Growth: 1}
	}
	if got := DiffSnapshots(before, after); err != nil || !slices.Equal(got, []compare.Difference{grown("12"), grown("17")}) {
		t.Errorf("got %v, error %v", got, err)
	}
}
