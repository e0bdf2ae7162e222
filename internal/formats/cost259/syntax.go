package cost259

import (
	"strings"
	"unicode/utf8"

	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/sheettext"
	"github.com/chanplan/chanplan/internal/words"
)

// An entry is a field, which ";" ends, or a heading with entries in braces.
type entry struct {
	line    int
	words   []string
	isBlock bool
	entries []entry
}

// maxDepth leaves room for unknown blocks within a cell's.
const maxDepth = 8

// key is the entry's first word, by which fields and sections are known.
func (e entry) key() string {
	if len(e.words) == 0 {
		return ""
	}
	return strings.ToUpper(e.words[0])
}

// parse gives the sections. It stops at the first mistake, after which
// the braces mean nothing.
func parse(text string, r *formats.Report) []entry {
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	open := []entry{{}}
	var pending entry
	line := 1
	fail := func(line int, format string, args ...any) []entry {
		r.Problemf(formats.AtLine(line), format, args...)
		return nil
	}
	addWord := func(word string) {
		if pending.words == nil {
			pending.line = line
		}
		pending.words = append(pending.words, word)
	}
	finish := func(e entry) {
		parent := &open[len(open)-1]
		parent.entries = append(parent.entries, e)
	}
	for text != "" {
		next, size := utf8.DecodeRuneInString(text)
		if pending.words == nil {
			pending.line = line
		}
		switch next {
		case '\n':
			line++
		case '#':
			comment, _, _ := strings.Cut(text, "\n")
			size = len(comment)
		case '|':
			quoted, _, closed := strings.Cut(text[1:], "|")
			if !closed {
				return fail(line, `the text that starts with "|" has no closing "|"`)
			}
			addWord(quoted)
			line, size = line+strings.Count(quoted, "\n"), len(quoted)+2
		case ';':
			finish(pending)
			pending = entry{}
		case '{':
			if len(open) > maxDepth {
				return fail(line, `the braces are nested too deeply; a "}" may be missing above`)
			}
			pending.isBlock = true
			open, pending = append(open, pending), entry{}
		case '}':
			if pending.words != nil {
				return fail(pending.line, `%s is not ended by ";"`, words.Quote(strings.Join(pending.words, " ")))
			}
			if len(open) == 1 {
				return fail(line, `this "}" closes nothing`)
			}
			block := open[len(open)-1]
			open = open[:len(open)-1]
			finish(block)
		case '(', ')', ',':
			addWord(text[:size])
		default:
			if !endsWord(next) {
				if size = strings.IndexFunc(text, endsWord); size < 0 {
					size = len(text)
				}
				addWord(text[:size])
			}
		}
		text = text[size:]
	}
	if last := open[len(open)-1]; last.isBlock {
		return fail(last.line, `the "{" of %s is never closed; the file may be cut short`, words.Quote(strings.Join(last.words, " ")))
	}
	if pending.words != nil {
		return fail(pending.line, "%s is outside every section", words.Quote(strings.Join(pending.words, " ")))
	}
	return open[0].entries
}

// endsWord includes Ctrl-Z, with which DOS ended a file.
func endsWord(r rune) bool {
	return sheettext.IsPadding(r) || strings.ContainsRune("#|;{}(),\x1a", r)
}
