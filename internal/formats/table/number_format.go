package table

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/chanplan/chanplan/internal/words"
)

// A numberFormat is what matters of how a sheet shows a number.
type numberFormat struct {
	isDate bool
	digits int // the least that are shown, as in 007
}

var formatLiterals = regexp.MustCompile(`"[^"]*"|\[[^\]]*\]|[\\_*].`)

func (r *workbookReader) readStyles(name string) error {
	var styles struct {
		Formats []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Styles []struct {
			Format int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	if err := r.decode(name, &styles); err != nil {
		return err
	}
	custom := map[int]numberFormat{}
	for _, f := range styles.Formats {
		format := numberFormat{isDate: strings.ContainsAny(strings.ToLower(formatLiterals.ReplaceAllString(f.Code, "")), "ymdhs")}
		if positive, _, _ := strings.Cut(f.Code, ";"); strings.Trim(positive, "0#") == "" {
			format.digits = strings.Count(positive, "0")
		}
		custom[f.ID] = format
	}
	for _, style := range styles.Styles {
		format, ok := custom[style.Format]
		if n := style.Format; !ok { // the built-in formats of dates and times
			format.isDate = n >= 14 && n <= 22 || n >= 27 && n <= 36 || n >= 45 && n <= 47 || n >= 50 && n <= 58
		}
		r.formats = append(r.formats, format)
	}
	return nil
}

// intendedText chooses between a number as stored and as shown. Rounding for show is
// undone, but 007 keeps its zeros, and a date never passes for a number: a
// spreadsheet makes one of the channel list "1-12".
func (f numberFormat) intendedText(stored string, date1904 bool) string {
	const kept = 15 // spreadsheets keep so many digits; the rest is binary noise
	isDigits := func(text string) bool {
		return !strings.ContainsFunc(text, func(r rune) bool { return r < '0' || r > '9' })
	}
	whole, fraction, hasPoint := strings.Cut(stored, ".")
	isShortest := !hasPoint || whole != "" && fraction != "" && isDigits(fraction) && !strings.HasSuffix(fraction, "0")
	if f == (numberFormat{}) && len(stored) <= kept && isDigits(whole) && isShortest {
		return stored
	}
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil {
		return stored
	}
	if f.isDate {
		if date, err := excelize.ExcelDateToTime(value, date1904); err == nil {
			return strings.TrimSuffix(date.Format(time.DateTime), " 00:00:00")
		}
	}
	if len(stored) > kept {
		value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', kept, 64), 64)
	}
	text := words.Decimal(value)
	if len(text) < f.digits && isDigits(text) {
		return strings.Repeat("0", f.digits-len(text)) + text
	}
	return text
}
