// Package sheettext recognizes what spreadsheets and people leave around a value, or in its place.
package sheettext

import (
	"slices"
	"strings"
	"unicode"
)

// Uncomputed stands in a sheet for a formula that has no saved result.
const Uncomputed = "#UNCOMPUTED!"

// IsPadding covers the invisible characters that pasting leaves around a value.
func IsPadding(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff'
}

// Trim takes the padding off a value.
func Trim(text string) string {
	if text == "" || isVisibleASCII(text[0]) && isVisibleASCII(text[len(text)-1]) {
		return text
	}
	return strings.TrimFunc(text, IsPadding)
}

func isVisibleASCII(b byte) bool { return b > ' ' && b <= '~' }

var spreadsheetErrors = []string{"#N/A", "#REF!", "#NAME?", "#VALUE!", "#DIV/0!", "#NUM!", "#NULL!"}

// IsError recognizes what a spreadsheet shows in place of a value.
func IsError(text string) bool {
	return strings.HasPrefix(text, "#") && (slices.Contains(spreadsheetErrors, text) || LacksResult(text))
}

// LacksResult is true of the errors that may stand for any value, or for many.
func LacksResult(text string) bool {
	return text == Uncomputed || text == "#SPILL!" || text == "#CALC!"
}

var placeholders = []string{
	"-", "--", "---", "–", "—", "?", "n/a", "#n/a", "#nv", "n.a.", "na", "nan", "null", "<null>", "(null)", `\n`, "nil", "none", "tbd",
}

// IsPlaceholder recognizes what tools and people write where they have no value.
func IsPlaceholder(text string) bool {
	if text == "" || len(text) > 6 || text[0] >= '0' && text[0] <= '9' {
		return false
	}
	return slices.ContainsFunc(placeholders, func(p string) bool { return strings.EqualFold(text, p) })
}
