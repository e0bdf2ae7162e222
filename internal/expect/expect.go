// Package expect holds the assertions that the tests of several packages share.
package expect

import (
	"reflect"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/fault"
)

// Must gives the value of a call that cannot fail in a working test.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// Equal compares deeply.
func Equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}

// Invalid wants an error of invalid input that holds a text.
func Invalid(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || fault.KindOf(err) != fault.KindInvalid || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want invalid input with %q", err, want)
	}
}
