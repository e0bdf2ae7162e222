package ui

import (
	"cmp"
	"strings"

	"github.com/chanplan/chanplan/internal/words"
)

// None stands where a value does not apply.
const None = "–"

// OptionalInt writes a count that may not apply.
func OptionalInt(n *int) string {
	if n == nil {
		return None
	}
	return words.Grouped(*n)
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
