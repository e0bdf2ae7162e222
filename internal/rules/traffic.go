package rules

import (
	"math"
	"slices"
)

// Traffic turns erlangs into demand by Erlang B.
type Traffic struct {
	// Blocking is the share of calls that may be lost, over 0 and under 1.
	Blocking float64

	// Circuits is how many calls 1, 2, 3, ... channels carry, the last step
	// repeating. Nil means one for each channel.
	Circuits []int
}

const (
	// MaxErlangs is the most traffic that one cell may be offered.
	MaxErlangs = 1_000_000

	maxCircuits = 1_000_000
)

// ErlangB is the share of calls that find every circuit busy.
func ErlangB(erlangs float64, circuits int) float64 {
	if erlangs == 0 {
		return 0
	}
	blocking := 1.0
	for n := 1; n <= circuits && blocking > 0; n++ {
		blocking = withOneMore(blocking, erlangs, n)
	}
	return blocking
}

// withOneMore gives the blocking of n circuits from that of one fewer. It stays
// between 0 and 1, where the formula's powers and factorials would overflow.
func withOneMore(blocking, erlangs float64, n int) float64 {
	lost := erlangs * blocking
	return lost / (float64(n) + lost)
}

// CircuitsOf says how many calls so many channels carry.
func (t Traffic) CircuitsOf(channels int) int {
	listed := len(t.Circuits)
	switch {
	case listed == 0 || channels == 0:
		return channels
	case channels <= listed:
		return t.Circuits[channels-1]
	}
	last := t.Circuits[listed-1]
	return last + (channels-listed)*(last-t.CircuitsOf(listed-1))
}

// ChannelsFor gives the fewest channels that carry a load of 0 to MaxErlangs
// within the blocking. No load needs none.
func (t Traffic) ChannelsFor(erlangs float64) (channels int) {
	circuits := 0
	for blocking := ErlangB(erlangs, 0); blocking > t.Blocking; {
		circuits++
		blocking = withOneMore(blocking, erlangs, circuits)
	}
	for t.CircuitsOf(channels) < circuits {
		channels++
	}
	return channels
}

func (t *Traffic) equal(other *Traffic) bool {
	return t == other || t != nil && other != nil && t.Blocking == other.Blocking && slices.Equal(t.Circuits, other.Circuits)
}

func (t *Traffic) validate() error {
	if t == nil {
		return nil
	}
	if math.IsNaN(t.Blocking) || t.Blocking <= 0 || t.Blocking >= 1 {
		return InvalidKey("traffic.blocking", "is %v, and must be over 0 and under 1, as 0.02 is for 2%%", t.Blocking)
	}
	previous := 0
	for _, circuits := range t.Circuits {
		if circuits <= previous || circuits > maxCircuits {
			return InvalidKey("traffic.circuits", "must rise, from 1 to at most %d, but holds %d", maxCircuits, circuits)
		}
		previous = circuits
	}
	return nil
}
