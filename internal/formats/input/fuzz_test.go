package input_test

import (
	"bytes"
	"slices"
	"testing"
	"unicode/utf8"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/export"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/formats/rowreader"
	"github.com/chanplan/chanplan/internal/network"
)

func FuzzCells(f *testing.F) {
	formatstest.AddSeeds(f, "cell,site,x,y,blocked,demand\nA,S,1.5,2,\"1-3\",2\nB,S,3,4,,1",
		"sep=;\nTitle\nLAC;CI;Lat;Lon\n1;1;50,1;14°5'2\"E\n2;1;50;14",
		"\xff\xfec\x00e\x00l\x00l\x00\n\x00A\x00", "Site\tq\tr\rM\xfchle\t0\t1")
	f.Fuzz(func(t *testing.T, text string) { formatstest.ReadAnyInput(t, formatstest.File("cells.csv", text)) })
}

func FuzzTablesOfANetwork(f *testing.F) {
	parts := []string{formats.NeighborsCSV, formats.SeparationsCSV, formats.InterferenceCSV, formats.DemandCSV}
	for i, seed := range []string{
		"cell,neighbor\nA,B", "cell;other;separation\nA;007;2", "cell,other,co,adjacent\nA,B,0.5,1e-2", "area,cell,demand\n1,A,3.0",
	} {
		f.Add(uint8(i), seed)
	}
	f.Fuzz(func(t *testing.T, which uint8, text string) {
		formatstest.ReadAnyInput(t, formatstest.ThreeCells, formatstest.File(parts[int(which)%len(parts)], text))
	})
}

func FuzzPlan(f *testing.F) {
	formatstest.AddSeeds(f, "cell,channel,role,locked\nA,1,control,yes\nA,,traffic,\n'=B,2,bcch,0", "lac;cell;arfcn\n1;1;5\n2;1;6",
		"lac;cell;arfcn\n\x18;1;5\n2;1;6")
	f.Fuzz(func(t *testing.T, text string) {
		if plan, _, err := input.ReadPlan(formatstest.File("plan.csv", text), nil); formatstest.Accepted(t, err) {
			var written bytes.Buffer
			formatstest.Check(t, export.WritePlan(&written, export.Plan{Plan: plan}))
			again, _, err := input.ReadPlan(formatstest.File("plan.csv", written.String()), nil)
			formatstest.Check(t, err)
			expect.Equal(t, len(again.Cells), len(plan.Cells))
		}
	})
}

func FuzzProfile(f *testing.F) {
	template, _ := formats.Template(formats.Profile)
	formatstest.AddSeeds(f, string(template.Data), "reuse = [2, 1, 0]\nchannels = \"1-9\"\n[[distance]]\nwithin = 1.5\nseparation = 1")
	f.Fuzz(func(t *testing.T, text string) {
		if profile, err := formats.ReadProfile(formatstest.File("profile.toml", text)); formatstest.Accepted(t, err) {
			formatstest.Check(t, profile.Validate())
		}
	})
}

func FuzzArchive(f *testing.F) {
	f.Add(formatstest.ZipOf(f, formatstest.ThreeCells, formatstest.File("demand.csv", "cell,demand\nA,1")).Data)
	f.Add(formatstest.BookOf(f, nil, "cells", "cell|x|y\nA|1|2", "profile", "separation|[2]").Data)
	f.Fuzz(func(t *testing.T, data []byte) {
		formatstest.ReadAnyInput(t, formats.File{Name: "input.zip", Data: data})
	})
}

// FuzzWorksheet gets past the checksums that stop most changes to an archive.
func FuzzWorksheet(f *testing.F) {
	formatstest.AddSeeds(f, `<row r="1"><c r="A1" t="s"><v>0</v></c></row><row r="3"><c r="A3" s="0"><v>7.0</v></c></row>`,
		`<row><c t="inlineStr"><is><t>cell</t></is></c></row></sheetData><mergeCells><mergeCell ref="A1:A2"/></mergeCells><sheetData>`)
	book := formatstest.BookWithRows(f)
	f.Fuzz(func(t *testing.T, rows string) { formatstest.ReadAnyInput(t, book(t, rows)) })
}

