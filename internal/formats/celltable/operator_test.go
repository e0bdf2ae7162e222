package celltable_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/export"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/network"
	"github.com/chanplan/chanplan/internal/rules"
)

func TestCellsAndSitesByEvidence(t *testing.T) {
	const named, rows = "M1@Mill M2@Mill Q1@Quay", "\nM1,Mill,50.1,14.4\nM2,Mill,50.1,14.4\nQ1,Quay,50.2,14.5\n"
	for sheet, want := range map[string]string{
		"BTS_Name,Name,Lat,Lon" + rows:                                                 named,
		"Name,Standort,Breite,Länge" + rows:                                            named,
		"Segment Name,BCF Name,Latitude,Longitude" + rows:                              named,
		"EUtranCell Name,eNodeB Name,Latitude,Longitude" + rows:                        named,
		"GSM Cell ID,Property ID,Latitude,Longitude" + rows:                            named,
		"Celda,Sitio,Latitud,Longitud" + rows:                                          named,
		"小区名称,基站名称,纬度,经度" + rows:                                                       named,
		"CI,BTS Name,Site Code\n11,M1,Mill\n12,M2,Mill\n13,Q1,Quay\n":                  named,
		"Cell Index,Cell Name,BTS Name\n0,M1,Mill\n1,M2,Mill\n2,Q1,Quay\n":             named,
		"CellId,CellName,SiteId,SiteName\n1,M1,7,Mill\n2,M2,7,Mill\n3,Q1,9,Quay\n":     named,
		"Site,Sector,Cell Name\nMill,1,M1\nMill,2,M2\nQuay,1,Q1\n":                     named,
		"Site Name,Sector ID,TRX\nMill,A,1\nMill,B,1\nQuay,A,1\n":                      "Mill-A@Mill Mill-B@Mill Quay-A@Quay",
		"Site ID,Sector No,TRX\n7,1,1\n7,2,1\n9,1,1\n":                                 "7-1@7 7-2@7 9-1@9",
		"Standort;Sektor;TRX\nMill;1;1\nMill;2;1\nQuay;1;1\n":                          "Mill-1@Mill Mill-2@Mill Quay-1@Quay",
		"eNodeB ID,Local Cell ID\n7,0\n7,1\n9,0\n":                                     "7-0@7 7-1@7 9-0@9",
		"Site,Cell,TRX\nMill,1,1\nMill,2,1\nQuay,1,1\n":                                "Mill-1@Mill Mill-2@Mill Quay-1@Quay",
		"Cell,Site,X,Y\nM1,Mill,0,0\nM2,mill ,0,0\nQ1,Quay,900,0\n":                    named,
		"Cell,Site,X,Y\nM1,Mill,0,0\nM2,N/A,0,0\nQ1,Quay,900,0\n":                      named,
		"Cell,Site,X,Y\nM1,Old Mill,0,0\nM2,OLD_MILL,0,0\nQ1,Quay,900,0\n":             "M1@Old Mill M2@Old Mill Q1@Quay",
		"Cell,Name,BTS_Config,X,Y\nM1,Mill,a,0,0\nM2,Mill,b,0,0\nM3,Mill,a,0,0\n":      "M1@Mill M2@Mill M3@Mill",
		"Cell,Town,X,Y\nM1,Aldorf,0,0\nM2,Aldorf,500,0\nQ1,Aldorf,900,0\n":             "M1 M2 Q1",
		"Cell,Site,Remark\nM1,Mill,5\" pipe\nM2,Mill,\"new\nQ1,Quay,\"a\" and \"b\"\n": named,
	} {
		t.Run(strings.SplitN(sheet, "\n", 2)[0], func(t *testing.T) {
			expect.Equal(t, formatstest.CellsAndSites(formatstest.MustRead(t, formatstest.File("in.csv", sheet))), want)
		})
	}
}

func TestTheCellIsWhatTheOtherTablesUse(t *testing.T) {
	cells := formatstest.File("cells.csv", "CI,Cell Name\n11,M1\n12,M2\n13,Q1\n")
	expect.Equal(t, formatstest.CellsAndSites(formatstest.MustRead(t, cells)), "M1 M2 Q1")
	for list, want := range map[string]string{"Source,Target\n11,12\n12,13\n": "11 12 13", "Source,Target\nM1,M2\nM2,Q1\n": "M1 M2 Q1"} {
		in := formatstest.MustRead(t, cells, formatstest.File("neighbors.csv", list))
		expect.Equal(t, formatstest.CellsAndSites(in), want)
		expect.Equal(t, len(in.Network.Neighbors), 2)
	}
}

