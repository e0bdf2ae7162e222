package app

import (
	"cmp"
	"fmt"

	"github.com/chanplan/chanplan/db"
	"github.com/chanplan/chanplan/internal/fault"
)

// A Save is what every edit and restore says about itself.
type Save struct {
	// Base is the number of the version that the caller takes for the newest.
	// If it is not, nothing is stored, and the error is a conflict tied to "base".
	Base int

	Note string
}

// Saved is the outcome of an edit.
type Saved[V any] struct {
	Version  V    // now the newest
	Stored   bool // false if nothing differed, so that no version was added
	Warnings []string
}

// check must run inside the transaction that stores, or two saves could both pass.
func (s Save) check(what, name string, newest Version) error {
	switch {
	case s.Base <= 0:
		return fault.InvalidField("base", "say which version of the %s this change is based on", what)
	case s.Base != newest.Number:
		return fault.Field("base",
			fault.Conflict("the %s %s is now at version %d, and this change is based on version %d", what, name, newest.Number, s.Base))
	}
	return nil
}

func (s Save) remark() db.Remark { return db.Remark{Note: s.Note} }

func (s Save) restoring(number int) Save {
	s.Note = cmp.Or(s.Note, fmt.Sprint("Restored version ", number))
	return s
}

// Numbered picks a version by its number.
func Numbered[V interface{ Base() Version }](versions []V, number int) (none V, _ error) {
	for _, version := range versions {
		if version.Base().Number == number {
			return version, nil
		}
	}
	return none, fault.NotFound("there is no version %d", number)
}
