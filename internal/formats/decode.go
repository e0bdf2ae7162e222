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
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		r.problemf("", "this is a workbook or an archive, not text; save each table as CSV")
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
		return decodeWindows1252(text, r)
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

// decodeWindows1252 guesses the code page, which a file does not state, and
// shows the planner the first line that depends on the guess.
func decodeWindows1252(text string, r *report) string {
	var decoded strings.Builder
	number, warned := 0, false
	for line := range strings.Lines(text) {
		number++
		start := decoded.Len()
		for i := range len(line) {
			decoded.WriteRune(charmap.Windows1252.DecodeByte(line[i]))
		}
		if !warned && !utf8.ValidString(line) {
			warned = true
			r.warnf("not UTF-8, so read as Windows-1252; if line %d is not %s, save the file as UTF-8",
				number, quote(strings.TrimSpace(decoded.String()[start:])))
		}
	}
	return decoded.String()
}
