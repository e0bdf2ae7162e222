package tomlfile

import (
	"slices"
	"strings"

	"github.com/chanplan/chanplan/internal/sheettext"
	"github.com/chanplan/chanplan/internal/spectrum"
)

// A Table gives typed values by their paths. One that is left out is nil, and one
// of the wrong type is nil too, and is reported.
type Table struct {
	document *Document
	values   map[string]any
	uses     []use
}

// Has says whether there is a key, or a table even if that is empty.
func (t Table) Has(path string) bool { return t.find(path) != nil }

func (t Table) find(path string) *use {
	if at := slices.IndexFunc(t.uses, func(u use) bool { return within(u.path, path) }); at >= 0 {
		return &t.uses[at]
	}
	return nil
}

// Problemf reports a mistake at a key's line.
func (t Table) Problemf(path, format string, args ...any) {
	line := 0
	if u := t.find(path); u != nil {
		line = t.document.lineAt(u.offset)
	}
	t.document.problemf(line, format, args...)
}

// Refuse says what a key takes.
func (t Table) Refuse(path string) {
	t.Problemf(path, "%s must be %s", path, t.document.schema.key(path).Takes)
}

// refuseType reports the wrong type of a value or, from 0 up, of an item in its list.
func (t Table) refuseType(path string, item int) {
	u := *t.find(path)
	if item >= 0 && item < len(u.items) {
		u.offset = u.items[item]
	}
	u.path = path
	t.document.refuseType(u.offset, u.fullPath(), path)
}

func (t Table) value(path string) any {
	table, key, nested := strings.Cut(path, ".")
	if !nested {
		return t.values[path]
	}
	inner, _ := typed[map[string]any](t, table)
	return inner[key]
}

func typed[T any](t Table, path string) (T, bool) {
	given := t.value(path)
	value, ok := given.(T)
	if !ok && given != nil {
		t.refuseType(path, -1)
	}
	return value, ok
}

// Int reads a whole number.
func (t Table) Int(path string) *int {
	if n, ok := typed[int64](t, path); ok {
		return new(int(n))
	}
	return nil
}

// Float reads any number.
func (t Table) Float(path string) *float64 {
	if n, whole := t.value(path).(int64); whole {
		return new(float64(n))
	}
	if v, ok := typed[float64](t, path); ok {
		return &v
	}
	return nil
}

// Text reads a string as it stands.
func (t Table) Text(path string) *string {
	if text, ok := typed[string](t, path); ok {
		return &text
	}
	return nil
}

// Word reads one of a few words, in any case. It is empty if left out, and refuses a blank.
func (t Table) Word(path string) string {
	text := t.Text(path)
	if text == nil {
		return ""
	}
	word := strings.ToLower(sheettext.Trim(*text))
	if word == "" {
		t.Refuse(path)
	}
	return word
}

// Ints reads a list of whole numbers. An empty list is not nil.
func (t Table) Ints(path string) []int {
	items, ok := typed[[]any](t, path)
	if !ok {
		return nil
	}
	numbers := make([]int, len(items))
	for i, item := range items {
		n, whole := item.(int64)
		if numbers[i] = int(n); !whole {
			t.refuseType(path, i)
			return nil
		}
	}
	return numbers
}

// Channels reads a list of channels, and refuses an empty one.
func (t Table) Channels(path string) spectrum.ChannelList {
	text := t.Text(path)
	if text == nil {
		return nil
	}
	list, err := spectrum.ParseChannelList(*text)
	if err != nil {
		t.Problemf(path, "%s: %v", path, err)
	} else if list == nil {
		t.Problemf(path, "%s is empty; leave the key out to allow every channel", path)
	}
	return list
}

// Each reads a repeated table. Each one's keys keep their paths, as in distance.within.
func (t Table) Each(path string) (tables []Table) {
	items, isList := t.value(path).([]any)
	if !isList && t.Has(path) {
		items = []any{t.value(path)} // single brackets, around the one table
	}
	var headings []int
	for i, u := range t.uses {
		if u.path == path {
			headings = append(headings, i)
		}
	}
	for i, item := range items {
		if _, isTable := item.(map[string]any); !isTable {
			t.refuseType(path, i)
			return nil
		}
		table := Table{document: t.document, values: map[string]any{path: item}, uses: t.uses}
		if i < len(headings) {
			table.uses = t.uses[headings[i]:]
		}
		tables = append(tables, table)
	}
	return tables
}
