package formats

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

const absent = -1

// A table reads any kind of table, a row at a time. Its accessors (values.go)
// record what is wrong and return a zero, so a reader takes every row and asks
// for err once at the end.
type table struct {
	report
	sheet     sheet
	sheetName string // empty unless the file is a workbook
	header    header
	places    [columnCount]int // each column's place in a row, or absent

	// candidates are the places of each column that is ambiguous.
	candidates [columnCount][]int

	spread []int // the places of a wide table's series
	runsOn bool  // the last heading stands for all the values from there on

	row    int
	fields []string // without the blank ones at the end
	width  int      // how many fields the row has, blank ones included

	// commaIsDecimal is set where "1,234" cannot mean a thousand and more.
	commaIsDecimal bool
	decimalMark    byte   // the first one seen
	markIsProven   bool   // by a number in which it cannot group thousands
	markDoubt      func() // reports the first number in which it could

	repeats    map[string]bool // the cell numbers that occur in several areas
	sawMangled bool
	sawTotal   bool
	sawHeader  bool

	listed    int // the channels in all the lists so far
	overLimit bool
}

// openTable decodes a file, finds its delimiter and header, and stops before
// the first row of data.
func openTable(file File, l layout) (*table, error) {
	t := startTable(file, l)
	if t.sheet == nil {
		return nil, t.err()
	}
	return t, t.err()
}

// startTable gets as far as it can. The table has no sheet if there is no header.
func startTable(file File, l layout) *table {
	t := &table{report: report{file: file.Name}}
	l.chosen = file.Columns.of(l)
	fromTop := t.openSheets(file, l)
	if fromTop == nil {
		return t
	}
	t.header = findHeader(fromTop(), l)
	if len(t.header.headings) == 0 {
		t.problemf("", "there is no header row; it needs the columns %v", l.required)
		return t
	}
	belowHeader := func() sheet {
		rows := fromTop()
		for row := 0; row < t.header.row; {
			_, row, _ = rows.read() // titles above the header may hold anything
		}
		return rows
	}
	t.sheet, t.row = belowHeader(), t.header.row
	t.candidates = t.mapColumns(l)
	if t.has(areaColumn) {
		t.findRepeats(belowHeader())
	}
	return t
}

// next moves to the next row that holds data, and reports whether there is one.
func (t *table) next() bool {
	for {
		fields, row, err := t.sheet.read()
		if errors.Is(err, io.EOF) || t.overLimit {
			t.settleDecimalMark()
			return false
		}
		t.row, t.fields, t.width = row, t.joinRunOn(trimRow(fields)), len(fields)
		switch {
		case err != nil:
			t.rowProblemf("%v", err)
		case len(t.fields) > len(t.header.headings) && t.sheetName != "":
			t.rowProblemf("the value %s has no heading above it", quote(t.fields[len(t.fields)-1]))
		case len(t.fields) > len(t.header.headings):
			t.rowProblemf("%d values under %d headings; put a value that holds the delimiter in quotes",
				len(t.fields), len(t.header.headings))
		case len(t.fields) == 0:
		case len(t.fields) > 1 && slices.EqualFunc(t.fields, t.header.headings, strings.EqualFold):
			// Files that were joined end to end repeat their header.
			if !t.sawHeader {
				t.sawHeader = true
				t.warnf("rows that repeat the header are skipped, the first being row %d; if it is data, reword a heading", t.row)
			}
		default:
			if name := t.text(cellColumn); isTotal(name) && !t.sawTotal {
				t.sawTotal = true
				t.warnf("row %d is read as a cell named %s; remove it if it holds totals", t.row, quote(name))
			}
			return true
		}
	}
}

// isTotal recognizes the label of a spreadsheet's footer.
func isTotal(name string) bool {
	name = strings.TrimSuffix(name, ":")
	return slices.ContainsFunc([]string{"total", "totals", "grand total", "sum"}, func(label string) bool {
		return strings.EqualFold(name, label)
	})
}

func (t *table) has(c column) bool { return t.places[c] != absent }

// text is the column's value in this row: empty if blank or absent.
func (t *table) text(c column) string {
	if place := t.places[c]; place != absent && place < len(t.fields) {
		return t.fields[place]
	}
	return ""
}

func (t *table) rowProblemf(format string, args ...any) {
	t.problemf(fmt.Sprintf("row %d", t.row), format, args...)
}

func (t *table) valueProblemf(c column, format string, args ...any) {
	t.problemf(t.place(c), format, args...)
}

func (t *table) place(c column) string {
	return fmt.Sprintf("row %d, column %s", t.row, headingChoice(t.header.headings, t.places[c]))
}
