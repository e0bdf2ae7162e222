package options

import (
	"fmt"
	"net/url"
	"slices"
	"strings"
)

// A List is some of the options.
type List []Option

// Where keeps the options that pass a test.
func (l List) Where(keep func(Option) bool) List {
	return slices.DeleteFunc(slices.Clone(l), func(o Option) bool { return !keep(o) })
}

// Find gives the option with a key.
func (l List) Find(key string) (Option, bool) {
	if at := slices.IndexFunc(l, func(o Option) bool { return o.Key == key }); at >= 0 {
		return l[at], true
	}
	return Option{}, false
}

// Except leaves out the options with these keys.
func (l List) Except(keys ...string) List {
	return l.Where(func(o Option) bool { return !slices.Contains(keys, o.Key) })
}

// Leading moves the options with these keys to the front, in the keys' order.
func (l List) Leading(keys ...string) List {
	var front List
	for _, key := range keys {
		front = append(front, Named(key))
	}
	return append(front, l.Except(keys...)...)
}

// InForm keeps the options that the run form offers.
func (l List) InForm() List { return l.Where(func(o Option) bool { return o.Form.Label != "" }) }

// ReadForm sets those of the options that the run form offers.
func (l List) ReadForm(to *Solve, values url.Values) error {
	for _, option := range l.InForm() {
		if err := option.ReadField(to, values.Get(option.Key)); err != nil {
			return err
		}
	}
	return nil
}

// FirstSet gives the first of the options that has a value.
func (l List) FirstSet(in Solve) (Option, bool) {
	for _, option := range l {
		if option.value.isSet(&in) {
			return option, true
		}
	}
	return Option{}, false
}

// Identity is a text that is the same just when these options' values are.
func (l List) Identity(of Solve) string {
	var items []string
	for _, option := range l {
		if option.value.isSet(&of) {
			items = append(items, fmt.Sprintf("%s=%q", option.Key, option.value.exact(&of)))
		}
	}
	return strings.Join(items, " ")
}

// With gives o with some of its options taken from another.
func (o Solve) With(some List, from Solve) Solve {
	for _, option := range some {
		option.value.copy(&o, &from)
	}
	return o
}

// Only unsets all the other options.
func (o Solve) Only(some List) Solve { return Solve{}.With(some, o) }

// Without unsets some of the options.
func (o Solve) Without(some List) Solve { return o.With(some, Solve{}) }

// Settle checks the options and spells out their defaults, so that a record
// says what was used and its plan can be made again on another machine.
func (o Solve) Settle() (Solve, error) {
	for _, option := range All {
		if option.value.isSet(&o) {
			if err := option.value.check(&o); err != nil {
				return o, option.invalid(err)
			}
		}
		if option.fillDefault != nil {
			option.fillDefault(&o)
		}
	}
	return o, nil
}
