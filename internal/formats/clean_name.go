package formats

import (
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// IsDigits is true of one or more digits and nothing else.
func IsDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// WholeNumber matches digits with any empty decimals, such as "7.0". Its first group is the digits.
var WholeNumber = regexp.MustCompile(`^(\d+)([.,]0+)?$`)

// CleanName composes accents and makes no-break spaces plain, so that names
// which look the same are the same.
func CleanName(text string) string {
	return norm.NFC.String(Unguard(strings.ReplaceAll(text, "\u00a0", " ")))
}
