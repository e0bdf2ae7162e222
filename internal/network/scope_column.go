package network

import (
	"maps"
	"slices"
	"sort"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/words"
)

// A column finds cells by a value.
type column struct {
	subject string // of a sentence about a value that it lacks
	kind    columnKind
	exact   map[string]*spelling
	sorted  []*spelling // by folded; made when first needed
}

// A columnKind says how a column's choice combines with the others'.
type columnKind int

const (
	ofNames columnKind = iota // of cells or sites
	ofTags
	ofLayers
	columnKinds
)

// A spelling is one value of a column, and the cells that have it.
type spelling struct {
	folded string
	cells  []int
}

type spellings map[*spelling]bool

func (s spellings) cells() (cells []int) {
	for value := range s {
		cells = append(cells, value.cells...)
	}
	return lists.Set(cells)
}

// newColumn lets an earlier kind of value hide the same one of a later kind, as a cell's name does a site's.
func newColumn(cells []Cell, kinds []func(*Cell) string) *column {
	c := &column{}
	for _, valueOf := range kinds {
		own, spare := make(map[string]*spelling, len(cells)), make([]spelling, len(cells))
		for i := range cells {
			value := valueOf(&cells[i])
			s := own[value]
			if s == nil {
				s = &spare[i]
				own[value] = s
			}
			s.cells = append(s.cells, i)
		}
		maps.Copy(own, c.exact)
		c.exact = own
	}
	return c
}

// find tries the whole text first, for a value that has a comma in it.
func (c *column) find(values string, into spellings) error {
	if c.match(CleanName(values), into) || c.match(unquoted(values), into) {
		return nil
	}
	list := strings.FieldsFunc(values, func(r rune) bool { return r == ',' || r == ';' || r == '\t' })
	if len(list) == 0 {
		list = []string{values}
	}
	for _, value := range list {
		if isStray := CleanName(value) == "" && len(list) > 1; !isStray && !c.match(unquoted(value), into) {
			return fault.Invalid("%s %s%s", c.subject, words.Quote(unquoted(value)), suggestion(unquoted(value), slices.Sorted(maps.Keys(c.exact))))
		}
	}
	return nil
}

// unquoted drops the quotes that a shell would, for text that is typed into a form.
func unquoted(value string) string {
	value = CleanName(value)
	if last := len(value) - 1; last > 0 && value[0] == value[last] && (value[0] == '"' || value[0] == '\'') {
		return value[1:last]
	}
	return value
}

// match ignores case, unless that tells two names apart. A value that ends in * stands for all that begin like it.
func (c *column) match(value string, into spellings) bool {
	if same := c.exact[value]; c.kind == ofNames && (same != nil || value == "") {
		if value != "" {
			into[same] = true
		}
		return value != ""
	}
	folded := strings.ToLower(value)
	found := c.from(folded, func(other string) bool { return other == folded })
	if prefix, isPrefix := strings.CutSuffix(folded, "*"); len(found) == 0 && isPrefix && prefix != "" {
		found = c.from(prefix, func(other string) bool { return strings.HasPrefix(other, prefix) })
	}
	for _, s := range found {
		into[s] = true
	}
	return len(found) > 0
}

// from gives the values that follow a text in order, for as long as they fit.
func (c *column) from(folded string, fits func(string) bool) []*spelling {
	if c.sorted == nil {
		for text, s := range c.exact {
			s.folded = strings.ToLower(text)
		}
		c.sorted = slices.SortedFunc(maps.Values(c.exact), func(a, b *spelling) int { return strings.Compare(a.folded, b.folded) })
	}
	first, _ := slices.BinarySearchFunc(c.sorted, folded, func(s *spelling, text string) int { return strings.Compare(s.folded, text) })
	rest := c.sorted[first:]
	return rest[:sort.Search(len(rest), func(i int) bool { return !fits(rest[i].folded) })]
}

// suggestion names the nearest choice, ignoring case, if that is near at all.
func suggestion(word string, choices []string) string {
	const longest = 64
	if word == "" || len(word) > longest {
		return ""
	}
	lower := lists.Map(choices, strings.ToLower)
	nearest := words.Nearest(word, lower)
	if nearest == "" || words.EditDistance(strings.ToLower(word), nearest) > max(2, len(word)/4) {
		return ""
	}
	return "; did you mean " + words.Quote(choices[slices.Index(lower, nearest)]) + "?"
}