func TestPositionsHoweverASheetWritesThem(t *testing.T) {
	for _, sheet := range []string{
		"Cell,X,Y\nA,21.010556,52.229722\nB,21.21,52.43\n",
		"Cell;X;Y\nA;21,010556;52,229722\nB;21,21;52,43\n",
		"Cell,Easting,Northing\nA,21.010556,52.229722\nB,21.21,52.43\n",
		"Cell,Lat,Lon\nA,52N13'47\",21E00'38\"\nB,52.43,21.21\n",
		"Cell,Lat,Lon\nA,52N1347,21E0038\nB,52.43,21.21\n",
		"Cell,Lat,Lon\nA,521347N,0210038E\nB,52.43,21.21\n",
		"Cell,Lat,Lon\nA,52 N 13 47,21 E 00 38\nB,52.43,21.21\n",
		"Cell,Lat,Lon\nA,52°N13'47'',21°E00'38''\nB,52.43,21.21\n",
		"Cell,Antenna Latitude,Antenna Longitude\nA,52.229722,21.010556\nB,52.43,21.21\n",
		"Cell,LAT_WGS84,LONG_WGS84\nA,52.229722,21.010556\nB,52.43,21.21\n",
		"Cell,Site,Lat,Lon\nA,S,,\nB,S,52.229722,21.010556\nC,T,52.43,21.21\n",
		"Cell,Site,Lat,Lon\nA,S,0,0\nB,S,52.229722,21.010556\nC,T,52.43,21.21\n",
		"Cell,Site,Lat,Lon\nA,S,unknown,tbc\nB,S,52.229722,21.010556\nC,T,52.43,21.21\n",
		"Cell,Site,Lat,Lon\nA,S,522.29722,21.010556\nB,S,52.229722,21.010556\nC,T,52.43,21.21\n",
		"Cell,Site,Lat,Lon\nA,S,21.010556,52.229722\nB,S,52.229722,21.010556\nC,S,52.229722,21.010556\nD,T,52.43,21.21\n",
		"Cell,Site,Lat,Lon\nA,S,-52.229722,21.010556\nB,S,52.229722,21.010556\nC,T,52.43,21.21\nD,U,52.3,21.1\n",
	} {
		t.Run("", func(t *testing.T) {
			net := formatstest.MustRead(t, formatstest.File("in.csv", sheet)).Network
			if p := net.Cells[0].Position; net.Coordinates != network.Degrees || p == nil ||
				fmt.Sprintf("%.4f %.4f", p.Y, p.X) != "52.2297 21.0106" {
				t.Errorf("A is at %v in %s, from\n%s", p, net.Coordinates, sheet)
			}
		})
	}
}

func TestMetresWithTheirThousandsGrouped(t *testing.T) {
	for _, row := range []string{
		"399,254|5,702,396.5", "399.254|5.702.396,5", "399 254|5 702 396,5", "399'254|5'702'396.5", "399,254.0|5702396.5",
	} {
		in := formatstest.MustRead(t, formatstest.File("in.csv", "Cell|x_Coord|y_Coord\nA|"+row+"\n"))
		expect.Equal(t, in.Network.Cells[0].Position, &network.Position{X: 399254, Y: 5702396.5})
	}
}

func TestARuleForSitesThatNoColumnGivesIsWarnedOf(t *testing.T) {
	formatstest.WantWarning(t, formatstest.MustRead(t, formatstest.File("in.csv", "Cell,Lokacja\nA,Mill\nB,Mill\n")).Warnings,
		"--column site=NAME")
}

func TestBadValuesOfOneKindAreOneWarning(t *testing.T) {
	sheet := "Cell,Site,Lat,Lon,Azimuth,TRX\n"
	for i := range 500 {
		sheet += fmt.Sprintf("G%d,S%[1]d,50.%03[1]d,14.%03[2]d,10,1\nB%[1]d,S%[1]d,?,?,omni,1\n", i, i*7%500)
	}
	in := formatstest.MustRead(t, formatstest.File("in.csv", sheet))
	formatstest.WantWarning(t, in.Warnings, `rows 3 ("B0"), 5 ("B1")`)
	if len(in.Warnings) > 5 || len(in.Network.Cells) != 1000 {
		t.Errorf("%d cells, with the warnings %q", len(in.Network.Cells), in.Warnings)
	}
}

func TestEastAsianCodePages(t *testing.T) {
	for name, c := range map[string]struct {
		page  encoding.Encoding
		cells string
	}{
		"GBK":       {simplifiedchinese.GBK, "人民广场-1 火车站-2"},
		"Big5":      {traditionalchinese.Big5, "台北車站-1 中山路-2"},
		"Shift JIS": {japanese.ShiftJIS, "新宿駅前-1 さくら町-2"},
		"EUC-JP":    {japanese.EUCJP, "東京タワー-1 さくら町-2"},
		"EUC-KR":    {korean.EUCKR, "서울역-1 강남구청-2"},
	} {
		text, err := c.page.NewEncoder().String("cell\n" + strings.ReplaceAll(c.cells, " ", "\n"))
		formatstest.Check(t, err)
		in := formatstest.MustRead(t, formatstest.File("in.csv", text))
		expect.Equal(t, formatstest.CellsAndSites(in), c.cells)
		formatstest.WantWarning(t, in.Warnings, name)
	}
}

