package formats

import (
	"regexp"
	"strings"

	"github.com/chanplan/chanplan/internal/network"
)

// IsDigits is true of one or more digits and nothing else.
func IsDigits(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

// WholeNumber matches digits with any empty decimals, such as "7.0". Its first group is the digits.
var WholeNumber = regexp.MustCompile(`^(\d+)([.,]0+)?$`)

// CleanName gives the name that a file's text stands for.
func CleanName(text string) string { return network.CleanName(Unguard(text)) }
