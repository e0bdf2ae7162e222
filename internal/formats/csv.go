package formats

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"strings"
)

// A sheet yields a table's rows as text. It is all that the table reader
// knows about the form of a file.
type sheet interface {
	// read returns the next row and its number, or io.EOF. The fields are
	// overwritten by the next call.
	read() (fields []string, row int, err error)
}

type csvSheet struct {
	text   string
	reader *csv.Reader
}

func newCSVSheet(text string, delimiter rune) csvSheet {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = delimiter
	reader.FieldsPerRecord = -1
	reader.ReuseRecord = true
	reader.TrimLeadingSpace = delimiter != '\t' && delimiter != ' ' // it would swallow empty fields
	return csvSheet{text, reader}
}

var secondsMark = regexp.MustCompile(`(['′’]\s*[\d.,]+\s*)"`)

var errQuotes = errors.New(`a quotation mark is out of place; put the whole value in quotes and double those inside it ("")`)

func (s csvSheet) read() ([]string, int, error) {
	start := s.reader.InputOffset()
	fields, err := s.reader.Read()
	if parseErr, ok := errors.AsType[*csv.ParseError](err); ok {
		if line := s.text[start:s.reader.InputOffset()]; errors.Is(err, csv.ErrBareQuote) {
			// Few tools quote a value such as 50°05'12"N. Decoded text has no zero byte.
			again := newCSVSheet(secondsMark.ReplaceAllString(line, "$1\x00"), s.reader.Comma)
			if fields, err := again.reader.Read(); err == nil {
				for i, field := range fields {
					fields[i] = strings.ReplaceAll(field, "\x00", `"`)
				}
				return fields, parseErr.StartLine, nil
			}
		}
		return nil, parseErr.StartLine, errQuotes
	}
	if err != nil {
		return nil, 0, io.EOF // reading a string fails in no other way
	}
	row, _ := s.reader.FieldPos(0)
	return fields, row, nil
}

var sepLine = regexp.MustCompile(`(?i)^"?sep=([,;\t|:~^ ])`)

// detectDelimiter follows a spreadsheet's "sep=" line, or else picks the
// delimiter under which the header makes most sense.
func detectDelimiter(text string, l layout) rune {
	if match := sepLine.FindStringSubmatch(text); match != nil {
		return rune(match[1][0])
	}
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
