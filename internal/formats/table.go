package formats

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/formats/table"
)

const absent = -1

// A tableReader reads any kind of table, a row at a time. Its accessors (values.go)
// record what is wrong and return a zero, so a reader takes every row and asks
// for err once at the end.
type tableReader struct {
	report
	layout    layout
	source    string // the file's name, without the sheet's
	sheetName string // empty unless the file is a workbook
	fromTop   func() table.Rows
	header    header

	// records are the first rows under the header, or all of them if complete is set.
	records  []record
	complete bool

	values   *table.Sample
	evidence table.Evidence
	mapping  table.Mapping
	places   [table.FieldCount]int // each field's place in a row, or absent
	filters  []rowFilter

	// readsOwnPlan is set where a table of cells is to give the plan on air too.
	readsOwnPlan bool

	unreached bool

	spread []int // the places of a wide table's series
	runsOn bool  // the last heading stands for all the values from there on

	// commaIsDecimal is set where "1,234" cannot mean a thousand and more.
	commaIsDecimal bool
	groupMark      string          // of thousands, where the positions in metres prove one
	repeats        map[string]bool // the cell numbers that occur in several areas

	tablePass
}

// A tablePass is the state of one reading of the rows.
type tablePass struct {
	sheet    table.Rows
	row      int
	fields   []string // without the blank ones at the end
	width    int      // how many fields the row has, blank ones included
	dataRows int      // the rows of data so far, filtered or not

	// onFiltered, if set, sees each row that a filter leaves out.
	onFiltered func()

	decimalMark  byte   // the first one seen
	markIsProven bool   // by a number in which it cannot group thousands
	markDoubt    func() // reports the first number in which it could

	sawMangled bool
	sawTotal   bool
	sawHeader  bool

	listed    int // the channels in all the lists so far
	overLimit bool
}

// startTable decodes a file, and finds its delimiter and header. The table has
// no headings if there is no header.
func startTable(file File, l layout) *tableReader {
	l.chosen = choicesFor(file.Columns, l)
	t := &tableReader{report: report{file: file.Name, previewed: file.Previewed}, source: file.Name, layout: l}
	if t.fromTop = t.openSheets(file, l); t.fromTop == nil {
		return t
	}
	if t.header = findHeader(t.fromTop(), l); len(t.header.headings) == 0 {
		t.problemf("", "there is no header row; it needs the columns %v", l.required)
		return t
	}
	t.load()
	return t
}

// rewound gives a reader of the same columns that starts again at the first row, with nothing to report.
func (t *tableReader) rewound() *tableReader {
	again := *t
	again.report, again.tablePass = report{file: t.file, previewed: t.previewed}, tablePass{sheet: t.body(), row: t.header.row}
	return &again
}

// next moves to the next row that holds data, and reports whether there is one.
func (t *tableReader) next() bool {
	for {
		fields, row, err := t.sheet.Read()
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
		case t.header.isRepeatedBy(t.fields):
			// Files that were joined end to end repeat their header.
			if !t.sawHeader {
				t.sawHeader = true
				t.warnf("rows that repeat the header are skipped, the first being row %d; if it is data, reword a heading", t.row)
			}
		case !passes(t.filters, t.fields):
			if t.dataRows++; t.onFiltered != nil {
				t.onFiltered()
			}
		default:
			if t.dataRows++; t.lacksResult() {
				continue
			}
			if name := t.text(table.Cell); isTotal(name) && !t.sawTotal {
				t.sawTotal = true
				t.warnf("row %d is read as a cell named %s; remove it if it holds totals", t.row, quote(name))
			}
			return true
		}
	}
}

// lacksResult reports a formula in a column that is read, which may stand for anything.
func (t *tableReader) lacksResult() (lacks bool) {
	for place, value := range t.fields {
		if !table.LacksResult(value) || !slices.ContainsFunc(t.mapping.FieldsAt(place), func(f table.Field) bool {
			return slices.Contains(t.layout.fields(), f) && !slices.Contains(keptFields, f)
		}) {
			continue
		}
		if lacks = true; value == table.Uncomputed {
			t.problemf(t.placeIn(t.row, place), "the formula has no saved result; open the workbook in a spreadsheet and save it again")
		} else {
			t.problemf(t.placeIn(t.row, place), "%s is a spreadsheet's error, not a value", value)
		}
	}
	return lacks
}

// isTotal recognizes the label of a spreadsheet's footer.
func isTotal(name string) bool {
	name = strings.TrimSuffix(name, ":")
	return slices.ContainsFunc([]string{"total", "totals", "grand total", "sum"}, func(label string) bool {
		return strings.EqualFold(name, label)
	})
}

func (t *tableReader) has(c table.Field) bool { return t.places[c] != absent }

// text is the field's value in this row: empty if blank or absent.
func (t *tableReader) text(c table.Field) string {
	if places := t.mapping.Fields[c].Places; len(places) > 1 && isName(c) && (t.spread == nil || c == table.Cell) {
		return table.Joined(places...)(t.fields)
	}
	if place := t.places[c]; place != absent && place < len(t.fields) {
		return t.fields[place]
	}
	return ""
}

// isName is true of the fields that may be joined from several columns.
func isName(f table.Field) bool {
	return f == table.Cell || f == table.Site || f == table.Layer || f == table.Neighbor || f == table.Other
}

func (t *tableReader) rowProblemf(format string, args ...any) {
	t.problemf(fmt.Sprintf("row %d", max(t.row, 1)), format, args...)
}

func (t *tableReader) valueProblemf(c table.Field, format string, args ...any) {
	t.problemf(t.place(c), format, args...)
}

func (t *tableReader) place(c table.Field) string { return t.placeIn(t.row, t.places[c]) }

func (t *tableReader) placeIn(row, place int) string {
	return fmt.Sprintf("row %d, column %s", row, headingChoice(t.header.headings, place))
}
