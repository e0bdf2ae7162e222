package rowreader_test

import (
	"math"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
)

func TestUsualHeadings(t *testing.T) {
	const rows = "\nA,S,50,14,90,2\nB,T,51,15,,3"
	clean := formatstest.MustRead(t, formatstest.File("cells.csv", "cell,site,lat,lon,azimuth,demand"+rows),
		formatstest.File("neighbors.csv", "cell,neighbor\nA,B"))
	for cells, neighbors := range map[string]string{
		"CellName,Station,Latitude,Long,Bearing,TRX":                      "Source,Target",
		"Cell ID,Site ID,Lat (deg),Lon (WGS84),Azimuth (°),Required TRXs": "Cell,Neighbour",
		"Transmitter,SITE_NAME,LAT,LNG,Az,Channels":                       "Serving cell,Neighbour cell",
		"Sector,Site,lat,lon,azimuth,#TRX":                                "From,To",
	} {
		formatstest.WantSameInput(t,
			formatstest.MustRead(t, formatstest.File("cells.csv", cells+rows), formatstest.File("neighbors.csv", neighbors+"\nA,B")), clean)
	}
	expect.Equal(t, formatstest.MustRead(t, formatstest.File("c.csv", "Sector,Cell\n1,A")).Network.Cells[0].Name, "A")
	expect.Equal(t, formatstest.MustRead(t, formatstest.File("c.csv", "cell,x (km),y (km)\nA,1,2")).Network.Coordinates,
		network.NoCoordinates)
}

func TestAmbiguousColumnsAreAskedAbout(t *testing.T) {
	sources := input.Sources{Input: []formats.File{formatstest.File("cells.csv", "Transmitter,Cell No,Load\nT,A,4")}}
	in, err := input.Read(sources)
	expect.Invalid(t, err, `--column "cell=Transmitter" or --column "cell=Cell No"`)
	cells := in.Tables[0]
	expect.Equal(t, cells.Fields[0], rowreader.FieldMatch{Field: table.Cell, Required: true, Place: -1, Candidates: []int{0, 1}})
	expect.Equal(t, cells.Choose(table.Cell, 1).String(), "cells.cell=Cell No")

	read := func(flags string) (*input.Input, error) {
		sources.Columns = nil
		for flag := range strings.FieldsSeq(flags) {
			choice, err := rowreader.ParseColumnChoice(flag)
			if err != nil {
				return nil, err
			}
			sources.Columns = append(sources.Columns, choice)
		}
		return input.Read(sources)
	}
	for _, flags := range []string{"cell=cellno demand=Load", "cells.cell=#2 cell=cell TRX=load"} {
		in, err := read(flags)
		formatstest.Check(t, err)
		expect.Equal(t, in.Snapshot.Demands, []network.Demand{{Cell: "A", Channels: 4}})
	}
	for flags, want := range map[string]string{
		"cell":                  "is not FIELD=NAME",
		"cel=A":                 `unknown field "cel"`,
		"towns.cell=A":          `unknown table "towns"`,
		"cells.cell=Label":      `there is no column "Label"`,
		"cell=Load demand=Load": "column 3 is chosen for both cell and demand",
	} {
		_, err := read(flags)
		expect.Invalid(t, err, want)
	}
}

func TestDegreesMinutesAndSeconds(t *testing.T) {
	for _, position := range []string{
		`33°52'30"S,70°15'00"W`, `"33°52'30""S","70°15'00""W"`, `S 33° 52′ 30″,W 70° 15′`, `33 52 30 S,70 15 0 w`,
		`-33:52:30,-70:15`, `33d52m30sS,70d15m0s W`, `33-52-30S,70-15-00W`, `33º52.5'S,70°15'0''W`, `33.875S,−70.25°`,
		`"33°52'30,0""S","70,25 W"`,
	} {
		got := formatstest.MustRead(t, formatstest.File("c.csv", "cell,lat,lon\nA,"+position)).Network.Cells[0].Position
		if math.Abs(got.Y+33.875) > 1e-12 || math.Abs(got.X+70.25) > 1e-12 {
			t.Errorf("%s gives %v", position, got)
		}
	}
	expect.Equal(t, formatstest.MustRead(t, formatstest.File("c.csv", "cell,lat,lon\nA,-0°30',0")).Network.Cells[0].Position.Y, -0.5)
	for lat, want := range map[string]string{
		"14°20'E": "swapped", "50°60'N": "60 or more", "-50°5'S": "both a minus", "90°1'N": "not between",
		"50.5°5'": "not a number", "N50S": "not a number", "33d52m30S": "not a number",
	} {
		_, err := input.Read(input.Sources{Input: []formats.File{formatstest.File("c.csv", "cell,lat,lon\nA,"+lat+",0")}})
		expect.Invalid(t, err, want)
	}
}

