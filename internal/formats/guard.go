package formats

import "strings"

// formulaStarts are the characters that make a spreadsheet run a value.
const formulaStarts = "=+-@\t\r"

// NeedsGuard looks past apostrophes, so that a name which already looks
// guarded gets one more and reads back as it was.
func NeedsGuard(name string) bool {
	rest := strings.TrimLeft(name, "'")
	return rest != "" && strings.IndexByte(formulaStarts, rest[0]) >= 0
}

// Guard puts an apostrophe before a name that a spreadsheet would run.
func Guard(name string) string {
	if NeedsGuard(name) {
		return "'" + name
	}
	return name
}

// Unguard undoes Guard.
func Unguard(name string) string {
	if NeedsGuard(name) {
		return strings.TrimPrefix(name, "'")
	}
	return name
}
