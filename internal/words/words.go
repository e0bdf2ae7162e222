// Package words writes plurals, lists and numbers for people. The solver
// library imports it, so it uses the standard library alone.
package words

import "strconv"

// Plural gives a noun as it stands after the number n. Its plural must end in s.
func Plural(n int, noun string) string {
	if n == 1 {
		return noun
	}
	return noun + "s"
}

// Quote shows a piece of a file in a message, cut short if it is long.
func Quote(text string) string {
	const longest = 60
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	return strconv.Quote(text)
}

// Count writes "1 cell" or "2000 cells".
func Count(n int, noun string) string { return strconv.Itoa(n) + " " + Plural(n, noun) }

// GroupedCount writes "1 cell" or "2,000 cells".
func GroupedCount(n int, noun string) string { return Grouped(n) + " " + Plural(n, noun) }

// CountIs writes "1 cell is" or "2 cells are".
func CountIs(n int, noun string) string {
	if n == 1 {
		return Count(n, noun) + " is"
	}
	return Count(n, noun) + " are"
}
