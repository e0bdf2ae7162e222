package rowreader

import (
	"errors"
	"io"
	"slices"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/table"
	"github.com/chanplan/chanplan/internal/limits"
)

// How many rows serve as evidence. A table with a row for each cell is looked at
// further, since one repeat in it tells that a column is not unique.
const (
	sampledPairs  = 20_000
	sampledCells  = 200_000
	sampledValues = 12_000_000
)

// A record is a row under the header, as it was read.
type record struct {
	fields     []string // trimmed
	row, width int
	err        error
}

func rowsOf(records []record) [][]string {
	rows := make([][]string, 0, len(records))
	for _, r := range records {
		if r.err == nil {
			rows = append(rows, r.fields)
		}
	}
	return rows
}

// load keeps the first rows under the header.
func (t *Reader) load() {
	t.records, t.complete = nil, false
	rows, values, most := t.body(), 0, sampledPairs
	if t.Layout.Part == formats.Cells || t.Layout.Part == formats.Plan {
		most = sampledCells
	}
	for values < sampledValues && len(t.records) < most {
		fields, row, err := rows.Read()
		if t.complete = errors.Is(err, io.EOF); t.complete {
			return
		}
		if trimmed := formats.TrimRow(fields); len(trimmed) > 0 || err != nil {
			t.records = append(t.records, record{slices.Clone(trimmed), row, len(fields), err})
			values += len(fields) + 4
		}
	}
}

// sampleIsWithinLimit drops the rows if it is not, since drawing evidence goes through every column of each.
func (t *Reader) sampleIsWithinLimit() bool {
	if t.Row = t.Header.row; !t.Within(limits.TableValues, len(t.records)*len(t.Header.Headings)) {
		t.records = nil
	}
	return t.overLimit == nil
}

// Sample has the rows that were kept and that pass the filters.
func (t *Reader) Sample() *table.Sample {
	rows := slices.DeleteFunc(rowsOf(t.records), func(row []string) bool {
		return !passes(t.filters, row) || t.Header.isRepeatedBy(row)
	})
	return table.NewSample(t.Header.Headings, rows)
}

// body reads from the first row under the header, without parsing again what was kept whole.
func (t *Reader) body() table.Rows {
	if t.complete {
		return &recordSheet{records: t.records}
	}
	return sheetBelow{t.fromTop(), t.Header.row}
}

// FromTop reads every row, for a list that may have no header. It is nil if the file is no table.
func (t *Reader) FromTop() table.Rows {
	if t.fromTop == nil {
		return nil
	}
	return t.fromTop()
}

type sheetBelow struct {
	sheet  table.Rows
	header int
}

func (s sheetBelow) Read() (fields []string, row int, err error) {
	for row <= s.header && !errors.Is(err, io.EOF) { // titles above the header may hold anything
		fields, row, err = s.sheet.Read()
	}
	return fields, row, err
}

type recordSheet struct {
	records []record
	fields  []string
}

func (s *recordSheet) Read() ([]string, int, error) {
	if len(s.records) == 0 {
		return nil, 0, io.EOF
	}
	r := s.records[0]
	s.records, s.fields = s.records[1:], append(s.fields[:0], r.fields...)
	for len(s.fields) < r.width {
		s.fields = append(s.fields, "")
	}
	return s.fields, r.row, r.err
}

// IsSampledWhole says whether SampledRows counts them all.
func (t *Reader) IsSampledWhole() bool { return t.complete }

// SampledRows counts the rows that serve as evidence, which in most tables are all.
func (t *Reader) SampledRows() int { return len(t.records) }
