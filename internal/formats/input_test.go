package formats

import (
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
)

var threeCells = file("cells.csv", "cell,demand\nA,1\nB,2\n007,3\n")

func TestFolder(t *testing.T) {
	in := mustRead(t, threeCells,
		file("Neighbours.tsv", "cell\tneighbour\nB\tA\nA\tB\nB\tA\nA\tA\n"),
		file("separations.csv", "cell,other,separation\nA,B,1\nB,A,4\nA,B,2\nA,A,5\n"),
		file("demand.csv", "cell,demand,note\nB,7,\n"),
		file("profile.toml", "separation = [2]"),
	)
	wantEqual(t, in.Network.Neighbors, []network.Neighbor{{Cell: 1, Neighbor: 0}, {Cell: 0, Neighbor: 1}})
	wantEqual(t, in.Network.Separations, []network.PairSeparation{{Other: 1, Separation: 4}, {Separation: 5}})
	wantEqual(t, in.Snapshot.Demands, []network.Demand{{Cell: "A"}, {Cell: "B", Channels: 7}, {Cell: "007"}})
	wantEqual(t, []bool{in.HasDemand, in.HasProfile, in.Network.NeighborsDerived}, []bool{true, true, false})
	wantEqual(t, in.Warnings, []string{
		`Neighbours.tsv: ignored rows that make a cell its own neighbor: "A"`,
		`demand.csv: ignored columns: "note"`,
		`demand.csv: cells with no demand given need nothing: "A", "007". That leaves out 2 of 3 cells; ` +
			"to change only the cells that it names, give --partial",
	})
}

func TestDefaultsAreStated(t *testing.T) {
	in := mustRead(t, file("cells.csv", "cell,q,r\nA,0,0\nB,1,0\n"), file("separation.csv", ""))
	wantEqual(t, in.Profile, rules.DefaultProfile())
	wantEqual(t, len(in.Network.Neighbors), 2)
	wantEqual(t, []bool{in.HasDemand, in.HasProfile, in.Network.NeighborsDerived}, []bool{false, false, true})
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
		_, err := ReadInput(Sources{Input: []File{threeCells, file(c.name, c.text)}})
		wantInvalid(t, err, c.want)
	}
}

func TestCol(t *testing.T) {
	in := mustRead(t, file("g.COL", "c a graph\r\np band 3 9\r\ne 1 2\r\n\r\ne  2\t1 3\r\ne 3 3 4\r\nn 2 5"))
	wantEqual(t, in.Network.Separations, []network.PairSeparation{{Other: 1, Separation: 3}, {Cell: 2, Other: 2, Separation: 4}})
	wantEqual(t, in.Snapshot.Demands, []network.Demand{{Cell: "1", Channels: 1}, {Cell: "2", Channels: 5}, {Cell: "3", Channels: 1}})
	wantEqual(t, in.Warnings, []string{"g.COL: the p line promises 9 edges and there are 3; the file may be cut short"})

	for text, want := range map[string]string{
		"c nothing":                `g.col: there is no line "p`,
		"e 1 2":                    "g.col, line 1: the line",
		"p edge 99999999999 0":     "line 1: the number of cells",
		"p edge 2 1\ne 1 3":        `line 2: the cell "3" is not a whole number from 1 to 2`,
		"p edge 2 1\ne 1 2 -1":     `line 2: the separation "-1"`,
		"p edge 2 1\ne 1":          "line 2: an edge is",
		"p edge 2 0\nx 1":          "line 2: a line starts with",
		"p edge 2 0\np edge 3 0":   "line 2: there must be one line",
		"p edge 2 0\nn 1 2\nn 1 3": "line 3: cell 1 has another demand in line 2",
	} {
		_, err := ReadInput(Sources{Input: []File{file("g.col", text)}})
		wantInvalid(t, err, want)
	}
}
