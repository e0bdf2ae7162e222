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
	names   bool   // its values name cells or sites
	exact   map[string]*spelling
	sorted  []*spelling // by folded; made when first needed
}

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
	if c.match(CleanName(values), into) {
		return nil
	}
	for value := range strings.SplitSeq(values, ",") {
		value = CleanName(value)
		if isStray := value == "" && strings.Trim(values, ", ") != ""; !isStray && !c.match(value, into) {
			return fault.Invalid("%s %s%s", c.subject, words.Quote(value), c.hint(value))
		}
	}
	return nil
}

// match ignores case, unless that tells two names apart. A value that ends in * stands for all that begin like it.
func (c *column) match(value string, into spellings) bool {
	if same := c.exact[value]; c.names && (same != nil || value == "") {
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

func (c *column) hint(value string) string {
	present := slices.DeleteFunc(slices.Sorted(maps.Keys(c.exact)), func(value string) bool { return value == "" })
	if len(present) == 0 || value == "" {
		return ""
	}
	return "; did you mean " + words.Quote(nearest(value, present)) + "?"
}

// nearest ignores case, and the end of a word too long to be a name.
func nearest(word string, choices []string) string {
	const longest = 64
	lower := lists.Map(choices, strings.ToLower)
	return choices[slices.Index(lower, words.Nearest(word[:min(len(word), longest)], lower))]
}
