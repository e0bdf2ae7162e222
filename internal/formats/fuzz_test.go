package formats

import (
	"bytes"
	"math"
	"testing"
	"unicode/utf8"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// accepted fails the test on an error that is not fit to show a planner.
func accepted(t *testing.T, err error) bool {
	t.Helper()
	if err != nil && fault.KindOf(err) != fault.KindInvalid {
		t.Fatalf("not an error about the input: %v", err)
	}
	return err == nil
}

func readAnyInput(t *testing.T, files ...File) {
	t.Helper()
	sources := Sources{Input: files}
	_, _ = Inspect(sources)
	if in, err := ReadInput(sources); accepted(t, err) {
		check(t, in.Network.Validate())
		wantEqual(t, len(in.Snapshot.Demands), len(in.Network.Cells))
	}
}

func addSeeds(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
}

func FuzzCells(f *testing.F) {
	addSeeds(f, "cell,site,x,y,blocked,demand\nA,S,1.5,2,\"1-3\",2\nB,S,3,4,,1", "sep=;\nTitle\nLAC;CI;Lat;Lon\n1;1;50,1;14°5'2\"E\n2;1;50;14",
		"\xff\xfec\x00e\x00l\x00l\x00\n\x00A\x00", "Site\tq\tr\rM\xfchle\t0\t1")
	f.Fuzz(func(t *testing.T, text string) { readAnyInput(t, file("cells.csv", text)) })
}

func FuzzTablesOfANetwork(f *testing.F) {
	addSeeds(f, "cell,neighbor\nA,B", "cell;other;separation\nA;007;2", "area,cell,demand\n1,A,3.0")
	f.Fuzz(func(t *testing.T, text string) {
		for _, part := range []string{neighborsPart, separationsPart, interferencePart, demandPart} {
			readAnyInput(t, threeCells, file(part, text))
		}
	})
}

func FuzzPlan(f *testing.F) {
	addSeeds(f, "cell,channel,role,locked\nA,1,control,yes\nA,,traffic,\n'=B,2,bcch,0", "lac;cell;arfcn\n1;1;5\n2;1;6")
	f.Fuzz(func(t *testing.T, text string) {
		if plan, _, err := ReadPlan(file("plan.csv", text), nil); accepted(t, err) {
			var written bytes.Buffer
			check(t, WritePlan(&written, PlanExport{Plan: plan}))
			again, _, err := ReadPlan(file("plan.csv", written.String()), nil)
			check(t, err)
			wantEqual(t, len(again.Cells), len(plan.Cells))
		}
	})
}

func FuzzCol(f *testing.F) {
	addSeeds(f, "c graph\np band 3 2\ne 1 2 3\ne 3 3 2\nn 2 5", "p 2 1\nv 1 2\ne 1 2 # edge")
	f.Fuzz(func(t *testing.T, text string) { readAnyInput(t, file("g.col", text)) })
}

func FuzzProfile(f *testing.F) {
	template, _ := Template(Profile)
	addSeeds(f, string(template.Data), "reuse = [2, 1, 0]\nchannels = \"1-9\"\n[[distance]]\nwithin = 1.5\nseparation = 1")
	f.Fuzz(func(t *testing.T, text string) {
		if profile, err := ReadProfile(file("profile.toml", text)); accepted(t, err) {
			check(t, profile.Validate())
		}
	})
}

func FuzzArchive(f *testing.F) {
	f.Add(zipOf(f, threeCells, file("demand.csv", "cell,demand\nA,1")).Data)
	f.Add(bookOf(f, nil, "cells", "cell|x|y\nA|1|2", "profile", "separation|[2]").Data)
	f.Fuzz(func(t *testing.T, data []byte) { readAnyInput(t, File{Name: "input.zip", Data: data}) })
}

// FuzzWorksheet gets past the checksums that stop most changes to an archive.
func FuzzWorksheet(f *testing.F) {
	addSeeds(f, `<row r="1"><c r="A1" t="s"><v>0</v></c></row><row r="3"><c r="A3" s="0"><v>7.0</v></c></row>`,
		`<row><c t="inlineStr"><is><t>cell</t></is></c></row></sheetData><mergeCells><mergeCell ref="A1:A2"/></mergeCells><sheetData>`)
	book := bookWithRows(f)
	f.Fuzz(func(t *testing.T, rows string) { readAnyInput(t, book(t, rows)) })
}

func FuzzDecode(f *testing.F) {
	addSeeds(f, "\ufeffa\r\nb", "\xfe\xff\x00a", "Bia\xb3ystok", "\xcc\xee\xf1\xea\xe2\xe0")
	f.Fuzz(func(t *testing.T, data string) {
		if text := decode([]byte(data), &report{}); !utf8.ValidString(text) {
			t.Errorf("%q is not UTF-8", text)
		}
	})
}

func FuzzDegrees(f *testing.F) {
	addSeeds(f, `50°05'12.5"N`, "S 33 52 30", "-0:30", "50d5m12s")
	f.Fuzz(func(t *testing.T, text string) {
		if value, err := parseDegrees(text, "NS"); err == nil && math.IsNaN(value) {
			t.Errorf("%q gives NaN", text)
		}
	})
}

func FuzzChannelList(f *testing.F) {
	addSeeds(f, "1-12, 20; 30 – 40", "5 3 3")
	f.Fuzz(func(t *testing.T, text string) {
		if list, err := spectrum.ParseChannelList(text); err == nil {
			again, err := spectrum.ParseChannelList(list.String())
			check(t, err)
			wantEqual(t, again, list)
		}
	})
}

func FuzzColumnChoice(f *testing.F) {
	addSeeds(f, "cell=Cell ID", "neighbours.Target=#2", "site=")
	f.Fuzz(func(t *testing.T, text string) {
		if choice, err := ParseColumnChoice(text); accepted(t, err) {
			again, err := ParseColumnChoice(choice.String())
			check(t, err)
			wantEqual(t, again, choice)
			_, _, err = ReadPlan(File{Data: []byte("cell,channel\nA,1"), Columns: Columns{choice}}, nil)
			accepted(t, err)
		}
	})
}