// FuzzWorkbookParts changes one of the parts around the sheets: the index, its relations, the strings or the styles.
func FuzzWorkbookParts(f *testing.F) {
	parts := []formats.File{
		formatstest.File("xl/workbook.xml", `<w><workbookPr date1904="1"/><sheets><sheet name="cells" state="hidden" id="1"/></sheets></w>`),
		formatstest.File("xl/_rels/workbook.xml.rels", `<r><Relationship Id="1" Type="worksheet" Target="a"/>`+
			`<Relationship Type="sharedStrings" Target="/xl/b"/><Relationship Type="styles" Target="c"/></r>`),
		formatstest.File("xl/b", `<sst><si><r><t>c&#101;l</t></r><t>_x006C_</t><rPh><t>x</t></rPh></si></sst>`),
		formatstest.File("xl/c", `<s><numFmts><numFmt numFmtId="1" formatCode="000"/></numFmts><cellXfs><xf numFmtId="1"/></cellXfs></s>`),
		formatstest.File("xl/a", `<worksheet><row><c t="s"><v>0</v></c></row><row><c s="0"><v>7</v></c></row></worksheet>`),
		formatstest.File("[Content_Types].xml", ""),
	}
	for i, part := range parts[:4] {
		f.Add(uint8(i), part.Data)
	}
	f.Fuzz(func(t *testing.T, which uint8, data []byte) {
		changed := slices.Clone(parts)
		changed[which%4].Data = data
		formatstest.ReadAnyInput(t, formatstest.StoredZipOf(t, changed...))
	})
}

// FuzzUnnamedTables has the files' parts told by their content.
func FuzzUnnamedTables(f *testing.F) {
	f.Add("Cell Name,BCCH,TCH\nA,1,3 5\nB,7,", "Source;Target\nA;B")
	f.Add("p edge 2 1\ne 1 2", "cell,erlangs\n1,2.5")
	f.Fuzz(func(t *testing.T, a, b string) {
		formatstest.ReadAnyInput(t, formatstest.File("a.txt", a), formatstest.File("b.csv", b))
	})
}

func FuzzDecode(f *testing.F) {
	formatstest.AddSeeds(f, "\ufeffa\r\nb", "\xfe\xff\x00a", "Bia\xb3ystok", "\xcc\xee\xf1\xea\xe2\xe0")
	f.Fuzz(func(t *testing.T, data string) {
		if text := formats.Decode([]byte(data), &formats.Report{}); !utf8.ValidString(text) {
			t.Errorf("%q is not UTF-8", text)
		}
	})
}

func FuzzFilter(f *testing.F) {
	formatstest.AddSeeds(f, "Status=On Air", "#1!=A, B", "site=S", "Live! =yes")
	f.Fuzz(func(t *testing.T, text string) {
		if filter, err := network.ParseFilter(text); formatstest.Accepted(t, err) {
			expect.Equal(t, expect.Must(network.ParseFilter(filter.String())), filter)
			cells := formatstest.File("cells.csv", "cell,site,Status\nA,S,On Air\nB,T,Planned")
			_, err = input.Read(input.Sources{Input: []formats.File{cells}, Where: []network.Filter{filter}})
			formatstest.Accepted(t, err)
		}
	})
}

func FuzzColumnChoice(f *testing.F) {
	formatstest.AddSeeds(f, "cell=Cell ID", "neighbours.Target=#2", "site=")
	f.Fuzz(func(t *testing.T, text string) {
		if choice, err := rowreader.ParseColumnChoice(text); formatstest.Accepted(t, err) {
			again, err := rowreader.ParseColumnChoice(choice.String())
			formatstest.Check(t, err)
			expect.Equal(t, again, choice)
			_, _, err = input.ReadPlan(formats.File{Data: []byte("cell,channel\nA,1"), Columns: formats.Columns{choice}}, nil)
			formatstest.Accepted(t, err)
		}
	})
}
