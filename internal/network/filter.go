package network

import (
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/sheettext"
	"github.com/chanplan/chanplan/internal/words"
)

// A Filter picks cells by their value in one column.
type Filter struct {
	Column  string // a heading, a tag, or a field such as layer
	Values  string // one, or several split by commas
	Negated bool
}

// ParseFilter reads COLUMN=VALUE[,VALUE] or COLUMN!=VALUE[,VALUE].
func ParseFilter(text string) (Filter, error) {
	column, values, ok := strings.Cut(text, "=")
	column, negated := strings.CutSuffix(column, "!")
	if column = sheettext.Trim(column); !ok || column == "" {
		return Filter{}, fault.Invalid("%s is not COLUMN=VALUE or COLUMN!=VALUE, such as Status=On Air", words.Quote(text))
	}
	return Filter{column, sheettext.Trim(values), negated}, nil
}

// String gives the form that ParseFilter reads.
func (f Filter) String() string {
	if f.Negated {
		return f.Column + "!=" + f.Values
	} else if strings.HasSuffix(f.Column, "!") {
		return f.Column + " =" + f.Values
	}
	return f.Column + "=" + f.Values
}
