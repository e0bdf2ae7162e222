package options

import (
	"errors"
	"fmt"
	"strings"

	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formfield"
)

// An Option declares one field of Solve.
type Option struct {
	// Key names it in the API and in forms and, with dashes, as a flag.
	Key           string
	Group         Group
	NeedsBaseline bool

	// Repeats is set if each use of its flag adds a line to the value.
	Repeats bool

	// Noun is the subject of its errors, except on the command line.
	Noun string

	// Label heads its value on pages. Without one, it is not shown.
	Label string

	// Placeholder and Help describe its flag. A flag with no placeholder takes no value.
	Placeholder, Help string

	// Form is its field in the run form, if that has a label. The name is left out.
	Form formfield.Field

	value       binding
	fillDefault func(*Solve)
}

// A Group says which commands take an option.
type Group string

// The groups of options.
const (
	Case   Group = "case"   // changes the problem, so every command that compiles one takes it
	Live   Group = "live"   // changes the problem too, by what it lets the baseline keep
	Limit  Group = "limit"  // of a solve, a tradeoff and the bounds
	Effort Group = "effort" // of a solve and a tradeoff
	Search Group = "search" // of a solve alone
)

// Named gives a declared option. Keys are written in the code, so an unknown one is a bug.
func Named(key string) Option {
	option, found := All.Find(key)
	if !found {
		panic("no option is declared with the key " + key)
	}
	return option
}

// Flag is the option's name on the command line, without the leading dashes.
func (o Option) Flag() string { return strings.ReplaceAll(o.Key, "_", "-") }

// Field is the option's field in a form.
func (o Option) Field() formfield.Field {
	field := o.Form
	field.Name = o.Key
	return field
}

// ReadFlag sets the option from its flag's value.
func (o Option) ReadFlag(to *Solve, text string) error {
	err := o.value.readFlag(to, text)
	if _, ok := errors.AsType[mustBe](err); ok {
		return fmt.Errorf("--%s %w", o.Flag(), err)
	} else if err != nil {
		return fmt.Errorf("--%s: %w", o.Flag(), err)
	}
	return nil
}

// ReadField sets the option from what was typed into its field. An empty
// field leaves it unset, unless it is required.
func (o Option) ReadField(to *Solve, text string) error {
	if text = strings.TrimSpace(text); text == "" && !o.Form.Required {
		return nil
	}
	return o.invalid(o.value.readField(to, text))
}

// ReadJSON sets the option from a JSON value. Null or none leaves it unset.
func (o Option) ReadJSON(to *Solve, data []byte) error {
	if len(data) == 0 || string(data) == "null" {
		return nil
	}
	return o.invalid(o.value.readJSON(to, data))
}

// JSON gives the value that ReadJSON reads back, which is null if the option is unset.
func (o Option) JSON(of Solve) ([]byte, error) {
	if !o.value.isSet(&of) {
		return []byte("null"), nil
	}
	return o.value.json(&of)
}

// Text words the option's value for a page, and is empty if it is unset.
func (o Option) Text(of Solve) string {
	if !o.value.isSet(&of) {
		return ""
	}
	return o.value.show(&of)
}

// invalid words an error for a form or the API, and ties it to the option's key.
func (o Option) invalid(err error) error {
	if _, ok := errors.AsType[mustBe](err); ok {
		return fault.InvalidField(o.Key, "%s %w", o.Noun, err)
	} else if err != nil {
		return fault.InvalidField(o.Key, "%w", err)
	}
	return nil
}
