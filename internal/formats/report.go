package formats

import (
	"fmt"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
)

// maxProblems is how many of a file's problems are spelt out.
const maxProblems = 10

// A report collects what is wrong with one file, so that the planner can fix
// it all in one go.
type report struct {
	file     string
	problems []string
	total    int
	warnings []string

	previewed bool
}

// flagAdvice is the end of a message that only those with a command line can follow.
func (r *report) flagAdvice(format string, args ...any) string {
	if r.previewed {
		return ""
	}
	return fmt.Sprintf(format, args...)
}

// problemf records an error at a place such as "row 3", or "" for the file.
func (r *report) problemf(place, format string, args ...any) {
	r.total++
	if r.total > maxProblems {
		return
	}
	where := r.file
	if place != "" {
		where += ", " + place
	}
	r.problems = append(r.problems, where+": "+fmt.Sprintf(format, args...))
}

func (r *report) warnf(format string, args ...any) {
	r.warnings = append(r.warnings, r.file+": "+fmt.Sprintf(format, args...))
}

// err gives the problems, one a line, or nil if there are none.
func (r *report) err() error {
	if r.total == 0 {
		return nil
	}
	text := strings.Join(r.problems, "\n")
	if more := r.total - len(r.problems); more > 0 {
		text += fmt.Sprintf("\n%s: and %d more", r.file, more)
	}
	return fault.Invalid("%s", text)
}

func atLine(line int) string { return fmt.Sprintf("line %d", line) }

// quote shows a piece of a file in a message, cut short if it is long.
func quote(text string) string {
	const longest = 60
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "…"
	}
	return fmt.Sprintf("%q", text)
}

// someOf quotes the first few names and counts the rest.
func someOf(names []string) string {
	const shown = 5
	var quoted []string
	for _, name := range names[:min(shown, len(names))] {
		quoted = append(quoted, quote(name))
	}
	text := strings.Join(quoted, ", ")
	if len(names) > shown {
		text += fmt.Sprintf(" and %d more", len(names)-shown)
	}
	return text
}

// attempt reads a value that can be done without, and gives what is wrong with it in place of reporting that.
func (r *report) attempt(read func()) (problem string) {
	total, kept := r.total, r.problems
	r.total, r.problems = 0, nil
	if read(); r.total > 0 {
		problem = strings.TrimPrefix(r.problems[0], r.file+", ")
	}
	r.total, r.problems = total, kept
	return problem
}
