// Package optionstest gives tests a value for every declared option.
package optionstest

import (
	"slices"
	"strconv"
	"testing"

	"github.com/chanplan/chanplan/internal/options"
)

// Sample sets each option to a number of its own, so that a test notices one
// that is lost or taken for another.
func Sample(t *testing.T) (sample options.Solve) {
	t.Helper()
	for i, option := range options.All {
		number := strconv.Itoa(i + 2)
		if !slices.ContainsFunc([]string{number, number + "s", "true"}, func(text string) bool { return option.ReadFlag(&sample, text) == nil }) {
			t.Fatalf("no sample suits --%s: add one", option.Flag())
		}
	}
	return sample
}
