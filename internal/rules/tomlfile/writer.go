package tomlfile

import (
	"fmt"
	"strings"
	"unicode"

	"github.com/chanplan/chanplan/internal/words"
)

// A Writer gathers the text of a file's top, or of one layer. Plain keys come
// before all tables, whenever they are written, since TOML would take them for the last table's.
type Writer struct {
	prefix           string
	plain            Section
	tables, repeated Section
}

// NewLayerWriter starts a layer's table.
func NewLayerWriter(name string) *Writer {
	w := &Writer{prefix: LayerKey(name) + "."}
	fmt.Fprintf(&w.plain.text, "\n[%s]\n", LayerKey(name))
	return w
}

// Plain is where keys go that are in no table.
func (w *Writer) Plain() *Section { return &w.plain }

// Table starts a [table].
func (w *Writer) Table(name string) *Section {
	fmt.Fprintf(&w.tables.text, "\n[%s%s]\n", w.prefix, name)
	return &w.tables
}

// Repeat starts one more [[table]].
func (w *Writer) Repeat(name string) *Section {
	fmt.Fprintf(&w.repeated.text, "\n[[%s%s]]\n", w.prefix, name)
	return &w.repeated
}

func (w *Writer) String() string {
	return w.plain.text.String() + w.tables.text.String() + w.repeated.text.String()
}

// A Section takes the lines of one table.
type Section struct{ text strings.Builder }

// Literal writes a value that is TOML already, such as a number.
func (s *Section) Literal(key, value string) { fmt.Fprintf(&s.text, "%s = %s\n", key, value) }

// Int writes a whole number.
func (s *Section) Int(key string, n int) { s.Literal(key, fmt.Sprint(n)) }

// Ints writes a list.
func (s *Section) Ints(key string, numbers []int) {
	s.Literal(key, "["+words.JoinNumbers(numbers, ", ")+"]")
}

// Text writes a string, unless it is empty.
func (s *Section) Text(key, text string) {
	if text != "" {
		s.Literal(key, quoted(text))
	}
}

// Comment makes the next line a comment that begins with these words.
func (s *Section) Comment(lead string) { s.text.WriteString("# " + lead + " ") }

// quoted writes a basic string. Go's own quoting has escapes that TOML lacks.
func quoted(text string) string {
	var literal strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			literal.WriteString(`\` + string(r))
		case unicode.IsPrint(r):
			literal.WriteRune(r)
		default:
			fmt.Fprintf(&literal, `\U%08X`, r)
		}
	}
	return `"` + literal.String() + `"`
}
