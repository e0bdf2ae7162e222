package app

import (
	"regexp"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/chanplan/chanplan/internal/fault"
)

const maxNameLength = 100

var versionSuffix = regexp.MustCompile(`@([0-9]+)$`)

// checkName refuses a name that could not be shown or asked for again.
func checkName(what, name string) error {
	switch {
	case name == "":
		return fault.Invalid("the %s needs a name", what)
	case !utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl):
		return fault.Invalid("the %s's name %q has characters that cannot be shown", what, name)
	case utf8.RuneCountInString(name) > maxNameLength:
		return fault.Invalid("the %s's name is longer than %d characters", what, maxNameLength)
	case versionSuffix.MatchString(name):
		return fault.Invalid("the %s's name %q ends in @ and a number, which stands for a version", what, name)
	}
	return nil
}

// findVersion resolves "NAME" to its newest version and "NAME@3" to its third.
// The look-up lists a name's versions, newest first.
func findVersion[V interface{ Base() Version }](what, text string, lookUp func(name string) ([]V, error)) (V, error) {
	var none V
	name, number := strings.TrimSpace(text), ""
	if match := versionSuffix.FindStringSubmatch(name); match != nil {
		name, number = strings.TrimSuffix(name, match[0]), match[1]
	}
	if name == "" {
		return none, fault.Field(what, fault.Invalid("choose a %s", what))
	}
	versions, err := lookUp(name)
	if err != nil {
		return none, fault.Field(what, err)
	}
	if number == "" {
		return versions[0], nil
	}
	wanted, _ := strconv.Atoi(number) // too large a number matches no version
	for _, version := range versions {
		if version.Base().Number == wanted {
			return version, nil
		}
	}
	return none, fault.Field(what, fault.NotFound("%s %q has no version %s; its newest is %d",
		what, name, number, versions[0].Base().Number))
}

func isMissing(err error) bool { return fault.KindOf(err) == fault.KindNotFound }

// newest gives the first of a look-up's versions, or a zero one if the name is new.
func newest[V any](versions []V, err error) (version V, _ error) {
	switch {
	case err == nil:
		return versions[0], nil
	case isMissing(err):
		return version, nil
	}
	return version, err
}
