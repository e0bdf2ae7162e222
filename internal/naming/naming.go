// Package naming checks the names and dates that stored things go by, and reads NAME@3.
package naming

import (
	"regexp"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/chanplan/chanplan/internal/fault"
)

const maxLength = 100

var versionSuffix = regexp.MustCompile(`@([0-9]+)$`)

// Check refuses a name that could not be shown or asked for again.
func Check(what, name string) error {
	switch {
	case name == "":
		return fault.Invalid("the %s needs a name", what)
	case !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl):
		return fault.Invalid("the %s's name %q has characters that cannot be shown", what, name)
	case utf8.RuneCountInString(name) > maxLength:
		return fault.Invalid("the %s's name is longer than %d characters", what, maxLength)
	case versionSuffix.MatchString(name):
		return fault.Invalid("the %s's name %q ends in @ and a number, which stands for a version", what, name)
	}
	return nil
}

// SplitVersion gives the name and the digits of "NAME@3". The digits are empty for "NAME".
func SplitVersion(text string) (name, digits string) {
	name = strings.TrimSpace(text)
	if match := versionSuffix.FindStringSubmatch(name); match != nil {
		return strings.TrimSuffix(name, match[0]), match[1]
	}
	return name, ""
}

// CheckDate lets an empty date pass.
func CheckDate(date string) error {
	if date != "" && !IsDate(date) {
		return fault.InvalidField("date", "the date %q is not a day written as year-month-day, such as 2026-03-31", date)
	}
	return nil
}

// IsDate says whether text is a date written 2006-01-02.
func IsDate(text string) bool {
	_, err := time.Parse(time.DateOnly, text)
	return err == nil
}

// Today is the date of a snapshot that is given none.
func Today() string { return time.Now().Format(time.DateOnly) }
