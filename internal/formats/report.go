package formats

import (
	"fmt"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/lists"
	"github.com/chanplan/chanplan/internal/words"
)

// MaxProblems is how many of a file's problems are spelt out.
const MaxProblems = 10

// A Report collects what is wrong with one file, so that the planner can fix
// it all in one go.
type Report struct {
	File     string
	problems []Problem
	Total    int
	Warnings []string

	Previewed bool
}

// A Problem is what is wrong at a place such as "row 3".
type Problem struct{ Place, Text string }

func (p Problem) String() string { return p.Place + ": " + p.Text }

// FlagAdvice is the end of a message that only those with a command line can follow.
func (r *Report) FlagAdvice(format string, args ...any) string {
	if r.Previewed {
		return ""
	}
	return fmt.Sprintf(format, args...)
}

// Problemf records an error at a place such as "row 3", or "" for the file.
func (r *Report) Problemf(place, format string, args ...any) {
	r.Total++
	if r.Total > MaxProblems {
		return
	}
	r.problems = append(r.problems, Problem{place, fmt.Sprintf(format, args...)})
}

// Warnf records a warning about the file.
func (r *Report) Warnf(format string, args ...any) {
	r.Warnings = append(r.Warnings, r.File+": "+fmt.Sprintf(format, args...))
}

// Err gives the problems, one a line, or nil if there are none.
func (r *Report) Err() error {
	if r.Total == 0 {
		return nil
	}
	lines := make([]string, len(r.problems))
	for i, problem := range r.problems {
		if lines[i] = r.File + ": " + problem.Text; problem.Place != "" {
			lines[i] = r.File + ", " + problem.String()
		}
	}
	text := strings.Join(lines, "\n")
	if more := r.Total - len(r.problems); more > 0 {
		text += fmt.Sprintf("\n%s: and %d more", r.File, more)
	}
	return fault.Invalid("%s", text)
}

// AtLine is the place of a line, for Problemf.
func AtLine(line int) string { return fmt.Sprintf("line %d", line) }

// QuoteFew quotes the first few names and counts the rest.
func QuoteFew(names []string) string { return words.Few(lists.Map(names, words.Quote)) }

// Attempt reads a value that can be done without, and gives its first problem, or nil, in place of reporting it.
func (r *Report) Attempt(read func()) (problem *Problem) {
	total, kept := r.Total, r.problems
	r.Total, r.problems = 0, nil
	if read(); r.Total > 0 {
		problem = &r.problems[0]
	}
	r.Total, r.problems = total, kept
	return problem
}