func TestFiltersPickRowsAndWhatNamesThem(t *testing.T) {
	files := []formats.File{
		formatstest.File("cells.csv", "Cell,Status,Band,TRX\nA,On Air,GSM900,1\nB,Dismantled,GSM900,x\nC,on air,DCS1800,1\nD,,DCS1800,1\n"),
		formatstest.File("neighbors.csv", "cell,neighbor\nA,B\nB,C\n"), formatstest.File("separations.csv", "cell,other,separation\nA,B,2\n"),
	}
	for want, texts := range map[string][]string{
		"A C": {"Status=On Air"}, "A C D": {"status!=Dismantled"}, "C": {"Status=On Air,Planned", "layer=DCS1800"}, "D": {"#2="},
	} {
		sources := input.Sources{Input: files}
		for _, text := range texts {
			filter, err := network.ParseFilter(text)
			formatstest.Check(t, err)
			sources.Where = append(sources.Where, filter)
		}
		in, err := input.Read(sources)
		formatstest.Check(t, err)
		expect.Equal(t, formatstest.CellsAndSites(in), want)
		expect.Equal(t, len(in.Network.Neighbors)+len(in.Network.Separations), 0)
	}
	for want, filter := range map[string]network.Filter{
		`did you mean "Status"?`: {Column: "Stats", Values: "x"}, `no row has "Live"`: {Column: "Status", Values: "Live"},
	} {
		_, err := input.Read(input.Sources{Input: files, Where: []network.Filter{filter}})
		expect.Invalid(t, err, want)
	}
}

func TestFilesAreToldApartInAnyOrder(t *testing.T) {
	files := []formats.File{
		formatstest.File("a.txt", "BTS_Name,Site,Lat,Lon\nA,S,50.1,14.4\nB,T,50.2,14.5\n"),
		formatstest.File("b.txt", "BTS_NAME,Lat,Lon,ADJ_BTS_NAME\nA,50.1,14.4,B\n"),
		formatstest.File("c.txt", "Cell,Required TRX\nA,2\nB,3\n"),
		formatstest.File("d.txt", "Cell,BCCH,TCH\nA,4,12\nB,8,\n"),
		formatstest.File("e.txt", "separation = [4, 2]\n"),
	}
	for range files {
		files = append(files[1:], files[0])
		for range 2 {
			slices.Reverse(files)
			in, err := input.Read(input.Sources{Input: files, OwnBaseline: true})
			formatstest.Check(t, err)
			expect.Equal(t, fmt.Sprint(formatstest.Holdings(in), in.Network.Neighbors, rules.Get[rules.Hops](in.Profile).Separation),
				"A 2: 4 12; B 3: 8[{0 1}] [4 2]")
		}
	}
}

func TestWorkbooksOfAnLTENetwork(t *testing.T) {
	cells := formatstest.BookOf(t, nil, "Sheet1", "REGION|SECTOR_ID|SECTOR_NAME|ENODEBID|ENODEB_NAME|EARFCN|PCI|LONGITUDE|LATITUDE\n"+
		"North|701-0|Mill-1|701|Mill|1300|30|14.40|50.10\nNorth|701-1|Mill-2|701|Mill|1300|31|14.40|50.10\n"+
		"North|701-4|Mill-5|701|Mill|6300|30|14.40|50.10\nNorth|702-0|Quay-1|702|Quay|1300|33|14.42|50.11")
	list := formatstest.BookOf(t, nil, "list",
		"S_SECTOR_ID|N_SECTOR_ID|S_EARFCN|N_EARFCN\n701-0|702-0|1300|1300\n701-4|701-1|6300|1300\n702-0|999-2|1300|1300")
	in, err := input.Read(input.Sources{Input: []formats.File{cells}, Neighbors: &list, OwnBaseline: true})
	formatstest.Check(t, err)
	expect.Equal(t, formatstest.CellsAndSites(in), "701-0@Mill 701-1@Mill 701-4@Mill 702-0@Quay")
	expect.Equal(t, *in.Contents(), input.Contents{
		Cells: 4, Sites: 2, Positions: 4, Neighbors: 2, Demand: 4, DemandUnit: network.InChannels,
		Layers: []input.LayerContents{{Name: "1300", Cells: 3}, {Name: "6300", Cells: 1}},
	})
}

func TestTagsSurviveExportAndImport(t *testing.T) {
	first := formatstest.MustRead(t,
		formatstest.File("in.csv", "Cell,Site,BSC,Name,Old BCCH,BCCH,Tilt,Note\nA,S,007,x,4,5,2,=1+1\nB,T,,y,8,9,3,\"a, \"\"b\"\"\"\n"))
	expect.Equal(t, first.Network.Cells[0].Tags.Get("BSC"), "007")
	expect.Equal(t, first.Network.Cells[0].Tags.Get("Old BCCH"), "4")
	files, err := export.NetworkFiles(first.Network, first.Profile, first.Snapshot)
	formatstest.Check(t, err)
	again, err := input.Read(input.Sources{Input: files, OwnBaseline: true})
	formatstest.Check(t, err)
	if !again.Network.Equal(first.Network) || again.Baseline != nil {
		t.Errorf("it reads back otherwise from\n%s", files[0].Data)
	}
}
