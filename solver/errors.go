package solver

import (
	"errors"
	"fmt"
)

// ErrInternal marks an error that is the solver's fault. Any other error of
// this package says what is wrong with the input.
var ErrInternal = errors.New("internal error")

// internalError keeps nil as nil.
func internalError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", ErrInternal, err)
}

// withheldError stands in for a plan that failed its check.
func withheldError(method string, err error) error {
	return internalError(fmt.Errorf("the plan from %s was withheld: %w", method, err))
}
