package ui

import (
	"cmp"
	"strings"

	"github.com/dustin/go-humanize"
)

// None stands where a value does not apply.
const None = "–"

// Int writes a count with its thousands grouped.
func Int(n int) string { return humanize.Comma(int64(n)) }

// OptionalInt writes a count that may not apply.
func OptionalInt(n *int) string {
	if n == nil {
		return None
	}
	return Int(*n)
}

// Signed writes a change, with its sign.
func Signed(n int) string {
	switch {
	case n > 0:
		return "+" + Int(n)
	case n < 0:
		return "−" + Int(-n)
	}
	return "0"
}

// Count writes a number of things, for a noun whose plural ends in s.
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return Int(n) + " " + noun + "s"
}

// compareNames orders text as people expect: cell 9 comes before cell 10.
func compareNames(a, b string) int {
	for a != "" && b != "" {
		digitsA, digitsB := leadingDigits(a), leadingDigits(b)
		if digitsA == "" || digitsB == "" {
			if a[0] != b[0] {
				return cmp.Compare(a[0], b[0])
			}
			a, b = a[1:], b[1:]
			continue
		}
		x, y := strings.TrimLeft(digitsA, "0"), strings.TrimLeft(digitsB, "0")
		if order := cmp.Or(cmp.Compare(len(x), len(y)), cmp.Compare(x, y)); order != 0 {
			return order
		}
		a, b = a[len(digitsA):], b[len(digitsB):]
	}
	return cmp.Compare(len(a), len(b))
}

func leadingDigits(s string) string {
	end := 0
	for end < len(s) && '0' <= s[end] && s[end] <= '9' {
		end++
	}
	return s[:end]
}
