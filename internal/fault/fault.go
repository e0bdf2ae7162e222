// Package fault holds the few kinds of error that users can act on. Their
// messages are fit to be shown as they are.
package fault

import (
	"errors"
	"fmt"
)

// A Kind says what went wrong, so that callers can choose an exit status or an
// HTTP status.
type Kind int

// The kinds of error.
const (
	KindInternal    Kind = iota // not the user's doing
	KindInvalid                 // the input is wrong
	KindNotFound                // what was asked for does not exist
	KindConflict                // the request clashes with what is stored
	KindUnavailable             // the database cannot take a change now, as on a full disk
)

type kindError struct {
	error
	kind Kind
}

func (e kindError) Unwrap() error { return e.error }

// Invalid reports bad input. It formats as fmt.Errorf does, %w included.
func Invalid(format string, args ...any) error {
	return kindError{fmt.Errorf(format, args...), KindInvalid}
}

// NotFound reports that something does not exist.
func NotFound(format string, args ...any) error {
	return kindError{fmt.Errorf(format, args...), KindNotFound}
}

// Conflict reports a clash with what is stored.
func Conflict(format string, args ...any) error {
	return kindError{fmt.Errorf(format, args...), KindConflict}
}

// Unavailable reports that a sound request has to be made again later.
func Unavailable(format string, args ...any) error {
	return kindError{fmt.Errorf(format, args...), KindUnavailable}
}

// KindOf gives the outermost kind in err's chain, or KindInternal.
func KindOf(err error) Kind {
	var found kindError
	errors.As(err, &found)
	return found.kind
}

type fieldError struct {
	error
	field string
}

func (e fieldError) Unwrap() error { return e.error }

// Field ties err to a form field or a key, keeping its message and kind. A nil
// error stays nil.
func Field(name string, err error) error {
	if err == nil {
		return nil
	}
	return fieldError{err, name}
}

// InvalidField reports bad input in a form field or a key.
func InvalidField(name, format string, args ...any) error {
	return Field(name, Invalid(format, args...))
}

// FieldOf gives the outermost field in err's chain, or "".
func FieldOf(err error) string {
	var found fieldError
	errors.As(err, &found)
	return found.field
}

// IsNotFound says whether err reports that something does not exist.
func IsNotFound(err error) bool { return KindOf(err) == KindNotFound }
