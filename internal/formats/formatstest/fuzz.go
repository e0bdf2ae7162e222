package formatstest

import (
	"testing"

	"github.com/chanplan/chanplan/internal/expect"
	"github.com/chanplan/chanplan/internal/fault"
	"github.com/chanplan/chanplan/internal/formats"
	"github.com/chanplan/chanplan/internal/formats/input"
)

// Accepted fails the test on an error that is not fit to show a planner.
func Accepted(t *testing.T, err error) bool {
	t.Helper()
	if err != nil && fault.KindOf(err) != fault.KindInvalid {
		t.Fatalf("not an error about the input: %v", err)
	}
	return err == nil
}

// ReadAnyInput wants the files refused as bad input, or read as a valid network.
func ReadAnyInput(t *testing.T, files ...formats.File) {
	t.Helper()
	sources := input.Sources{Input: files}
	_, _ = input.Inspect(sources)
	if in, err := input.Read(sources); Accepted(t, err) {
		Check(t, in.Network.Validate())
		expect.Equal(t, len(in.Snapshot.Demands), len(in.Network.Cells))
	}
}

// AddSeeds seeds a fuzz test of one string.
func AddSeeds(f *testing.F, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
}
