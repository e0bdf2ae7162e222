package pairtable_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/network"
)

func TestNeighborsInColumns(t *testing.T) {
	want := formatstest.MustRead(t, formatstest.CellsForWideTables,
		formatstest.File("neighbors.csv", "cell,neighbor\nA,B\nA,C\nA,D E\nC,A\n")).Network
	for name, text := range map[string]string{
		"numbered":       "Cell,Neighbour 1,Neighbour 2,Neighbour 3\nA,B,C,D E\nB,,,\nC,-,A\n",
		"short":          "Neighbors of May\n\nN1;N2;N3;Cell\nB;C;D E;A\nA;;;C\n",
		"repeated":       "cell,neighbor,neighbor,neighbor\nA,B,C,D E\nC,A\n",
		"first is plain": "cell,neighbor,neighbor2,neighbor3\nA,B,C,D E\nC,A\n",
		"running on":     "cell,neighbors\nA,B,C,D E\nB\nC,A\n",
		"a list":         "cell,neighbors\nA,\"B C; D E\"\nC,A\n",
	} {
		t.Run(name, func(t *testing.T) {
			expect.Equal(t, formatstest.MustRead(t, formatstest.CellsForWideTables, formatstest.File("neighbors.csv", text)).Network, want)
		})
	}
}

func TestSeparationMatrix(t *testing.T) {
	want := formatstest.MustRead(t, formatstest.CellsForWideTables,
		formatstest.File("separations.csv", "cell,other,separation\nA,A,5\nA,B,2\nA,C,0\nB,C,1\n")).Network
	for name, text := range map[string]string{
		"full":            ",A,B,C\nA,5,2,0\nB,2,,1\nC,0,1,\n",
		"upper triangle":  "Separations\n\nfrom/to;A;B;C\nA;5;2;0\nB;;-;1\nC;;;\n",
		"lower, shuffled": "cell\tC\tA\tB\nA\t\t5\nC\t\t0\t1\nB\t\t2\n",
		"larger holds":    ",A,B,C\nA,5,2,0\nB,1,,0\nC,0,1,\n",
	} {
		t.Run(name, func(t *testing.T) {
			if got := formatstest.MustRead(t, formatstest.CellsForWideTables, formatstest.File("separations.csv", text)).Network; !got.Equal(want) {
				t.Errorf("got %+v", got.Separations)
			}
		})
	}
}

func TestNeighborsHoweverAListNamesThem(t *testing.T) {
	cells := formatstest.File("cells.csv", "Cell,LAC,CI\nA,100,11\nB,100,12\nC,100,13\n")
	for _, list := range []string{
		"LAC,CI,ADJ_LAC,ADJ_CI\n100,11,100,12\n100,11,100,13\n100,12,999,13\n",
		"Cell,ADJ_LAC,ADJ_CI\nA,100,12\nA,100,13\nB,999,13\n",
		"Cell,Target CI\nA,12\nA,13\nB,99\n",
		"Cell,Neighbour\nA,B;C\n",
		"Cell,Intra BSC Neighbours,Inter BSC Neighbours\nA,B,C\n",
	} {
		expect.Equal(t, fmt.Sprint(formatstest.MustRead(t, cells, formatstest.File("neighbors.csv", list)).Network.Neighbors),
			"[{0 1} {0 2}]")
	}
	in, err := input.Read(input.Sources{
		Input:   []formats.File{cells, formatstest.File("neighbors.csv", "Cell,Near,Far\nA,B,C\n")},
		Columns: formats.Columns{{Field: "neighbor", Heading: "Near"}, {Field: "neighbor", Heading: "Far"}},
	})
	formatstest.Check(t, err)
	expect.Equal(t, len(in.Network.Neighbors), 2)
}

func BenchmarkNeighbors700k(b *testing.B) {
	const cells = 100_000
	net := &network.Network{}
	var text strings.Builder
	text.WriteString("cell,neighbor\n")
	for i := range cells {
		net.Cells = append(net.Cells, network.Cell{Name: fmt.Sprint("C", i)})
		for step := range 7 {
			fmt.Fprintf(&text, "C%d,C%d\n", i, (i+step+1)%cells)
		}
	}
	sources := input.Sources{Neighbors: new(formatstest.File("neighbors.csv", text.String())), Stored: input.Stored{Network: net}}
	for b.Loop() {
		if _, err := input.Read(sources); err != nil {
			b.Fatal(err)
		}
	}
}
