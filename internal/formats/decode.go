package formats

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// decode turns a file into UTF-8 text with \n line ends and no byte-order
// mark. It reports a file that is not text.
func decode(data []byte, r *report) string {
	switch {
	case isArchive(data), bytes.HasPrefix(data, []byte("\x1f\x8b")):
		r.problemf("", "this is a workbook or an archive where text belongs; give the file itself")
		return ""
	case bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")):
		r.problemf("", "this is an .xls workbook, or one with a password; save it as .xlsx with no password, or as CSV")
		return ""
	}
	if wide := utf16Of(data); wide != nil {
		decoded, err := wide.NewDecoder().Bytes(data)
		if err != nil || len(data)%2 != 0 {
			r.problemf("", "the UTF-16 text is damaged; save the file as UTF-8")
			return ""
		}
		data = decoded
	}
	if bytes.IndexByte(data, 0) >= 0 {
		r.problemf("", "this is not text in UTF-8 or UTF-16; save the file as UTF-8")
		return ""
	}
	text := strings.TrimLeft(string(data), "\ufeff")
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS tools
	if strings.Contains(text, "\r") {
		text = lineEnds.Replace(text)
	}
	if !utf8.ValidString(text) {
		if line := damagedLine(text); line > 0 {
			r.problemf(atLine(line), "the file is UTF-8 but for bytes such as one in this line; retype it and save the file as UTF-8")
			return ""
		}
		return decodeCodePage(text, r)
	}
	return text
}

// utf16Of recognizes UTF-16 by its mark or, failing that, by the zero byte
// beside a first character that is ASCII.
func utf16Of(data []byte) encoding.Encoding {
	switch {
	case len(data) < 2:
		return nil
	case data[0] == 0xff && data[1] == 0xfe, data[0] != 0 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0 && data[1] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// damagedLine finds the first bad byte in text that is mostly UTF-8, which a
// code page would garble. It gives 0 for other text.
func damagedLine(text string) int {
	good, bad, first := 0, 0, 0
	for i, r := range text {
		if r == utf8.RuneError {
			if bad++; bad == 1 {
				first = i
			}
		} else if r >= utf8.RuneSelf {
			good++
		}
	}
	if good < bad {
		return 0
	}
	return strings.Count(text[:first], "\n") + 1
}

// guessCodePage tells Cyrillic by its runs of bytes beyond ASCII, and Central
// European by letters that are signs, or nothing, in the Western page.
func guessCodePage(text string) (*charmap.Charmap, string) {
	isLetter := func(i int) bool { return i >= 0 && i < len(text) && text[i]|0x20 >= 'a' && text[i]|0x20 <= 'z' }
	var inRuns, besideLatin, central int
	for i := range len(text) {
		switch {
		case text[i] < 0x80:
		case isLetter(i-1) || isLetter(i+1):
			besideLatin++
			if isLetter(i+1) && strings.IndexByte("\x8d\x8f\x9d\xa3\xa5\xaf\xb3\xb9\xbc\xbe\xbf", text[i]) >= 0 {
				central++
			}
		case i > 1 && min(text[i], text[i-1], text[i-2]) >= 0xc0:
			inRuns++
		}
	}
	switch {
	case inRuns > besideLatin:
		return charmap.Windows1251, "Windows-1251"
	case central > 0:
		return charmap.Windows1250, "Windows-1250"
	}
	return charmap.Windows1252, "Windows-1252"
}

// decodeCodePage guesses the code page, which a file does not state, and
// shows the planner the first line that depends on the guess.
func decodeCodePage(text string, r *report) string {
	page, pageName := guessCodePage(text)
	var decoded strings.Builder
	number, warned := 0, false
	for line := range strings.Lines(text) {
		number++
		start := decoded.Len()
		for i := range len(line) {
			decoded.WriteRune(page.DecodeByte(line[i]))
		}
		if !warned && !utf8.ValidString(line) {
			warned = true
			r.warnf("not UTF-8, so read as %s; if line %d is not %s, save the file as UTF-8",
				pageName, number, quote(strings.TrimSpace(decoded.String()[start:])))
		}
	}
	return decoded.String()
}
