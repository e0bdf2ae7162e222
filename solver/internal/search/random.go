package search

import "math/bits"

// dice is a small generator (wyrand) for inner loops, where the call through
// math/rand's interface costs as much as a move.
type dice uint64

func (d *dice) next() uint64 {
	*d += 0xa0761d6478bd642f
	high, low := bits.Mul64(uint64(*d), uint64(*d)^0xe7037ed1a0b428db)
	return high ^ low
}

// below gives a number from 0 to n-1.
func (d *dice) below(n int) int {
	high, _ := bits.Mul64(d.next(), uint64(n))
	return int(high)
}

// unit gives a number from 0 up to 1.
func (d *dice) unit() float32 { return float32(d.next()>>40) / (1 << 24) }

// A pool is a set of small numbers with constant-time changes and random picks.
type pool struct {
	items []int32
	place []int32 // index in items, plus one
}

func newPool(size int) pool { return pool{place: make([]int32, size)} }

func (p *pool) has(item int32) bool { return p.place[item] != 0 }

func (p *pool) set(item int32, in bool) {
	switch at := p.place[item]; {
	case in && at == 0:
		p.items = append(p.items, item)
		p.place[item] = int32(len(p.items))
	case !in && at != 0:
		last := p.items[len(p.items)-1]
		p.items[at-1], p.place[last] = last, at
		p.items, p.place[item] = p.items[:len(p.items)-1], 0
	}
}

func (p *pool) clear() {
	for _, item := range p.items {
		p.place[item] = 0
	}
	p.items = p.items[:0]
}

func (p *pool) pick(d *dice) int32 { return p.items[d.below(len(p.items))] }
