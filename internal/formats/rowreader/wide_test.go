package rowreader_test

import (
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
	"github.com/chanplan/chanplan/internal/formats/input"
)

var wideCells = formatstest.File("cells.csv", "cell\nA\nB\nC\nD E\n")

func TestNeighborsInColumns(t *testing.T) {
	want := formatstest.MustRead(t, wideCells, formatstest.File("neighbors.csv", "cell,neighbor\nA,B\nA,C\nA,D E\nC,A\n")).Network
	for name, text := range map[string]string{
		"numbered":       "Cell,Neighbour 1,Neighbour 2,Neighbour 3\nA,B,C,D E\nB,,,\nC,-,A\n",
		"short":          "Neighbors of May\n\nN1;N2;N3;Cell\nB;C;D E;A\nA;;;C\n",
		"repeated":       "cell,neighbor,neighbor,neighbor\nA,B,C,D E\nC,A\n",
		"first is plain": "cell,neighbor,neighbor2,neighbor3\nA,B,C,D E\nC,A\n",
		"running on":     "cell,neighbors\nA,B,C,D E\nB\nC,A\n",
		"a list":         "cell,neighbors\nA,\"B C; D E\"\nC,A\n",
	} {
		t.Run(name, func(t *testing.T) {
			formatstest.WantEqual(t, formatstest.MustRead(t, wideCells, formatstest.File("neighbors.csv", text)).Network, want)
		})
	}
}

func TestSeparationMatrix(t *testing.T) {
	want := formatstest.MustRead(t, wideCells, formatstest.File("separations.csv", "cell,other,separation\nA,A,5\nA,B,2\nA,C,0\nB,C,1\n")).Network
	for name, text := range map[string]string{
		"full":            ",A,B,C\nA,5,2,0\nB,2,,1\nC,0,1,\n",
		"upper triangle":  "Separations\n\nfrom/to;A;B;C\nA;5;2;0\nB;;-;1\nC;;;\n",
		"lower, shuffled": "cell\tC\tA\tB\nA\t\t5\nC\t\t0\t1\nB\t\t2\n",
		"larger holds":    ",A,B,C\nA,5,2,0\nB,1,,0\nC,0,1,\n",
	} {
		t.Run(name, func(t *testing.T) {
			if got := formatstest.MustRead(t, wideCells, formatstest.File("separations.csv", text)).Network; !got.Equal(want) {
				t.Errorf("got %+v", got.Separations)
			}
		})
	}
}

func TestWidePlans(t *testing.T) {
	want := formatstest.MustReadPlan(t, "cell,channel,role\nA,9,control\nA,20,traffic\nA,3,traffic\nA,4,traffic\nB,1,control\n")
	for name, text := range map[string]string{
		"list":       "Cell,BCCH,TCH\nA,9,\"20, 3, 4\"\nB,1,\nC,,\n",
		"range":      "Cell;BSIC;TCH list;BCCH ARFCN\nA;17;20 3 - 4;9\nB;12;-;1\n",
		"in columns": "cell,bcch,TCH 1,TCH 2,TCH 3,TCH 4\nA,9.0,20,,3,4\nB,1\n",
	} {
		t.Run(name, func(t *testing.T) { formatstest.WantEqual(t, formatstest.MustReadPlan(t, text), want) })
	}
	formatstest.WantEqual(t, formatstest.MustReadPlan(t, "cell,ch1,ch2,locked\nA,1,5,yes\n"), formatstest.MustReadPlan(t, "cell,channel,locked\nA,1,1\nA,5,1\n"))

	for text, want := range map[string]string{
		"cell,bcch,tch\nA,1 2,4":      `row 2, column bcch: cell "A" has 2 control channels`,
		"cell,bcch,tch1,tch2\nA,1,,x": `row 2, column tch2: "x" is not a number`,
		"cell,bcch\nA,1\nA,2":         `cell "A" is already in row 2`,
		"cell,bcch,bcch no\nA,1,2":    "could each mean bcch",
	} {
		_, _, err := input.ReadPlan(formatstest.File("p.csv", text), nil)
		formatstest.WantInvalid(t, err, want)
	}
}

