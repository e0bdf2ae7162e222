package formats

import (
	"encoding/csv"
	"errors"
	"io"
	"strings"
)

// A sheet yields a table's rows as text. It is all that the table reader
// knows about the form of a file.
type sheet interface {
	// read returns the next row and its number, or io.EOF. The fields are
	// overwritten by the next call.
	read() (fields []string, row int, err error)
}

type csvSheet struct{ reader *csv.Reader }

func newCSVSheet(text string, delimiter rune) csvSheet {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = delimiter
	reader.FieldsPerRecord = -1
	reader.ReuseRecord = true
	reader.TrimLeadingSpace = delimiter != '\t' // it would swallow empty fields
	return csvSheet{reader}
}

var errQuotes = errors.New(`a quotation mark is out of place; put the whole value in quotes and double those inside it ("")`)

func (s csvSheet) read() ([]string, int, error) {
	fields, err := s.reader.Read()
	if parseErr, ok := errors.AsType[*csv.ParseError](err); ok {
		return nil, parseErr.StartLine, errQuotes
	}
	if err != nil {
		return nil, 0, io.EOF // reading a string fails in no other way
	}
	row, _ := s.reader.FieldPos(0)
	return fields, row, nil
}

// detectDelimiter picks the delimiter under which the header makes most sense.
// That also settles files that start with a spreadsheet's "sep=" line.
func detectDelimiter(text string, l layout) rune {
	best, most := ',', header{}
	for _, delimiter := range ",;\t|" {
		if h := findHeader(newCSVSheet(text, delimiter), l); h.betterThan(most) {
			best, most = delimiter, h
		}
	}
	return best
}

// formulaStarts are the characters that make a spreadsheet run a value.
const formulaStarts = "=+-@\t\r"

// needsGuard looks past apostrophes, so that a name which already looks
// guarded gets one more and reads back as it was.
func needsGuard(name string) bool {
	rest := strings.TrimLeft(name, "'")
	return rest != "" && strings.IndexByte(formulaStarts, rest[0]) >= 0
}

func guard(name string) string {
	if needsGuard(name) {
		return "'" + name
	}
	return name
}

func unguard(name string) string {
	if needsGuard(name) {
		return strings.TrimPrefix(name, "'")
	}
	return name
}
