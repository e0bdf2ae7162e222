package fault

import (
	"errors"
	"fmt"
	"io"
	"testing"
)

func TestKindFieldAndCauseSurviveWrapping(t *testing.T) {
	for kind, build := range map[Kind]func(string, ...any) error{KindInvalid: Invalid, KindNotFound: NotFound, KindConflict: Conflict} {
		err := fmt.Errorf("outer: %w", Field("name", build("inner: %w", io.EOF)))
		if KindOf(err) != kind || FieldOf(err) != "name" || !errors.Is(err, io.EOF) || err.Error() != "outer: inner: EOF" {
			t.Errorf("kind %d: got kind %d, field %q, message %q", kind, KindOf(err), FieldOf(err), err)
		}
	}
}

func TestPlainErrorsAreInternal(t *testing.T) {
	if KindOf(io.EOF) != KindInternal || FieldOf(io.EOF) != "" || Field("name", nil) != nil {
		t.Error("a plain error has a kind or a field, or nil became an error")
	}
}
