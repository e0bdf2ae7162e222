package rowreader_test

import (
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/network"
)

func TestTablesAsPeopleSaveThem(t *testing.T) {
	const clean = "cell,site,x,y,demand\nMühle,,1.5,-2,3\n007,S,1200,4,1\n"
	want := []network.Cell{
		{Name: "Mühle", Position: &network.Position{X: 1.5, Y: -2}},
		{Name: "007", Site: "S", Position: &network.Position{X: 1200, Y: 4}},
	}
	encoded := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(clean)
		if err != nil {
			t.Fatal(err)
		}
		return text
	}
	replaced := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	for name, text := range map[string]string{
		"clean":              clean,
		"byte-order mark":    "\ufeff" + clean,
		"UTF-16 LE":          encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16 BE":          encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16 unmarked":    encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"Windows-1252":       encoded(charmap.Windows1252),
		"decomposed accents": replaced("ü", "u\u0308"),
		"CRLF":               replaced("\n", "\r\n"),
		"CR":                 replaced("\n", "\r"),
		"tabs":               replaced(",", "\t"),
		"decimal commas":     replaced(",", ";", ".", ","),
		"sep line":           "sep=;\n" + replaced(",", ";"),
		"title":              "Cells \"north\", June\ncell\n\n" + clean,
		"stray spaces":       replaced(",", "\u00a0, "),
		"empty rows":         replaced("\n", ",,\n,,,,\n\n"),
		"header case":        replaced("cell", "CELL", "demand", "Demand"),
		"whole decimals":     replaced(",3\n", ",3.0\n"),
		"repeated header":    replaced("007", "cell,site,x,y,demand\n007"),
		"column order":       "demand,y,note,x,site,cell\n3,-2,\"a\nb\",1.5,,Mühle\n1,4,,1200,S,007",
	} {
		t.Run(name, func(t *testing.T) {
			in := formatstest.MustRead(t, formatstest.File("list.csv", text))
			for i := range in.Network.Cells {
				in.Network.Cells[i].Tags = network.Tags{}
			}
			expect.Equal(t, in.Network.Cells, want)
			expect.Equal(t, in.Snapshot.Demands, []network.Demand{{Cell: "Mühle", Channels: 3}, {Cell: "007", Channels: 1}})
		})
	}
}

func TestBadCellsNameThePlace(t *testing.T) {
	for text, want := range map[string]string{
		"":                             "c.csv: there is no header row",
		"PK\x03\x04":                   "c.csv: this is a workbook",
		"cell\n":                       "c.csv: there are no cells",
		"thing;x;y\nA;1;2":             `row 1: the column "cell" is missing; the header has "thing", "x", "y"`,
		"cell,x\nA,1":                  `row 1: the column "y" is missing`,
		"cell,Cell\nA,B":               `could each mean cell; which is it? Choose with --column "cell=#1" or`,
		"cell,x,y,q,r\nA,1,1,1,1":      "row 1: positions are given both",
		"cell\nA\n\nA":                 `row 4, column cell: cell "A" is already in row 2`,
		"cell,site\n,S":                "row 2, column cell: the value is missing",
		"cell\n\"A\nB\"":               "row 2, column cell: the name",
		"cell\nA\n\"B\nC":              "row 3: a quotation mark is out of place",
		"cell,blocked\nA,1,2":          "row 2: 3 values under 2 headings",
		"cell,blocked\nA,9-1":          `row 2, column blocked: "9-1" runs backwards`,
		"cell,x,y\nA,NaN,1":            `row 2, column x: "NaN" is not a number`,
		"cell,x,y\nA,1,1e999":          `row 2, column y: "1e999" is not between`,
		"cell,x,y\nA,1,":               "row 2, column y: the value is missing",
		"cell\tx\ty\nA\t1,500\t1":      "row 2, column x: the comma",
		"cell;x;y\nA;1,5;1.500":        `row 2, column y: "1.500" has '.' where`,
		"cell,lat,lon\nA,91,0":         `row 2, column lat: "91" is not between -90 and 90`,
		"cell,q,r\nA,0.5,0":            `row 2, column q: "0.5" is not a whole number`,
		"cell,Demand\nA,-1":            `row 2, column Demand: "-1" is negative`,
		"cell,demand\nA,2.5":           `"2.5" is not a whole number`,
		"cell;demand\nA;1.000":         `"1.000" may have decimals or thousands`,
		"cell,erlangs\nA,lots":         "row 2, column erlangs: \"lots\" is not a number",
		strings.Repeat("cell\nA\n", 8): "c.csv: and 3 more",
	} {
		_, err := input.Read(input.Sources{Input: []formats.File{formatstest.File("c.csv", text)}})
		expect.Invalid(t, err, want)
	}
}

func TestDoubtfulRowsAreWarnedOf(t *testing.T) {
	for text, want := range map[string]string{
		"cell,channel\nA,1\nTotal:,1":     `p.csv: row 3 is read as a cell named "Total:"; remove it if it holds totals`,
		"cell,channel\nA,1\nA,1":          `p.csv: cells that list a channel twice: "A"`,
		"cell,channel\na b,1\na\u00a0b,1": `p.csv: cells that list a channel twice: "a b"`,
		"cell,channel\n":                  "p.csv: the plan has no rows",
		"cell,channel\nM\xfchle,1":        `p.csv: not UTF-8, so read as Windows-1252; if line 2 does not have "Mühle,1", save the file as UTF-8`,
	} {
		_, warnings, err := input.ReadPlan(formatstest.File("p.csv", text), nil)
		expect.Equal(t, err, nil)
		expect.Equal(t, warnings, []string{want})
	}
}
