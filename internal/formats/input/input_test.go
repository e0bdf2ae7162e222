package input_test

import (
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
)

func TestFolder(t *testing.T) {
	in := formatstest.MustRead(t, formatstest.ThreeCells,
		formatstest.File("Neighbours.tsv", "cell\tneighbour\nB\tA\nA\tB\nB\tA\nA\tA\n"),
		formatstest.File("separations.csv", "cell,other,separation\nA,B,1\nB,A,4\nA,B,2\nA,A,5\n"),
		formatstest.File("demand.csv", "cell,demand,note\nB,7,\n"),
		formatstest.File("profile.toml", "separation = [2]"),
	)
	expect.Equal(t, in.Network.Neighbors, []network.Neighbor{{Cell: 1, Neighbor: 0}, {Cell: 0, Neighbor: 1}})
	expect.Equal(t, in.Network.Separations, []network.PairSeparation{{Other: 1, Separation: 4}, {Separation: 5}})
	expect.Equal(t, in.Snapshot.Demands, []network.Demand{{Cell: "A"}, {Cell: "B", Channels: 7}, {Cell: "007"}})
	expect.Equal(t, []bool{in.HasDemand, in.HasProfile, in.Network.NeighborsDerived}, []bool{true, true, false})
	expect.Equal(t, in.Warnings, []string{
		`Neighbours.tsv: ignored rows that make a cell its own neighbor: "A"`,
		`demand.csv: ignored columns: "note"`,
		`demand.csv: cells with no demand given need nothing: "A", "007". That leaves out 2 of 3 cells; ` +
			"to change only the cells that it names, give --partial",
	})
}

func TestDefaultsAreStated(t *testing.T) {
	in := formatstest.MustRead(t, formatstest.File("cells.csv", "cell,q,r\nA,0,0\nB,1,0\n"), formatstest.File("separation.csv", ""))
	expect.Equal(t, in.Profile, rules.DefaultProfile())
	expect.Equal(t, len(in.Network.Neighbors), 2)
	expect.Equal(t, []bool{in.HasDemand, in.HasProfile, in.Network.NeighborsDerived}, []bool{false, false, true})
	for _, want := range []string{"did you mean separations.csv?", "each cell needs 1", "separation = [3, 1]"} {
		if !strings.Contains(strings.Join(in.Warnings, "\n"), want) {
			t.Errorf("no warning has %q: %q", want, in.Warnings)
		}
	}
}

func TestBadFolders(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"neighbors.csv", "cell,neighbor\nA,7", `neighbors.csv, row 2, column neighbor: unknown cell "7"; did you mean "007"?`},
		{"separations.csv", "cell,other\nA,B", `the column "separation" is missing`},
		{"separations.csv", "cell,other,separation\nA,B,", "row 2, column separation: the value is missing"},
		{"demand.csv", "cell,demand\nA,1\nA,1", `row 3, column cell: cell "A" is already in row 2`},
		{"demand.csv", "cell,load\nA,1", `the column "demand" is missing`},
		{"demand.csv", "cell,erlangs\nA,-1", "is negative"},
		{"interference.csv", "cell,other,co\nA,B,-1", `row 2, column co: "-1" is negative`},
		{"interference.csv", "cell,other,co\nA,B,1\nA,B,2", `row 3: cell "A" and other "B" have different values in row 2`},
		{"interference.csv", "cell,other,adjacent\nA,B,1", `the column "co" is missing`},
		{"cells.tsv", "cell\nA", "cells.csv and cells.tsv both stand for cells.csv"},
	} {
		_, err := input.Read(input.Sources{Input: []formats.File{formatstest.ThreeCells, formatstest.File(c.name, c.text)}})
		expect.Invalid(t, err, c.want)
	}
}
