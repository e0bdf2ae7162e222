package formats

import (
	"reflect"
	"strings"
	"testing"

	"github.com/chanplan/chanplan/internal/fault"
)

func file(name, text string) File { return File{Name: name, Data: []byte(text)} }

func wantInvalid(t *testing.T, err error, want string) {
	t.Helper()
	if fault.KindOf(err) != fault.KindInvalid || !strings.Contains(err.Error(), want) {
		t.Errorf("got error %v, want invalid input with %q", err, want)
	}
}

func wantEqual[T any](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}
