package formats

import (
	"math"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/plan"
	"github.com/chanplan/chanplan/internal/rules"
)

func wantWarning(t *testing.T, warnings []string, want string) {
	t.Helper()
	if !strings.Contains(strings.Join(warnings, "\n"), want) {
		t.Errorf("no warning has %q: %q", want, warnings)
	}
}

func TestUsualHeadings(t *testing.T) {
	const rows = "\nA,S,50,14,90,2\nB,T,51,15,,3"
	clean := mustRead(t, file("cells.csv", "cell,site,lat,lon,azimuth,demand"+rows), file("neighbors.csv", "cell,neighbor\nA,B"))
	for cells, neighbors := range map[string]string{
		"CellName,Station,Latitude,Long,Bearing,TRX":                      "Source,Target",
		"Cell ID,Site ID,Lat (deg),Lon (WGS84),Azimuth (°),Required TRXs": "Cell,Neighbour",
		"Transmitter,SITE_NAME,LAT,LNG,Az,Channels":                       "Serving cell,Neighbour cell",
		"Sector,Site,lat,lon,azimuth,#TRX":                                "From,To",
	} {
		wantSameInput(t, mustRead(t, file("cells.csv", cells+rows), file("neighbors.csv", neighbors+"\nA,B")), clean)
	}
	wantEqual(t, mustRead(t, file("c.csv", "Sector,Cell\n1,A")).Network.Cells[0].Name, "A")
	wantEqual(t, mustRead(t, file("c.csv", "cell,x (km),y (km)\nA,1,2")).Network.Coordinates, network.NoCoordinates)
}

func TestAmbiguousColumnsAreAskedAbout(t *testing.T) {
	sources := Sources{Input: []File{file("cells.csv", "Transmitter,Cell No,Load\nT,A,4")}}
	in, err := ReadInput(sources)
	wantInvalid(t, err, `--column "cell=Transmitter" or --column "cell=Cell No"`)
	table := in.Tables[0]
	wantEqual(t, table.Fields[0], FieldMatch{Field: "cell", Required: true, Place: -1, Candidates: []int{0, 1}})
	wantEqual(t, table.Choose("cell", 1).String(), "cells.cell=Cell No")

	read := func(flags string) (*Input, error) {
		sources.Columns = nil
		for flag := range strings.FieldsSeq(flags) {
			choice, err := ParseColumnChoice(flag)
			if err != nil {
				return nil, err
			}
			sources.Columns = append(sources.Columns, choice)
		}
		return ReadInput(sources)
	}
	for _, flags := range []string{"cell=cellno demand=Load", "cells.cell=#2 cell=cell TRX=load"} {
		in, err := read(flags)
		check(t, err)
		wantEqual(t, in.Snapshot.Demands, []network.Demand{{Cell: "A", Channels: 4}})
	}
	for flags, want := range map[string]string{
		"cell":                  "is not FIELD=NAME",
		"cel=A":                 `unknown field "cel"`,
		"towns.cell=A":          `unknown table "towns"`,
		"cells.cell=Label":      `there is no column "Label"`,
		"cell=Load demand=Load": "column 3 is chosen for both cell and demand",
	} {
		_, err := read(flags)
		wantInvalid(t, err, want)
	}
}

func TestDegreesMinutesAndSeconds(t *testing.T) {
	for _, position := range []string{
		`33°52'30"S,70°15'00"W`, `"33°52'30""S","70°15'00""W"`, `S 33° 52′ 30″,W 70° 15′`, `33 52 30 S,70 15 0 w`,
		`-33:52:30,-70:15`, `33d52m30sS,70d15m0s W`, `33-52-30S,70-15-00W`, `33º52.5'S,70°15'0''W`, `33.875S,−70.25°`,
		`"33°52'30,0""S","70,25 W"`,
	} {
		got := mustRead(t, file("c.csv", "cell,lat,lon\nA,"+position)).Network.Cells[0].Position
		if math.Abs(got.Y+33.875) > 1e-12 || math.Abs(got.X+70.25) > 1e-12 {
			t.Errorf("%s gives %v", position, got)
		}
	}
	wantEqual(t, mustRead(t, file("c.csv", "cell,lat,lon\nA,-0°30',0")).Network.Cells[0].Position.Y, -0.5)
	for lat, want := range map[string]string{
		"14°20'E": "swapped", "50°60'N": "60 or more", "-50°5'S": "both a minus", "90°1'N": "not between",
		"50.5°5'": "not a number", "N50S": "not a number", "33d52m30S": "not a number",
	} {
		_, err := ReadInput(Sources{Input: []File{file("c.csv", "cell,lat,lon\nA,"+lat+",0")}})
		wantInvalid(t, err, want)
	}
}

func TestCodePages(t *testing.T) {
	for name, page := range map[string]*charmap.Charmap{
		"Białystok Dąbrowa": charmap.Windows1250, "Москва-1": charmap.Windows1251, "Größe à Cœur": charmap.Windows1252,
	} {
		text, err := page.NewEncoder().String("cell\n" + name)
		check(t, err)
		in := mustRead(t, file("c.csv", text))
		wantEqual(t, in.Network.Cells[0].Name, name)
		wantWarning(t, in.Warnings, "not UTF-8")
	}
}

func TestStrayBytesDoNotGarbleUTF8(t *testing.T) {
	_, err := ReadInput(Sources{Input: []File{file("c.csv", "cell\nMühle\nCaf\xe9")}})
	wantInvalid(t, err, "c.csv, line 3: the file is UTF-8 but for")
}

