package formats

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/chanplan/chanplan/internal/planning"
)

// maxCoordinate is far beyond any map, and keeps squared distances finite.
const maxCoordinate = 1e9

// filled returns the column's value, and reports it if blank.
func (t *table) filled(c column) (string, bool) {
	text := t.text(c)
	if text == "" {
		t.valueProblemf(c, "the value is missing")
	}
	return text, text != ""
}

// name reads the name of a cell or a site. Accents are composed and no-break
// spaces made plain, so that names which look the same are the same.
func (t *table) name(c column) (string, bool) {
	text, ok := t.filled(c)
	if strings.ContainsFunc(text, unicode.IsControl) {
		t.valueProblemf(c, "the name %s holds a line break or a control character", quote(text))
		return "", false
	}
	return norm.NFC.String(unguard(strings.ReplaceAll(text, "\u00a0", " "))), ok
}

var (
	decimal = regexp.MustCompile(`^[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?$`)
	grouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
)

// number reads a decimal number from low to high.
func (t *table) number(c column, low, high float64) float64 {
	text, ok := t.filled(c)
	if !ok {
		return 0
	}
	text = strings.Replace(text, "\u2212", "-", 1)
	if !decimal.MatchString(text) {
		t.valueProblemf(c, "%s is not a number", quote(text))
		return 0
	}
	if !t.decimalMarkIsClear(c, text) {
		return 0
	}
	// The pattern leaves overflow as the only error, and infinity is out of range.
	value, _ := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	switch {
	case value < 0 && low == 0:
		t.valueProblemf(c, "%s is negative", quote(text))
	case value < low || value > high:
		t.valueProblemf(c, "%s is not between %.0f and %.0f", quote(text), low, high)
	default:
		return value
	}
	return 0
}

// decimalMarkIsClear refuses a point or comma that may group thousands.
func (t *table) decimalMarkIsClear(c column, text string) bool {
	at := strings.IndexAny(text, ".,")
	if at < 0 {
		return true
	}
	mark := text[at]
	switch {
	case t.decimalMark != 0 && mark != t.decimalMark:
		t.valueProblemf(c, "%s has %q where earlier numbers have %q; use one decimal mark and do not group thousands",
			quote(text), mark, t.decimalMark)
	case t.decimalMark == 0 && mark == ',' && !t.commaIsDecimal && grouped.MatchString(text):
		t.valueProblemf(c, "the comma in %s may mark decimals or thousands; use a decimal point and do not group thousands", quote(text))
	default:
		t.decimalMark = mark
		return true
	}
	return false
}

// count reads a whole number from 0 to high. Spreadsheets' "3.0" is one.
func (t *table) count(c column, high int) int {
	text := t.text(c)
	if n, err := strconv.Atoi(text); err == nil && n >= 0 && n <= high {
		return n
	}
	if grouped.MatchString(text) {
		t.valueProblemf(c, "%s may have decimals or thousands; write a whole number in digits alone", quote(text))
		return 0
	}
	value := t.number(c, 0, float64(high))
	if value != math.Trunc(value) {
		t.valueProblemf(c, "%s is not a whole number", quote(text))
		return 0
	}
	return int(value)
}

// flag reads yes or no; blank is no.
func (t *table) flag(c column) bool {
	switch strings.ToLower(t.text(c)) {
	case "true", "yes", "y", "1":
		return true
	case "false", "no", "n", "0", "":
	default:
		t.valueProblemf(c, "%s is not true, yes or 1, nor false, no or 0", quote(t.text(c)))
	}
	return false
}

// channels reads a channel list; blank is none.
func (t *table) channels(c column) planning.ChannelList {
	if t.text(c) == "" {
		return nil
	}
	list, err := planning.ParseChannelList(t.text(c))
	if err != nil {
		t.valueProblemf(c, "%v", err)
	}
	return list
}
