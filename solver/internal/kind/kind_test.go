package kind

import "testing"

func TestASetHasOnlyWhatItLists(t *testing.T) {
	s := Separations | Locks
	if !s.Has(Locks) || !s.Has(s) || s.Has(Locks|Baseline) || Set(0).Has(Separations) {
		t.Error("Has is not the subset test")
	}
	if got, want := (s | Baseline | 1<<31).Without(Separations).String(), "locks, a baseline and constraints of kind 31"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
