package input_test

import (
	"archive/zip"
	"bytes"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/formatstest"
	"github.com/chanplan/chanplan/internal/formats/input"
	"github.com/chanplan/chanplan/internal/limits"
)

func TestPackedInputsMatchTheFolder(t *testing.T) {
	const cells, neighbors, demand = "cell|x|y\n007|1.5|2\nB|3|4", "cell|neighbor\nB|007", "cell|demand\n007|2\nB|3"
	const profile = "separation = [4, 2]\nchannels = \"1-9\""
	folder := []formats.File{
		formatstest.File("town/cells.csv", cells), formatstest.File("town/neighbors.csv", neighbors),
		formatstest.File("town/demand.csv", demand), formatstest.File("town/profile.toml", profile),
	}
	book := formatstest.BookOf(t, nil, "Notes", "by hand", "Demand", demand, "Cells", "June\n\n"+cells, "Neighbours", neighbors,
		"profile", profile)
	demandBook := formatstest.BookOf(t, nil, "Read me", "cell", "June", demand)
	demandBook.Name = "demand.xlsx"
	for name, files := range map[string][]formats.File{
		"zip": {
			formatstest.ZipOf(t, append(folder, formatstest.File("__MACOSX/town/._cells.csv", "\x00"), formatstest.File("town/notes.md", ""))...),
		},
		"workbook":          {book},
		"zipped workbook":   {formatstest.ZipOf(t, book)},
		"workbook for part": {folder[0], folder[1], demandBook, folder[3]},
		"cells found": {formatstest.BookOf(t, nil, "Cover", "name", "Transmitters", cells, "neighbors", neighbors, "demand.csv", demand,
			"Profile", "separation|[4, 2]\nchannels|1-9")},
	} {
		t.Run(name, func(t *testing.T) {
			formatstest.WantSameInput(t, formatstest.MustRead(t, files...), formatstest.MustRead(t, folder...))
		})
	}
	tables := formatstest.MustRead(t, book).Tables
	expect.Equal(t, len(tables), 3)
	expect.Equal(t, []string{tables[0].File, tables[0].Sheet, tables[0].Rows[0][0]}, []string{"book.xlsx", "Cells", "007"})
}

func setFormatted(t testing.TB, book *excelize.File, cell string, value float64, format string) {
	style, err := book.NewStyle(&excelize.Style{CustomNumFmt: &format})
	formatstest.Check(t, err)
	formatstest.Check(t, book.SetCellFloat("s", cell, value, -1, 64))
	formatstest.Check(t, book.SetCellStyle("s", cell, cell, style))
}

func TestNumbersAsAWorkbookStoresThem(t *testing.T) {
	book := formatstest.BookOf(t, func(book *excelize.File) {
		setFormatted(t, book, "A2", 7, "000")
		setFormatted(t, book, "A3", 230011641412031, "0.00E+00")
		setFormatted(t, book, "C2", 1234.567, `#,##0 "m"`)
		setFormatted(t, book, "D3", 0.30000000000000004, "0.0")
		formatstest.Check(t, book.MergeCell("s", "B2", "B3"))
	}, "s", "cell|site|x|y\n|Mill||0\n||5|")
	formatstest.WantSameInput(t, formatstest.MustRead(t, book),
		formatstest.MustRead(t, formatstest.File("c.csv", "cell,site,x,y\n007,Mill,1234.567,0\n230011641412031,Mill,5,0.3")))
}

func TestBadWorkbooksAndArchives(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "cells.csv", UncompressedSize64: limits.MaxUnpackedBytes + 1})
	formatstest.Check(t, err)
	formatstest.Check(t, archive.Close())
	asDate := func(book *excelize.File) { setFormatted(t, book, "B2", 46034, "d-mmm") }
	for want, f := range map[string]formats.File{
		`book.xlsx, sheet s, row 2, column blocked: "2026-01-12"`: formatstest.BookOf(t, asDate, "s", "cell|blocked\nA|"),
		`column demand: "2026-01-12" is not a number`:             formatstest.BookOf(t, asDate, "s", "cell|demand\nA|"),
		`the sheets "May", "June" could each hold the cells`:      formatstest.BookOf(t, nil, "May", "cell\nA", "June", "cell\nB"),
		"#N/A is a spreadsheet's error":                           formatstest.BookOf(t, nil, "s", "cell\n#N/A"),
		"too many rows and columns": formatstest.BookWithRows(t)(t,
			strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, 800)),
		"the workbook is damaged":      formatstest.BookWithRows(t)(t, `<row><c><v>1</v></c></row><row`),
		"the workbook is empty":        formatstest.BookOf(t, nil),
		"unpacked size (256 MB)":       {Name: "b.zip", Data: bomb.Bytes()},
		"the archive has no cells.csv": formatstest.ZipOf(t, formatstest.File("a.md", ""), formatstest.File("b.md", "")),
		"both stand for cells.csv":     formatstest.ZipOf(t, formatstest.File("a/cells.csv", ""), formatstest.File("b/cells.csv", "")),
		"OpenDocument":                 formatstest.ZipOf(t, formatstest.File("mimetype", "")),
		"an .xls workbook":             formatstest.File("c.xls", "\xd0\xcf\x11\xe0"),
	} {
		_, err := input.Read(input.Sources{Input: []formats.File{f}})
		expect.Invalid(t, err, want)
	}
}