func TestCodePages(t *testing.T) {
	for name, page := range map[string]*charmap.Charmap{
		"Białystok Dąbrowa": charmap.Windows1250, "Москва-1": charmap.Windows1251, "Größe à Cœur": charmap.Windows1252,
	} {
		text, err := page.NewEncoder().String("cell\n" + name)
		formatstest.Check(t, err)
		in := formatstest.MustRead(t, formatstest.File("c.csv", text))
		expect.Equal(t, in.Network.Cells[0].Name, name)
		formatstest.WantWarning(t, in.Warnings, "not UTF-8")
	}
}

func TestStrayBytesDoNotGarbleUTF8(t *testing.T) {
	_, err := input.Read(input.Sources{Input: []formats.File{formatstest.File("c.csv", "cell\nMühle\nCaf\xe9")}})
	expect.Invalid(t, err, "c.csv, line 3: the file is UTF-8 but for")
}

func TestNoBreakSpacesInAProfile(t *testing.T) {
	profile, err := formats.ReadProfile(formatstest.File("profile.toml", "separation\u00a0=\u00a0[2]"))
	formatstest.Check(t, err)
	expect.Equal(t, rules.Get[rules.Hops](profile).Separation, []int{2})
}

func TestMarksThatMayGroupThousands(t *testing.T) {
	_, err := input.Read(input.Sources{Input: []formats.File{formatstest.File("c.csv", "cell;x;y\nA;1.500;2")}})
	expect.Invalid(t, err, "row 2, column x: the point")
	for _, text := range []string{
		"cell;x;y\nA;1.500;2.25", "cell\tx\ty\nA\t1,500\t2,25", "cell\tlon\tlat\nA\t1,500\t2", "sep=~\ncell~x~y\nA~1.5~0",
	} {
		expect.Equal(t, formatstest.MustRead(t, formatstest.File("c.csv", text)).Network.Cells[0].Position.X, 1.5)
	}
}

func TestAreasQualifyRepeatedNumbers(t *testing.T) {
	cells := formatstest.File("cells.csv", "LAC,CI\n10,1\n10,2\n20,1")
	in := formatstest.MustRead(t, cells,
		formatstest.File("neighbors.csv", "LAC,CI,Target LAC,Target\n10,2,20,1"),
		formatstest.File("demand.csv", "area,cell,demand\n20,1,3\n10,2,2\n10,1,1"))
	formatstest.WantSameInput(t, in, formatstest.MustRead(t, formatstest.File("cells.csv", "cell,demand,LAC\n10-1,1,10\n2,2,10\n20-1,3,20"),
		formatstest.File("neighbors.csv", "cell,neighbor\n2,20-1")))

	plan, _, err := input.ReadPlan(formatstest.File("p.csv", "lac,cell,arfcn\n10,1,5\n20,1,6"), nil)
	formatstest.Check(t, err)
	expect.Equal(t, []string{plan.Cells[0].Cell, plan.Cells[1].Cell}, []string{"10-1", "20-1"})

	_, err = input.Read(input.Sources{Input: []formats.File{cells, formatstest.File("demand.csv", "cell,demand\n1,3")}})
	expect.Invalid(t, err, `unknown cell "1"; did you mean "10-1" or "20-1"?`)
	_, err = input.Read(input.Sources{Input: []formats.File{formatstest.File("c.csv", "area,cell\n10,1\n20,1\n10,1")}})
	expect.Invalid(t, err, `row 4, column cell: cell "10-1" is already in row 2`)
}

func TestAssumptionsAndDoubtsAreStated(t *testing.T) {
	for text, want := range map[string]string{
		"Site,Lat,Lon\nA,50,14\nB,50,15": "each row is one cell, named after its site",
		"cell,x,y\nA,0,0\nB,900,0":       "natural neighbors on the map are used",
		"cell,x,y\nA,0,0\nB,0,0":         "no sites are given",
		"cell,x,y\nA,14.2712,50.1232":    "look like degrees",
		"cell,lat,lon\nA,0,0":            "unknown position",
		"cell\n2.30012E+14":              "took it for a number or a date",
	} {
		formatstest.WantWarning(t, formatstest.MustRead(t, formatstest.File("c.csv", text)).Warnings, want)
	}
}

func TestTemplatesNameOnlyKnownColumns(t *testing.T) {
	for _, l := range rowreader.Layouts() {
		template, _ := formats.Template(l.Part)
		blank := rowreader.Open(template, l)
		blank.ChooseColumns(table.Evidence{}, nil, nil)
		formatstest.Check(t, blank.Err())
		expect.Equal(t, blank.Warnings, nil)
	}
	template, _ := formats.Template(formats.Profile)
	profile, err := formats.ReadProfile(template)
	formatstest.Check(t, err)
	expect.Equal(t, profile, rules.DefaultProfile())
}