func TestDemandByDate(t *testing.T) {
	snapshot := func(text string) *input.Input {
		return formatstest.MustRead(t, wideCells, formatstest.File("demand.csv", text))
	}
	want := []input.DatedSnapshot{
		{Date: "2026-03-01", Snapshot: snapshot("cell,demand\nA,1\nB,2\n").Snapshot},
		{Date: "2026-04-13", Snapshot: snapshot("cell,demand\nA,3\n").Snapshot},
	}
	for _, dates := range []string{
		"2026-04-13;2026-03-01", "13.04.2026;01.03.2026", "4/13/2026;3/1/2026", "13 April 2026;Mar 2026",
		"13-Apr-26;2026/03", "TRX 20260413;2026-03-01 00:00:00",
	} {
		sources := input.Sources{Input: []formats.File{wideCells, formatstest.File("demand.csv", "cell;"+dates+"\nA;3;1\nB;;2\n")}, EveryDate: true}
		in, err := input.Read(sources)
		if err != nil {
			t.Fatal(err)
		}
		formatstest.WantEqual(t, in.Dated, want)

		sources.EveryDate = false
		_, err = input.Read(sources)
		formatstest.WantInvalid(t, err, `Choose with --column "demand=`)

		_, march, _ := strings.Cut(dates, ";")
		sources.Columns = formats.Columns{{Field: "demand", Heading: march}}
		if in, err = input.Read(sources); err != nil {
			t.Fatal(err)
		}
		formatstest.WantEqual(t, in.Snapshot, want[0].Snapshot)
	}
}

func TestBadWideTablesNameTheCause(t *testing.T) {
	for _, c := range [][3]string{
		{"neighbors.csv", "cell,n1,n2\nA,B,b\n", `row 2, column n2: unknown cell "b"`},
		{"neighbors.csv", "cell,neighbors\nA,B,C,c\n", `unknown cell "c"`},
		{"separations.csv", ",A,Z\nA,1,2\n", `row 1, column Z: unknown cell "Z"`},
		{"separations.csv", ",A,B\nA,1,2\nB,x,1\n", `row 3, column A: "x" is not a number`},
		{"separations.csv", ",A,B\nA,n/a,2\nB,2,1\n", `row 2, column A: "n/a" is not a number`},
		{"separations.csv", ",a,b\nA,1,2\nB,2,1\n", `did you mean "A"?`},
		{"separations.csv", ",A,B\nA,1,2\n", "may be cut short"},
		{"separations.csv", ",A,A\nA,1,2\n", `columns 2 and 3 are both the cell "A"`},
		{"separations.csv", ",A,B\nA,1,2\nC,1,1\n", `cell "C" has a row and no column`},
		{"separations.csv", "C,A,B\nA,1,2\nB,1,1\n", "corner"},
		{"demand.csv", "cell,01/02/2026,01/03/2026\nA,1,2\n", "could be 2026-02-01 or 2026-01-02"},
		{"demand.csv", "cell,13/02/2026,02/14/2026\nA,1,2\n", `"13/02/2026" has the day first and "02/14/2026" the month`},
		{"demand.csv", "cell,13/02/26,Mar-26\nA,1,2\n", "can be read in several ways"},
		{"demand.csv", "cell,2026-03-01,Mar 2026\nA,1,2\n", "columns 2 and 3 are both for 2026-03-01"},
		{"demand.csv", "cell,2026-03-01,2026-04-01\nA,1,-2\n", `row 2, column 2026-04-01: "-2" is negative`},
	} {
		_, err := input.Read(input.Sources{Input: []formats.File{wideCells, formatstest.File(c[0], c[1])}, EveryDate: true})
		formatstest.WantInvalid(t, err, c[2])
	}
}

func FuzzWideTables(f *testing.F) {
	for _, seed := range []string{
		"cell,n1,neighbors\nA,B,C,D E\n", ",A,B\nA,1,2\nB,,1\n", "cell,13/01/2026,Mar 2026\nA,1,2\n",
		"cell,bcch,tch,tch_locked,unmet\nA,1,3-5 9,true,2\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, name := range []string{formats.NeighborsCSV, formats.SeparationsCSV, formats.DemandCSV} {
			sources := input.Sources{Input: []formats.File{wideCells, formatstest.File(name, text)}, EveryDate: true}
			if _, err := input.Read(sources); err != nil {
				formatstest.WantInvalid(t, err, name)
			}
		}
		if _, _, err := input.ReadPlan(formatstest.File("plan.csv", text), nil); err != nil {
			formatstest.WantInvalid(t, err, "plan.csv")
		}
	})
}
