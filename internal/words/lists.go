package words

import (
	"strconv"
	"strings"
)

// And joins texts as "a, b and c".
func And(texts []string) string { return joinLastBy(texts, " and ") }

// Or joins texts as "a, b or c".
func Or(texts []string) string { return joinLastBy(texts, " or ") }

func joinLastBy(texts []string, conjunction string) string {
	if len(texts) < 2 {
		return strings.Join(texts, "")
	}
	return strings.Join(texts[:len(texts)-1], ", ") + conjunction + texts[len(texts)-1]
}

// FirstFew describes the first few items, and ends with "3 more" for the rest.
// It describes a single further item too, which takes no more room than "1 more".
func FirstFew[T any](items []T, few int, describe func(T) string) []string {
	var texts []string
	for i, item := range items {
		if i == few && len(items) > few+1 {
			return append(texts, more(len(items)-few))
		}
		texts = append(texts, describe(item))
	}
	return texts
}

// Abridge describes up to most items, and ends with the line "and 1,200 more" for the rest.
func Abridge[T any](items []T, most int, describe func(T) string) (lines []string) {
	for _, item := range items[:min(len(items), most)] {
		lines = append(lines, describe(item))
	}
	if len(items) > most {
		lines = append(lines, AndMore(len(items)-most))
	}
	return lines
}

// AndMore ends a list that leaves out n items.
func AndMore(n int) string { return "and " + Grouped(n) + " more" }

// SomeOf writes "a, b, c", or "a, b and 1 more" when there are more texts than most.
func SomeOf(texts []string, most int) string {
	if len(texts) <= most {
		return strings.Join(texts, ", ")
	}
	return strings.Join(texts[:most], ", ") + " and " + more(len(texts)-most)
}

// Few is SomeOf for the names in a warning or an error.
func Few(names []string) string { return SomeOf(names, 5) }

func more(n int) string { return strconv.Itoa(n) + " more" }