func TestNoBreakSpacesInAProfile(t *testing.T) {
	profile, err := ReadProfile(file("profile.toml", "separation\u00a0=\u00a0[2]"))
	check(t, err)
	wantEqual(t, profile.Separation, []int{2})
}

func TestMarksThatMayGroupThousands(t *testing.T) {
	_, err := ReadInput(Sources{Input: []File{file("c.csv", "cell;x;y\nA;1.500;2")}})
	wantInvalid(t, err, "row 2, column x: the point")
	for _, text := range []string{"cell;x;y\nA;1.500;2.25", "cell\tx\ty\nA\t1,500\t2,25", "cell\tlon\tlat\nA\t1,500\t2", "sep=~\ncell~x~y\nA~1.5~0"} {
		wantEqual(t, mustRead(t, file("c.csv", text)).Network.Cells[0].Position.X, 1.5)
	}
}

func TestAreasQualifyRepeatedNumbers(t *testing.T) {
	cells := file("cells.csv", "LAC,CI\n10,1\n10,2\n20,1")
	in := mustRead(t, cells,
		file("neighbors.csv", "LAC,CI,Target LAC,Target\n10,2,20,1"), file("demand.csv", "area,cell,demand\n20,1,3\n10,2,2\n10,1,1"))
	wantSameInput(t, in, mustRead(t, file("cells.csv", "cell,demand,LAC\n10-1,1,10\n2,2,10\n20-1,3,20"), file("neighbors.csv", "cell,neighbor\n2,20-1")))

	plan, _, err := ReadPlan(file("p.csv", "lac,cell,arfcn\n10,1,5\n20,1,6"), nil)
	check(t, err)
	wantEqual(t, []string{plan.Cells[0].Cell, plan.Cells[1].Cell}, []string{"10-1", "20-1"})

	_, err = ReadInput(Sources{Input: []File{cells, file("demand.csv", "cell,demand\n1,3")}})
	wantInvalid(t, err, `unknown cell "1"; did you mean "10-1" or "20-1"?`)
	_, err = ReadInput(Sources{Input: []File{file("c.csv", "area,cell\n10,1\n20,1\n10,1")}})
	wantInvalid(t, err, `row 4, column cell: cell "10-1" is already in row 2`)
}

func TestNearMatches(t *testing.T) {
	network := mustRead(t, file("c.csv", "cell\n007\nMill-A")).Network
	for name, want := range map[string]string{"7": "007", "7.0": "007", "MILL_A": "Mill-A"} {
		plan := &plan.Plan{Cells: []plan.CellPlan{{Cell: name}, {Cell: "gone"}, {Cell: "007"}}}
		wantEqual(t, NearMatches("p.csv", plan, network), []string{`p.csv: cell "` + name + `" is not in the network; did you mean "` + want + `"?`})
	}
}

func TestAssumptionsAndDoubtsAreStated(t *testing.T) {
	for text, want := range map[string]string{
		"Site,Lat,Lon\nA,50,14\nB,50,15": "each row is one cell, named after its site",
		"cell,x,y\nA,0,0\nB,900,0":       DerivedNeighborsWarning,
		"cell,x,y\nA,0,0\nB,0,0":         "no sites are given",
		"cell,x,y\nA,14.2712,50.1232":    "look like degrees",
		"cell,lat,lon\nA,0,0":            "unknown position",
		"cell\n2.30012E+14":              "took it for a number or a date",
	} {
		wantWarning(t, mustRead(t, file("c.csv", text)).Warnings, want)
	}
}

func TestColAsFound(t *testing.T) {
	clean := mustRead(t, file("g.col", "p edge 3 2\ne 1 2\ne 2 3 4"))
	for _, f := range []File{
		file("g.col", "% made by hand\np 3 2\ne 1 2 # first\ne 2 3 4.0"),
		file("g.col", "p col 3 4\nd 2 L2\nv 0.1 0.2\nx SEED 1\ne 1 2\ne 2 1\ne 2 3 4\ne 3 2 4\nc end"),
		file("g.txt", "c\r\np edges 3 2\r\ne 1 2\r\ne 2 3 4"),
	} {
		wantSameInput(t, mustRead(t, f), clean)
	}
	for line, want := range map[string]string{"e 0 1": "counts from 0", "f 1 2": "f lines"} {
		_, err := ReadInput(Sources{Input: []File{file("g.col", "p edge 2 1\n"+line)}})
		wantInvalid(t, err, want)
	}
}

func TestTemplatesNameOnlyKnownColumns(t *testing.T) {
	for _, l := range tableLayouts() {
		template, _ := Template(l.part)
		blank := startTable(template, l)
		blank.chooseColumns(table.Evidence{}, nil, nil)
		check(t, blank.err())
		wantEqual(t, blank.warnings, nil)
	}
	template, _ := Template(Profile)
	profile, err := ReadProfile(template)
	check(t, err)
	wantEqual(t, profile, rules.DefaultProfile())
}

func TestARealListOfSites(t *testing.T) {
	const path = "../../../shared/cases/sites/prague.csv"
	data, err := os.ReadFile(path)
	if err != nil {
		t.Skip("the benchmark cases are absent")
	}
	network := mustRead(t, File{Name: path, Data: data}).Network
	wantEqual(t, len(network.Cells), 744)
	plane, _ := network.Plane()
	for _, row := range network.Neighbors {
		// The city is some 35 km wide.
		if a, b := plane[row.Cell], plane[row.Neighbor]; math.Hypot(a.X-b.X, a.Y-b.Y) > 10_000 {
			t.Errorf("cells %d and %d are neighbors from afar", row.Cell, row.Neighbor)
		}
	}
}
