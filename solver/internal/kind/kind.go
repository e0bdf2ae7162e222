// Package kind names the kinds of constraint, hard and soft, that a problem can have.
//
// Whatever makes a plan or claims a proof lists the kinds that it handles, and
// is not used on a problem that has any other. To handle a kind is to offer only
// plans that keep it, and to claim only what stays true under it. There is no
// set of all kinds, so that a new one is handled by nothing until it is listed.
package kind

import (
	"fmt"
	"math/bits"

	"github.com/chanplan/chanplan/internal/words"
)

// A Set holds kinds of constraint. Sets are joined with |.
type Set uint32

// The kinds.
const (
	// Separations is demand, spacing and separations in one band, limited or
	// not. Every problem has it, so the zero Set handles none.
	Separations Set = 1 << iota

	// ClosedChannels keep cells off parts of the band: gaps, layers and blocked channels.
	ClosedChannels

	Locks

	// ControlChannels gives each cell two roles, with their own channels and handovers.
	ControlChannels

	Intermodulation

	// Interference is a cost on equal and adjacent channels.
	Interference

	// Baseline makes retunes count, as an objective or under a budget.
	Baseline

	// SeveralBands makes the span a sum, of which a model knows only the widest term.
	SeveralBands

	// KeptViolations lets some of the baseline's channels go on breaking rules together.
	KeptViolations
)

var names = map[Set]string{
	Separations:     "separations",
	ClosedChannels:  "closed channels",
	Locks:           "locks",
	ControlChannels: "control channels",
	Intermodulation: "intermodulation",
	Interference:    "interference",
	Baseline:        "a baseline",
	SeveralBands:    "several bands",
	KeptViolations:  "kept violations",
}

// Has reports whether the set holds every one of the kinds.
func (s Set) Has(kinds Set) bool { return kinds.Without(s) == 0 }

// Without is the set less some kinds.
func (s Set) Without(kinds Set) Set { return s &^ kinds }

func (s Set) String() string {
	var texts []string
	for ; s != 0; s &= s - 1 {
		bit := bits.TrailingZeros32(uint32(s))
		name, known := names[1<<bit]
		if !known {
			name = fmt.Sprint("constraints of kind ", bit)
		}
		texts = append(texts, name)
	}
	return words.And(texts)
}
