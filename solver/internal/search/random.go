package search

import "math/bits"

// rng is a small generator (wyrand) for inner loops, where the call through
// math/rand's interface costs as much as a move.
type rng uint64

func (r *rng) next() uint64 {
	*r += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*r), uint64(*r)^0xe7037ed1a0b428db)
	return high ^ low
}

// below gives a number from 0 to n-1.
func (r *rng) below(n int) int {
	high, _ := bits.Mul64(r.next(), uint64(n))
	return int(high)
}

// unit gives a number from 0 up to 1.
func (r *rng) unit() float32 { return float32(r.next()>>40) / (1 << 24) }
